// Follows a stream of targets that drift, as in a satellite's pass. Chasing each one starts the motor every degree or
// so. This waits until the target is `lead` away, and then goes as far past it, which halves the starts.
import type { Hal } from "../../hal/hal.ts";
import { clamp } from "../base/numbers.ts";
import type { Motion } from "../motion/motion.ts";
import type { Settings } from "../settings/table.ts";

/** A stream has a target at least this often, and none this far from the last. */
const LONGEST_GAP = 3.5;
const JUMP = 20;
/** It drifts once it has passed this many degrees, and for as long as it gains one in this time. */
const LEAST_DEGREES = 2;
const SLOWEST_DEGREE = 60;
/** A step is overdue once the rate would have covered this many degrees. */
const OVERDUE = 2;
/** From a target to the next, and on until a motor started then has caught its speed up. */
const REACTION = 1;
/** From the cut until the antenna is at its furthest ahead. */
const COAST = 0.8;
/**
 * `lead` is for this many degrees a second. Two axes share one error, and make the fewest starts if each leads by the
 * cube root of its rate. A fast azimuth is also a high pass, where a degree of azimuth is less on the sky.
 */
const USUAL_RATE = 0.2;

export interface Steering {
  /** Where the antenna is. */
  here(): number;
  /** `roughly`: in one run, with no correction. */
  go(target: number, roughly?: boolean): void;
}

export const createFollower = (hal: Hal, motion: Motion, values: Settings, steering: Steering) => {
  let last = NaN;
  let heardAt = 0;
  /** Where the targets would be, if they were not rounded to `grain`. */
  let place = 0;
  let grain = 1;
  let rate = 0;
  let milestone = 0;
  let milestoneAt = 0;
  let milestones = 0;
  /** The goal that this gave to the motion. If it has another, or none, someone has stopped it or taken over. */
  let given: number | undefined;

  const isInCharge = () => given !== undefined && given === (motion.goal ?? motion.reached);

  const go = (target: number, roughly?: boolean) => {
    steering.go(target, roughly);
    given = motion.goal ?? motion.reached;
  };

  const endStream = () => {
    if (hal.now() - heardAt >= LONGEST_GAP && isInCharge()) go(last);
  };

  const hear = (target: number) => {
    const now = hal.now();
    const step = Math.abs(target - last);
    const since = Math.max(now - milestoneAt, 0.5);
    if (!(now - heardAt < LONGEST_GAP && step < JUMP && since < SLOWEST_DEGREE)) {
      rate = milestones = 0;
      grain = 1;
      milestone = place = target;
      milestoneAt = now;
    } else if (Math.abs(target - milestone) > 0.9) {
      // Quick steps are averaged, since rounding makes them uneven.
      rate += ((target - milestone) / since - rate) * Math.min(1, 0.3 + since / 4);
      milestones++;
      milestone = target;
      milestoneAt = now;
    }
    // Targets that have stood still for this long cannot be as fast as they were.
    else rate = clamp(rate, -OVERDUE / since, OVERDUE / since);
    if (step && step < grain) grain = step;
    place += rate * (now - heardAt);
    place = clamp(place, target - grain / 2, target + grain / 2);
    last = target;
    heardAt = now;
  };

  return (target: number) => {
    hear(target);
    if (milestones < LEAST_DEGREES || !isInCharge()) return go(target);
    const lead = values.lead * clamp(Math.pow(Math.abs(rate) / USUAL_RATE, 0.33), 0.7, 1.4);
    const behind = place + rate * REACTION - steering.here();
    const way = Math.sign(behind);
    // A run that is under way keeps its lead. One that turns round leads only if the targets have turned too.
    if (motion.sequencer.direction * rate > 0 || (Math.abs(behind) > lead && way * rate > 0)) {
      go(place + rate * COAST + Math.sign(rate) * lead, true);
    } else if (Math.abs(place - steering.here()) > 1.5 * lead && motion.goal === undefined) {
      go(place, true);
    }
    hal.after(LONGEST_GAP, endStream);
  };
};
