// Which mark of the sensor's disc an edge is. There are two marks to a pulse, and plain counting is overruled only where
// the observer is ahead of it and a long silence agrees. Distances here are in pulses, and their variances in
// square pulses, unless they are said to be in degrees.
import { clamp, wrap } from "../base/numbers.ts";
import type { Learner } from "../observer/learner.ts";
import type { Settings } from "../settings/table.ts";
import type { Counter } from "./counter.ts";
import { NEVER, type PulseOdds, RARE } from "./pulse-odds.ts";
import { HISTORY, hasHole, holesIn, type Marks, stepsIn, timeOfLast } from "./pulse-signal.ts";

/** Variances: of the duty, at first and at the least; and for each pulse, of what no lag or ramp describes. */
const UNKNOWN_DUTY = 0.05;
const SETTLED_DUTY = 0.0004;
const ROUGHNESS = 0.0005;
/** The variance of a mark's place, and of a run's first. */
export const SCATTER = 0.004;
const START_SCATTER = 0.012;
/** A miss of over three deviations, squared, shows the model wanting. One of over four teaches no more than that. */
const SURPRISING = 9;
const OUTLYING = 16;
/** The variance that frees the model after a surprise. */
const LOOSENING = 0.03;

/** A run can be steady after so many time constants. */
const STEADY_LAGS = 3;
/** It becomes so with a mark within half of this from its place, and stays so while they are within all of it. */
export const IN_STEP = 0.3;
/** What gusts and a sagging supply may add to that for each mark. */
const GUSTS = 0.035;
/** The share of a steady run's miss that goes to the speed. */
const SPEED_GAIN = 0.5;
/** By this age a run has timed its speed. */
const TIMED_AGE = 1;
/** A motor has hardly moved in its first so many seconds, so an edge then is more likely chatter. */
const UNMOVED = 0.028;

/** In degrees. Gears that seem to spring back by more are more likely hiding a coast that is wrongly reckoned. */
export const MOST_SPRING = 0.22;
/** The shares of each start's miss that go to the spring-back and to the spin-up. */
const SPRING_GAIN = 0.25;
const SPIN_UP_GAIN = 0.5;

export enum Phase {
  /** This run has counted no mark yet. */
  Starting,
  /** The speed is changing or unsure, so marks are weighed against the observer. */
  Changing,
  /** Marks come in step, and need only be counted. */
  Steady,
}

export interface PulseTally {
  /** Degrees from pulse to pulse. */
  pitch: number;
  phase: Phase;
  /** While `isExact`: the mark behind the antenna, and when it was passed. A clockwise run closes the contact at the even ones. */
  mark: number;
  markAt: number;
  /** No edge has gone uncounted since then, so the next mark is the very next. Otherwise the reckoning must say. */
  isExact: boolean;

  angleOf(mark: number): number;
  /** As the contact should be, just past `mark`. */
  isClosed(): boolean;
  /** That mark, in the form of `Marks`. */
  lastCounted(): number;
  /** The mark that these would bring it to, if all were passed forwards and none was missed. */
  plainCount(marks: Marks): number;
  pulsesPast(angle: number, mark: number): number;

  /** Before a run that way. Wind adds the variance `rocking`, in degrees, to the place from which it starts. */
  begin(direction: number, rocking: number): void;
  /** Counts marks that were surely passed forwards. */
  take(marks: Marks): void;
}

export const createPulseTally = (counter: Counter, learner: Learner, odds: PulseOdds, values: Settings): PulseTally => {
  const observer = counter.observer;
  let dutyVariance = values.pulse_count ? SETTLED_DUTY : UNKNOWN_DUTY;
  let rocking = 0;
  /** 1 if this run goes on the way that the last one went, and -1 if it turns back. */
  let onward = 0;
  /** The last few marks. */
  let recent: Marks = [];
  /** The time of this run's first mark. */
  let firstAt = 0;

  const angleOf = (mark: number) =>
    (counter.grid as number) + tally.pitch * ((mark >> 1) + (mark & 1) * values.pulse_duty);
  const isClosed = () => !(tally.mark & 1) === observer.direction > 0;
  const lastCounted = () => (isClosed() ? tally.markAt : -tally.markAt);
  const plainCount = (marks: Marks) => tally.mark + observer.direction * stepsIn(marks, isClosed());
  const pulsesPast = (angle: number, mark: number) => (observer.direction * (angle - angleOf(mark))) / tally.pitch;
  const mayHaveMissed = (marks: Marks) => hasHole(recent.concat(marks), tally.markAt);

  /** From a closing to an opening or back, a miss may be the duty's. */
  const learnDuty = (next: number, miss: number, variance: number) => {
    const gain = dutyVariance / variance;
    values.pulse_duty = clamp(values.pulse_duty + gain * miss * observer.direction * (next & 1 ? 1 : -1), 0.05, 0.95);
    dutyVariance = Math.max(dutyVariance * (1 - gain), SETTLED_DUTY);
  };

  /**
   * Spring-back puts a run's first mark further off if it goes on, and nearer if it turns back. A longer spin-up makes it
   * later either way.
   */
  const learnFromFirst = (miss: number) => {
    const isSoft = observer.effort && Math.abs(observer.effort) < 0.9;
    // Near half a pulse, a miss could as well be one the other way.
    const degrees = tally.pitch * miss * (tally.isExact ? 1 : 1 - 4 * miss * miss);
    const spring = values.pulse_spring + SPRING_GAIN * degrees * onward;
    values.pulse_spring = clamp(spring, 0, MOST_SPRING);
    // What no spring-back could explain is the coast's. Its own marks can shorten it, but a soft stop may pass none.
    const coastStep = isSoft || spring < 0 ? (values.pulse_spring - spring) / observer.speed : 0;
    observer.setLags(values.spin_up + (SPIN_UP_GAIN * degrees) / observer.speed, values.spin_down + coastStep);
  };

  /** At rest the reckoning gives the angle, since spring-back and wind cross marks either way. This puts it right. */
  const takeFirst = (heard: number) => {
    const time = Math.abs(heard);
    if (observer.effort && time < observer.switchedAt + UNMOVED) {
      tally.isExact = false;
      return;
    }
    const pitch = tally.pitch;
    const angle = learner.expect(time);
    const variance = (learner.variance + rocking) / pitch / pitch + START_SCATTER;
    const kind = heard > 0 === observer.direction > 0 ? 0 : 1;
    counter.grid ??= wrap(angle - kind * values.pulse_duty * pitch, pitch);
    const next = tally.isExact ? plainCount([heard]) : 2 * Math.floor((angle - angleOf(kind)) / pitch + 0.5) + kind;
    const ahead = pulsesPast(angle, next);
    const rarity = tally.isExact ? (values.pulse_count ? odds.rarityIn(1) : NEVER) : 0;
    const pulses = Math.sign(ahead) * odds.choose(Math.abs(ahead), variance, rarity);
    const miss = ahead - pulses;
    if (values.pulse_count) learnFromFirst(miss);
    // Pulses that are closer together than the gears and the wind move it cannot say where it rested.
    if (!tally.isExact) odds.risk(Math.max(0, (values.pulse_spring ** 2 / 2 + rocking) / pitch / pitch - 1 / 4));
    tally.mark = next + 2 * observer.direction * pulses;
    tally.markAt = firstAt = time;
    tally.isExact = true;
    tally.phase = Phase.Changing;
    learner.pin(time, angleOf(tally.mark), 0);
  };

  /** Counts the marks, and lets the last of them correct the observer. */
  const weigh = (marks: Marks) => {
    const pitch = tally.pitch;
    const time = timeOfLast(marks);
    const next = plainCount(marks);
    const heard = Math.abs(next - tally.mark) / 2;
    const isOdd = (next - tally.mark) & 1;
    const ahead = pulsesPast(learner.expect(time), next);
    const variance = learner.variance / pitch / pitch + SCATTER + ROUGHNESS * heard + isOdd * dutyVariance;
    let missed = 0;
    // Until it is taught, only a run that has been timed is reckoned well enough to show a missed pulse.
    if (ahead > IN_STEP && (values.pulse_count || time > firstAt + TIMED_AGE) && mayHaveMissed(marks))
      missed = odds.choose(ahead, variance, odds.rarityIn(heard));
    // Too few marks may have had some missed, and too many may have had the wind's among them.
    else if (ahead > 0.5 || (observer.effort && ahead < (tally.phase === Phase.Steady ? -0.5 : -1.5)))
      odds.risk(Math.min(Math.abs(ahead) / 6, 1));
    const miss = ahead - missed;
    const surprise = (miss * miss) / variance;
    if (isOdd) learnDuty(next, miss, variance);
    odds.noteMisses(heard + missed, missed);
    // A short run's start and coast look alike until both are known.
    if (values.pulse_count || observer.effort || observer.switchedAt > firstAt + TIMED_AGE) {
      learner.learn(-miss * pitch * observer.direction, variance * pitch * pitch * Math.max(1, surprise / OUTLYING));
      if (surprise > SURPRISING) learner.loosen(LOOSENING);
    }
    tally.mark = next + 2 * observer.direction * missed;
    tally.markAt = time;
    learner.pin(time, angleOf(tally.mark), 0);
    const isAtSpeed = observer.effort && time - observer.switchedAt > STEADY_LAGS * values.spin_up;
    tally.phase = isAtSpeed && Math.abs(miss) < IN_STEP / 2 ? Phase.Steady : Phase.Changing;
  };

  /** The short way, for a steady run, on which the board's load hangs. Returns false if the marks are out of step. */
  const keepStep = (marks: Marks) => {
    const time = timeOfLast(marks);
    const steps = stepsIn(marks, isClosed());
    const plain = tally.mark + observer.direction * steps;
    const ahead = pulsesPast(observer.angleAt(time), plain);
    const missed =
      ahead > IN_STEP && mayHaveMissed(marks)
        ? holesIn(marks, lastCounted(), observer.speed / tally.pitch, values.pulse_duty)
        : 0;
    const next = plain + 2 * observer.direction * missed;
    const miss = ahead - missed;
    if (Math.abs(miss) > IN_STEP + GUSTS * steps) return false;
    const pulses = steps / 2 + missed;
    if (missed || values.pulse_missed > RARE) odds.noteMisses(pulses, missed);
    if (steps & 1) learnDuty(next, miss, dutyVariance + SCATTER + ROUGHNESS * pulses);
    learner.follow(time, angleOf(next), (-SPEED_GAIN * miss) / (pulses + 1));
    tally.mark = next;
    tally.markAt = time;
    return true;
  };

  const tally: PulseTally = {
    pitch: 0,
    phase: Phase.Starting,
    mark: 0,
    markAt: 0,
    isExact: false,
    angleOf,
    isClosed,
    lastCounted,
    plainCount,
    pulsesPast,

    begin: (direction, sway) => {
      onward = direction * observer.direction;
      // A turn meets the very mark that it has just left.
      if (onward < 0) tally.mark -= direction;
      tally.phase = Phase.Starting;
      rocking = sway;
      recent = [];
    },

    take: (marks) => {
      if (!(observer.effort && tally.phase === Phase.Steady && keepStep(marks))) {
        let first = 0;
        while (tally.phase === Phase.Starting && first < marks.length) takeFirst(marks[first++]);
        if (first < marks.length) weigh(marks.slice(first));
      }
      recent = recent.concat(marks).slice(-HISTORY);
    },
  };
  return tally;
};
