// A potentiometer whose grounded wiper shares the motor's return wire, as in a Ham-IV.

import { refineBow } from "../calibration/pot-refinement.ts";
import { createPot } from "../sensors/pot.ts";
import type { PotCircuit } from "../sensors/pot-reader.ts";
import { feedFromBoard } from "./board-supply.ts";
import { createPotRotator } from "./pot-rotator.ts";
import type { SensorPart } from "./rotator.ts";

// The wiper is grounded, so the track is the lower leg of a divider, with these ohms above it and in series with it.
const UPPER = 330;
const SERIES = 47;
const TRACK = 500;
/** The divider flattens towards the right stop, where a drift of its supply is worth three times as much. */
const STEEPENING = 0.005;

export const wiperSensor: SensorPart = (hal, station, settings, drive) => {
  const values = station.values;
  const supply = values.pot_supply;
  const circuit: PotCircuit = {
    travel: values.travel,
    // The lower leg's resistance over twice the upper's, which keeps it under 1. A load lifts the wiper's end of
    // the divider, which shows less the higher the level.
    linear: (level, shift) => (level < 0.9 * supply ? (level - 2 * shift) / (supply - level) / 2 : 4.5),
    left: SERIES / UPPER / 2,
    right: (SERIES + TRACK) / UPPER / 2,
    // 400 Ω, on an ADC that may read 9 % low.
    leastSpan: hal.roughAnalog ? 0.6 : 0.72,
    lag: 0.09,
    highest: 0.85 * supply,
    openLevel: supply,
    largestShift: 0.012,
    shiftNoise: Infinity,
    // Longer than most transmissions.
    patience: 120,
    isRough: hal.roughAnalog,
    mayHum: true,
    hasBrake: values.brake,
    supplyDrift: 0,
    bias: 0,
  };
  feedFromBoard(hal, station, circuit, supply);
  const pot = createPot(hal, station.pins.pot, circuit, values);

  if (values.board === "esp32" && hal.roughAnalog) refineBow(hal, pot, circuit.travel, settings);

  const rotator = createPotRotator(hal, drive, pot, circuit, settings);
  if (values.board === "esp32") rotator.steepening = STEEPENING;
  return rotator;
};
