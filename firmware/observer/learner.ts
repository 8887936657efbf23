// Corrects the observer from marks. Only reckoning joins one mark to the next, so the motor's model must be good, and each
// mark teaches it. The innovation, the mark less the prediction, is shared among what could have caused it, each by its
// variance. It is a Kalman filter with most covariances left out.
import { clamp } from "../base/numbers.ts";
import type { Settings } from "../settings/table.ts";
import { distanceToCome } from "./motor.ts";
import { type Observer, RELAY_LAG } from "./observer.ts";

/** The deviation of the speed once the grease may have gone cold, and the seconds of rest that add 1 to it. */
const COLD = 0.2;
const COOLING = 4000;
/** The variance that gusts add to the speed over each degree, and that of a speed which is being followed. */
const GUST = 0.000015;
const STEADY = 0.0002;
/** Gears alone make the two directions differ by less than this share. The wind's part holds over so many degrees. */
const EVEN = 0.05;
const WIND_ARC = 70;
const MOST_VARIANCE = 0.4;
/** After a long step, a cause is no surer than before: this share of the step's square stays in its variance. */
const UNSETTLING = 0.3;

/** One number for each thing that can put the reckoning out. Each is a share of a value of the model. */
export interface Causes {
  speed: number;
  /** What the speed differs by after a reversal. */
  wind: number;
  /** Of `spin_up` and `spin_down`. */
  spinUp: number;
  coast: number;
  /** `ramp` itself. */
  shape: number;
}

const NO_EFFECT: Causes = { speed: 0, wind: 0, spinUp: 0, coast: 0, shape: 0 };

/** A mark is taken in three steps: `expect` for its time, `learn` from the difference, and `pin` to it. */
export interface Learner {
  /** Of the angle that `expect` last gave. */
  variance: number;
  /** As `Observer.drive`. */
  drive(now: number, effort: number): void;
  /** As `Observer.angleAt`, and works out the variance. */
  expect(time: number): number;
  /** Adapts the model to an innovation of this variance in all, over the stretch up to the last `expect`. */
  learn(innovation: number, variance: number): void;
  /** It was here at the time of the last `expect`, with this variance. A new stretch begins. */
  pin(time: number, angle: number, variance: number): void;
  /** All three, quickly, in a steady run whose speed is found to be faster by this share. */
  follow(time: number, angle: number, change: number): void;
  /** It was here and still at speed, although the motor had been cut. The coast begins afresh. */
  hold(time: number, angle: number): void;
  /** It is here with this variance, and is not turning. */
  halt(angle: number, variance: number): void;
  /** The whole run was faster by this ratio. */
  scaleSpeed(ratio: number): void;
  /** Something unmodelled has added this variance to the angle. */
  blur(variance: number): void;
  /** The model has been found wanting, so it is freed to change by this much more. */
  loosen(variance: number): void;
}

/** `perRun` is the variance that each run adds to each cause. */
export const createLearner = (observer: Observer, values: Settings, perRun: Causes): Learner => {
  const course = observer.course;
  /** The variance of each cause. */
  const of: Causes = {
    speed: COLD * COLD,
    wind: 0,
    spinUp: 10 * perRun.spinUp,
    coast: 10 * perRun.coast,
    shape: 30 * perRun.shape,
  };
  let ofAngle = 0;
  /** A longer coast and a steeper one look much alike, so these two have a covariance, and each one with the angle. */
  let ofBoth = 0;
  let withCoast = 0;
  let withShape = 0;
  /** The degrees by which each cause moves the stretch's end, and the part of that from before this course. */
  let effect = NO_EFFECT;
  let earlier = NO_EFFECT;
  /** The way that the stretch began. */
  let way = 1;

  const effectOfShape = (time: number, ofLag: number) => {
    const lags = (time - course.since) / course.lag;
    const isChanging = lags > 0 && time < course.settledAt;
    const ofCurve = isChanging ? course.gain * (distanceToCome(lags, 0) - distanceToCome(lags, 1)) : 0;
    return ofLag * (observer.shareOf(course.from) - 1) + ofCurve;
  };

  const expect = (time: number) => {
    const travel = observer.angleAt(time) - course.start;
    const ofLag = travel - observer.rateAt(time) * (time - course.since);
    const speed = earlier.speed + travel;
    const wind = earlier.wind + (observer.direction === way ? 0 : travel);
    const spinUp = earlier.spinUp + (observer.effort ? ofLag : 0);
    const coast = earlier.coast + (observer.effort ? 0 : ofLag);
    const shape = earlier.shape + (observer.effort || !ofLag ? 0 : effectOfShape(time, ofLag));
    effect = { speed, wind, spinUp, coast, shape };
    withCoast = of.coast * coast + ofBoth * shape;
    withShape = ofBoth * coast + of.shape * shape;
    const ofLags = of.spinUp * spinUp * spinUp + withCoast * coast + withShape * shape;
    learner.variance = ofAngle + of.speed * speed * speed + of.wind * wind * wind + ofLags;
    return course.start + travel;
  };

  /** What is left of a cause's variance, once an innovation has moved it by `step`. */
  const narrowed = (prior: number, withAngle: number, step: number, variance: number) =>
    Math.min(prior - (withAngle * withAngle) / variance + UNSETTLING * step * step, MOST_VARIANCE);

  /** `ratio` is for the way that the stretch began, and `ratioBack` for the other. */
  const scaleSpeeds = (ratio: number, ratioBack: number) => {
    if (observer.direction === way) observer.scaleSpeeds(ratio, ratioBack);
    else observer.scaleSpeeds(ratioBack, ratio);
    course.from *= ratio;
  };

  const learnSpeeds = (news: number, variance: number) => {
    const step = clamp(of.speed * effect.speed * news, -0.4, 0.4);
    const windStep = clamp(of.wind * effect.wind * news, -0.2, 0.2);
    scaleSpeeds(1 + step, 1 + step + windStep + (effect.wind ? 0 : outdatedWind(effect.speed)));
    of.speed = narrowed(of.speed, of.speed * effect.speed, step, variance);
    of.speed += Math.min(GUST * Math.abs(effect.speed), STEADY);
    if (effect.wind) of.wind = narrowed(of.wind, of.wind * effect.wind, windStep, variance);
    // What is left of the wind's variance is the speed's own, now that this is the way that it goes.
    if (way !== observer.direction) of.speed += of.wind;
    way = observer.direction;
  };

  /** The wind's torque changes with the heading, so a run outdates this share of the speed of the way back. */
  const outdatedWind = (travel: number) => {
    const lopsided = observer.fullSpeed(observer.direction) / observer.fullSpeed(-observer.direction) - 1;
    return Math.abs(lopsided) < EVEN ? 0 : lopsided * Math.min(Math.abs(travel) / WIND_ARC, 1);
  };

  const learnLags = (news: number, variance: number) => {
    const spinUpStep = clamp(of.spinUp * effect.spinUp * news, -0.5, 0.5);
    const coastStep = effect.coast && clamp(withCoast * news, -0.5, 0.5);
    observer.setLags(values.spin_up * (1 + spinUpStep), values.spin_down * (1 + coastStep));
    of.spinUp = narrowed(of.spinUp, of.spinUp * effect.spinUp, spinUpStep, variance);
    if (!effect.coast) return;
    values.ramp = clamp(values.ramp + withShape * news, 0, 1);
    of.coast = narrowed(of.coast, withCoast, coastStep, variance);
    of.shape -= (withShape * withShape) / variance;
    ofBoth -= (withCoast * withShape) / variance;
  };

  const beginRun = (now: number) => {
    const cooling = Math.min((now - observer.switchedAt) / COOLING, COLD);
    of.speed = Math.min(of.speed + perRun.speed + cooling * cooling, Math.max(of.speed, COLD * COLD));
    of.wind = perRun.wind;
    of.spinUp = Math.min(of.spinUp + perRun.spinUp, MOST_VARIANCE);
    of.coast = Math.min(of.coast + perRun.coast, MOST_VARIANCE);
    of.shape = Math.min(of.shape + perRun.shape, MOST_VARIANCE);
  };

  const learner: Learner = {
    variance: 0,
    expect,

    drive: (now, effort) => {
      // A run that is being followed needs no account of what a change of pace leaves unsure.
      if (effort && observer.effort && earlier === NO_EFFECT) return observer.drive(now, effort);
      expect(now + RELAY_LAG);
      earlier = effect;
      if (effort && !observer.effort) beginRun(now);
      observer.drive(now, effort);
    },

    learn: (innovation, variance) => {
      learnSpeeds(innovation / variance, variance);
      if (effect.spinUp || effect.coast) learnLags(innovation / variance, variance);
      observer.replan();
    },

    pin: (time, angle, variance) => {
      // By the model as it is now, which `learn` may have changed.
      const travel = observer.angleAt(time) - course.start;
      course.start = angle - travel;
      // So that each effect is nothing at this time.
      earlier = {
        speed: -travel,
        wind: way === observer.direction ? 0 : -travel,
        spinUp: earlier.spinUp - effect.spinUp,
        coast: earlier.coast - effect.coast,
        shape: earlier.shape - effect.shape,
      };
      ofAngle = variance;
    },

    follow: (time, angle, change) => {
      // Temperature and supply act on both directions, and wind on one.
      values.speed_cw *= 1 + (course.goal > 0 ? change : change / 2);
      values.speed_ccw *= 1 + (course.goal > 0 ? change / 2 : change);
      course.from = course.goal *= 1 + change;
      observer.speed = course.goal * observer.direction;
      way = observer.direction;
      course.since = time;
      course.start = angle;
      course.gain = course.settledAt = 0;
      earlier = NO_EFFECT;
      of.speed = STEADY;
    },

    hold: (time, angle) => {
      observer.switchedAt = course.since = time;
      course.start = angle;
      course.from = observer.direction * observer.speed;
      earlier = NO_EFFECT;
      observer.replan();
    },

    halt: (angle, variance) => {
      observer.halt(angle);
      earlier = NO_EFFECT;
      ofAngle = variance;
    },

    scaleSpeed: (ratio) => {
      scaleSpeeds(ratio, ratio);
      observer.replan();
    },

    blur: (variance) => {
      ofAngle += variance;
    },

    loosen: (variance) => {
      if (observer.effort) of.speed = Math.min(of.speed + variance / 4, MOST_VARIANCE);
      else of.coast = Math.min(of.coast + variance, MOST_VARIANCE);
    },
  };
  return learner;
};
