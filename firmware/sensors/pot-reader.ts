// Turns a potentiometer's voltage into an angle: less the hum and the shift under load, scaled between the stops, and
// straightened by the track's curve.
import type { Hal, PinName } from "../../hal/hal.ts";
import type { Settings } from "../settings/table.ts";

/** Samples that are this far apart cancel faint hum of both 50 and 60 Hz: four of the first, or eight of the second. */
const HUM_PERIOD = 0.025;
const SAMPLE_PERIOD = 0.0375;
/** Readings that the shift under a load is averaged over. */
const SHIFT_MEMORY = 60;
const LEAST_SPAN = 0.1;

/** What draws current through the wire that the potentiometer shares. */
export enum Load {
  None,
  Brake,
  Motor,
}

export interface PotCircuit {
  travel: number;
  /** From the ADC's level, and the shift that a load gives at half scale, to a value that is linear in the angle. */
  linear(level: number, shift: number): number;
  /** That value at each stop, with parts of their marked values. */
  left: number;
  right: number;
  /** The least share of that span which a sound rotator gives. */
  leastSpan: number;
  /** The delay of the filter at the pin. */
  lag: number;
  /** No angle gives a level above this. */
  highest: number;
  /** What an open cable gives. */
  openLevel: number;
  /** A load shifts the level by less than this, so any more is RF. */
  largestShift: number;
  /** A shift that differs from the last by more than this is learned afresh. */
  shiftNoise: number;
  /** How long a reading that has jumped is put down to interference. */
  patience: number;
  /** `linear` rests on a voltage that is not known well, so the scale may be far from straight. */
  isRough?: boolean;
  /** Takes the supply's drift out of a level. */
  steady?(level: number): number;
  /** Its board may lack the filter's second stage. */
  mayHum?: boolean;
  /** Wind can turn it while its brake is open. */
  hasBrake?: boolean;
  /** The share by which its supply can drift, and the level that does not come from that supply. */
  supplyDrift: number;
  bias: number;
}

export interface PotReader {
  level: number;
  load: Load;
  calibrated: boolean;
  /** Degrees for each unit of value. */
  scale: number;
  /** The angle, from the samples since the last call. */
  read(): number;
  /** The antenna was really `miss` short of the last reading, for which the present load is to blame. False if it cannot be. */
  learnShift(miss: number): boolean;
  /** The degrees that the motor's own current adds to a reading here. */
  motorShift(): number;
  /** How far a drift of the supply may have put the present reading out, unless that is measured. */
  supplyDoubt(): number;
  /** The value to store for a stop that reads as this angle. */
  valueAt(angle: number): number;
  angleAt(value: number): number;
  /** Takes up the stored stops, curve and shifts. */
  rescale(): void;
}

export const createPotReader = (hal: Hal, pin: PinName, circuit: PotCircuit, values: Settings): PotReader => {
  const sample = hal.analog(pin);
  const linear = circuit.linear;
  const travel = circuit.travel;
  const radians = Math.PI / travel;
  const shifts = [0, 0, 0];
  const lessons = [0, 0, 0];
  let sum = 0;
  let count = 0;
  let left = 0;
  let bow = 0;
  let skew = 0;
  let wave = 0;

  /** What to add to a plain angle: one, two and three half waves between the stops. */
  const curve = (angle: number) => {
    if (!(angle > 0 && angle < travel)) return 0;
    const twice = 2 * Math.cos(angle * radians);
    return Math.sin(angle * radians) * (bow - wave + twice * (skew + twice * wave));
  };

  const angleAt = (value: number) => {
    const angle = (value - left) * reader.scale;
    return angle + curve(angle);
  };

  const degreesFor = (shift: number) => (linear(reader.level, 0) - linear(reader.level, shift)) * reader.scale;

  hal.every(circuit.mayHum ? HUM_PERIOD : SAMPLE_PERIOD, () => {
    sum += sample();
    count++;
  });

  const reader: PotReader = {
    load: Load.None,
    level: 1,
    scale: 1,
    read: () => {
      // What is no level at all is taken as an open cable.
      const level = sum >= 0 && sum <= count ? sum / count : 1;
      if (count) reader.level = circuit.steady ? circuit.steady(level) : level;
      sum = count = 0;
      return angleAt(linear(reader.level, shifts[reader.load]));
    },
    calibrated: false,
    learnShift: (miss) => {
      const load = reader.load;
      const change = miss / degreesFor(1);
      if (!(Math.abs(shifts[load] + change) < circuit.largestShift)) return false;
      if (Math.abs(change) > circuit.shiftNoise) lessons[load] = 0;
      lessons[load] = Math.min(lessons[load] + 1, SHIFT_MEMORY);
      shifts[load] += change / lessons[load];
      values.brake_shift = shifts[Load.Brake];
      values.motor_shift = shifts[Load.Motor];
      return true;
    },
    motorShift: () => degreesFor(shifts[Load.Motor] - shifts[Load.Brake]),
    supplyDoubt: () => {
      if (!circuit.supplyDrift || (values.supply_level && !values.supply_lost)) return 0;
      const drifted = reader.level + circuit.supplyDrift * (reader.level - circuit.bias);
      return (linear(drifted, 0) - linear(reader.level, 0)) * reader.scale;
    },
    valueAt: (angle) => left + (angle - curve(angle - curve(angle))) / reader.scale,
    angleAt,
    rescale: () => {
      shifts[Load.Brake] = values.brake_shift;
      shifts[Load.Motor] = values.motor_shift;
      if (values.motor_shift) lessons.fill(SHIFT_MEMORY / 3);
      bow = values.pot_bow;
      skew = values.pot_skew;
      wave = values.pot_wave;
      left = values.pot_left < 0 ? circuit.left : values.pot_left;
      const span = (values.pot_right < 0 ? circuit.right : values.pot_right) - left;
      reader.calibrated = values.pot_left >= 0 && values.pot_right >= 0 && span > LEAST_SPAN;
      reader.scale = travel / (span > LEAST_SPAN ? span : circuit.right - circuit.left);
    },
  };
  reader.rescale();
  return reader;
};
