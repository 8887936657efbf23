// Corrects the observer with an absolute encoder on the axis itself. It reads the angle within one turn; which turn
// that is follows from the last angle.
import { TICK } from "../../hal/hal.ts";
import { centred } from "../base/numbers.ts";
import { Doubt } from "../base/position.ts";
import type { Fault } from "../base/status.ts";
import { createObserver, Mode } from "../observer/observer.ts";
import { createProgress } from "../observer/progress.ts";
import { createTracker } from "../observer/tracker.ts";
import type { Settings } from "../settings/table.ts";
import { Blind, type Sensor } from "./sensor.ts";

/** By its data sheet it is within 1°, with the magnet on the axis. */
const DOUBT = 1;
/** One step of its reading, in degrees. That is so fine that this share of each miss can go to the angle. */
const NOISE = 0.09;
const SHARE = 0.5;
/** A long cable can garble a reading, and an antenna cannot jump: degrees from the estimate, while it turns and at rest. */
const GATE = 3;
const RESTING_GATE = 0.5;
/** Since the last good reading, something else may have turned it at this share of the motor's speed. */
const UNSEEN_SPEED = 1.3;
/** With no estimate to go by, so many readings must bear the one before out. */
const AGREEING = 3;
/** The reckoning stands in for the readings for this long. */
const LONGEST_GAP = 0.6;
/** It has stalled once it is so many seconds behind a motor of so many degrees a second. */
const STALL_TIME = 2.6;
const LEAST_SPEED = 0.15;
/** A run that gains less has got nowhere. */
const LEAST_GAIN = 0.4;
/** An antenna can rest this far beyond a limit. */
const PAST_END = 10;

export interface Encoder extends Sensor {
  /** The limits have been taught anew or restored, and the antenna is now at about this angle, if that is known. */
  reframe(angle?: number): void;
}

/** `read` gives 0 to 4095, or NaN. */
export const createEncoder = (read: () => number, values: Settings): Encoder => {
  const observer = createObserver(values);
  const tracker = createTracker(observer, values);
  const progress = createProgress(observer);
  let knowsTurn = false;
  let lastReading = NaN;
  let agreeing = 0;
  let believedAt = 0;

  /** Takes up a reading after a time with none. */
  const find = (reading: number) => {
    const middle = values.encoder_travel / 2;
    const isWithin = (angle: number) => Math.abs(angle - middle) < middle + PAST_END;
    const nearest = observer.angle + centred(reading - observer.angle, 360);
    const central = middle + centred(reading - middle, 360);
    const angle = knowsTurn && (isWithin(nearest) || !isWithin(central)) ? nearest : central;
    knowsTurn ||= !isWithin(angle - 360) && !isWithin(angle + 360);
    tracker.place(angle);
    encoder.blind = Blind.No;
    encoder.doubt = knowsTurn && values.encoder_left >= 0 ? DOUBT : Doubt.Unknown;
  };

  const bridge = (now: number): Fault | undefined => {
    believedAt ||= now;
    if (now - believedAt < LONGEST_GAP) return undefined;
    encoder.blind = Blind.UntilMended;
    encoder.doubt = Doubt.Unknown;
    tracker.reckon(now);
    return "cable";
  };

  const encoder: Encoder = {
    observer,
    dueAt: 0,
    doubt: Doubt.Unknown,
    blind: Blind.ForNow,
    raw: 0,

    update: (now) => {
      const count = values.swap_encoder ? 4095 - read() : read();
      const reading = 360 * (count / 4096) - Math.max(values.encoder_left, 0);
      agreeing = Math.abs(centred(reading - lastReading, 360)) < GATE ? agreeing + 1 : 0;
      lastReading = reading;
      observer.angle = observer.angleAt(now);
      if (encoder.blind && agreeing >= AGREEING && observer.mode < Mode.Coasting) find(reading);
      const miss = centred(reading - observer.angle, 360);
      const gate = (observer.mode ? GATE : RESTING_GATE) + UNSEEN_SPEED * values.speed_cw * (now - believedAt);
      if (encoder.blind || !(Math.abs(miss) < gate)) return bridge(now);
      believedAt = now;
      encoder.raw = count;
      tracker.follow(now, miss, SHARE, TICK, NOISE);
      if (observer.effort) return progress.check(now, STALL_TIME, true);
      return tracker.isRunningAway() ? "runaway" : undefined;
    },

    drive: (now, effort) => {
      if (effort && !observer.effort) progress.begin(now, LEAST_SPEED);
      tracker.drive(now, effort);
    },

    brake: tracker.setBrake,
    stalled: () => tracker.place(observer.angle),
    hasMoved: (startAngle) => Math.abs(observer.angle - startAngle) > LEAST_GAIN,
    // It reads the angle, so nothing is lost unseen.
    lose: () => {},

    place: (position) => encoder.reframe(position.doubt < Doubt.Lost ? position.angle : undefined),

    reframe: (angle) => {
      knowsTurn = angle !== undefined;
      if (angle !== undefined) tracker.place(angle);
      lastReading = NaN;
      encoder.blind ||= Blind.ForNow;
      encoder.doubt = Doubt.Unknown;
    },
  };
  return encoder;
};
