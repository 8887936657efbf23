// Listens to a pulse sensor while the limits are taught, to say why its pulses cannot be counted.
import { Refusal } from "../base/orders.ts";
import { Mode } from "../observer/observer.ts";
import type { PulseCounter } from "../sensors/pulse.ts";
import { type Marks, timeOfLast } from "../sensors/pulse-signal.ts";
import type { Settings } from "../settings/table.ts";

/** By then a run is steady. */
const STEADY_AGE = 1;
/** Gaps are judged over about so many, since bounce can be miscounted for one stretch of the run alone. */
const MEMORY = 120;
/** Gaps that differ by less than this share are alike. */
const ALIKE = 0.12;
/** The share that may be unlike the one before. That is a quarter of the pulses missed. */
const MOST_UNEVEN = 0.4;

export interface PulseSurvey {
  begin(): void;
  /** Ends it. */
  objection(): Refusal | undefined;
}

export const createPulseSurvey = (counter: PulseCounter, values: Settings): PulseSurvey => {
  const signal = counter.signal;
  const observer = counter.observer;
  let bounce = 0;
  /** The share of uneven gaps: lately, and at the worst. */
  let uneven = 0;
  let worst = 0;
  let beatAt = 0;
  let lastGap = 0;

  const hear = (marks: Marks) => {
    const last = timeOfLast(marks);
    if (observer.mode !== Mode.Driven || last - observer.switchedAt < STEADY_AGE) return;
    const seen = signal.last.time - last;
    bounce += (seen - bounce) * (seen > bounce ? 0.3 : 0.02);
    values.pulse_bounce = Math.min(Math.ceil(bounce * 1000), 99);
    // The marks that end the longer half of a pulse are never lost in bounce.
    const kind = values.pulse_duty < 0.5 ? 1 : -1;
    for (const mark of marks) {
      if (mark * kind < 0) continue;
      const gap = mark * kind - beatAt;
      uneven += ((Math.abs(gap - lastGap) > ALIKE * gap ? 1 : 0) - uneven) / MEMORY;
      beatAt += gap;
      lastGap = gap;
    }
    worst = Math.max(worst, uneven);
  };

  return {
    begin: () => {
      uneven = worst = 0;
      counter.onMarks = hear;
    },

    objection: () => {
      counter.onMarks = counter.cause = undefined;
      if (worst < MOST_UNEVEN) return undefined;
      if (bounce * values.speed_cw > counter.pitch()) return Refusal.PulsesMerge;
      return bounce > signal.settle ? Refusal.PulsesBounce : Refusal.PulsesMissed;
    },
  };
};
