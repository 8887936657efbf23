// The marks that come after the motor's cut. Those of the coast itself were passed forwards, and the tally counts them.
// Those after it are the gears springing back, or the wind. A mark that could be either must never teach the coast, or each
// mistake would lengthen it and so bring more. It is left uncounted, and the next run's first mark shows where it rested.
// docs/architecture.md has a table of the rules.
import { clamp } from "../base/numbers.ts";
import type { Learner } from "../observer/learner.ts";
import type { Observer } from "../observer/observer.ts";
import type { Settings } from "../settings/table.ts";
import { NEVER, type PulseOdds } from "./pulse-odds.ts";
import { type Marks, paceOf, timeOfLast } from "./pulse-signal.ts";
import { IN_STEP, MOST_SPRING, type PulseTally, SCATTER } from "./pulse-tally.ts";

/** With so many degrees of the reckoned coast left, or half of it, the antenna has not stopped. */
const UNDER_WAY = 0.3;
/** A mark of a coast comes no faster than this ratio to the pace before it, which allows for noise. */
const FASTEST_PACE = 1.15;
/** Only a stuck relay keeps up this share of the motor's rate. */
const HELD_PACE = 0.9;
/** A swaying mast seldom reaches this share of it. */
const BRISK_PACE = 0.4;
/** From one mark to the next, its pace is within this share of that rate. */
const LIKE_PACE = 0.4;
/** Late in a coast, each mark comes at less than this share of the pace of the one before. */
const SLOWING = 0.85;
/** A coast that outlasts its reckoning adds this variance to the model. */
const OUTLASTED = 0.1;
/** The next run's first mark has its say too, so only this share of the risk of a stop is counted at once. */
const STOP_RISK = 0.3;
/** As a rarity: odds of 20 to 1. */
const SURE = 3;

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
  odds: PulseOdds,
  values: Settings,
): PulseCoast => {
  const course = observer.course;
  /** Those that are not yet known to have been passed forwards. */
  let uncounted: Marks = [];
  let cutAngle = 0;
  let cutAt = 0;
  /** Where the coast was first reckoned to end. */
  let plannedEnd = 0;
  /** In pulses a second: the most that the next mark of a slowing coast can have. `countSlowing` lowers it. */
  let pace = 0;

  const shareOf = (pulsesASecond: number) => observer.shareOf(pulsesASecond * tally.pitch);
  const isMotorLike = (from: number, to: number) =>
    Math.abs(shareOf(paceOf(from, to, values.pulse_duty)) - 1) < LIKE_PACE;

  /** These marks have kept the motor's pace all the way from the cut. Wind and chatter begin after a pause, and chatter is quicker. */
  const keepsPace = (marks: Marks) => {
    const last = marks[marks.length - 1];
    const travel = Math.abs(tally.angleOf(tally.plainCount(marks)) - cutAngle);
    return (
      travel > HELD_PACE * observer.fullSpeed(observer.direction) * (Math.abs(last) - cutAt) &&
      isMotorLike(tally.lastCounted(), marks[0]) &&
      isMotorLike(marks[marks.length - 2] || tally.lastCounted(), last)
    );
  };

  /** A coast begins at that pace too. Once it has gained a pulse on the coast, the relay is stuck, and the coast is yet to begin. */
  const holdIfStuck = () => {
    const time = timeOfLast(uncounted);
    const next = tally.plainCount(uncounted);
    const wasHeld = tally.markAt === observer.switchedAt;
    if (!wasHeld && tally.pulsesPast(observer.angleAt(time), next) > -1) return;
    learner.hold(time, tally.angleOf(next));
    plannedEnd = observer.reach(0, 0);
    tally.mark = next;
    tally.markAt = time;
    uncounted = [];
  };

  /** How many of these marks the reckoning vouches for: it was still under way, or far past them because one was missed. */
  const countReckoned = (marks: Marks) => {
    const end = observer.reach(0, 0);
    const least = Math.min(UNDER_WAY, Math.abs(course.gain) / 2);
    let count = marks.length;
    for (; count; count--) {
      const angle = observer.angleAt(Math.abs(marks[count - 1]));
      if (Math.abs(end - angle) > least) break;
      if (tally.isExact && tally.pulsesPast(angle, tally.plainCount(marks.slice(0, count))) > 0.5) break;
    }
    return count;
  };

  /** A coast only loses speed, and turns back where it is slowest. So a mark is forwards if the next comes more slowly still. */
  const countSlowing = (marks: Marks, from: number) => {
    let count = from;
    for (; marks[count + 1]; count++) {
      const own = paceOf(count ? marks[count - 1] : tally.lastCounted(), marks[count], values.pulse_duty);
      // So is a brisk one, if more follow it than the gears could spring back over.
      const most =
        shareOf(own) > BRISK_PACE && (marks.length - count - 2) * tally.pitch > 2 * MOST_SPRING
          ? FASTEST_PACE
          : SLOWING;
      if (own > pace || paceOf(marks[count], marks[count + 1], values.pulse_duty) > most * own) break;
      pace = FASTEST_PACE * own;
    }
    return count;
  };

  /** Marks that came before it had slowed outrank a reckoning that ends short of them, which the learner mends too slowly. */
  const lengthenCoast = (marks: Marks) => {
    const shortfall = -tally.pulsesPast(observer.reach(0, 0), tally.plainCount(marks));
    if (shortfall < IN_STEP || shareOf(pace) < BRISK_PACE * FASTEST_PACE) return;
    // It went on to one more mark at least.
    observer.setLags(values.spin_up, values.spin_down + ((shortfall + 0.5) * tally.pitch) / observer.speed);
    learner.loosen(OUTLASTED);
  };

  /**
   * The reckoning has run `beyond` degrees past a mark that was not heard. Returns true if the antenna stopped short of it,
   * and false if it was a closure that was missed.
   */
  const stoppedShort = (beyond: number, mayBeMissed: boolean) => {
    const variance = learner.variance + SCATTER * tally.pitch * tally.pitch;
    // The logarithm of the odds that it was missed.
    const forMiss = mayBeMissed ? (beyond * beyond) / variance / 2 - odds.rarityIn(1) : -NEVER;
    odds.risk(STOP_RISK / (1 + Math.exp(Math.abs(forMiss))));
    if (forMiss < -SURE) learner.learn(-observer.direction * beyond, variance + 0.1 * beyond * beyond);
    if (forMiss > 0) tally.isExact = false;
    return forMiss <= 0;
  };

  return {
    begin: () => {
      uncounted = [];
      cutAngle = course.start;
      cutAt = course.since;
      plannedEnd = observer.reach(0, 0);
      pace = (FASTEST_PACE * observer.speed) / tally.pitch;
    },

    sift: (marks) => {
      uncounted = uncounted.concat(marks);
      if (tally.isExact && keepsPace(uncounted)) {
        holdIfStuck();
        return [];
      }
      const forward = uncounted.splice(0, countSlowing(uncounted, countReckoned(uncounted)));
      if (forward.length && tally.isExact && values.pulse_count) lengthenCoast(forward);
      return forward;
    },

    rest: (now, isOpen) => {
      const direction = observer.direction;
      let angle = learner.expect(now);
      // Marks that were counted far beyond the plan may have been a brisk sway's.
      if (tally.isExact) odds.risk(Math.max(0, -tally.pulsesPast(plannedEnd, tally.mark) - 0.5));
      const unheard = tally.plainCount(uncounted) + direction;
      const beyond = tally.isExact ? direction * (angle - tally.angleOf(unheard)) : 0;
      // The level shows whether an edge was lost in the last one's bounce.
      if (!uncounted.length && isOpen === tally.isClosed()) tally.isExact = false;
      else if (beyond > 0 && stoppedShort(beyond, isOpen || uncounted.length > 0)) angle -= direction * beyond;
      if (uncounted.length) tally.isExact = false;
      // Marks that are closer together than the gears spring back show that themselves.
      if (tally.pitch < MOST_SPRING)
        values.pulse_spring = clamp(((uncounted.length - 1) * tally.pitch) / 2, 0, MOST_SPRING);
      learner.halt(angle - direction * values.pulse_spring, 0);
      return beyond;
    },
  };
};
