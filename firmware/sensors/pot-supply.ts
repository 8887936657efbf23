// Follows a potentiometer's supply on a pin of its own, for an ADC that has another reference. At the clockwise end, a
// drift of 0.1 % is worth up to a degree.
import type { Hal, PinName } from "../../hal/hal.ts";
import { clamp } from "../base/numbers.ts";
import type { Settings } from "../settings/table.ts";

/** Samples that are taken at start-up, and that the level is averaged over later. */
const FIRST_SAMPLES = 30;
const MEMORY = 60;
const MOST_DRIFT = 0.01;
/** An unwired pin wanders, or echoes its neighbour. A wired one stays this steady, for so long and over the circuit's `sweep`. */
const STEADY = 0.004;
const STEADY_SAMPLES = 220;

/** Its fields are levels of the ADC. */
export interface SupplyCircuit {
  /** What the supply's pin should read, and how far from that a sound one may. */
  usual: number;
  tolerance: number;
  /** The part of the wiper's level that does not come from that supply. */
  bias: number;
  /** How far a calibration is sure to move the wiper from wherever it starts. */
  sweep: number;
}

/** Returns the function that gives each level of the wiper as it would be with the supply as it was at first. */
export const watchSupply = (
  hal: Hal,
  pin: PinName,
  circuit: SupplyCircuit,
  values: Settings,
): ((wiperLevel: number) => number) => {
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
    const isSound = Math.abs(reading - circuit.usual) < circuit.tolerance;
    values.supply_lost = isSound ? 0 : 1;
    // A box that has been switched off comes back at a level of its own. Its fall must not pass for drift.
    if (!isSound) count = 0;
    else if (++count < MEMORY) level += (reading - level) / count;
    else level += clamp(reading - level, -MOST_DRIFT, MOST_DRIFT) / MEMORY;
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
    hasSwept ||= Math.abs(wiper - steadyFrom) > circuit.sweep;
    // The next calibration or sighting stores it, and it then stands for good.
    if (hasSwept && count > steadySince + STEADY_SAMPLES) values.supply_level = level;
  };

  return (wiperLevel) => {
    follow();
    if (!values.supply_level) prove(wiperLevel);
    return circuit.bias + (wiperLevel - circuit.bias) * ((level && values.supply_level / level) || 1);
  };
};
