import type { Hal } from "../../hal/hal.ts";
import { Refusal } from "../base/orders.ts";
import { Doubt } from "../base/position.ts";
import { createPotCalibration } from "../calibration/pot-calibration.ts";
import { createPotEnds } from "../calibration/pot-ends.ts";
import type { Drive } from "../drives/drive.ts";
import type { Pot } from "../sensors/pot.ts";
import type { PotCircuit } from "../sensors/pot-reader.ts";
import type { SettingsStore } from "../settings/settings.ts";
import { type Rotator, Scale } from "./rotator.ts";

const END_ZONE = 5;
/** Shares of the travel: how far a track is likely to be from straight, and what sweeps leave of that. */
const TRACK_BEND = 0.011;
const SWEPT_BEND = 0.006;
/** With ends that were marked by hand, no sweep has measured the curve. An ADC that is 9 % out bends it this far. */
const UNMEASURED_CURVE = 2;
const ROUGH_CURVE = 15;
const EDGE_SLOPE = 2.5;

/** What all rotators with a potentiometer share. */
export const createPotRotator = (
  hal: Hal,
  drive: Drive,
  pot: Pot,
  circuit: PotCircuit,
  settings: SettingsStore,
): Rotator => {
  const ends = createPotEnds(pot, circuit, settings);
  const travel = circuit.travel;

  const values = settings.values;
  const isLocked = () => !!drive.isLocked?.();

  return {
    drive,
    sensor: pot,
    travel,
    // With nothing else to stop it, only a soft limit gives it any room.
    beyond: values.limit_switches ? 0 : -travel,
    bend: () => travel * (values.pot_scatter ? SWEPT_BEND : TRACK_BEND),
    // Sweeps tie the curve to both stops.
    curveDoubt: () =>
      2 * values.pot_scatter * Math.min(1, EDGE_SLOPE * (0.5 - Math.abs(pot.observer.angle / travel - 0.5)) + 0.2) ||
      (circuit.isRough ? ROUGH_CURVE : UNMEASURED_CURVE),
    wearDoubt: pot.reader.supplyDoubt,
    hasEnds: true,
    readsAngle: true,
    stall: "motor",
    isNearEnd: (side) =>
      !pot.blind &&
      (side > 0 ? travel - pot.observer.angle : pot.observer.angle) < END_ZONE + pot.doubt &&
      pot.doubt < Doubt.Lost,
    touched: ends.checkEnd,
    jogsFreely: () => values.limit_switches,
    scale: () => (values.pot_scatter ? Scale.Swept : Scale.Marked),
    teach: (from, span) => (ends.teach(from, span) ? undefined : Refusal.NoTravel),
    markStop: (side) => (ends.markEnd(side) ? undefined : Refusal.NoTravel),
    isLocked,
    orders: {
      calibrate: (motion, afresh) => {
        if (isLocked()) return Refusal.Locked;
        if (!values.limit_switches) return Refusal.Limited;
        if (motion.task) return afresh ? Refusal.Busy : undefined;
        return motion.calibrate("calibrating", () => createPotCalibration(hal, pot, circuit, ends, values));
      },
      // Whether the readings at the ends may be shown.
      ends: () => (isLocked() ? Refusal.Locked : undefined),
    },
  };
};
