// How far the reckoning may have drifted since the last mark, and what the miss at the next one says of the speeds.
// It is a Kalman filter over three errors: of the starts, of both speeds alike (grease, mains), and of the speed back
// the other way (wind). `cam_scatter` scales them, and follows the misses that this rotator shows.
import { clamp } from "../base/numbers.ts";
import type { Settings } from "../settings/table.ts";

/** A bound on error is this many standard deviations. */
const SIGMAS = 3;
/** Variances: of an edge in degrees, and of the share by which the speed changes from mark to mark. */
const EDGE = 0.01;
const GUST = 0.00006;
/** The deviation of the speed once the grease may have gone cold, and the seconds of rest that add 1 to it. */
const COLD = 0.13;
const COOLING = 5000;
/** The travel before a rest of so many seconds says nothing of the speed after it. */
const LONG_REST = 300;
/** The deviation of the speed after a reversal, for each degree of scatter, and at most. */
const WIND = 0.4;
const GALE = 0.08;
/** What the wind did at one heading soon says nothing of another, so at each mark the speeds draw together by this
 * many times its variance. */
const WIND_FADE = 8;

export interface CamDrift {
  /** The angle at the last mark, or the one that was given. */
  pinned: number;
  /** The bound on the error of this angle, in the present run. */
  at(angle: number): number;
  /** A run begins after so many seconds of rest. */
  start(angle: number, direction: number, rest: number): void;
  /** Starts afresh from an angle with this bound. */
  reset(angle: number, error: number): void;
  /** A mark was `miss` clockwise of the reckoned angle. Adapts the speeds, and returns the better angle. */
  learn(angle: number, miss: number): number;
}

export const createCamDrift = (values: Settings): CamDrift => {
  let placeVariance = 0;
  let speedVariance = 0;
  let windVariance = 0;
  let starts = 0;
  let direction = 0;
  /** The way that the last mark was passed, and the travel against that before this run began at `from`. */
  let going = 0;
  let against = 0;
  let from = 0;

  const backAt = (angle: number) => (direction === going ? against : against + angle - from);

  const drift: CamDrift = {
    pinned: 0,

    at: (angle) => {
      const travel = angle - drift.pinned;
      const back = backAt(angle);
      return SIGMAS * Math.sqrt(placeVariance + speedVariance * travel * travel + windVariance * back * back);
    },

    start: (angle, newDirection, rest) => {
      const scatter = values.cam_scatter;
      const change = scatter / 10 + rest / COOLING;
      if (rest > LONG_REST) drift.reset(angle, drift.at(angle));
      against = backAt(angle);
      from = angle;
      direction = newDirection;
      going ||= direction;
      // Like starts have like errors, so they add up faster than chance.
      placeVariance += scatter * scatter * (1 + starts / 4);
      starts++;
      speedVariance = Math.min(speedVariance + change * change, COLD * COLD);
      windVariance = Math.min(WIND * WIND * scatter * scatter, GALE * GALE);
    },

    reset: (angle, error) => {
      drift.pinned = from = angle;
      placeVariance = (error * error) / SIGMAS / SIGMAS;
      starts = against = 0;
      going = direction;
    },

    learn: (angle, miss) => {
      const travel = angle - drift.pinned;
      const back = backAt(angle);
      const bySpeed = speedVariance * travel;
      const byWind = windVariance * back;
      const variance = EDGE + placeVariance + bySpeed * travel + byWind * back;
      const byThis = direction === going ? bySpeed : bySpeed + byWind;
      const clockwise = direction > 0;
      const speed = (clockwise ? values.speed_cw : values.speed_ccw) * (1 + (byThis * miss) / variance);
      let other = clockwise ? values.speed_ccw : values.speed_cw;
      other *= 1 + ((2 * bySpeed + byWind - byThis) * miss) / variance;
      other = clamp(other, 0.75 * speed, speed / 0.75);
      if (!starts) {
        other += WIND_FADE * windVariance * (speed - other);
      } else if (speedVariance < (COLD * COLD) / 4) {
        const surprise = Math.min((miss * miss) / variance, 9) - 1;
        values.cam_scatter = clamp(values.cam_scatter * (1 + 0.04 * surprise), 0.06, 0.6);
      }
      values.speed_cw = clockwise ? speed : other;
      values.speed_ccw = clockwise ? other : speed;
      speedVariance += GUST + (direction === going ? 0 : windVariance) - (byThis * byThis) / variance;
      const weight = 1 - EDGE / variance;
      drift.reset(angle + weight * miss, SIGMAS * Math.sqrt(EDGE * weight));
      return drift.pinned;
    },
  };
  return drift;
};
