// What a count loses unseen. Each sighting, and each pass of an index switch, shows the count's error. The doubt then
// grows with use at that rate, until the count is found again. A check that bears the count out lowers the rate.
import type { SettingsStore } from "../settings/settings.ts";

/** After fewer degrees than this, a count is hardly to blame for what a sighting finds. */
const LONG_USE = 1000;
const LONGEST_USE = 99999;
/** A start and a stop wear the count as much as this many degrees. */
const RUN_USE = 20;
/** While it slips, the use is stored this often, so that power cuts forget little of it. */
const SAVING_USE = 500;

export interface Wear {
  /** Of the use since the count was found. */
  doubt(): number;
  /** The count has run for long enough to have slipped. */
  isLong(): boolean;
  /** The antenna has made a run of this length. Returns the doubt that it adds. */
  add(degrees: number): number;
  /** The count is right again, and had strayed this much further than its other doubts allowed. */
  measure(surplus: number): void;
  /** The count is right again, whatever it was. */
  reset(): void;
}

/** One check says little of a rate, so it is spread over `leastUse` degrees at least. */
export const createWear = (settings: SettingsStore, leastUse: number): Wear => {
  const values = settings.values;
  let savedUse = values.used;
  const doubt = () => (values.used * values.slippage) / 100;

  const save = () => {
    savedUse = values.used;
    settings.save();
  };

  const reset = () => {
    values.used = 0;
    if (savedUse) save();
  };

  return {
    doubt,
    reset,
    isLong: () => values.used > LONG_USE,

    add: (degrees) => {
      const use = Math.ceil(degrees) + RUN_USE;
      values.used = Math.min(values.used + use, LONGEST_USE);
      // Otherwise ever more seldom, to spare the chip.
      if (values.used > (values.slippage ? savedUse + SAVING_USE : 1.3 * savedUse + LONG_USE)) save();
      return (use * values.slippage) / 100;
    },

    measure: (surplus) => {
      const shown = (100 * surplus) / Math.max(values.used, leastUse);
      // Errors can cancel, so one good result takes back only a part.
      values.slippage = Math.min(Math.max(shown, values.slippage / (1 + Math.min(doubt() / 5, 1))), 1);
      if (surplus > 0) savedUse = LONGEST_USE;
      reset();
    },
  };
};
