// What a few sightings say of every other angle: the likeliest error there, and how sure that is. The error is taken
// for an offset, a slope, a smooth bend and backlash, each of a likely size (a Gaussian process). So one sighting gives
// the offset, two that are far apart the slope, and two that are close together no wild slope.
import { type Rotator, Scale } from "../rotators/rotator.ts";

/** Standard deviations: degrees, degrees a degree, and degrees either side of the middle. */
const OFFSET = 50;
const SLOPE = 0.022;
const PLAY = 0.75;
/** The same where calibration has tied the angles to both stops, so that only a drift of the supply gives a slope. */
const TIED_SLOPE = 0.011;
const TIED_PLAY = 1;
/** Marks that the operator made may be well short of the stops. */
const MARKED_SLOPE = 0.2;
/** A bend is about this share of the travel wide. */
const BEND_WIDTH = 0.32;

export interface Estimate {
  mean: number;
  variance: number;
  /** Its share in each earlier sighting's news. */
  shares: number[];
}

interface Lesson {
  angle: number;
  side: number;
  shares: number[];
  spread: number;
  /** How far it was from what the earlier ones foretold, in spreads. */
  news: number;
}

export interface Regression {
  lessons: Lesson[];
  /** The variance of one sighting. */
  noise: number;
  /** The covariance of the errors at two angles. `sides` is the product of their sides. */
  alike(angle: number, other: number, sides: number): number;
}

export const createRegression = (rotator: Rotator, scale: Scale): Regression => {
  const travel = rotator.travel;
  const bend = rotator.bend();
  const isTied = scale === Scale.Swept;
  const growth = rotator.steepening || 0;
  const slope = isTied ? TIED_SLOPE : scale === Scale.Marked ? MARKED_SLOPE : SLOPE;
  const play = isTied ? TIED_PLAY : PLAY;
  const width = BEND_WIDTH * travel;
  const near = (apart: number) => Math.exp((-apart * apart) / width / width);
  return {
    lessons: [],
    noise: rotator.readsAngle ? 0.2 : 0.08,
    alike: (angle, other, sides) => {
      // A bend's mirror image beyond each end cancels it there.
      const mirrored = isTied ? near(angle + other) + near(2 * travel - angle - other) : 0;
      const ofBend = bend * bend * (near(angle - other) - mirrored);
      const ofSlope = slope * slope * angle * other * (1 + growth * angle) * (1 + growth * other);
      return OFFSET * OFFSET + ofSlope + play * play * sides + ofBend;
    },
  };
};

/** `side` is the way that the antenna last turned. */
export const estimate = (regression: Regression, angle: number, side: number): Estimate => {
  const shares: number[] = [];
  let mean = 0;
  let variance = regression.alike(angle, angle, 1);
  for (const lesson of regression.lessons) {
    let share = regression.alike(angle, lesson.angle, side * lesson.side);
    let index = 0;
    for (const earlier of lesson.shares) share -= earlier * shares[index++];
    share /= lesson.spread;
    shares.push(share);
    mean += share * lesson.news;
    variance -= share * share;
  }
  return { mean, variance, shares };
};

export const learn = (regression: Regression, angle: number, side: number, error: number): void => {
  const expected = estimate(regression, angle, side);
  const spread = Math.sqrt(expected.variance + regression.noise);
  regression.lessons.push({ angle, side, shares: expected.shares, spread, news: (error - expected.mean) / spread });
};
