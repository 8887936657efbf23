// A pulse sensor with one channel and no direction. Its marks are taken in batches, however fast they come.
import { type Hal, type PinName, TICK } from "../../hal/hal.ts";
import { Cause } from "../base/causes.ts";
import { clamp, rounded } from "../base/numbers.ts";
import { Doubt } from "../base/position.ts";
import type { Fault } from "../base/status.ts";
import { createLearner } from "../observer/learner.ts";
import { createObserver, Mode } from "../observer/observer.ts";
import type { SettingsStore } from "../settings/settings.ts";
import type { Counter } from "./counter.ts";
import { createPulseCoast } from "./pulse-coast.ts";
import { createPulseOdds, RARE } from "./pulse-odds.ts";
import { noteFinding, recountPulses } from "./pulse-recount.ts";
import { type Marks, type PulseSignal, watchPulses } from "./pulse-signal.ts";
import { createPulseTally, Phase } from "./pulse-tally.ts";
import { Blind } from "./sensor.ts";
import { createWear } from "./wear.ts";

/** The usual 800 pulses in 450°. */
const USUAL_PITCH = 450 / 800;
const PER_RUN = { speed: 0.0008, wind: 0.006, spinUp: 0.004, coast: 0.002, shape: 0.012 };
/** A mark follows this much silence, if the pulses leave that much after a usual bounce; or this share of a pulse. */
const LONGEST_BOUNCE = 0.01;
const USUAL_BOUNCE = 0.008;
const BOUNCE_SHARE = 0.18;
/** A steady run is looked at every so many seconds, since most of the cost of its marks is for each batch. */
const BATCH_TIME = 0.35;
/** A run of fewer seconds does not time the speed. */
const TIMING_RUN = 0.4;
/** A contact that is known to miss more than this share of its pulses may be silent for so many seconds. */
const WORN = 0.001;
const LONGEST_SILENCE = 0.8;
/** Only a motor keeps up this share of its rate: a swaying mast is slower, and chatter is brief. No coast lasts so long. */
const MOTOR_LIKE = 0.6;
const RUNAWAY_TIME = 5;
/** A start waits for so many seconds of peace from the wind, but for no longer than the second. */
const PEACE = 0.6;
const LONGEST_WAIT = 2.5;
/** The variance, in degrees, of a start from anywhere in a sway. */
const ROCKING = 0.038;

export interface PulseCounter extends Counter {
  signal: PulseSignal;
  /** Degrees from pulse to pulse. */
  pitch(): number;
  /** The contact is at peace, so the antenna is where it was left. */
  isQuiet(now: number): boolean;
  /** Hears the marks of each tick, while the limits are taught. */
  onMarks?: (marks: Marks) => void;
}

export const createPulseCounter = (hal: Hal, pin: PinName, settings: SettingsStore): PulseCounter => {
  const values = settings.values;
  const observer = createObserver(values);
  const learner = createLearner(observer, values, PER_RUN);
  const signal = watchPulses(hal, pin);
  const wear = createWear(settings, 150);
  const pitch = () => (values.pulse_count ? values.pulse_travel / values.pulse_count : USUAL_PITCH);
  let startAngle = 0;
  let rawAtStart = 0;
  /** The last tick of a run. On a busy board, edges that came since may still be in the queue. */
  let lookedAt = 0;
  /** Reckoned travel of short runs that brought no mark. */
  let unheard = 0;
  /** With the motor off: pulses a second, and since when that has been a motor's rate. */
  let idleRate = 0;
  let calmAt = 0;
  let waitingSince = 0;
  let reviewAt = 0;
  /** The longest that a steady run goes with no mark. */
  let usualSilence = 0;
  /** The last run was too short to time the speed, which an earlier one found to be this. */
  let isShort = false;
  let timedSpeed = 0;

  /** Degrees that may go by with no mark, by this contact's record. One miss often brings another. */
  const patience = () => tally.pitch * (2.5 + Math.log(1 + values.pulse_missed / RARE));

  /** Takes up what has been learned of the speed and the contact. */
  const review = (now: number) => {
    const period = tally.pitch / observer.fullSpeed(observer.direction);
    const isSteady = now - observer.switchedAt > 4 * values.spin_up;
    const longerHalf = period * Math.max(values.pulse_duty, 1 - values.pulse_duty);
    const isTimed = values.pulse_count || isSteady;
    const usual = Math.min(Math.max(BOUNCE_SHARE * period, 0.85 * longerHalf - USUAL_BOUNCE), LONGEST_BOUNCE);
    signal.settle = Math.max(values.pulse_debounce_ms / 1000, isTimed ? usual : 0);
    // Until the pulses are timed, a bounce that is one long hop must not pass for one.
    signal.deaf = Math.min((isTimed ? 1.8 : 2.85) * signal.settle, LONGEST_BOUNCE);
    counter.coastDoubt = tally.pitch / 4 + 0.2 * observer.speed * values.spin_down;
    usualSilence = patience() / observer.speed;
    reviewAt = now + (values.pulse_count ? 1 : 0);
  };

  /** A short run shows only the acceleration. Left free, the speed and the spin-up would wander off together. */
  const recallSpeed = () => {
    const ratio = values.pulse_count && timedSpeed && isShort ? Math.sqrt(timedSpeed / values.speed_cw) : 0;
    if (ratio) observer.scaleSpeeds(ratio, ratio);
    else timedSpeed = values.speed_cw;
  };

  const takeMarks = (now: number) => {
    const marks = signal.marks;
    if (!marks.length) return;
    signal.marks = [];
    counter.raw += marks.length;
    if (observer.mode) tally.take(observer.effort ? marks : coast.sift(marks));
    else tally.isExact = false;
    counter.onMarks?.(marks);
    if (now > reviewAt && observer.mode === Mode.Driven) review(now);
  };

  const checkSilence = (now: number): Fault | undefined => {
    const silence = now - Math.max(signal.markAt, observer.switchedAt);
    const speed = observer.speed;
    const wait = patience() / speed + (tally.phase === Phase.Starting ? values.spin_up : 0);
    const timeout = values.pulse_timeout_ms / 1000 - 0.07;
    const isLate = silence > clamp((1.3 * tally.pitch) / speed, timeout, 2 * timeout);
    const isJam = isLate && (values.pulse_missed < WORN || silence > LONGEST_SILENCE);
    // With the cable cut, or many pulses missed, the antenna is turning still.
    if (isJam || silence - (now - lookedAt) > wait) counter.overdue = speed * (silence + TICK + values.spin_down);
    // A steady train that ends is a limit switch, or a real jam.
    const isSlow = now - observer.switchedAt < 1 + timeout || tally.pitch > speed * timeout;
    if (counter.onMarks)
      counter.cause = now - signal.last.time < TICK ? Cause.FastPulses : isSlow ? Cause.SlowPulses : undefined;
    return isJam ? "jam" : undefined;
  };

  const comeToRest = (now: number): Fault | undefined => {
    const beyond = coast.rest(now, signal.last.state);
    const travel = Math.abs(observer.angle - startAngle);
    const isSilent = counter.raw === rawAtStart;
    observer.mode = Mode.Resting;
    counter.lose(wear.add(travel));
    unheard = isSilent ? unheard + travel : 0;
    const lost = Math.max(unheard, beyond);
    if (lost < patience()) return undefined;
    counter.lose(2 * lost);
    unheard = 0;
    return isSilent ? "cable" : undefined;
  };

  const watchIdle = (now: number, marks: number): Fault | undefined => {
    idleRate += 0.25 * (Math.min(marks / 2 / TICK, values.speed_cw / tally.pitch) - idleRate);
    if (idleRate * tally.pitch < MOTOR_LIKE * values.speed_cw) calmAt = now;
    else if (now - calmAt > RUNAWAY_TIME) {
      if (!observer.mode) counter.lose(Doubt.Unknown);
      return "runaway";
    }
    // From rest there is no telling which way it turns.
    else if (!observer.mode && now - calmAt > 3 * TICK) counter.lose(3 * TICK * values.speed_cw);
    // A lag's tail is the longer, and the gears spring back only after it.
    const isOver =
      now > Math.max(observer.switchedAt + values.spin_down * (6.5 - 3.5 * values.ramp), tally.markAt) + 0.3;
    return observer.mode && isOver ? comeToRest(now) : undefined;
  };

  const counter: PulseCounter = {
    observer,
    dueAt: 0,
    doubt: Doubt.Unknown,
    raw: 0,
    overdue: 0,
    blind: Blind.No,
    grid: undefined,
    coastDoubt: 0,
    signal,
    wear,
    pitch,

    update: (now) => {
      const marks = signal.marks.length;
      if (observer.mode !== Mode.Driven) {
        if (!(marks || observer.mode || idleRate > 1)) return undefined;
        takeMarks(now);
        if (observer.mode) observer.angle = observer.angleAt(now);
        return watchIdle(now, marks);
      }
      if (now > counter.dueAt) takeMarks(now);
      observer.angle = observer.angleAt(now);
      counter.overdue = 0;
      const fault = signal.markAt > Math.max(lookedAt, now - TICK) ? undefined : checkSilence(now);
      if (now > counter.dueAt && tally.phase === Phase.Steady && !counter.overdue)
        counter.dueAt = Math.min(now + BATCH_TIME, signal.markAt + values.pulse_timeout_ms / 1000 - 1.5 * TICK);
      lookedAt = now;
      return fault;
    },

    isLate: (now) => now - signal.markAt > usualSilence,

    isQuiet: (now) => {
      waitingSince ||= now;
      return now - signal.last.time > PEACE || now - waitingSince > LONGEST_WAIT;
    },

    drive: (now, effort) => {
      takeMarks(now);
      if (effort && observer.effort) return learner.drive(now, effort);
      counter.lose(counter.overdue);
      counter.overdue = counter.dueAt = waitingSince = idleRate = 0;
      calmAt = now;
      if (effort) tally.begin(Math.sign(effort), now - signal.last.time < PEACE ? ROCKING : 0);
      if (effort) recallSpeed();
      else isShort = now - observer.switchedAt < TIMING_RUN;
      learner.drive(now, effort);
      // Untaught, the model is a guess.
      if (!values.pulse_count) learner.loosen(effort && !tally.markAt ? 1 : 0.08);
      if (!effort) return coast.begin();
      rawAtStart = counter.raw;
      startAngle = observer.angle;
      review(now);
    },

    stalled: () => learner.halt(tally.phase === Phase.Starting ? startAngle : tally.angleOf(tally.mark), 0),
    hasMoved: () => counter.raw > rawAtStart,

    recount: (miss, spread) => recountPulses(counter, values, tally.pitch, miss, spread),

    correct: (miss, doubt) => {
      const pulses = Math.floor(miss / tally.pitch + 0.5);
      tally.mark += 2 * pulses;
      observer.shift(pulses * tally.pitch);
      noteFinding(counter, values, Math.abs(pulses * tally.pitch));
      startAngle = observer.angle;
      counter.doubt = doubt;
    },

    place: (position) => {
      tally.pitch = pitch();
      tally.isExact = false;
      // The degrees may be new ones.
      timedSpeed = 0;
      // A record with no mark counted whole edges.
      learner.halt(position.grid === undefined ? rounded(position.angle, 2 / tally.pitch) : position.angle, 0);
      counter.grid = position.grid;
      counter.doubt = values.pulse_count ? position.doubt : Doubt.Unknown;
    },

    lose: (degrees) => {
      counter.doubt = Math.min(counter.doubt + degrees, Doubt.Unknown);
    },
  };
  const odds = createPulseOdds(counter, pitch, values);
  const tally = createPulseTally(counter, learner, odds, values);
  const coast = createPulseCoast(observer, learner, tally, odds, values);
  tally.pitch = pitch();
  review(-Infinity);
  return counter;
};
