// The marks that come after the motor's cut. Those of the coast itself were passed forwards, and the tally counts them.
// Those after it are the gears springing back, or the wind. They are left uncounted, and the reckoning says where it rests.
// Distances here are in pulses.
import type { Learner } from "../observer/learner.ts";
import type { Observer } from "../observer/observer.ts";
import type { Settings } from "../settings/table.ts";
import { type Marks, timeOfLast } from "./pulse-signal.ts";
import { LOOSENING, NEVER, Phase, type PulseTally, USUAL_SPRING } from "./pulse-tally.ts";

/** In time constants: a coast of any shape lasts for the first, and none crosses a mark after the second. */
const SHORTEST_COAST = 1.8;
const LONGEST_COAST = 5;
/** With less coast left than this, a mark may be the gears springing back, by so much more than was learned. */
const COAST_ENDING = 0.2;
const SPRING_MARGIN = 0.15;
/** Shares of the motor's rate: wind and chatter do not keep up the first, and only a stuck relay keeps up the second. */
const COASTING_PACE = 0.4;
const HELD_PACE = 0.9;
/** A stuck relay also gains this much on the reckoned coast. */
const HELD_LEAD = 0.6;
/** A coast that outlasts its reckoning adds this variance to the model. */
const OUTLASTED = 0.1;
/** The variance of the place of a mark that was never heard. */
const UNHEARD_SCATTER = 0.004;
/** The next run's first mark has its say too, so only this share of the risk of a stop is counted at once. */
const STOP_RISK = 0.3;

export interface PulseCoast {
  /** The motor has just been cut. */
  begin(): void;
  /** Of the marks that have come since the last call, returns those that were surely passed forwards. */
  sift(marks: Marks): Marks;
  /** Ends the coast. Returns how far, in degrees, the reckoning had run on past a mark that was never heard. */
  rest(now: number, isOpen: boolean): number;
}

export const createPulseCoast = (
  observer: Observer,
  learner: Learner,
  tally: PulseTally,
  values: Settings,
): PulseCoast => {
  const course = observer.course;
  /** Those that may have been passed either way. */
  let uncounted: Marks = [];
  /** A coast only loses speed, so once it has been seen slow, brisk marks are the wind's. */
  let hasSlowed = false;
  let cutAngle = 0;
  let cutAt = 0;

  /** The mean rate from that angle and time up to the last of these marks, as a share of the motor's full rate. */
  const paceFrom = (angle: number, time: number, marks: Marks) =>
    Math.abs(tally.angleOf(tally.plainCount(marks)) - angle) /
    (timeOfLast(marks) - time) /
    observer.fullSpeed(observer.direction);

  /** The same from the last mark that was counted. Chatter and wind begin after a pause, so the first must be brisk too. */
  const paceOver = (marks: Marks) => {
    const from = tally.angleOf(tally.mark);
    return Math.min(paceFrom(from, tally.markAt, marks), paceFrom(from, tally.markAt, [marks[0]]) + 0.1);
  };

  /** Only a stuck relay keeps the motor's pace all the way from the cut. If so, the coast has yet to begin. */
  const isHeld = (marks: Marks) => {
    const time = timeOfLast(marks);
    const next = tally.plainCount(marks);
    const wasHeld = tally.markAt === observer.switchedAt;
    if (!(wasHeld || tally.pulsesPast(observer.angleAt(time), next) < -HELD_LEAD)) return false;
    if (Math.min(paceOver(marks), paceFrom(cutAngle, cutAt, marks)) < HELD_PACE) return false;
    learner.hold(time, tally.angleOf(next));
    tally.mark = next;
    tally.markAt = time;
    return true;
  };

  /** Either the antenna just reached the last of these marks, or it sprang back over the one before. The nearer story wins. */
  const hasJustReached = (marks: Marks, end: number) => {
    const before = tally.plainCount(marks.slice(0, -1));
    const gap = -tally.pulsesPast(tally.angleOf(before), tally.plainCount(marks));
    const spring = Math.max(SPRING_MARGIN, values.pulse_spring / tally.pitch);
    return tally.pulsesPast(end, before) > Math.max((gap + spring) / 2, spring + SPRING_MARGIN);
  };

  /** How many of these marks were passed forwards, as far as the reckoning can say. */
  const countForward = (marks: Marks) => {
    const end = observer.reach(0, 0);
    const shortest = SHORTEST_COAST * observer.shareOf(course.from);
    let count = marks.length;
    for (; count; count--) {
      const time = Math.abs(marks[count - 1]);
      const lags = (time - observer.switchedAt) / values.spin_down;
      if (lags < shortest || (end - observer.angleAt(time)) * observer.direction > COAST_ENDING * tally.pitch) break;
      if (lags < LONGEST_COAST && count === marks.length && hasJustReached(marks, end)) break;
    }
    return count;
  };

  /** These marks outrank a reckoning that ends too soon, which would otherwise never be put right. */
  const lengthenCoast = (marks: Marks) => {
    const shortfall = Math.max(0, -tally.pulsesPast(observer.reach(0, 0), tally.plainCount(marks)));
    // It was still moving at the last one, so it most likely came to rest half way to the next or beyond.
    observer.setLags(values.spin_up, values.spin_down + ((shortfall + 0.5) * tally.pitch) / observer.speed);
    learner.loosen(OUTLASTED);
    tally.risk(shortfall / 2);
  };

  /**
   * The reckoning has run `beyond` degrees past a mark that was not heard. Returns true if the antenna stopped short of it,
   * and false if it was a closure that was missed.
   */
  const stoppedShort = (beyond: number, mayBeMissed: boolean) => {
    const variance = learner.variance + UNHEARD_SCATTER * tally.pitch * tally.pitch;
    const odds = mayBeMissed ? (beyond * beyond) / variance / 2 - tally.rarityIn(1) : -NEVER;
    const isMissed = odds > 0;
    tally.risk(STOP_RISK / (1 + Math.exp(Math.abs(odds))));
    // Misses are rare, so the coast is learned from either, though less from a miss.
    learner.learn(-observer.direction * beyond, variance + (isMissed ? 0.3 : 0.1) * beyond * beyond);
    if (isMissed) {
      tally.isExact = false;
      learner.loosen(LOOSENING);
    }
    return !isMissed;
  };

  return {
    begin: () => {
      uncounted = [];
      hasSlowed = false;
      cutAngle = course.start;
      cutAt = course.since;
    },

    sift: (marks) => {
      const all = uncounted.concat(marks);
      uncounted = [];
      if (all.length > 1 && tally.isExact && isHeld(all)) return [];
      let count = countForward(all);
      // Gears spring back over one mark, or over two that lie close together, and never at once from a steady run.
      const sprung = Math.min(values.pulse_duty, 1 - values.pulse_duty) * tally.pitch < USUAL_SPRING ? 2 : 1;
      const least = Math.max(all.length - sprung, tally.phase === Phase.Steady ? 1 : 0);
      if (count < least && !hasSlowed && paceOver(all.slice(0, least)) > COASTING_PACE) {
        lengthenCoast(all.slice(0, least));
        count = least;
      }
      hasSlowed ||= tally.isExact && paceFrom(tally.angleOf(tally.mark), tally.markAt, all) < COASTING_PACE;
      uncounted = all.slice(count);
      return all.slice(0, count);
    },

    rest: (now, isOpen) => {
      const direction = observer.direction;
      let angle = learner.expect(now);
      const unheard = tally.plainCount(uncounted) + direction;
      const beyond = tally.isExact ? direction * (angle - tally.angleOf(unheard)) : 0;
      // The level shows whether an edge was lost in the last one's bounce.
      if (!uncounted.length && isOpen === tally.isClosed()) tally.isExact = false;
      else if (beyond > 0 && stoppedShort(beyond, isOpen || uncounted.length > 0)) angle -= direction * beyond;
      if (uncounted.length) tally.isExact = false;
      learner.halt(angle - direction * values.pulse_spring, 0);
      return beyond;
    },
  };
};
