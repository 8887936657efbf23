// Follows the supply of a potentiometer's divider on a pin of its own, for an ADC that has another reference. At the
// clockwise end, a drift of 0.1 % is worth up to a degree.
import type { Hal, PinName } from "../../hal/hal.ts";
import type { Settings } from "../settings/table.ts";

/** Samples that are taken at start-up, and that the level is averaged over later. */
const FIRST_SAMPLES = 30;
const MEMORY = 100;
/** The pin has half of the supply. No ADC is further from that, so any more is a broken wire. */
const TOLERANCE = 0.08;

/** Returns the function to call for each reading. It gives the supply as a share of what it was at first. */
export const watchSupply = (hal: Hal, pin: PinName, values: Settings): (() => number) => {
  const sample = hal.analog(pin);
  let level = 0;
  let count = 0;

  const follow = () => {
    const reading = sample();
    if (Math.abs(reading - values.pot_supply / 2) < TOLERANCE) level += (reading - level) / Math.min(++count, MEMORY);
  };
  for (let taken = 0; taken < FIRST_SAMPLES; taken++) follow();

  return () => {
    follow();
    // The next calibration or sighting stores it, and it then stands for good.
    if (count > MEMORY) values.supply_level ||= level;
    return level && values.supply_level ? level / values.supply_level : 1;
  };
};
