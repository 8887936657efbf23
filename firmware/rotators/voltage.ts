// A position voltage through a divider: from a control box's socket or terminals, or from a bare potentiometer.
import { createPot } from "../sensors/pot.ts";
import type { PotCircuit } from "../sensors/pot-reader.ts";
import { watchSupply } from "../sensors/pot-supply.ts";
import { feedFromBoard } from "./board-supply.ts";
import { createPotRotator } from "./pot-rotator.ts";
import type { SensorPart } from "./rotator.ts";

/** The divider turns the voltage's range into 0.20 to 2.32 V. */
const NO_VOLTS = 0.062;
/** The series resistor's share of that divider's conductance, times the volts that it is made for. */
const SERIES_SHARE = 2.119;
const SOCKET_VOLTS = 5;
/** A 7806 over 30 K and 10 % of mains, by its data sheet. */
const REGULATOR_DRIFT = 0.005;
/** The supply's divider turns 4 to 7.5 V into 1.25 to 2.34 V. */
const SUPPLY = { usual: 0.545, tolerance: 0.2, bias: NO_VOLTS, sweep: 0.1 };

export const voltageSensor: SensorPart = (hal, station, settings, drive) => {
  const values = station.values;
  const isBuffered = values.sensor === "socket";
  // The board feeds it, through a resistor at each end, and a pull-up shows an open wiper.
  const isBare = values.sensor === "potentiometer";
  const circuit: PotCircuit = {
    travel: values.travel,
    linear: (level, shift) => level - shift,
    left: NO_VOLTS,
    right: 0.702,
    // A box may give as little as 2 V of the 5.
    leastSpan: 0.34,
    lag: isBuffered ? 0.04 : 0.09,
    highest: 0.9,
    openLevel: isBare ? 1 : NO_VOLTS / (1 - SERIES_SHARE / (values.position_volts || SOCKET_VOLTS)),
    // A G-800 can read 20° off while it turns, and not at all against a stop.
    largestShift: 0.036,
    shiftNoise: 0.007,
    // RF on a bare wiper lasts as long as the transmission.
    patience: isBuffered ? 40 : 120,
    hasBrake: values.brake,
    supplyDrift: isBare ? 0 : REGULATOR_DRIFT,
    bias: isBare ? 0 : NO_VOLTS,
  };
  if (isBare) feedFromBoard(hal, station, circuit, 1);
  else if (values.supply_sense) circuit.steady = watchSupply(hal, station.pins.supply, SUPPLY, values);
  return createPotRotator(hal, drive, createPot(hal, station.pins.pot, circuit, values), circuit, settings);
};
