// Puts a pulse count right by what the operator sees, or by an index switch, and learns from that how fast it wears.
import { wrap } from "../base/numbers.ts";
import { Doubt } from "../base/position.ts";
import type { Settings } from "../settings/table.ts";
import { type Counter, GIVEN_DOUBT } from "./counter.ts";

/** An error of more than this share of the rotation is a mistake, or the antenna has slipped on its mast. */
const MOST_DRIFT = 0.03;
/** The limits follow the count, so one sighting may not move it further than the feed line's slack. */
const MOST_BLAME = 15;
/** Sightings that are less sure than this put a trusted count right only by a miss that they cannot explain. */
const SURE_SIGHTINGS = 0.9;

const isDrift = (values: Settings, size: number) =>
  size < Math.min(MOST_BLAME, Doubt.Trusted + MOST_DRIFT * values.used);

/** The count has been found this far out. Its doubt should have been half as much again. */
export const noteFinding = (counter: Counter, values: Settings, size: number): void => {
  const wear = counter.wear;
  if (isDrift(values, size) && values.used) wear.measure(1.5 * size - counter.doubt + wear.doubt());
  else wear.reset();
};

/** As `Counter.recount`. `pitch` is the degrees from pulse to pulse. */
export const recountPulses = (
  counter: Counter,
  values: Settings,
  pitch: number,
  miss: number,
  spread: number,
): boolean => {
  const size = Math.abs(miss);
  const isUnsure = counter.doubt > Doubt.Trusted;
  // Far beyond the doubt, it is as likely the mast or the sighting, and the limits must not follow those.
  if (spread && isUnsure && !isDrift(values, size - 3 * counter.doubt)) return false;
  const isTelling = spread < SURE_SIGHTINGS || size > 3 * spread;
  if (spread && !isUnsure && !(counter.wear.isLong() && isTelling && isDrift(values, size))) {
    if (size < Doubt.Trusted || spread === Infinity) counter.wear.reset();
    return false;
  }
  noteFinding(counter, values, size);
  counter.doubt = GIVEN_DOUBT;
  // A sighting that bears the count out is kept with the others.
  if (spread && !isUnsure && size <= GIVEN_DOUBT) return false;
  const grid = counter.grid === undefined ? undefined : wrap(counter.grid + miss, pitch);
  counter.place({ angle: counter.observer.angle + miss, doubt: GIVEN_DOUBT, grid });
  return true;
};
