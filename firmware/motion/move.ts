// A move to one angle: cut early by the coast, check again at rest, and give up before it becomes hunting.

import { TICK } from "../../hal/hal.ts";
import { AUTO, type Settings } from "../settings/table.ts";
import { type Job, NEAR } from "./job.ts";
import type { Limits, Mechanism } from "./mechanism.ts";

const MOST_APPROACHES = 3;
/** A miss must pass the deadband by this much to be worth another run. */
const CORRECTION_MARGIN = 0.3;
/** Runs that a bad reading or a rest cuts short, with less than this headway each. */
const MOST_RUNS = 20;
const HEADWAY = 15;
/** A coast that ends further past a limit than this is a fault. */
const LIMIT_MARGIN = 5;

export enum Style {
  /** Checked and corrected at rest. */
  Aimed,
  /** One run, wherever that ends. */
  Rough,
  /** One run, towards a limit. */
  Jog,
  /** One run that ignores the limits, but for one that is set meanwhile. */
  Free,
}

export interface Mover {
  /** Ends the last move, and returns the job of the next. A jog's `goal` is far off on its side. */
  aim(goal: number, style: Style): Job;
}

/** One job serves every move, since Espruino frees a discarded closure only once it has run short of memory. */
export const createMover = (mechanism: Mechanism, limits: Limits, values: Settings): Mover => {
  const observer = mechanism.sensor.observer;
  let goal = 0;
  let style = Style.Aimed;
  let wasNarrowed = false;
  let approaches = 0;
  let runs = 0;
  let lastStart = NaN;
  let lastDirection = 0;
  let arrived = false;

  const timeTo = (now: number, direction: number, aim: number, coast: number) => {
    const reach = observer.reach(now, coast);
    const gap = (aim - reach) * direction;
    job.remaining = gap;
    if (gap > NEAR) return Infinity;
    return (TICK * gap) / Math.max(0.01, (observer.reach(now + TICK, coast) - reach) * direction);
  };

  // The limit is asked for each time: it closes in as the doubt grows, and the operator may move it.
  const timeToGoal = (now: number, direction: number) => {
    // It may have taken over a motor that runs the other way.
    if (style === Style.Free && (wasNarrowed || !limits.isNarrowed(goal))) return goal * direction > 0 ? Infinity : 0;
    // A steady wind has the antenna from the cut until the brake.
    const blown = observer.wind && observer.wind * (Math.max(values.brake_delay, 2) - values.spin_down);
    const limit = limits.limit(direction) - (blown * direction > 0 ? blown : 0);
    const upwind = goal - blown;
    const aim = mechanism.overrule?.(direction, limits) ?? ((upwind - limit) * direction < 0 ? upwind : limit);
    if (!(values.coast > AUTO) || style) return timeTo(now, direction, aim, values.spin_down);
    // The operator's figure is for aiming. The limits rely on the measured one.
    const toLimit = timeTo(now, direction, limit, values.spin_down);
    return Math.min(toLimit, timeTo(now, direction, aim, values.coast / observer.fullSpeed(direction)));
  };

  const job: Job = {
    next: () => {
      const gap = (style === Style.Free ? goal : limits.confine(goal)) - observer.angle;
      if (arrived) approaches++;
      if (arrived && (observer.angle - limits.limit(lastDirection)) * lastDirection > LIMIT_MARGIN) job.fault = "limit";
      if (Math.abs(observer.angle - lastStart) > HEADWAY) runs = 0;
      lastStart = observer.angle;
      if (++runs > MOST_RUNS) job.fault = "cable";
      arrived = false;
      const tolerance = values.deadband + (approaches ? CORRECTION_MARGIN + Math.abs(observer.wind) : 0);
      if (job.fault || approaches >= (style ? 1 : MOST_APPROACHES) || !(Math.abs(gap) > tolerance)) return 0;
      // A jog that starts beyond its limit must not turn the other way.
      if (style >= Style.Jog && gap * goal < 0) return 0;
      job.remaining = Math.abs(gap);
      return Math.sign(gap);
    },

    timeLeft: (now, direction) => {
      const left = timeToGoal(now, direction);
      // A sensor that has sent it past the goal may think better of that at any time.
      if (mechanism.overrule) job.remaining = Math.min(job.remaining as number, (goal - observer.angle) * direction);
      // A run that was taken over going the wrong way is no approach.
      arrived = left < 2 * TICK && (runs > 0 || left > 0);
      lastDirection = direction;
      return left;
    },
  };

  return {
    aim: (newGoal, newStyle) => {
      goal = newGoal;
      style = newStyle;
      wasNarrowed = limits.isNarrowed(goal);
      approaches = runs = 0;
      lastStart = NaN;
      arrived = false;
      job.fault = job.remaining = job.attended = undefined;
      return job;
    },
  };
};
