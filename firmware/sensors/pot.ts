// Decides which of a potentiometer's readings may correct the observer. An antenna cannot jump, so a reading outside the
// gate is a dropout, RF or a bad place on the track, and pot-outage.ts takes over until they make sense again.

import { type Hal, type PinName, TICK } from "../../hal/hal.ts";
import { Cause } from "../base/causes.ts";
import { clamp } from "../base/numbers.ts";
import { Doubt } from "../base/position.ts";
import type { Fault } from "../base/status.ts";
import { createObserver, Mode } from "../observer/observer.ts";
import { createProgress, type Progress } from "../observer/progress.ts";
import { createTracker } from "../observer/tracker.ts";
import type { Settings } from "../settings/table.ts";
import { Contact, createOutage, JUMP, looksDead, POOR_DOUBT, Verdict } from "./pot-outage.ts";
import { createPotReader, Load, type PotCircuit, type PotReader } from "./pot-reader.ts";
import { Blind, type Sensor } from "./sensor.ts";

/** Beyond its noise, a reading may be this many degrees from the estimate. A parked antenna only sways. */
const GATE = 2;
const SWAY = 1.2;
/** In degrees a second: a gust or a wrong speed, and a wedge that pulls the antenna into its slot. */
const PUSH = 2;
const SLOT_PULL = 6;
/** The antenna comes to rest within so many degrees of a place where the readings jump. */
const JUMP_REACH = 30;
/** A run that gains less has got nowhere. */
const LEAST_GAIN = 1.2;
/** Seconds after a change of load: for the filter at the pin to settle, and for a wedge to pull the antenna into its slot. */
const SETTLING = 0.25;
const SLOT_TIME = 1.3;
/** A parked antenna's readings are averaged over up to so many seconds. */
const MEMORY = 2;
/** The readings that go to learning the shift of a new load, while the antenna has hardly moved. */
const PROBES = 4;
/** Seconds without progress that make a stall. More are allowed for a wedge to come free, and while there is no reading. */
const STALL_TIME = 4.2;
export const LONGEST_STALL = 7;
/** Progress is this share of the usual speed, but at least so many degrees a second and at most twice that. */
const LEAST_SHARE = 0.15;
const LEAST_SPEED = 0.35;
/** The fastest wind in degrees a second, and the same on a scale that is a guess. */
const FASTEST_WIND = 3;
const FASTEST_UNSCALED_WIND = 4.3;
/** Hum makes readings under load differ by more degrees than this, and keeps it up. */
const HUMMING = 5;
const HUMMING_SCORE = 15;

export interface Pot extends Sensor {
  reader: PotReader;
  progress: Progress;
  /** The last reading was believed, so the angle is more than reckoning. */
  isFresh: boolean;
  /** The usual change from one reading to the next that movement does not explain, in degrees, for each load. */
  noises: number[];
  /** How far the readings are out, past a place where they jump. */
  displacement: number;
  /** Takes up what is now stored. */
  rescale(): void;
}

export const createPot = (hal: Hal, pin: PinName, circuit: PotCircuit, values: Settings): Pot => {
  const reader = createPotReader(hal, pin, circuit, values);
  const observer = createObserver(values);
  const tracker = createTracker(observer, values);
  const progress = createProgress(observer);
  const outage = createOutage(circuit, reader, observer, tracker);
  const noises = [0.5, 1, 1];
  let readAt = 0;
  let believedAt = 0;
  let loadedAt = -Infinity;
  let probes = 0;
  let lastMiss = 0;
  let humScore = 0;
  /** The way that it was going when the readings were displaced, and an angle that is well short of that place. */
  let jumpWay = 0;
  let beforeJump = 0;
  /** A cable fault would read the same, so the readings must be seen to follow the motor. */
  let isSuspect = false;

  /** All that the layers above see of the readings' health follows from here. */
  const assess = () => {
    const contact = outage.contact;
    // In steps, since the journal is written whenever it changes.
    const measured = 0.5 + Math.ceil(noises[Load.None] + 2 * values.pot_drift) / 2;
    const own = isSuspect ? Doubt.Lost : reader.calibrated && !pot.displacement ? measured : POOR_DOUBT;
    pot.doubt = Math.max(own, outage.doubt);
    pot.isFresh = contact === Contact.Good;
    pot.blind = contact === Contact.Broken ? Blind.UntilMended : contact > Contact.Bridged ? Blind.ForNow : Blind.No;
    pot.mayReckon = outage.mayReckon();
    tracker.fastestWind = reader.calibrated ? FASTEST_WIND : FASTEST_UNSCALED_WIND;
  };

  /** It is still, and a brake or a worm gear holds it. */
  const isParked = (now: number) => !(observer.mode || reader.load) && now > loadedAt + SLOT_TIME;

  const setLoad = (now: number) => {
    const load = observer.effort ? Load.Motor : tracker.isBrakeOpen ? Load.Brake : Load.None;
    probes = load > reader.load && pot.isFresh ? PROBES : 0;
    reader.load = load;
    loadedAt = now;
    pot.dueAt = now + SETTLING;
  };

  /** A dropout only ever reads one way, but hum goes both. */
  const isHumming = (miss: number, change: number) => {
    // A scale that is a guess may be twice too large.
    const isHum = miss < -2 && change > HUMMING * (reader.calibrated ? 1 : 2);
    humScore = reader.load ? Math.max(0, humScore + (isHum ? 3 : -1)) : 0;
    pot.cause = humScore > HUMMING_SCORE ? Cause.Hum : undefined;
    if (pot.cause) pot.lose(0);
    return pot.cause;
  };

  /** Takes a reading during an outage, or the one that begins it. `isInGate` allows for what the reckoning may have missed. */
  const takeDoubtful = (now: number, reading: number, miss: number, isInGate: boolean): Fault | undefined => {
    if (pot.isFresh) outage.begin(now, isParked(now));
    const verdict = isInGate ? outage.pass(now) : outage.reject(now, reading, noises[reader.load]);
    if (verdict === Verdict.Resume) {
      // All that the reckoning missed is put right at once, or it would pass for movement.
      observer.shift(miss);
    } else if (verdict > Verdict.Resume) {
      isSuspect = verdict === Verdict.Suspect || (isSuspect && looksDead(circuit, reading, reader.level));
      pot.displacement = verdict === Verdict.Displaced ? reading - observer.angle : 0;
      jumpWay = observer.direction;
      beforeJump = observer.angle - jumpWay * JUMP_REACH;
      tracker.loosen(now, reading - pot.displacement);
    }
    if (verdict >= Verdict.Resume) {
      believedAt = now;
      outage.end();
    }
    assess();
    return verdict === Verdict.Broken ? "cable" : undefined;
  };

  const lessDisplacement = (miss: number) => {
    if (Math.abs(miss) > JUMP) {
      if ((observer.angle - beforeJump) * jumpWay > 0) return miss - pot.displacement;
      // Back past the place, readings that have not jumped again were right all along.
      outage.lose();
    }
    pot.displacement = 0;
    assess();
    return miss;
  };

  const checkSuspicion = () => {
    if (observer.mode < Mode.Coasting || progress.total < JUMP || looksDead(circuit, observer.angle, reader.level))
      return;
    isSuspect = false;
    assess();
  };

  const take = (now: number, reading: number, interval: number): Fault | undefined => {
    const noise = noises[reader.load];
    // A reading is of where the antenna was, by the filter's lag and half of the time that it is averaged over.
    const rate = observer.rateAt(now);
    let miss = reading - observer.angle + rate * (circuit.lag + interval / 2);
    if (pot.displacement) miss = lessDisplacement(miss);
    const size = Math.abs(miss);
    const change = Math.abs(miss - lastMiss);
    noises[reader.load] += 0.05 * ((change < 3 * noise ? change : 3 * noise + 0.1) - noise);
    lastMiss = miss;
    if (circuit.mayHum && (change > HUMMING || humScore) && isHumming(miss, change)) return "cable";
    if (probes && probes-- && reader.learnShift(miss)) return undefined;

    const isHeld = isParked(now);
    const gate = (isHeld ? SWAY : GATE) + 2 * noise;
    if (!pot.isFresh) return takeDoubtful(now, reading, miss, size < gate + outage.slack(now));
    // It can be stopped dead, or be turned by what the model leaves out. It may also have strayed gradually.
    const unmodelled = Math.max(reader.load ? PUSH : SLOT_PULL, miss > 0 ? -rate : rate);
    const leeway = isHeld ? 0 : (now - believedAt) * unmodelled + tracker.residue;
    if (size > gate + leeway) return takeDoubtful(now, reading, miss, false);

    believedAt = now;
    // Each reading costs the board time, so they are averaged over more ticks while they bring no news.
    pot.dueAt = now + (size < SWAY / 2 + noise && (isHeld || observer.effort) ? 2.5 : 1.5) * TICK;
    if (isHeld) tracker.place(observer.angle + (miss * interval) / Math.min(now - loadedAt - SLOT_TIME / 2, MEMORY));
    else tracker.follow(now, miss, (0.1 + 1.5 * interval) / (noise > 1.5 ? noise / 1.5 : 1), interval, noise);
    return !observer.effort && observer.mode && tracker.isRunningAway() ? "runaway" : undefined;
  };

  const pot: Pot = {
    observer,
    dueAt: 0,
    doubt: Doubt.Unknown,
    blind: Blind.ForNow,
    isFresh: false,
    displacement: 0,
    raw: 0,
    mayReckon: false,
    cause: undefined,
    reader,
    progress,
    noises,

    update: (now) => {
      observer.angle = observer.angleAt(now);
      if (now < pot.dueAt) return undefined;
      const reading = reader.read();
      const isSettled = readAt > loadedAt + SETTLING;
      const interval = now - readAt;
      readAt = now;
      pot.raw = reader.level * 4095;
      // Ticks that were held up come in a burst.
      pot.dueAt = now + TICK / 2;
      const fault = isSettled ? take(now, reading, interval < 4 * TICK ? interval : 4 * TICK) : undefined;
      if (isSuspect) checkSuspicion();
      if (fault || !observer.effort) return fault;
      return progress.check(now, pot.isFresh && progress.total > JUMP ? STALL_TIME : LONGEST_STALL, pot.isFresh);
    },

    drive: (now, effort) => {
      const isSameRun = effort && observer.effort;
      tracker.drive(now, effort);
      if (isSameRun) return;
      setLoad(now);
      if (!effort) return;
      // The noise may have changed since the last move.
      assess();
      progress.begin(
        now,
        reader.calibrated ? clamp(LEAST_SHARE * values.speed_cw, LEAST_SPEED, 2 * LEAST_SPEED) : LEAST_SPEED,
      );
      outage.beginRun(now);
    },

    brake: (released) => {
      tracker.setBrake(released);
      setLoad(hal.now());
    },

    rescale: () => {
      const value = reader.valueAt(observer.angle);
      reader.rescale();
      const change = reader.angleAt(value) - observer.angle;
      if (observer.mode > Mode.Drifting) observer.shift(change);
      else tracker.place(observer.angle + change);
      assess();
    },

    stalled: (atEnd) => {
      tracker.place(observer.angle);
      // It may be the reading that is stuck, and not the antenna.
      if (atEnd || !looksDead(circuit, observer.angle, reader.level)) return;
      isSuspect = true;
      outage.suspect();
      assess();
    },

    // Wind may have carried it back to where it started.
    hasMoved: (startAngle) => Math.abs(observer.angle - startAngle) > LEAST_GAIN || progress.total > JUMP,

    place: (position) => {
      tracker.place(position.angle);
      outage.recall(position);
    },

    lose: () => {
      outage.lose();
      assess();
    },

    allowReckoning: () => {
      outage.allowRun();
      assess();
    },

    forgive: () => {
      if (pot.displacement) outage.lose();
      outage.forgive();
      if (observer.mode === Mode.Drifting) tracker.place(observer.angle);
      assess();
    },
  };
  return pot;
};
