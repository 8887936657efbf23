// Which mark of the sensor's disc an edge is. There are two to a pulse, and each is counted only where the reckoning
// bears it out. That finds missed pulses, and passes over bounce, spring-back and wind. Every choice that could have
// gone the other way adds to the doubt. Distances here are in pulses.
import type { Hal } from "../../hal/hal.ts";
import { clamp, wrap } from "../base/numbers.ts";
import { Doubt } from "../base/position.ts";
import type { Settings } from "../settings/table.ts";
import type { Counter } from "./counter.ts";
import type { PulseRun } from "./pulse-run.ts";
import type { PulseSignal } from "./pulse-signal.ts";

/** A bound on error is this many standard deviations. */
const SIGMAS = 3;
/** With less coast left than the first, no mark counts; with less than the second, no early one does. */
const COAST_ENDED = 0.12;
const COAST_ENDING = 0.6;
/** The logarithm of the odds against a moment's jam at any one pulse. */
const JAM_RARITY = 17;
/** The share of missed pulses is averaged over about 500. */
const MISS_GAIN = 0.002;
/** A weak magnet misses several in a row. The chance of that is averaged over about 15 misses. */
const AGAIN_GAIN = 0.07;
/** A motor has hardly moved in its first so many seconds, so an edge then is more likely chatter. */
const UNMOVED = 0.028;
/** A smaller change of speed is not worth a board's time. */
const SAME_SPEED = 0.01;

export interface PulseTally {
  /** Degrees from pulse to pulse. */
  pitch: number;
  /** The last mark, and its time. A clockwise run closes the contact at the even ones. */
  mark: number;
  markAt: number;
  /** The way that it was passed; 0 if the antenna may have been over another since. */
  passed: number;
  /** No mark has been counted in this run. */
  first: boolean;
  /** The way of the last run, if the reckoning has followed its spring-back; otherwise 0. */
  sprung: number;
  /** The logarithm of the odds against a missed pulse, and against one more after it. */
  rarity: number;
  rarityAgain: number;
  /** The variance of a mark's place, as this sensor has shown it. */
  scatter: number;
  /** From a mark to where a power cut before the next would leave the antenna, and how sure that is. */
  lead: number;
  spread: number;
  /** From beat to beat, once the run is steady; otherwise 0. */
  period: number;
  /** Beats since the cut, if each came on time; otherwise 0. After a few, a relay is stuck. */
  onTime: number;
  angleOf(mark: number): number;
  /** The motor has started this way, or been cut. */
  drive(now: number, effort: number): void;
  /** Gives the reckoning the last mark's lesson now, if that is still waiting. */
  catchUp(): void;
  /** Brings the reckoning up to the last beat of a steady run. */
  follow(): void;
  shift(pulses: number): void;
}

export const createPulseTally = (
  hal: Hal,
  counter: Counter,
  signal: PulseSignal,
  run: PulseRun,
  values: Settings,
): PulseTally => {
  let direction = 1;
  let startedAt = 0;
  /** What taking every mark at its word would add to `mark`, since the last one that was sure. */
  let overruled = 0;
  /** Early marks that may yet be taken for noise, before the reckoning is blamed. */
  let vetoes = 0;
  let offBeats = 0;
  let restScatter = 0.012;
  /** The period at the cut, while beats keep to it, and the mark of the last of those. */
  let held = 0;
  let heldMark = 0;
  /** After a steady run, a mark before this time is no spring-back and no wind. */
  let coastsUntil = 0;
  /** Until a steady run has shown the speed and the duty, the marks can teach the reckoning nothing. */
  let hasRun = values.pulse_duty !== 0.5;
  /** Since `follow`. */
  let beats = 0;
  let skipped = 0;
  /** What the last mark teaches the reckoning takes a handler of its own, unless the reckoning is needed sooner. */
  let lesson: (() => void) | undefined;
  const catchUp = () => lesson?.();

  const angleOf = (mark: number) =>
    (counter.grid as number) + tally.pitch * ((mark >> 1) + (mark & 1) * values.pulse_duty);

  const risk = (variance: number) => {
    const bound = SIGMAS * tally.pitch;
    counter.doubt = Math.min(Math.sqrt(counter.doubt * counter.doubt + bound * bound * variance), Doubt.Unknown);
  };

  const report = () => counter.onPulse?.((tally.pitch * tally.mark) / 2 + tally.lead, counter.doubt + tally.spread);

  /** The last gap was one pulse, not several with their closures missed. */
  const isWhole = () => signal.closure > 0.7 * values.pulse_duty * signal.gap;

  const hearOddBeat = (time: number, pulses: number) => {
    if (signal.alike > 3 && isWhole()) {
      tally.mark += 2 * direction;
      return settleDown(time);
    }
    const steps = pulses < 0.7 ? 0 : Math.floor(pulses + 0.5);
    const miss = pulses - steps;
    overruled += 2 * direction * (1 - steps);
    if (!steps) return;
    tally.mark += 2 * direction * steps;
    tally.markAt = time;
    tally.period *= 1 + (0.2 * miss) / steps;
    beats++;
    skipped += steps - 1;
    // Only the odds tell a moment's jam from missed pulses.
    const size = Math.abs(miss);
    const odds = Math.exp(JAM_RARITY * (1 - 2 * size) - tally.rarity - tally.rarityAgain * (steps - 2));
    risk(((steps - 1) * (steps - 1)) / 7 / (1 + odds) + size * size * size);
    // A long silence is more likely a jam, and teaches no more than a short one.
    const again = Math.min(steps - 2, 3);
    if (again >= 0) values.pulse_missed_again += AGAIN_GAIN * (again - (again + 1) * values.pulse_missed_again);
  };

  const hearSteady = (time: number, isBeat: boolean) => {
    if (!isBeat) return;
    const pulses = (time - tally.markAt) / tally.period;
    if (pulses > 0.8 && pulses < 1.2) {
      tally.mark += 2 * direction;
      tally.markAt = time;
      tally.period *= 0.7 + 0.3 * pulses;
      overruled = 0;
      beats++;
    } else hearOddBeat(time, pulses);
    counter.raw += 2;
    report();
  };

  /** Like gaps are a better witness of the speed than the reckoning. If that was far out, so were its choices. */
  const settleDown = (time: number) => {
    if (tally.markAt < time || Math.abs((signal.gap * run.fullSpeed(direction)) / tally.pitch - 1) > 0.25) {
      risk(Math.abs(overruled) / 8);
      tally.mark += overruled;
    }
    tally.markAt = time;
    tally.period = signal.gap;
    overruled = skipped = 0;
    beats = 1;
    vetoes = 2;
    hasRun = true;
    signal.onMark = hearSteady;
  };

  /** `next` is the mark that plain counting gives, and the reckoning is `ahead` of it, with this variance. */
  const accept = (time: number, next: number, ahead: number, variance: number) => {
    const first = tally.first;
    const pitch = tally.pitch;
    // Until it is taught, the reckoning is not good enough to find a missed pulse.
    const odds = first && !tally.passed ? 0 : values.pulse_count ? variance * tally.rarity : 9;
    const steps = Math.max(0, Math.floor((first ? Math.abs(ahead) : ahead) + 0.5 - odds)) * Math.sign(ahead);
    const miss = ahead - steps;
    const surprise = (miss * miss) / variance;
    const margin = 0.5 + (steps * miss < 0 ? -odds : odds) - Math.abs(miss);
    const change = 0.95 + 0.05 * Math.min(surprise, 9);
    risk(1 / (1 + Math.exp(margin / variance / Math.max(1.5, surprise / 3))));
    tally.mark = next + 2 * direction * steps;
    if (first) {
      restScatter = clamp(restScatter * change, 0.003, 0.08);
      values.pulse_spring = clamp(values.pulse_spring + 0.2 * miss * pitch * direction * tally.sprung, 0, 0.3);
    } else {
      overruled -= 2 * direction * steps;
      if (values.pulse_count) tally.scatter = clamp(tally.scatter * change, 0.0005, 0.02);
    }
    const mark = tally.mark;
    const teaches = hasRun;
    lesson = () => {
      lesson = undefined;
      if (teaches) run.learn(-miss * pitch, variance * pitch * pitch * Math.max(1, surprise / 9));
      if (!first && (steps || surprise > 9)) run.shake();
      run.pin(time, angleOf(mark));
    };
    hal.after(0, catchUp);
    vetoes = first || surprise > 6 ? 0 : 2;
    tally.markAt = time;
    tally.passed = direction;
    tally.first = false;
  };

  const awaitSteady = (time: number, isBeat: boolean) => {
    // The other half of the pulse may be lost in its bounce.
    offBeats = isBeat ? 0 : offBeats + 1;
    const isTimed = isBeat && signal.alike;
    if (isTimed && !hasRun) values.pulse_duty = signal.closure / signal.gap;
    if (offBeats > 2 || (isTimed && Math.abs(values.pulse_duty - (signal.beatCloses ? 0 : 1)) > 0.6)) {
      signal.beatCloses = !signal.beatCloses;
      offBeats = 0;
    } else if (isTimed && time - signal.gap - startedAt > 3 * values.spin_up) {
      const pulses = (signal.gap * run.fullSpeed(direction)) / tally.pitch;
      if (tally.markAt === time && ((signal.alike > 2 && isWhole()) || Math.abs(pulses - 1) < 0.25)) settleDown(time);
    }
  };

  const isStuck = (time: number, isBeat: boolean) => {
    if (isBeat) {
      held = Math.abs(signal.gap / held - 1) < 0.04 ? signal.gap : 0;
      tally.onTime = held && tally.onTime + 1;
      heldMark += 2 * direction;
      if (tally.onTime > 3) {
        tally.mark = heldMark;
        tally.markAt = time;
        run.postpone(time);
        run.pin(time, angleOf(heldMark));
      }
    }
    return tally.onTime > 3;
  };

  const hearChanging = (time: number, isBeat: boolean) => {
    catchUp();
    if (time < startedAt + UNMOVED) {
      tally.passed = 0;
      return;
    }
    if (held && isStuck(time, isBeat)) return;
    const first = tally.first;
    const pitch = tally.pitch;
    const angle = run.expect(time);
    const left = run.left / pitch;
    const kind = (isBeat === signal.beatCloses) === direction > 0 ? 0 : 1;
    const variance = run.variance / pitch / pitch + (first ? restScatter : tally.scatter);
    counter.raw++;
    counter.grid ??= wrap(angle - kind * values.pulse_duty * pitch, pitch);
    if (first && !tally.passed) tally.mark = 2 * Math.floor((angle - angleOf(kind)) / pitch + 0.5) + kind;
    const mark = tally.mark;
    // A turn meets the very mark that it has just left.
    const next = mark + direction * ((mark & 1) !== kind ? 1 : first && tally.passed !== direction ? 0 : 2);
    const ahead = (direction * (angle - angleOf(next))) / pitch;
    const isEarly = ahead < -0.1 - 3.5 * Math.sqrt(variance);
    if (first || (left > COAST_ENDED && !(isEarly && (left < COAST_ENDING || vetoes-- > 0)))) {
      accept(time, next, ahead, variance);
    } else if (left < Infinity) {
      tally.passed = 0;
      // The coast is longer than was thought. Its marks are dropped, so nothing else would teach that.
      if (time < coastsUntil) {
        values.spin_down *= 1.3;
        run.shake();
        risk(0.1);
      }
    }
    if (left === Infinity) awaitSteady(time, isBeat);
    // In a handler of its own, since this one is long.
    if (isBeat && counter.onPulse) hal.after(0, report);
  };

  const tally: PulseTally = {
    mark: 0,
    markAt: 0,
    period: 0,
    pitch: 0,
    lead: 0,
    spread: 0,
    first: false,
    passed: 0,
    rarity: 0,
    rarityAgain: 0,
    scatter: 0.002,
    sprung: 0,
    onTime: 0,
    angleOf,
    catchUp,

    drive: (now, effort) => {
      held = tally.period;
      coastsUntil = now + 1.5 * held;
      heldMark = tally.mark;
      tally.period = tally.onTime = 0;
      signal.onMark = hearChanging;
      if (!effort) return;
      direction = effort;
      startedAt = now;
      overruled = 0;
      tally.first = true;
      signal.beatCloses = values.pulse_duty < 0.5;
    },

    follow: () => {
      if (!beats || lesson) return;
      if (signal.alike && !skipped) values.pulse_duty += 0.1 * (signal.closure / signal.gap - values.pulse_duty);
      values.pulse_missed += MISS_GAIN * (skipped - (beats + skipped) * values.pulse_missed);
      beats = skipped = 0;
      const speed = tally.pitch / tally.period;
      if (Math.abs(speed / run.fullSpeed(direction) - 1) > SAME_SPEED) run.setSpeed(speed);
      run.shift(angleOf(tally.mark) - run.angleAt(tally.markAt));
    },

    shift: (pulses) => {
      catchUp();
      tally.mark += 2 * pulses;
      run.shift(pulses * tally.pitch);
    },
  };
  return tally;
};
