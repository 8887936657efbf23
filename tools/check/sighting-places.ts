// Where sightings are taken, as shares of the travel. Each is reached from the one before, and the first is the lowest.
// A controller keeps six, so a seventh would replace one of them.

/** A count has only an offset, a slope and backlash to find. */
const ON_A_LINE = [0.08, 0.92, 0.5];
/**
 * A track's bend is poorly foretold beyond the outermost sightings, so those are near the ends. Going up and back down reaches
 * neighbours from opposite sides, which tells backlash from any smooth bend.
 */
const ON_A_CURVE = [0.04, 0.22, 0.59, 0.96, 0.78, 0.41];
/** Half the travel has half the bend. */
const ON_AN_ELEVATION = [0.04, 0.35, 0.96, 0.65];

export const sightingPlaces = (counts: boolean, isElevation: boolean): number[] =>
  counts ? ON_A_LINE : isElevation ? ON_AN_ELEVATION : ON_A_CURVE;

/** The way in which the antenna comes to one of them: 1 is clockwise, or up. */
export const wayTo = (places: number[], index: number): 1 | -1 => (places[index] > (places[index - 1] ?? 1) ? 1 : -1);
