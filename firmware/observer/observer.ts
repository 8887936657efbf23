// The one estimate of an axis's angle and rate, which it predicts from the motor's effort. A sensor that reads the angle
// corrects it through tracker.ts, and one that counts marks through learner.ts.
import { clamp } from "../base/numbers.ts";
import type { Settings } from "../settings/table.ts";
import { distanceToCome, lagFor, speedToCome } from "./motor.ts";

export const RELAY_LAG = 0.005;
/** After so many time constants, nothing of a change of speed is left. */
const SETTLED = 6;
/** Wind and gears make one direction no slower than this share of the other. */
const LOPSIDED = 0.75;

export enum Mode {
  Resting,
  /** The motor is off and its coast is over, but something turns it: wind, or a control box's own buttons. */
  Drifting,
  Coasting,
  Driven,
}

/** What the antenna has done since the motor's effort last changed. */
export interface Course {
  /** When that was, and the angle then. */
  since: number;
  start: number;
  /** The rate goes from the one to the other. */
  from: number;
  goal: number;
  /** The time constant of that change, when it is over, and the degrees by which it beats a steady `goal`. */
  lag: number;
  settledAt: number;
  gain: number;
}

export interface Observer {
  /** As last predicted. */
  angle: number;
  mode: Mode;
  /** The way that it was last driven. */
  direction: number;
  /** From -1 to 1, where 0 is off. */
  effort: number;
  /** The steady speed of this run's effort, or of the last one's. */
  speed: number;
  /** When the motor was last switched on or off. */
  switchedAt: number;
  /** The rate at which a steady wind has turned the antenna at its last stops, with the brake open. */
  wind: number;
  course: Course;

  angleAt(time: number): number;
  rateAt(time: number): number;
  /** Where it would come to rest if the motor were cut at `time`, and coasted with this time constant. */
  reach(time: number, coast: number): number;
  /** When the coast that has just begun will have died away, from this rate and with a time constant of at least `leastLag`. */
  restsAt(rate: number, leastLag: number): number;
  fullSpeed(direction: number): number;
  /** A rate, as a share of the one at which a ramp loses as much as a lag. */
  shareOf(rate: number): number;

  drive(now: number, effort: number): void;
  shift(degrees: number): void;
  /** The antenna is here, and is not turning. */
  halt(angle: number): void;
  /** Multiplies the full speed in `direction`, and the other way. */
  scaleSpeeds(ratio: number, otherRatio: number): void;
  /** Sets the time constants of starting and of coasting. */
  setLags(spinUp: number, spinDown: number): void;
  /** Works the course out again, after either of those two. */
  replan(): void;
}

/** `usualSpeed` is the one that the stored lags are for. If it is absent, they are for the present one. */
export const createObserver = (values: Settings, usualSpeed?: number): Observer => {
  const course: Course = { since: 0, start: 0, goal: 0, gain: 0, settledAt: 0, from: 0, lag: 1 };

  const fullSpeed = (direction: number) => (direction > 0 ? values.speed_cw : values.speed_ccw);
  const shareOf = (rate: number) => Math.abs(rate) / (usualSpeed || fullSpeed(observer.direction));

  const angleAt = (time: number) => {
    const age = time - course.since;
    if (time > course.settledAt) return course.start + course.goal * age + course.gain;
    if (age < 0) return course.start + course.from * age;
    return course.start + course.goal * age + course.gain * (1 - distanceToCome(age / course.lag, values.ramp));
  };

  const rateAt = (time: number) => {
    if (time > course.settledAt) return course.goal;
    const lags = (time - course.since) / course.lag;
    return lags > 0 ? course.goal + (course.from - course.goal) * speedToCome(lags, values.ramp) : course.from;
  };

  const headFor = (goal: number) => {
    const change = course.from - goal;
    const lag = observer.effort ? values.spin_up : values.spin_down;
    course.goal = goal;
    course.lag = values.ramp ? lagFor(lag, shareOf(change), values.ramp) : lag;
    course.gain = change * course.lag;
    course.settledAt = course.since + SETTLED * course.lag;
    if (observer.effort) observer.speed = Math.abs(observer.effort) * fullSpeed(observer.effort);
  };

  const observer: Observer = {
    angle: 0,
    mode: Mode.Resting,
    direction: 1,
    effort: 0,
    speed: values.speed_cw,
    // There is no telling how long it has been off.
    switchedAt: -Infinity,
    wind: 0,
    course,
    angleAt,
    rateAt,
    fullSpeed,
    shareOf,

    reach: (time, coast) => {
      if (!observer.effort) return course.start + course.gain;
      const rate = rateAt(time + RELAY_LAG);
      return angleAt(time + RELAY_LAG) + rate * (values.ramp ? lagFor(coast, shareOf(rate), values.ramp) : coast);
    },

    restsAt: (rate, leastLag) => {
      const fading = Math.log(1 + Math.max(5, 30 / values.speed_cw) * Math.abs(rate));
      return course.since + 0.2 + Math.max(leastLag, 1.2 * values.spin_down) * fading;
    },

    drive: (now, effort) => {
      const time = now + RELAY_LAG;
      const isSameRun = effort && observer.effort;
      // A change of pace keeps what this run has shown of the speed.
      const goal = effort ? effort * (isSameRun ? course.goal / observer.effort : fullSpeed(effort)) : observer.wind;
      course.start = angleAt(time);
      course.from = rateAt(time);
      course.since = time;
      if (!isSameRun) observer.switchedAt = now;
      if (effort) observer.direction = effort > 0 ? 1 : -1;
      observer.mode = effort ? Mode.Driven : Mode.Coasting;
      observer.effort = effort;
      headFor(goal);
    },

    shift: (degrees) => {
      course.start += degrees;
      observer.angle += degrees;
    },

    halt: (angle) => {
      observer.angle = course.start = angle;
      observer.effort = course.from = course.goal = course.gain = course.settledAt = 0;
    },

    scaleSpeeds: (ratio, otherRatio) => {
      const own = clamp(fullSpeed(observer.direction) * ratio, 0.5, 60);
      const other = clamp(fullSpeed(-observer.direction) * otherRatio, LOPSIDED * own, own / LOPSIDED);
      values.speed_cw = observer.direction > 0 ? own : other;
      values.speed_ccw = observer.direction > 0 ? other : own;
    },

    setLags: (spinUp, spinDown) => {
      values.spin_up = clamp(spinUp, 0.01, 2);
      values.spin_down = clamp(spinDown, 0.01, 3);
    },

    replan: () => headFor(observer.effort * fullSpeed(observer.effort)),
  };
  return observer;
};
