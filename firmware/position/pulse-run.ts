// Dead reckoning from one edge of a pulse sensor to the next. The motor gathers and loses speed by a first-order lag,
// by the steady ramp of dry friction, or by something between. Every edge of a start or a coast corrects three things
// through a Kalman filter: the length of that change, its shape, and the speed.
import { clamp } from "../base/numbers.ts";
import type { Settings } from "../settings/table.ts";
import type { Reckoning } from "./sensor.ts";

const RELAY_LAG = 0.005;
/** Deviations of the speed: from run to run, after a reversal (wind), and once the grease may have gone cold. */
const GUST = 0.05;
const WIND = 0.12;
const COLD = 0.25;
/** Seconds of rest that add 1 to that deviation. */
const COOLING = 4000;
/** Variances of a lag's logarithm, and of a shape: before any run, at power-up, and added by each run. */
const UNKNOWN = 0.4;
const STORED = 0.03;
const WANDER = 0.003;
/** The variance, for each degree squared, of what no lag or ramp describes. */
const ROUGHNESS = 0.001;
/** Below this share of its speed a coast teaches nothing, since an edge may be the gears springing back. */
const TAIL = 0.15;
/** After so many lags, nothing of a start is left. */
const SETTLED = 7;

export interface PulseRun extends Reckoning {
  /** As `angleAt`, and works out what `learn` needs, which takes as long again. */
  expect(time: number): number;
  /** Of the angle that `expect` last gave, given the one that was pinned. */
  variance: number;
  /** The coast that was left then; Infinity under power. */
  left: number;
  drive(now: number, effort: number): void;
  /** The antenna is here at this time. */
  pin(time: number, angle: number): void;
  /** An edge, or the end of the coast, came `miss` further on than `expect` last said, with this variance in all. */
  learn(miss: number, variance: number, atRest?: boolean): void;
  /** The length of a start or a coast may be further out than was thought. */
  shake(): void;
  setSpeed(speed: number): void;
  /** It was still at full speed at this time, although the motor had been cut. */
  postpone(time: number): void;
  shift(degrees: number): void;
  halt(angle: number): void;
}

export const createPulseRun = (values: Settings): PulseRun => {
  let direction = 1;
  let powered = false;
  let since = -Infinity;
  let origin = 0;
  let speed = values.speed_cw;
  /** As `pulse_ramp` is for the coast. */
  let startShape = values.pulse_ramp;
  /** The share of full speed at the cut. */
  let pace = 0;
  /** As `angleAt` last found it: the share of the change of speed that is still to come. */
  let toCome = 0;
  /** How the travel depends on the lag, the shape and the speed; and the same up to the pinned edge. */
  let slopes = [0, 0, 0];
  let pinned = slopes;
  /** The covariances: lag, shape, lag with shape, speed, speed with lag, speed with shape. */
  const known = values.pulse_count ? STORED : UNKNOWN;
  const ofStart = [known, known / 2, 0, 0, 0, 0];
  const ofCoast = [known, known / 2, 0, 0, 0, 0];
  let unsure = ofCoast;
  /** The first runs after teaching must be free to undo its rough fit. */
  let wander = WANDER;
  let isTail = false;
  /** The start and the coast of a short run cannot be told apart until both are roughly known. */
  let isInching = false;
  let toLag = 0;
  let toShape = 0;
  let toSpeed = 0;

  const fullSpeed = (side: number) => (side > 0 ? values.speed_cw : values.speed_ccw);
  /** A ramp from half the speed takes half as long. */
  const coastLag = (lag: number, share: number) => lag * (1.001 - values.pulse_ramp * (1 - share));

  const angleAt = (time: number, withSlopes?: boolean) => {
    const age = time - since;
    const lag = powered ? values.spin_up : coastLag(values.spin_down, pace);
    const shape = powered ? startShape : values.pulse_ramp;
    const lags = age > 0 ? Math.min(age / lag, 20) : 0;
    const fading = Math.exp(-lags);
    const ramp = lags < 2 ? 1 - lags / 2 : 0;
    const done = 1 - fading + shape * (fading - ramp * ramp);
    const whole = speed * lag * (powered ? -1 : pace);
    const travel = whole * done + (powered ? speed * Math.max(age, 0) : age < 0 ? speed * pace * age : 0);
    toCome = fading + shape * (ramp - fading);
    if (withSlopes) {
      slopes = [whole * (done - lags * toCome), whole * (fading - ramp * ramp), travel];
      run.left = powered ? Infinity : whole - travel;
    }
    return origin + direction * travel;
  };

  /** A short cut for the ticks of a long run. */
  const reckon = (time: number) => {
    if (!powered || time - since < SETTLED * values.spin_up) return angleAt(time);
    toCome = 0;
    return origin + direction * speed * (time - since - values.spin_up);
  };

  const expect = (time: number) => {
    const angle = angleAt(time, true);
    isTail = !powered && toCome < TAIL;
    const byLag = slopes[0] - pinned[0];
    const byShape = slopes[1] - pinned[1];
    const bySpeed = slopes[2] - pinned[2];
    toLag = unsure[0] * byLag + unsure[2] * byShape + unsure[4] * bySpeed;
    toShape = unsure[2] * byLag + unsure[1] * byShape + unsure[5] * bySpeed;
    toSpeed = unsure[4] * byLag + unsure[5] * byShape + unsure[3] * bySpeed;
    run.variance = toLag * byLag + toShape * byShape + (toSpeed + ROUGHNESS * bySpeed) * bySpeed;
    return angle;
  };

  const setSpeed = (next: number) => {
    const ratio = clamp(next, 0.5, 60) / speed;
    speed *= ratio;
    // Under a steady torque or friction, a slower motor starts and stops sooner. Untaught, the old speed was a guess.
    if (values.pulse_count) {
      values.spin_up = clamp(values.spin_up * ratio ** startShape, 0.01, 2);
      values.spin_down = clamp(values.spin_down * ratio ** values.pulse_ramp, 0.01, 3);
    }
    // Temperature and supply act on both directions, wind on one.
    const own = fullSpeed(direction);
    const other = clamp((fullSpeed(-direction) * (own + speed)) / 2 / own, 0.8 * speed, 1.25 * speed);
    values.speed_cw = direction > 0 ? speed : other;
    values.speed_ccw = direction > 0 ? other : speed;
  };

  const run: PulseRun = {
    variance: 0,
    left: 0,
    angleAt: reckon,
    expect,
    fullSpeed,
    setSpeed,
    pin: (time, angle) => {
      origin += angle - angleAt(time, true);
      pinned = slopes;
    },

    reach: (time, coast) =>
      powered
        ? reckon(time + RELAY_LAG) + direction * speed * (1 - toCome) * coastLag(coast, 1 - toCome)
        : angleAt(Infinity),

    drive: (now, effort) => {
      origin = reckon(now + RELAY_LAG);
      pace = powered ? 1 - toCome : 0;
      // The speed at the cut is well known only after a long run.
      let change = 0.01 + Math.sqrt(ofStart[3]) * 0.5 + 0.15 * toCome;
      powered = effort !== 0;
      isInching = !powered && !values.pulse_count && now - since < 1;
      unsure = powered ? ofStart : ofCoast;
      if (powered) {
        change = Math.min((effort === direction ? GUST : WIND) + (now - since) / COOLING, COLD);
        direction = effort;
        setSpeed(fullSpeed(effort));
      } else {
        // A short coast has too few edges to show its shape, which is most likely that of the start.
        values.pulse_ramp += ((startShape - values.pulse_ramp) * unsure[1]) / (unsure[1] + 0.05);
      }
      wander = values.pulse_count ? WANDER + 0.8 * (wander - WANDER) : UNKNOWN / 4;
      unsure[0] = Math.min(unsure[0] + wander, 2 * UNKNOWN);
      unsure[1] = Math.min(unsure[1] + wander, UNKNOWN);
      unsure[3] = change * change;
      unsure[4] = unsure[5] = 0;
      since = now + RELAY_LAG;
      pinned = [0, 0, 0];
    },

    learn: (miss, variance, atRest) => {
      if (isInching || (isTail && !atRest)) return;
      const news = miss / variance;
      const ofLag = Math.exp(clamp(toLag * news, -0.7, 0.7));
      const ofSpeed = 1 + clamp(toSpeed * news, -0.4, 0.4);
      // After a long step, the slopes that it was taken along no longer hold.
      unsure[0] -= toLag * toLag * (1 / variance - 0.3 * news * news);
      unsure[1] -= (toShape * toShape) / variance;
      unsure[2] -= (toLag * toShape) / variance;
      unsure[3] -= (toSpeed * toSpeed) / variance;
      unsure[4] -= (toSpeed * toLag) / variance;
      unsure[5] -= (toSpeed * toShape) / variance;
      if (powered) {
        values.spin_up = clamp(values.spin_up * ofLag, 0.01, 2);
        startShape = clamp(startShape + toShape * news, 0, 1);
        setSpeed(speed * ofSpeed);
      } else {
        values.spin_down = clamp(values.spin_down * ofLag, 0.01, 3);
        values.pulse_ramp = clamp(values.pulse_ramp + toShape * news, 0, 1);
        pace *= ofSpeed;
      }
    },

    shake: () => {
      unsure[0] = Math.min(unsure[0] + STORED, UNKNOWN);
    },

    postpone: (time) => {
      since = time;
      pace = 1;
    },

    shift: (degrees) => {
      origin += degrees;
    },

    halt: (angle) => {
      origin = angle;
      powered = false;
      pace = 0;
    },
  };
  return run;
};
