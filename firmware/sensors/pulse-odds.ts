// How likely a pulse count is to have slipped. Every choice that could have gone the other way adds to the doubt.
// Distances are in pulses, and variances in square pulses. A rarity is the logarithm of the odds against.
import { Doubt } from "../base/position.ts";
import type { Settings } from "../settings/table.ts";
import type { Counter } from "./counter.ts";

/** The chance that the best of contacts misses a pulse. */
export const RARE = 0.0001;
export const NEVER = 999;
/** More than the usual three, since like stops slip alike, and so add up faster than chance. */
const RISK_SIGMAS = 4.5;
/** The share of missed pulses is averaged over about 500. */
const MISS_GAIN = 0.002;
/** The chance of a moment's jam at any one pulse, and that a weak magnet which has missed one pulse misses the next. */
const JAM = 0.000003;
const AGAIN = 0.5;

export interface PulseOdds {
  /** Of a miss among so many pulses, by this contact's record. */
  rarityIn(pulses: number): number;
  /** There is this chance that the count has just slipped by a pulse. Above 1, it is the variance of a longer slip. */
  risk(chance: number): void;
  /**
   * The whole pulses to add to a plain count that the observer is `ahead` of. `rarity` is that of the count being out,
   * which moves the line between none and some. The nearer any line, the greater the risk.
   */
  choose(ahead: number, variance: number, rarity: number): number;
  /** Adds to the contact's record: of so many pulses, these were missed. */
  noteMisses(pulses: number, missed: number): void;
}

/** `pitch` gives the degrees from pulse to pulse. */
export const createPulseOdds = (counter: Counter, pitch: () => number, values: Settings): PulseOdds => {
  const risk = (chance: number) => {
    // Espruino's root of a square falls a little short, which would make an unknown position known.
    if (counter.doubt >= Doubt.Unknown) return;
    const pulse = pitch();
    const byChance = Math.sqrt(counter.doubt * counter.doubt + RISK_SIGMAS * RISK_SIGMAS * pulse * pulse * chance);
    // However likely, one slip is no more than one pulse.
    counter.doubt = Math.min(byChance, counter.doubt + pulse * Math.max(1, chance), Doubt.Unknown);
  };

  return {
    risk,
    rarityIn: (pulses) => -Math.log(Math.min(0.5, (values.pulse_missed + RARE) * pulses)),

    choose: (ahead, variance, rarity) => {
      const line = 0.5 + variance * rarity;
      const pulses = ahead > line ? Math.floor(ahead + 0.5) : 0;
      const miss = Math.abs(ahead - pulses);
      const margin = Math.min(Math.abs(ahead - line), pulses ? 0.5 - miss : Infinity);
      // A model that is far out has no right to be sure.
      risk(1 / (1 + Math.exp(margin / Math.max(1.5 * variance, (miss * miss) / 3))));
      return pulses;
    },

    noteMisses: (pulses, missed) => {
      // Only the odds tell a moment's jam from missed pulses.
      if (missed) risk((missed * missed * JAM) / (values.pulse_missed * AGAIN ** (missed - 1) + JAM) / 6);
      values.pulse_missed += MISS_GAIN * (missed - pulses * values.pulse_missed);
    },
  };
};
