// Which mark of the sensor's disc an edge is. There are two marks to a pulse, and plain counting is overruled only where
// the observer is sure enough. That finds missed pulses. Every choice that could have gone the other way adds to the
// doubt. Distances here are in pulses, and their variances in square pulses, unless they are said to be in degrees.
import { clamp, wrap } from "../base/numbers.ts";
import { Doubt } from "../base/position.ts";
import type { Learner } from "../observer/learner.ts";
import type { Settings } from "../settings/table.ts";
import type { Counter } from "./counter.ts";
import { hasHole, holesIn, type Marks, stepsIn, timeOfLast } from "./pulse-signal.ts";

/** The chance that the best of contacts misses a pulse. */
export const RARE = 0.0001;
/** As a rarity, which is the logarithm of the odds against. */
export const NEVER = 999;
/** More than the usual three, since like stops slip alike, and so add up faster than chance. */
const RISK_SIGMAS = 4.5;
/** The share of missed pulses is averaged over about 500. */
const MISS_GAIN = 0.002;
/** The chance of a moment's jam at any one pulse, and that a weak magnet which has missed one pulse misses the next. */
const JAM = 0.000003;
const AGAIN = 0.5;

/** Variances: of the duty, at first and at the least; and for each pulse, of what no lag or ramp describes. */
const UNKNOWN_DUTY = 0.05;
const SETTLED_DUTY = 0.0004;
const ROUGHNESS = 0.0005;
/** The variance of a mark's place, and of a run's first. */
const SCATTER = 0.004;
const START_SCATTER = 0.012;
/** A miss of over three deviations, squared, shows the model wanting. One of over four teaches no more than that. */
const SURPRISING = 9;
const OUTLYING = 16;
/** The variance that frees the model after a surprise. */
const LOOSENING = 0.03;

/** A run is steady after so many time constants, for as long as its marks come this near to their places. */
const STEADY_LAGS = 3;
export const IN_STEP = 0.3;
/** What gusts and a sagging supply may add to that for each mark. */
const GUSTS = 0.035;
/** Marks enough to hold two whole pulses, beside which a hole shows. */
const HISTORY = 6;
/** The share of a steady run's miss that goes to the speed. */
const SPEED_GAIN = 0.5;
/** By this age a run has timed its speed. */
const TIMED_AGE = 1;
/** The share of a soft start's miss that goes to the spin-up. */
const SOFT_GAIN = 0.5;
/** A motor has hardly moved in its first so many seconds, so an edge then is more likely chatter. */
const UNMOVED = 0.028;

/** In degrees. Gears that seem to spring back by more are more likely hiding a coast that is wrongly reckoned. */
export const MOST_SPRING = 0.22;
/** The share of each start's miss that goes to the spring-back. */
const SPRING_GAIN = 0.25;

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
  /** The mark behind the antenna, and when one was last counted. A clockwise run closes the contact at the even ones. */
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
  /** Of a miss among so many pulses, by this contact's record. */
  rarityIn(pulses: number): number;
  /** There is this chance that the count has just slipped by a pulse. Above 1, it is the variance of a longer slip. */
  risk(chance: number): void;

  /** Before a run that way. Wind adds the variance `rocking`, in degrees, to the place from which it starts. */
  begin(direction: number, rocking: number): void;
  /** Counts marks that were surely passed forwards. */
  take(marks: Marks): void;
}

export const createPulseTally = (counter: Counter, learner: Learner, values: Settings): PulseTally => {
  const observer = counter.observer;
  let dutyVariance = values.pulse_count ? SETTLED_DUTY : UNKNOWN_DUTY;
  let rocking = 0;
  /** 1 if this run goes on the way that the last one went, and -1 if it turns back. */
  let onward = 0;
  /** The last few marks. */
  let earlier: Marks = [];
  /** The time of this run's first mark. */
  let firstAt = 0;

  const angleOf = (mark: number) =>
    (counter.grid as number) + tally.pitch * ((mark >> 1) + (mark & 1) * values.pulse_duty);
  const isClosed = () => !(tally.mark & 1) === observer.direction > 0;
  const lastCounted = () => (isClosed() ? tally.markAt : -tally.markAt);
  const plainCount = (marks: Marks) => tally.mark + observer.direction * stepsIn(marks, isClosed());
  const pulsesPast = (angle: number, mark: number) => (observer.direction * (angle - angleOf(mark))) / tally.pitch;
  const rarityIn = (pulses: number) => -Math.log(Math.min(0.5, (values.pulse_missed + RARE) * pulses));
  const mayHaveMissed = (marks: Marks) => hasHole(earlier.concat(marks), tally.markAt);

  const risk = (chance: number) => {
    const bound = RISK_SIGMAS * tally.pitch;
    // Espruino's root of a square falls a little short, which would make an unknown position known.
    if (counter.doubt < Doubt.Unknown)
      counter.doubt = Math.min(
        Math.sqrt(counter.doubt * counter.doubt + bound * bound * chance),
        // However likely, one slip is no more than one pulse.
        counter.doubt + tally.pitch * Math.max(1, chance),
        Doubt.Unknown,
      );
  };

  /**
   * The whole pulses to add to a plain count that the observer is `ahead` of. `rarity` is that of the count being out,
   * which moves the line between one answer and the next. The nearer the line, the greater the risk.
   */
  const choose = (ahead: number, variance: number, rarity: number) => {
    const bias = variance * rarity;
    const pulses = Math.max(0, Math.floor(ahead + 0.5 - bias));
    const miss = ahead - pulses;
    const margin = pulses ? 0.5 - (miss < 0 ? bias - miss : miss) : 0.5 + bias - miss;
    // A model that is far out has no right to be sure.
    risk(1 / (1 + Math.exp(margin / Math.max(1.5 * variance, (miss * miss) / 3))));
    return pulses;
  };

  const noteMisses = (pulses: number, missed: number) => {
    // Only the odds tell a moment's jam from missed pulses.
    if (missed) risk((missed * missed * JAM) / (values.pulse_missed * AGAIN ** (missed - 1) + JAM) / 6);
    values.pulse_missed += MISS_GAIN * (missed - pulses * values.pulse_missed);
  };

  /** From a closing to an opening or back, a miss may be the duty's. */
  const learnDuty = (next: number, miss: number, variance: number) => {
    const gain = dutyVariance / variance;
    values.pulse_duty = clamp(values.pulse_duty + gain * miss * observer.direction * (next & 1 ? 1 : -1), 0.05, 0.95);
    dutyVariance = Math.max(dutyVariance * (1 - gain), SETTLED_DUTY);
  };

  /**
   * Spring-back puts a run's first mark further off if it goes on, and nearer if it turns back. A longer spin-up makes it
   * later either way. That is all that shows the spin-up of a soft start.
   */
  const learnFromFirst = (miss: number) => {
    const isSoft = observer.effort && Math.abs(observer.effort) < 0.9;
    // Near half a pulse, a miss could as well be one the other way.
    const degrees = tally.pitch * miss * (tally.isExact ? 1 : 1 - 4 * miss * miss);
    const spring = values.pulse_spring + SPRING_GAIN * degrees * onward;
    values.pulse_spring = clamp(spring, 0, MOST_SPRING);
    // What no spring-back could explain is the coast's. Its own marks can shorten it, but a soft stop may pass none.
    const beyond = isSoft || spring < 0 ? (values.pulse_spring - spring) / observer.speed : 0;
    observer.setLags(values.spin_up + (isSoft ? (SOFT_GAIN * degrees) / observer.speed : 0), values.spin_down + beyond);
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
    const rarity = tally.isExact ? (values.pulse_count ? rarityIn(1) : NEVER) : 0;
    const pulses = Math.sign(ahead) * choose(Math.abs(ahead), variance, rarity);
    const miss = ahead - pulses;
    if (values.pulse_count) learnFromFirst(miss);
    // Pulses that are closer together than the gears and the wind move it cannot say where it rested.
    if (!tally.isExact) risk(Math.max(0, (values.pulse_spring ** 2 / 2 + rocking) / pitch / pitch - 1 / 4));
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
      missed = choose(ahead, variance, rarityIn(heard));
    // Too few marks may have had some missed, and too many may have had the wind's among them.
    else if (ahead > 0.5 || (observer.effort && ahead < (tally.phase === Phase.Steady ? -0.5 : -1.5)))
      risk(Math.min(Math.abs(ahead) / 6, 1));
    const miss = ahead - missed;
    const surprise = (miss * miss) / variance;
    if (isOdd) learnDuty(next, miss, variance);
    noteMisses(heard + missed, missed);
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
    if (missed || values.pulse_missed > RARE) noteMisses(pulses, missed);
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
    rarityIn,
    risk,

    begin: (direction, sway) => {
      onward = direction * observer.direction;
      // A turn meets the very mark that it has just left.
      if (onward < 0) tally.mark -= direction;
      tally.phase = Phase.Starting;
      rocking = sway;
      earlier = [];
    },

    take: (marks) => {
      if (!(observer.effort && tally.phase === Phase.Steady && keepStep(marks))) {
        let first = 0;
        while (tally.phase === Phase.Starting && first < marks.length) takeFirst(marks[first++]);
        if (first < marks.length) weigh(marks.slice(first));
      }
      earlier = earlier.concat(marks).slice(-HISTORY);
    },
  };
  return tally;
};
