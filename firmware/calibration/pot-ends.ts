// Ties a potentiometer's scale to its two stops, or to ends that the operator shows it.

import { clamp } from "../base/numbers.ts";
import type { Pot } from "../sensors/pot.ts";
import type { PotCircuit } from "../sensors/pot-reader.ts";
import type { SettingsStore } from "../settings/settings.ts";

/** Of the span that the circuit should give. An operator can see the stops; a stall might be a jam. */
const LEAST_MARKED_SPAN = 0.3;
/** Of the travel: a mark that moves its end less than this takes out a drift. */
const MOST_RETIE = 0.06;
/** In degrees: how well a later visit to an end must agree. */
const SAME_END = 1.5;
/** A stall that a supply this much higher would have read as the end may have been the end. */
const MOST_DRIFT = 1.025;

export interface PotEnds {
  /** The value to store for an end that now reads as this angle. */
  valueAt(angle: number): number;
  /** These two values are at least this share of the span apart that the circuit should give. */
  isWide(left: number, right: number, leastSpan: number): boolean;
  store(left: number, right: number): void;
  markEnd(side: number): boolean;
  /** As `Rotator.teach`. */
  teach(from: number, span: number): boolean;
  /** A move has stalled. If a limit switch did that, it is the one chance to see whether the supply has drifted. */
  checkEnd(side: number): void;
}

export const createPotEnds = (pot: Pot, circuit: PotCircuit, settings: SettingsStore): PotEnds => {
  const values = settings.values;
  const reader = pot.reader;
  const travel = circuit.travel;
  const valueAt = (angle: number) => Math.max(0, reader.valueAt(angle));

  const store = (left: number, right: number) => {
    const scale = reader.scale;
    values.pot_left = left;
    values.pot_right = right;
    values.pot_drift = 0;
    settings.rescale(settings.adoptLearned);
    // The speeds were learned on the old scale.
    pot.observer.scaleSpeeds(reader.scale / scale, reader.scale / scale);
  };

  const isWide = (left: number, right: number, leastSpan: number) =>
    right <= 2 &&
    (right < 0 ? circuit.right : right) - (left < 0 ? circuit.left : left) > leastSpan * (circuit.right - circuit.left);

  settings.onLearned = pot.rescale;

  return {
    valueAt,
    isWide,
    store,

    markEnd: (side) => {
      const left = side < 0 ? valueAt(pot.observer.angle) : values.pot_left;
      const right = side > 0 ? valueAt(pot.observer.angle) : values.pot_right;
      const isGood = !pot.blind && isWide(left, right, LEAST_MARKED_SPAN);
      if (!isGood) return false;
      // A mark that only takes out a drift leaves what the sweeps measured.
      if (Math.abs(pot.observer.angle - (side > 0 ? travel : 0)) > MOST_RETIE * travel) values.pot_scatter = 0;
      store(left, right);
      return true;
    },

    teach: (from, span) => {
      const low = reader.valueAt(from);
      const perDegree = (reader.valueAt(pot.observer.angle) - low) / span;
      // The stops are out of reach, so they are put where they most likely are.
      const usualLeft = values.pot_left < 0 ? circuit.left : values.pot_left;
      const left = Math.max(0, low - perDegree * clamp((low - usualLeft) / perDegree, 1, travel - span));
      const right = left + perDegree * travel;
      if (!isWide(left, right, LEAST_MARKED_SPAN)) return false;
      values.pot_bow = values.pot_skew = values.pot_wave = values.pot_scatter = 0;
      values.sightings = "";
      store(left, right);
      return true;
    },

    checkEnd: (side) => {
      const miss = pot.observer.angle - (side > 0 ? travel : 0);
      const error = Math.min(Math.abs(miss), Math.abs(miss + reader.motorShift()));
      // A drift of the supply shows least at the left end, so that end clears nothing.
      const drift = Math.max(error > SAME_END ? Math.ceil(error) : 0, side > 0 ? 0 : values.pot_drift);
      const reach = reader.angleAt(circuit.linear(MOST_DRIFT * reader.level, 0)) - pot.observer.angle;
      const isJam = -side * miss > Math.abs(reach) + pot.doubt;
      // Ends that were marked by hand need not be at the switches.
      if (isJam || !values.pot_scatter || !pot.isFresh || drift === values.pot_drift) return;
      values.pot_drift = drift;
      settings.adoptLearned();
    },
  };
};
