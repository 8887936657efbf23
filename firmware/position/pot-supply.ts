// Follows the supply of a potentiometer's divider on a pin of its own, for an ADC that has another reference. At the
// clockwise end, a drift of 0.1 % is worth up to a degree.
import type { Hal, PinName } from "../../hal/hal.ts";
import type { Settings } from "../settings/table.ts";

/** Samples that are taken at start-up, and that the level is averaged over later. */
const FIRST_SAMPLES = 30;
const MEMORY = 100;
/** The pin has half of the supply. No ADC is further from that, so any more is a broken wire. */
const TOLERANCE = 0.08;
/** An unwired pin wanders, or echoes its neighbour. A wired one stays this steady, for so long and over so much of the track. */
const STEADY = 0.004;
const STEADY_SAMPLES = 600;
const SWEPT = 0.15;

/** Returns the function to call with each level of the wiper. It gives the supply as a share of what it was at first. */
export const watchSupply = (hal: Hal, pin: PinName, values: Settings): ((wiperLevel: number) => number) => {
  const sample = hal.analog(pin);
  let level = 0;
  let count = 0;
  let wiper = 0;
  /** All three, when the pin last changed. */
  let steadyLevel = 0;
  let steadySince = 0;
  let steadyFrom = 0;
  let hasSwept = false;

  const follow = () => {
    const reading = sample();
    if (Math.abs(reading - values.pot_supply / 2) < TOLERANCE) level += (reading - level) / Math.min(++count, MEMORY);
    else steadyLevel = 0;
  };
  for (let taken = 0; taken < FIRST_SAMPLES; taken++) follow();

  const prove = (wiperLevel: number) => {
    wiper += (wiperLevel - wiper) / (count > MEMORY ? MEMORY : 1);
    if (count <= MEMORY || Math.abs(level - steadyLevel) > STEADY) {
      steadyLevel = level;
      steadySince = count;
      steadyFrom = wiper;
      hasSwept = false;
    }
    hasSwept ||= Math.abs(wiper - steadyFrom) > SWEPT;
    // The next calibration or sighting stores it, and it then stands for good.
    if (hasSwept && count > steadySince + STEADY_SAMPLES) values.supply_level = level;
  };

  return (wiperLevel) => {
    follow();
    if (!values.supply_level) prove(wiperLevel);
    return level && values.supply_level ? level / values.supply_level : 1;
  };
};
