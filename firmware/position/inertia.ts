// Dead reckoning: speed approaches its new value exponentially each time that the motor changes.
import { clamp } from "../base/numbers.ts";
import type { Settings } from "../settings/table.ts";

/** A run this long has reached full speed. */
const LONG_RUN = 1.2;

export interface Inertia {
  fullSpeed(direction: number): number;
  angleAt(time: number): number;
  /** Where the antenna would come to rest if the motor were cut at `time`. `coast` is the time constant. */
  reach(time: number, coast: number): number;
  drive(time: number, effort: number): void;
  /** How long the coast that has just begun needs to die away, with a time constant of at least `leastLag`. */
  settleTime(leastLag: number): number;
  shift(degrees: number): void;
  halt(angle: number): void;
  /** The running motor is this fraction faster than was thought. */
  adaptSpeed(time: number, fraction: number): void;
  /** The last run ended here. A long one tells of the coast, and a short one of the spin-up. */
  adaptLags(angle: number): void;
}

export const createInertia = (values: Settings): Inertia => {
  let effort = 0;
  let since = 0;
  let lag = 1;
  // The angle is `base`, plus `steady` speed since then, less what the fading `excess` speed has yet to cover.
  let base = 0;
  let steady = 0;
  let excess = 0;
  let expectedRest = 0;
  let startedAt = 0;

  const fullSpeed = (direction: number) => (direction > 0 ? values.speed_cw : values.speed_ccw);

  const drive = (time: number, newEffort: number) => {
    const fading = excess * Math.exp((since - time) / lag);
    base += steady * (time - since) - fading * lag;
    excess = steady + fading;
    if (!effort) startedAt = time;
    effort = newEffort;
    since = time;
    lag = effort ? values.spin_up : values.spin_down;
    steady = effort * fullSpeed(effort);
    excess -= steady;
    base += excess * lag;
    expectedRest = base;
  };

  return {
    fullSpeed,
    drive,
    angleAt: (time) => base + steady * (time - since) - excess * lag * Math.exp((since - time) / lag),
    reach: (time, coast) =>
      effort ? base + steady * (time - since + coast) + excess * (coast - lag) * Math.exp((since - time) / lag) : base,
    settleTime: (leastLag) =>
      0.2 + Math.max(leastLag, 1.2 * lag) * Math.log(1 + Math.max(5, 30 / values.speed_cw) * Math.abs(excess)),
    shift: (degrees) => {
      base += degrees;
    },
    halt: (angle) => {
      base = angle;
      effort = steady = excess = 0;
    },
    adaptSpeed: (time, fraction) => {
      // Temperature and mains voltage act on both directions, wind on one.
      values.speed_cw = clamp(values.speed_cw * (1 + (effort > 0 ? fraction : fraction / 2)), 0.5, 60);
      values.speed_ccw = clamp(values.speed_ccw * (1 + (effort > 0 ? fraction / 2 : fraction)), 0.5, 60);
      drive(time, effort);
    },
    adaptLags: (angle) => {
      // A slow coast says little, and a wild one was something else.
      const lesson = (0.3 * clamp(angle - expectedRest, -3, 3) * excess) / (excess * excess + 9);
      if (since - startedAt > LONG_RUN) values.spin_down = clamp(values.spin_down + lesson, 0.05, 3);
      // Wind adds as much to a short run as the motor does.
      else if (!values.windy) values.spin_up = clamp(values.spin_up - lesson, 0.05, 2);
    },
  };
};
