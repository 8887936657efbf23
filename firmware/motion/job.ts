import type { Cause } from "../base/causes.ts";
import type { Fault, Task } from "../base/status.ts";

/** No cut is due within a tick while a goal is more degrees off than this. */
export const NEAR = 8;

/** Something for the motor to do, as a series of runs that each start from rest. */
export interface Job {
  /** Absent for a plain move. */
  task?: Task;
  /** Per cent. */
  progress?: number;
  /** Degrees still to go, where that is known. */
  remaining?: number;
  /** The operator is holding a button, so it may run without the sensor. */
  attended?: boolean;
  /** A rest would spoil it just now. */
  unbroken?: boolean;
  /** The brake stays open between its runs. */
  keepsBrakeOpen?: boolean;
  /** Set by a job that has failed, before `next` returns 0. */
  fault?: Fault;
  cause?: Cause;
  /** Set by a calibration that has succeeded: the angle to back off to. */
  endsAt?: number;

  /** Asked at rest: the direction of the next run, 0 if the job is over, or nothing to be asked again. */
  next(): number | undefined;
  /** Asked all through a run: seconds until the motor should be cut. */
  timeLeft(now: number, direction: number): number;
  /** The motor has stalled, and is off. True if that was the plan. */
  onStall?(direction: number): boolean;
  end?(failed: boolean): void;
}
