// What no sensor can see by itself: a run that goes on too long, and run after run that gets nowhere.

import type { Settings } from "../settings/table.ts";
import type { Mechanism } from "./mechanism.ts";
import type { Sequencer } from "./sequencer.ts";

/** One run longer than the travel by this much has passed a broken stop. */
const SPARE_TRAVEL = 90;
/** Stops that keep coming before a timeout would otherwise let a jammed motor burn. */
const FRUITLESS_TIME = 12;
/** A run this short may fairly show nothing. */
const SHORT_RUN = 0.6;

/** While the limits are being taught, the scale of the angles is a guess. */
export const hasRunTooLong = (
  now: number,
  sequencer: Sequencer,
  mechanism: Mechanism,
  values: Settings,
  learning: boolean,
) =>
  now - sequencer.startedAt > values.max_run ||
  (!mechanism.readsAngle &&
    !learning &&
    Math.abs(mechanism.sensor.observer.angle - sequencer.startAngle) > mechanism.travel + SPARE_TRAVEL);

/** To be told of each run once the antenna rests. Returns true when too many have got nowhere. */
export const createFruitlessCount = (): ((seconds: number, moved: boolean) => boolean) => {
  let fruitless = 0;
  return (seconds, moved) => {
    if (moved) fruitless = 0;
    else if (seconds > SHORT_RUN) fruitless += seconds;
    if (seconds <= SHORT_RUN || fruitless <= FRUITLESS_TIME) return false;
    // Enough for a retry to calibrate, although that begins by pushing against the stop.
    fruitless = FRUITLESS_TIME / 2;
    return true;
  };
};
