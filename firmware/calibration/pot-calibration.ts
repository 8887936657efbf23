// Sweeps a potentiometer from stop to stop and back, to find both ends and the curve of its track.

import type { Hal } from "../../hal/hal.ts";
import { Cause } from "../base/causes.ts";
import { clamp } from "../base/numbers.ts";
import type { Job } from "../motion/job.ts";
import { LONGEST_STALL, type Pot } from "../sensors/pot.ts";
import { JUMP } from "../sensors/pot-outage.ts";
import { Load, type PotCircuit } from "../sensors/pot-reader.ts";
import type { Settings } from "../settings/table.ts";
import type { PotEnds } from "./pot-ends.ts";
import { beginSweep, curveFrom, disagreement, errorsIn, followSweep, type Sweep } from "./pot-sweep.ts";

/** Readings at rest that an end is averaged over. */
const QUIET_TICKS = 12;
/** Of the span in use; beyond these, the operator must mark the ends. The next run can undo one narrowing. */
const NARROWEST = 0.97;
const WIDEST = 1.06;
/** Of the span: how well two visits to an end must agree. */
const REPEATABLE = 0.02;
/** Two sweeps that differ by more than this share of the travel need a third. */
const UNSTEADY = 0.012;
/** In degrees a second. A sweep that seems faster did not go the whole way. */
const FASTEST = 13;
/** Readings that scatter by more degrees than this are the likeliest cause of any failure. */
const HUMMING = 4;
/** Readings that fail for this many ticks on end, while a stall is being timed, may have faked it or moved it. */
const OUTAGE_TICKS = 6;
/** A run that is so many seconds in arrears may be against an end. */
const FLAGGING = 0.5;
/** In degrees, on a scale that may be twice too large. */
const CLEAR_OF_END = 12;

export const createPotCalibration = (
  hal: Hal,
  pot: Pot,
  circuit: PotCircuit,
  stops: PotEnds,
  values: Settings,
): Job => {
  const reader = pot.reader;
  const travel = circuit.travel;
  /** The left end, the right, the left again and so on, as angles on the old scale. */
  const ends: number[] = [];
  let sweep: Sweep | undefined;
  /** What each finished sweep showed of the curve. */
  const curves: number[][] = [];
  let sweepsNeeded = circuit.isRough ? 6 : 2;
  /** What is left to do at an end, a step between each two ticks. */
  let step: (() => void) | undefined;
  let stalledAt = 0;
  let blindTicks = 0;
  let outageAt = -Infinity;
  /** The number of the end that has had its second try. */
  let retried = -1;
  /** The values to store. */
  let left = 0;
  let right = 0;
  let quietTicks = 0;
  let sum = 0;

  // A jam looks like an end, but does not let the antenna come away, and changes the span.
  const findFlaw = () => {
    const span = ends[1] - ends[0];
    const agrees = !reader.calibrated || (span > NARROWEST * travel && span < WIDEST * travel);
    if (pot.displacement) return Cause.Jump;
    if (ends.length < 2) return undefined;
    if (span < REPEATABLE * travel || Math.abs(ends[2] - ends[0]) > REPEATABLE * span) return Cause.Snag;
    const isWhole = values.speed_cw * travel < FASTEST * span && stops.isWide(left, right, circuit.leastSpan);
    return agrees && isWhole ? undefined : Cause.Span;
  };

  const readEnd = () => {
    sum += pot.observer.angle;
    if (++quietTicks < QUIET_TICKS) return;
    // Wind may have turned it since. The stalled reading is second best, as the motor may have shifted it.
    const shift = reader.motorShift();
    const atRest = sum / quietTicks;
    const stayed = !circuit.hasBrake || Math.abs(atRest - stalledAt - shift / 2) < Math.abs(shift) / 2 + 1;
    ends.push(stayed ? atRest : stalledAt + shift);
    quietTicks = sum = 0;
    step = checkEnds;
  };

  const checkEnds = () => {
    left = stops.valueAt((ends[0] + (ends[2] ?? ends[0])) / 2);
    right = stops.valueAt(ends[1]);
    job.cause = findFlaw();
    step = judgeSweep;
    if (!job.cause) return;
    job.fault = "tuning";
    if (pot.noises[Load.Motor] > HUMMING) job.cause = Cause.Hum;
  };

  const judgeSweep = () => {
    if (sweep) curves.push(errorsIn(sweep, ends[0], ends[1]));
    if (curves.length === 2 && disagreement(curves[0], curves[1]) > UNSTEADY) sweepsNeeded++;
    sweep = beginSweep(travel, ends.length % 2 ? 1 : -1);
    step = curves.length >= sweepsNeeded ? fitCurve : undefined;
  };

  const fitCurve = () => {
    // Sightings were taken on the curve as it is, and know it better. They also hang on ends that were marked by
    // hand, which need not be at the switches.
    const isSighted = values.sightings && values.sightings[0] !== "-";
    const curve = isSighted ? {} : curveFrom(values, travel, curves);
    if (isSighted && reader.calibrated && !values.pot_scatter) {
      left = values.pot_left;
      right = values.pot_right;
    }
    step = () => {
      Object.assign(values, curve);
      stops.store(left, right);
      step = undefined;
      job.endsAt = travel / 2;
    };
  };

  const job: Job = {
    task: "calibrating",
    progress: 0,
    // A limit switch would cut the nudge that frees a wedge which had dropped at a stop.
    keepsBrakeOpen: true,
    next: () => {
      if (job.fault || job.endsAt) return 0;
      if (!step) return ends.length % 2 ? 1 : -1;
      // On a busy board the next tick can come first, so the step is looked up when its turn comes.
      hal.after(0, () => step?.());
      return undefined;
    },
    timeLeft: (now, direction) => {
      // A rest must not set the brake at a stop either.
      job.unbroken = pot.progress.total < CLEAR_OF_END || pot.progress.arrears > FLAGGING;
      const share = clamp(pot.observer.angle / travel, 0, 1);
      const legs = ends.length + (direction > 0 ? share : 1 - share);
      job.progress = Math.max(job.progress as number, (90 * legs) / (sweepsNeeded + 1));
      if (sweep) followSweep(sweep, pot, now);
      blindTicks = pot.isFresh ? 0 : blindTicks + 1;
      if (blindTicks > OUTAGE_TICKS) outageAt = now;
      return Infinity;
    },
    onStall: () => {
      pot.stalled(true);
      stalledAt = pot.observer.angle;
      // A run that begins on an open limit switch reads without the motor's shift, which passes for an early outage.
      const isTainted = hal.now() < outageAt + LONGEST_STALL / (pot.progress.total > JUMP ? 1 : 2);
      if (isTainted && retried < ends.length) retried = ends.length;
      else step = readEnd;
      return true;
    },
  };
  return job;
};
