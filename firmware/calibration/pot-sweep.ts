// Measures a track's curve against the motor: in a steady sweep, equal times are equal angles. Wind helps one way and
// hinders the other, and grease warms from one sweep to the next, so it takes the mean of both ways.
import { clamp } from "../base/numbers.ts";
import type { Pot } from "../sensors/pot.ts";
import type { Settings } from "../settings/table.ts";

/** Marks in a travel of the expected span. */
const MARKS = 32;
/** Longer than a soft start. */
const SPIN_UP = 3.5;
/** As a share of the time between two marks: more than noise or gusts change it by. */
const ODD = 0.5;
/** How far gusts put the middle of one pair of sweeps out, as a share of the travel. */
const SCATTER = 0.0025;
/** Of the disagreement between two sweeps that should be alike, this share may be left in their mean. */
const UNCANCELLED = 0.08;
/** A divider that is bowed by an error of gain has a wave and a skew too, in these ratios to its bow and the bow's square. */
const BOW_PER_WAVE = 27;
const SQUARE_PER_SKEW = 480;

export interface Sweep {
  /** The angle of its first mark, and the degrees from each to the next, signed by its direction. */
  first: number;
  step: number;
  /** The time at each mark. Across a rest, the clock goes by the distance, which wind may have added to. */
  times: number[];
  clock: number;
  lastAt: number;
  lastAngle: number;
  steadyFrom: number;
  /** The gaps before this mark have been checked. */
  mended: number;
}

export const beginSweep = (travel: number, way: number): Sweep => ({
  first: 0,
  step: (way * travel) / MARKS,
  times: [],
  clock: 0,
  lastAt: -Infinity,
  lastAngle: 0,
  steadyFrom: 0,
  mended: 0,
});

/** RF that was believed, or a snag, makes one gap between marks unlike its neighbours. No curve does. */
const mend = (sweep: Sweep) => {
  const times = sweep.times;
  const from = sweep.mended++;
  const one = times[from + 1] - times[from];
  const two = times[from + 2] - times[from + 1];
  const three = times[from + 3] - times[from + 2];
  const usual = clamp(one, Math.min(two, three), Math.max(two, three));
  const odd = Math.abs(one / usual - 1) > ODD ? 1 : Math.abs(two / usual - 1) > ODD ? 2 : 0;
  if (!odd) return;
  const excess = (odd > 1 ? two : one) - usual;
  for (let mark = from + odd; mark < times.length; mark++) times[mark] -= excess;
  sweep.clock -= excess;
};

/** To be called all through a run. */
export const followSweep = (sweep: Sweep, pot: Pot, now: number): void => {
  const angle = pot.observer.angle;
  const marks = sweep.times.length;
  const velocity = Math.sign(sweep.step) * pot.observer.fullSpeed(sweep.step);
  if (now - sweep.lastAt > 1) sweep.steadyFrom = now + SPIN_UP;
  sweep.clock += now > sweep.steadyFrom ? now - sweep.lastAt : (angle - sweep.lastAngle) / velocity;
  sweep.lastAt = now;
  sweep.lastAngle = angle;
  if (!marks) sweep.first = angle;
  const sinceMark = (angle - sweep.first - marks * sweep.step) / velocity;
  if (now > sweep.steadyFrom && sinceMark >= 0 && pot.isFresh) sweep.times.push(sweep.clock - sinceMark);
  // On a later tick, which has less to do.
  else if (marks > sweep.mended + 3) mend(sweep);
};

/** By a line through the four nearest marks, since each is as noisy as a reading. */
const timeAt = (sweep: Sweep, angle: number, lastMark: number) => {
  const times = sweep.times;
  const place = (angle - sweep.first) / sweep.step;
  const mark = clamp(Math.floor(place) - 1, 0, lastMark - 3);
  const early = times[mark] + times[mark + 1];
  const late = times[mark + 2] + times[mark + 3];
  return (early + late + (late - early) * (place - mark - 1.5)) / 4;
};

/** How far the angles are out at a quarter, half and three quarters of the way between these, in travels. */
export const errorsIn = (sweep: Sweep, left: number, right: number): number[] => {
  // A mark at the far end may have been passed during the stall.
  const farPlace = ((sweep.step > 0 ? right : left) - sweep.first) / sweep.step;
  const lastMark = Math.min(sweep.times.length - 1, Math.floor(farPlace - 0.4));
  const start = timeAt(sweep, left, lastMark);
  const whole = timeAt(sweep, right, lastMark) - start;
  return [0.25, 0.5, 0.75].map(
    (share) => (timeAt(sweep, left + share * (right - left), lastMark) - start) / whole - share || 0,
  );
};

/** The most that two sweeps differ by, in travels. */
export const disagreement = (one: number[], other: number[]): number =>
  Math.max(Math.abs(one[0] - other[0]), Math.abs(one[1] - other[1]), Math.abs(one[2] - other[2]));

/** The stored curve, with what the sweeps showed added. They went to and fro in this order. */
export const curveFrom = (values: Settings, travel: number, sweeps: number[][]): Partial<Settings> => {
  const last = sweeps.length - 1;
  // With half the weight for the first and the last, both ways count alike and a steady warming cancels.
  const mean = (at: number) =>
    (sweeps.reduce((sum, errors) => sum + errors[at], -(sweeps[0][at] + sweeps[last][at]) / 2) * travel) / last;
  const scatter = (SCATTER * travel) / Math.sqrt((last + 1) / 2);
  const early = mean(0);
  const middle = mean(1) / 2;
  const late = mean(2);
  const sides = (early + late) / Math.sqrt(8);
  // What could as well be the gusts' doing is mostly left out, so that a straight track stays straight.
  const shrunk = (term: number, share: number) => term / (1 + Math.pow((share * scatter) / term, 4)) || 0;
  const bow = shrunk(values.pot_bow + sides + middle, 2.8);
  const skew = (bow * bow) / SQUARE_PER_SKEW;
  const wave = bow / BOW_PER_WAVE;
  return {
    pot_bow: bow,
    pot_skew: skew + shrunk(values.pot_skew + (early - late) / 2 - skew, 1.5),
    pot_wave: wave + shrunk(values.pot_wave + sides - middle - wave, 1.2),
    pot_scatter: 0.8 * scatter + (UNCANCELLED * travel * disagreement(sweeps[0], sweeps[Math.min(last, 2)])) / last,
  };
};
