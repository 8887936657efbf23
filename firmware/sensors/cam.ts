// The cam's marks are fixed on the gear. Each one pins the angle, and only the stretch since then is dead reckoning,
// so no error outlives the next mark.

import { type Hal, type PinName, TICK } from "../../hal/hal.ts";
import { centred, clamp, wrap } from "../base/numbers.ts";
import { Doubt } from "../base/position.ts";
import { createLearner } from "../observer/learner.ts";
import { createObserver, Mode } from "../observer/observer.ts";
import type { Settings } from "../settings/table.ts";
import { type CamSignal, createCamSignal, WORN } from "./cam-signal.ts";
import { type Counter, GIVEN_DOUBT, SIGMAS } from "./counter.ts";
import { Blind } from "./sensor.ts";
import type { Wear } from "./wear.ts";

export const USUAL_SPEED = 7.25;
/** The variance of a mark's edge, in degrees. */
const EDGE = 0.01;
/** The deviation of the speed after a reversal, for each degree of scatter, and at most. */
const WIND = 0.4;
const GALE = 0.08;
/** With what else a heading is unsure of, more wear than this is no longer trusted. */
const MOST_WEAR = 2.5;
/** With more error than this at its start, or on its way, a move goes on until it has seen a mark. */
const SEEK_AT_START = 1.2;
const SEEK_ON_THE_WAY = 1.8;
/** A mark this much further off than the error allows is a stray. */
const GATE = 0.5;
/** The mark beside the nearest must be this many times the error away, to be ruled out. */
const RIVAL = 1.4;
/** Sightings that are less sure than this cannot put a count right. */
const SURE_SIGHTING = 1;
/** A tight spot or a moment's jam can make a mark this share of a pitch late. Any later, it could be the one after. */
const LATE = 0.42;
/** A steady run's marks come this near to their places. These shares of the miss go to the angle and to the speed. */
const IN_STEP = 0.35;
const ANGLE_GAIN = 0.6;
const SPEED_GAIN = 0.35;
const GROSS_SPEED_ERROR = 0.15;
/** Until the coast is measured, wait as for the largest antenna. */
const CAUTIOUS_COAST = 0.45;
/** Against a stop there is no coast to wait for. */
const STALL_REST = 1.2;
const LONGEST_COAST = 30;
const LONG_REST = 300;
/** The pitches that a stall adds to the doubt: with the cable cut, the antenna turned on until the timeout. */
const STALL_PITCHES = 4;

/** Whether it is known which mark is which. They all look alike. */
export enum Count {
  Sure,
  /** A run ended in a silence that missed closures may explain. The next mark shows whether they do. */
  Pending,
  /** It was sure until the motor stalled, which cost nothing if that was on a stop. */
  Stalled,
  /** Only a stop, an index switch or the operator can put it right. */
  Slipped,
}

/** What this run's last mark was. */
enum Heard {
  None,
  InPlace,
  /** It could not be told which mark it is. It was noise, if the next one is in its place. */
  Stray,
}

export interface Cam extends Counter {
  signal: CamSignal;
  /** The way that it last turned. */
  side?: number;
  /** The angle of a mark that this run must go on to, even if it lies past the target. */
  seek?: number;
  /** The angle at the last mark, or at the start of the run. */
  lastSeen: number;
  count: Count;
  /** `cam_pitch`, as tuning corrected it. */
  pitch: number;
  /** The angle goes back to a calibration, and not to a heading that the operator gave. */
  isAnchored(): boolean;
  /** An error of this size is a mark or two miscounted. */
  isSlip(miss: number, within: number): boolean;
  /** The last mark was within this many pitches of the stop on that side, give or take the doubt. */
  isNearStop(side: number, pitches: number): boolean;
  stopAngle(side: number): number;
}

export const createCam = (hal: Hal, pin: PinName, values: Settings, wear: Wear): Cam => {
  const observer = createObserver(values, USUAL_SPEED);
  const perRun = { speed: 0, wind: 0, spinUp: 0.00005, coast: 0.00005, shape: 0.00005 };
  const learner = createLearner(observer, values, perRun);
  let pitch = values.cam_pitch;
  /** Where the angle was last pinned, and the starts since then. */
  let pinned = 0;
  let starts = 0;
  /** The bound on the angle's error. */
  let error = 0;
  let startError = 0;
  let startAngle = 0;
  let stop = 0;
  let restsAt = 0;
  let edgesAtRest = 0;
  /** Where the next mark should be heard. It is overdue once the antenna is surely past it. */
  let nextMark = 0;
  let heard = Heard.None;
  /** The travel just before the last mark in which marks were taken to be missed, so that only the speed counted them. */
  let bridged = 0;
  /** The doubt of a count that is not sure, and the last mark before the silence of one that is pending. */
  let slip: number = Doubt.Unknown;
  let silentSince = 0;

  const expect = (time: number) => {
    const angle = learner.expect(time);
    error = SIGMAS * Math.sqrt(learner.variance);
    return angle;
  };

  const rest = (angle: number, bound: number) => {
    learner.halt(angle, (bound * bound) / SIGMAS / SIGMAS);
    pinned = angle;
    starts = 0;
  };

  const confirm = () => {
    cam.count = Count.Sure;
    slip = 0;
  };

  /** More than half a pitch could be the mark beside this one, which no later mark will tell. */
  const setError = (bound: number) => {
    if (bound > pitch / 2) {
      cam.count = Count.Slipped;
      slip = Math.min(slip + Math.max(bound, pitch), Doubt.Unknown);
      if (observer.mode < Mode.Coasting) rest(observer.angle, pitch / 3);
    }
    cam.doubt = cam.count ? slip : bound;
  };

  /** The antenna has passed a mark at this angle, `miss` from the reckoning. */
  const passMark = (angle: number, miss: number) => {
    if (cam.count === Count.Pending && Math.abs(miss) < GATE + error / 2) confirm();
    else if (cam.count === Count.Pending) cam.count = Count.Slipped;
    heard = Heard.InPlace;
    cam.lastSeen = pinned = angle;
    nextMark = angle + observer.direction * pitch;
    cam.seek = undefined;
    cam.overdue = starts = 0;
    error = startError = GATE;
  };

  /** The reckoning puts the antenna at `angle`, and the nearest mark is `miss` from there. */
  const takeInPlace = (time: number, angle: number, miss: number) => {
    const variance = learner.variance + EDGE;
    const weight = 1 - EDGE / variance;
    const stride = angle + weight * miss - cam.lastSeen;
    // While a calibration measures the lags, they are no guide.
    if (!(signal.onPass && starts)) learner.learn(miss, variance);
    // The scatter follows what this rotator's starts show, unless cold may be to blame.
    if (starts && !signal.onPass && error < pitch / 3) {
      const surprise = Math.min((miss * miss) / variance, 9) - 1;
      values.cam_scatter = clamp(values.cam_scatter * (1 + 0.04 * surprise), 0.06, 0.6);
    }
    bridged = Math.abs(stride) > 1.5 * pitch ? bridged + stride : 0;
    learner.pin(time, cam.lastSeen + stride, EDGE * weight);
    passMark(cam.lastSeen + stride, miss);
  };

  /** The run is timed at `ratio` of its reckoned speed. That is the better witness of how far it went since a sure mark. */
  const takeTimed = (time: number, reckoned: number, ratio: number) => {
    const angle = reckoned + (ratio - 1) * (reckoned - pinned);
    const miss = toNearestMark(angle);
    const speed = pitch / signal.period;
    error = startError;
    // So far out, it may as well have been the mark before or after. And no motor's speed changes that much: it is
    // noise, and there is no telling what else it has been taken for.
    const allowed = Math.min(error + GATE + 2.5 * Math.abs(ratio - 1), 0.4 * pitch, pitch - error);
    if (Math.abs(miss) > allowed || ratio < 0.45 || ratio > 1.8) setError(pitch);
    if (speed > USUAL_SPEED / 3 && speed < 2 * USUAL_SPEED) learner.scaleSpeed(ratio);
    // A cold motor passed fewer marks than the old speed bridged. The run's first mark may be miscounted too.
    const surplus = (1 - ratio) * bridged - centred((1 - ratio) * bridged, pitch);
    if (Math.abs(surplus) > pitch / 2) setError(pitch);
    bridged = 0;
    learner.pin(time, angle + miss - surplus, EDGE);
    passMark(angle + miss - surplus, miss);
  };

  const toNearestMark = (angle: number) => {
    const edge = (observer.direction * values.cam_width) / 2;
    cam.grid ??= wrap(angle - edge, pitch);
    return centred(cam.grid + edge - angle, pitch);
  };

  /** The short way, for a steady run, on which the board's load hangs. Returns false if the mark is out of step. */
  const keepStep = (time: number) => {
    const angle = observer.angleAt(time);
    const miss = toNearestMark(angle);
    if (Math.abs(miss) > IN_STEP || Math.abs(angle - nextMark) > 2 * GATE) return false;
    learner.follow(time, angle + ANGLE_GAIN * miss, (SPEED_GAIN * miss * observer.direction) / pitch);
    passMark(angle + ANGLE_GAIN * miss, miss);
    bridged = 0;
    return true;
  };

  const hearMark = (time: number, isTimed: boolean) => {
    if (isTimed && heard === Heard.InPlace && !signal.onPass && keepStep(time)) return;
    const direction = observer.direction;
    const angle = expect(time);
    const ratio = isTimed ? pitch / signal.period / observer.fullSpeed(direction) : 1;
    if (isTimed && (heard === Heard.Stray || Math.abs(ratio - 1) > GROSS_SPEED_ERROR))
      return takeTimed(time, angle, ratio);
    const miss = toNearestMark(angle);
    const late = (angle - nextMark) * direction;
    const fits = Math.abs(miss) < Math.min(error + GATE, pitch / 3, pitch - RIVAL * error);
    // After a stray, only the very next mark will do. Otherwise the run must go on until it has been timed.
    if (fits && (heard !== Heard.Stray || Math.abs(late) < 2 * GATE)) return takeInPlace(time, angle, miss);
    // Noise would have come beside the mark, and not in its stead. So the motor has slowed.
    if (heard === Heard.InPlace && late > 0 && late < LATE * pitch) {
      learner.loosen(0.1);
      return takeInPlace(time, expect(time), miss);
    }
    heard = Heard.Stray;
    if (cam.count <= Count.Pending) cam.seek = angle + direction * pitch;
  };

  /** The next mark is due, or cannot be placed. */
  const awaitMark = (now: number, late: number) => {
    const direction = observer.direction;
    const isSure = cam.count === Count.Sure;
    const isWorn = values.cam_missed > WORN;
    const isLateAtEnd = isWorn && (nextMark - 180) * direction > 180 - 1.7 * pitch;
    // A missed pulse and a jam look the same until the mark after. A worn switch's is not chased into the stop.
    if (late > Math.min(error, pitch / 3) + GATE && !isLateAtEnd) {
      cam.seek = nextMark + direction * pitch;
      cam.overdue = 2 * pitch;
    }
    const isPastStop = isSure && (stop - nextMark) * direction < 0;
    const spare = isPastStop ? 0 : isWorn || (signal.onPass && signal.edges) ? 2 : 1;
    // With the place lost, the speed may be wrong too.
    const speed = Math.min(observer.fullSpeed(direction), isSure ? Infinity : USUAL_SPEED);
    if (!signal.timedOut(now, pitch / speed, spare)) return undefined;
    const mayRetry = isWorn && isSure && cam.overdue && !cam.blind && !signal.onPass && cam.isAnchored();
    if (!mayRetry) return "jam";
    // The motor must not stall for longer, but after a rest the move may try again.
    cam.blind = Blind.ForNow;
    return undefined;
  };

  const run = (now: number) => {
    // From one mark to the next of a run, the error hardly grows.
    const angle = heard === Heard.InPlace && !cam.overdue ? observer.angleAt(now) : expect(now);
    const late = (angle - nextMark) * observer.direction;
    observer.angle = angle;
    // Against the stop, the reckoning runs on while the antenna does not.
    cam.doubt = cam.count ? slip : Math.max(Math.min(error, pitch / 2), (angle - stop) * observer.direction);
    if (error > SEEK_ON_THE_WAY) cam.seek ??= nextMark;
    if (late >= 0 || cam.count) return awaitMark(now, late);
    // After a mark in its place, nothing changes until the next one is overdue.
    cam.dueAt = now + (heard === Heard.InPlace ? (2 * GATE - late) / observer.speed : 1.5 * TICK);
    return undefined;
  };

  const comeToRest = (now: number) => {
    const angle = expect(now + LONGEST_COAST);
    observer.angle = angle;
    observer.mode = Mode.Resting;
    const hitStop = angle < cam.stopAngle(-1) - GATE || angle > cam.stopAngle(1) + GATE;
    // A pulse that never came is settled by the next move, unless too much hangs on it.
    const unexplained = cam.overdue ? Math.abs(angle - cam.lastSeen) : 0;
    if (cam.count === Count.Sure && !hitStop && Math.max(unexplained, error) > pitch / 2) {
      cam.count = Count.Pending;
      silentSince = cam.lastSeen;
    }
    if (cam.count === Count.Pending && !hitStop) {
      cam.doubt = slip = Math.max(Math.abs(angle - silentSince), slip, pitch);
    } else {
      if (unexplained > error) rest(angle, unexplained);
      setError(Math.max(error, unexplained, hitStop ? pitch : 0));
    }
    wear.add(Math.abs(angle - startAngle));
    if (!cam.count && !signal.onPass && wear.doubt() > MOST_WEAR) setError(pitch);
    cam.blind = Blind.No;
    cam.lastSeen = angle;
    cam.overdue = 0;
  };

  const start = (now: number, direction: number) => {
    const scatter = values.cam_scatter;
    startAngle = observer.angle;
    stop = cam.stopAngle(direction);
    // The travel before a long rest says nothing of the speed after it.
    if (now - observer.switchedAt > LONG_REST) {
      expect(now);
      rest(startAngle, error);
    }
    perRun.speed = (scatter * scatter) / 100;
    perRun.wind = Math.min(WIND * WIND * scatter * scatter, GALE * GALE);
    learner.drive(now, direction);
    // Like starts have like errors, so they add up faster than chance.
    const blur = scatter * scatter * (1 + starts++ / 4);
    learner.blur(blur);
    error = startError = SIGMAS * Math.sqrt(learner.variance + blur);
    // A mark within the error may be behind already, so it cannot be waited for.
    const from = startAngle + direction * error;
    const edge = cam.grid === undefined ? from - direction * GATE : cam.grid + (direction * values.cam_width) / 2;
    nextMark = from + direction * wrap((edge - from) * direction, pitch);
    cam.seek = error > SEEK_AT_START || cam.count === Count.Pending ? nextMark : undefined;
    cam.side = direction;
    heard = Heard.None;
    bridged = 0;
    // A count that is not lost yet is left for the marks to judge, since a run back the way it came undoes its error.
    if (cam.count > Count.Pending) setError(error);
  };

  /** A count that had no marks to go by, or another cause for doubt, says nothing of slips that go unseen. */
  const found = (marks: number) =>
    cam.isAnchored() && (!cam.count || wear.doubt() > MOST_WEAR) ? wear.measure(Math.abs(marks)) : wear.reset();

  const signal = createCamSignal(hal, pin, values, hearMark);

  const cam: Cam = {
    observer,
    dueAt: 0,
    doubt: Doubt.Unknown,
    count: Count.Slipped,
    blind: Blind.No,
    overdue: 0,
    coastDoubt: 0,
    lastSeen: 0,
    raw: 0,
    seek: undefined,
    signal,
    wear,
    pitch,
    stopAngle: (side) => 180 + values.stop_skew + side * (180 + values.stop_overrun + values.stop_error),

    isAnchored: () => Math.abs((cam.grid ?? NaN) - values.cam_phase) < 0.01,
    isSlip: (miss, within) => Math.abs(Math.abs(miss / pitch) - 1.5) < 1 && Math.abs(centred(miss, pitch)) < within,
    isNearStop: (side, pitches) => (cam.stopAngle(side) - cam.lastSeen) * side < slip + pitches * pitch + 1,

    update: (now) => {
      cam.raw = signal.edges;
      if (observer.mode === Mode.Driven) return run(now);
      if (observer.mode && now < restsAt) observer.angle = observer.angleAt(now);
      else if (observer.mode) comeToRest(now);
      if (!signal.welded) return undefined;
      cam.lose(Doubt.Unknown);
      return "runaway";
    },

    drive: (now, effort) => {
      cam.dueAt = 0;
      signal.power(now, effort && pitch / observer.fullSpeed(effort));
      if (effort) return start(now, effort);
      learner.drive(now, 0);
      restsAt = observer.restsAt(observer.course.from, values.cam_phase >= 0 && !signal.onPass ? 0.1 : CAUTIOUS_COAST);
    },

    stalled: (atEnd) => {
      if (atEnd) restsAt = signal.cutAt + STALL_REST;
      const angle = cam.count === Count.Pending ? silentSince : cam.lastSeen;
      cam.place({ angle, doubt: slip + STALL_PITCHES * pitch, grid: cam.grid });
    },

    hasMoved: () => {
      const moved = cam.raw > edgesAtRest;
      edgesAtRest = cam.raw;
      return moved;
    },

    recount: (miss, spread) => {
      if (spread > SURE_SIGHTING) return false;
      const marks = miss - centred(miss, pitch);
      // A count that is anchored and sure can only have slipped by whole marks.
      if (cam.isAnchored() && !cam.count && !(cam.isSlip(miss, 1) && (!spread || wear.isLong()))) {
        if (!marks) found(0);
        return false;
      }
      // The next mark settles that better than a sighting can.
      if (spread && cam.count === Count.Pending) return false;
      found(marks);
      // Sightings hang on the marks, so the next one takes out what a sighting's own error has put in.
      const onMarks = spread && cam.isAnchored();
      cam.place({
        angle: observer.angle + miss,
        doubt: onMarks ? 2 : GIVEN_DOUBT,
        grid: onMarks ? cam.grid : undefined,
      });
      return true;
    },

    // The marks are finer than any index switch, which only has to say which of them this is.
    correct: (miss) => {
      if (signal.onPass || !cam.isAnchored() || Math.abs(centred(miss, pitch)) > pitch / 3) return;
      const marks = miss - centred(miss, pitch);
      found(marks);
      observer.shift(marks);
      pinned += marks;
      nextMark += marks;
      cam.lastSeen += marks;
      confirm();
    },

    // It may find its stop before a second closure can confirm this.
    suspect: (miss) => {
      if (cam.isSlip(miss, pitch / 3)) found(miss);
    },

    place: (position) => {
      cam.pitch = pitch = values.cam_pitch + values.pitch_error;
      cam.lastSeen = position.angle;
      cam.grid = position.grid;
      cam.side = position.side ?? cam.side;
      cam.overdue = 0;
      heard = Heard.None;
      confirm();
      signal.welded = false;
      rest(position.angle, Math.min(position.doubt, pitch / 2));
      setError(position.doubt);
      // The journal keeps only the doubt, and one stall leaves just this much.
      if (Math.abs(position.doubt / pitch - STALL_PITCHES) < 0.1) cam.count = Count.Stalled;
    },

    lose: (degrees) => setError(degrees + pitch / 2),
    forgive: () => {
      signal.welded = false;
    },
  };
  return cam;
};
