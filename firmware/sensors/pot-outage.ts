// What to make of a potentiometer whose readings have stopped making sense. The reckoning bridges a short gap. After a
// longer one the motor stops, and the readings are judged at rest. docs/architecture.md has a table of the states.
import { clamp } from "../base/numbers.ts";
import { Doubt, type Position } from "../base/position.ts";
import { Mode, type Observer } from "../observer/observer.ts";
import type { Tracker } from "../observer/tracker.ts";
import type { PotCircuit, PotReader } from "./pot-reader.ts";

/** Readings further apart than this, in degrees, are not of the same place. */
export const JUMP = 7;
/** Degrees that reckoning or the filter's lag can explain. */
const NEAR = 5;
/** Degrees: a steady reading moves by less in all, and a motor turns it by less from one reading to the next. */
const CREEP = 1.3;
const FASTEST_CREEP = 2.5;
/** In seconds: a jump passes through the filter at the pin; a level is steady; most RF is over. */
const RISE_TIME = 0.25;
const STEADY_TIME = 0.5;
const LONGEST_RF = 6;
/** After a bad reading, this many good ones must pass, since the filter blurs the change. */
const QUARANTINE = 3;
/** The reckoning stands in for the readings for this far and at least this long, but never longer than that. */
const BLIND_TRAVEL = 10;
const BRIDGING_TIME = 1.9;
const LONGEST_BRIDGE = 6;
/** It may be out by this share of its travel, and by so many degrees a second of gusts while the brake is open. */
const RECKONING_ERROR = 0.25;
const GUSTS = 1.5;
/** How long a parked antenna's heading is trusted without readings. */
const HOLDING_TIME = 20;
const RECKONED_DOUBT = 15;
export const POOR_DOUBT = 45;

export enum Contact {
  Good,
  /** The reckoning stands in for the readings, and the move goes on. */
  Bridged,
  /** The motor must wait until they have been judged. */
  Waiting,
  /** The wiper seems to rest on an open spot of its track, which a short run would leave. */
  OpenSpot,
  Broken,
}

/** How far the antenna has turned since it was last seen. */
enum Travel {
  None,
  Short,
  /** Further than any open spot reaches. */
  Spent,
}

/** From `Resume` on, the outage is over. */
export enum Verdict {
  Wait,
  Broken,
  /** The readings agree with the reckoning again. */
  Resume,
  /** They do not, but they are right. */
  Believe,
  /** They may be right, but a cable fault would read the same. */
  Suspect,
  /** They are steady, but no movement could have brought the antenna there. */
  Displaced,
}

export interface Outage {
  contact: Contact;
  /** What the lack of readings leaves unsure. */
  doubt: number;
  mayReckon(): boolean;
  /** Degrees to add to the gate. The longer the estimate has been reckoned, the less sure it is. */
  slack(now: number): number;
  begin(now: number, isParked: boolean): void;
  /** A reading is inside that gate. */
  pass(now: number): Verdict;
  /** A reading is outside it. */
  reject(now: number, reading: number, noise: number): Verdict;
  end(): void;
  /** The reading here is what a cable fault would give, so any jump from it may be the truth coming back. */
  suspect(): void;
  beginRun(now: number): void;
  /** Takes up the journal's record. */
  recall(position: Position): void;
  /** The readings put it right once it is at rest, however far the reckoning ran on. */
  lose(): void;
  /** Allows one short run, although the sensor seems broken. */
  allowRun(): void;
  forgive(): void;
}

/** A cable fault would read like this. A short reads as the counter-clockwise stop, or beyond it. */
export const looksDead = (circuit: PotCircuit, reading: number, level: number): boolean =>
  reading < 5 || level < 0.005 || Math.abs(level - circuit.openLevel) < 0.006;

export const createOutage = (circuit: PotCircuit, reader: PotReader, observer: Observer, tracker: Tracker): Outage => {
  /** The antenna may be anywhere, so whatever could be an angle will do: at power-up, and at the operator's word. */
  let isAnywhere = true;
  let suspectAngle = Infinity;
  let travel = Travel.None;
  let failedAt = 0;
  let goodReadings = 0;
  /** Where the antenna was last seen, if anywhere, and where its present allowance of blind travel began. */
  let lastSeen = NaN;
  let reckonedFrom = 0;
  /** The last bad reading, and when they last jumped. */
  let lastReading = Infinity;
  let steadySince = 0;
  /** When they last moved faster than a motor could, and where they then settled. */
  let steppedAt = 0;
  let settledAt = 0;
  /** An antenna that rests at the edge of an open spot rocks on and off it. */
  let lastSpot = Infinity;

  /** Ends the bridge once the reckoning has gone on for too long. */
  const limitReckoning = (waited: number) => {
    const isSpent = observer.effort
      ? waited > clamp(BLIND_TRAVEL / observer.speed, BRIDGING_TIME, LONGEST_BRIDGE)
      : reader.calibrated && Math.abs(observer.angle - reckonedFrom) > BLIND_TRAVEL;
    if (observer.effort ? !isSpent : outage.contact === Contact.Bridged && waited < BRIDGING_TIME) return;
    if (isSpent) travel = Travel.Spent;
    if (outage.contact === Contact.Bridged) outage.contact = Contact.Waiting;
    if (travel || waited > HOLDING_TIME) outage.doubt = Math.max(outage.doubt, RECKONED_DOUBT);
  };

  /** Only an open spot or a broken cable leaves the antenna with no reading for long. */
  const conclude = (contact: Contact) => {
    outage.contact = contact;
    outage.doubt = outage.mayReckon() && !isNaN(lastSeen) ? RECKONED_DOUBT : Doubt.Unknown;
    return contact === Contact.Broken ? Verdict.Broken : Verdict.Wait;
  };

  const judgeDead = (now: number, reckoned: number, isImpossible: boolean) => {
    const wasBroken = outage.contact === Contact.Broken;
    if (Math.abs(reckoned - lastSpot) < JUMP) travel ||= Travel.Short;
    // Where an open track reads as no angle at all, a low reading is a short or RF.
    if (!wasBroken && travel === Travel.Short && (isImpossible || circuit.openLevel < circuit.highest)) {
      lastSpot = reckoned;
      return conclude(Contact.OpenSpot);
    }
    if (!wasBroken && now - steadySince < (isImpossible ? STEADY_TIME : LONGEST_RF)) return Verdict.Wait;
    // The first reading after a repair is still on its way through the filter.
    steadySince = now;
    return conclude(Contact.Broken);
  };

  /** How long a reading that is this far from the reckoning must stay. The less likely it is, the longer. */
  const patienceFor = (apart: number, isOnTheWay: boolean) => {
    if (isAnywhere || (travel && apart < NEAR)) return STEADY_TIME;
    if (outage.contact === Contact.Broken) return isOnTheWay ? STEADY_TIME : LONGEST_RF;
    // An antenna that was parked is still there, unless the reading outlasts any transmission.
    return isOnTheWay ? LONGEST_RF : circuit.patience / (travel ? 4 : 1);
  };

  const judge = (now: number, reading: number) => {
    if (outage.contact === Contact.OpenSpot) outage.contact = Contact.Waiting;
    // At the very edge of a bad place, the reading may flicker for good.
    const isFlickering = now - failedAt > circuit.patience && now - steadySince < LONGEST_RF;
    if (isFlickering && travel && outage.contact !== Contact.Broken)
      return conclude(travel === Travel.Spent ? Contact.Broken : Contact.OpenSpot);

    const reckoned = clamp(observer.angle, 0, circuit.travel);
    const isOnTheWay = reading > Math.min(lastSeen, reckoned) - JUMP && reading < Math.max(lastSeen, reckoned) + JUMP;
    const isImpossible = reader.level > circuit.highest;
    const isDead = looksDead(circuit, reading, reader.level);
    if (isImpossible || (isDead && !isOnTheWay && (travel || !isAnywhere)))
      return judgeDead(now, reckoned, isImpossible);

    const apart = Math.abs(reading - reckoned);
    const patience = patienceFor(apart, isOnTheWay);
    if (now - steadySince < patience) return Verdict.Wait;
    if (patience > LONGEST_RF && travel && apart > 2 * JUMP) return Verdict.Displaced;
    suspectAngle = isDead ? reading : Infinity;
    const hasMoved = isNaN(lastSeen) ? reader.calibrated : Math.abs(reading - lastSeen) > JUMP;
    return isDead && hasMoved ? Verdict.Suspect : Verdict.Believe;
  };

  /** RF makes a reading step and stay. A motor that someone else has started makes it go on, and further than it stepped. */
  const isCreeping = (reading: number, noise: number) => {
    const step = settledAt - observer.angle;
    const crept = (reading - settledAt) * Math.sign(step);
    return crept > CREEP + 2 * noise + Math.max(0, Math.abs(step) - NEAR) && !looksDead(circuit, reading, reader.level);
  };

  const outage: Outage = {
    contact: Contact.Waiting,
    doubt: Doubt.Unknown,

    mayReckon: () =>
      travel !== Travel.Spent &&
      (outage.contact === Contact.OpenSpot || (outage.contact === Contact.Broken && isAnywhere)),

    slack: (now) => {
      // With nothing to hold them against, the readings must be judged.
      if (isAnywhere && outage.contact > Contact.Bridged && observer.mode < Mode.Coasting) return -Infinity;
      const blown = tracker.isBrakeOpen ? GUSTS * Math.min(now - failedAt, BRIDGING_TIME) : 0;
      return blown + Math.abs(observer.angle - reckonedFrom) * RECKONING_ERROR;
    },

    begin: (now, isParked) => {
      tracker.retract(now);
      outage.contact = Contact.Bridged;
      isAnywhere ||= Math.abs(observer.angle - suspectAngle) < JUMP;
      if (observer.mode === Mode.Drifting && !reader.load) {
        // A control box's own buttons may go on turning it. A shorter drift was the beginning of the trouble.
        if (Math.abs(tracker.strayed()) > JUMP / 2) isAnywhere = true;
        else tracker.place(observer.angle - tracker.strayed());
      }
      lastSeen = reckonedFrom = observer.angle;
      failedAt = now;
      if (!isParked) travel = Travel.Short;
    },

    pass: (now) => {
      steppedAt = now;
      return ++goodReadings < QUARANTINE ? Verdict.Wait : Verdict.Resume;
    },

    reject: (now, reading, noise) => {
      goodReadings = 0;
      const change = observer.mode > Mode.Drifting ? Infinity : Math.abs(reading - lastReading);
      lastReading = reading;
      if (change > JUMP) steadySince = now;
      if (change > FASTEST_CREEP) steppedAt = now;
      if (now - steppedAt < RISE_TIME) settledAt = reading;
      if (!reader.load && isCreeping(reading, noise)) return Verdict.Believe;
      if (observer.mode === Mode.Coasting || outage.contact !== Contact.Bridged) tracker.reckon(now);
      if (observer.mode === Mode.Coasting) return Verdict.Wait;
      limitReckoning(now - failedAt);
      return observer.effort || outage.contact === Contact.Bridged ? Verdict.Wait : judge(now, reading);
    },

    end: () => {
      outage.contact = Contact.Good;
      outage.doubt = 0;
      isAnywhere = false;
      travel = Travel.None;
      lastReading = Infinity;
    },

    suspect: () => {
      suspectAngle = observer.angle;
    },

    beginRun: (now) => {
      failedAt = now;
      if (outage.contact) travel ||= Travel.Short;
    },

    recall: (position) => {
      reckonedFrom = position.angle;
      lastSeen = position.doubt < Doubt.Lost ? position.angle : NaN;
      // A calibrated angle that was stored as unsure may have been reckoned onto an open spot.
      const wasReckoned = reader.calibrated && position.doubt > Doubt.Trusted && position.doubt < POOR_DOUBT;
      travel = wasReckoned ? Travel.Short : Travel.None;
    },

    lose: () => {
      goodReadings = 0;
      reckonedFrom = observer.angle;
      outage.contact = Math.max(outage.contact, Contact.Waiting);
      outage.doubt = Math.max(outage.doubt, POOR_DOUBT);
      isAnywhere = true;
    },

    allowRun: () => {
      isAnywhere = true;
      travel = Travel.Short;
      reckonedFrom = observer.angle;
    },

    forgive: () => {
      isAnywhere = outage.contact > Contact.Bridged;
      // It may truly be at the left stop, which reads like a short.
      travel = outage.contact === Contact.Broken ? Travel.None : Math.min(travel, Travel.Short);
      reckonedFrom = observer.angle;
    },
  };
  return outage;
};
