// Takes commands in angles, gives each to the sequencer as a job, and supervises it.

import type { Hal } from "../../hal/hal.ts";
import { Cause } from "../base/causes.ts";
import { Refusal } from "../base/orders.ts";
import { Doubt } from "../base/position.ts";
import { Block, type Fault, type Notice, type Task } from "../base/status.ts";
import { Mode } from "../observer/observer.ts";
import type { Settings } from "../settings/table.ts";
import { createFaultLatch, type FaultLatch } from "./faults.ts";
import type { Job } from "./job.ts";
import { createJogs } from "./jog.ts";
import { createLimits } from "./limits.ts";
import type { Limits, Mechanism } from "./mechanism.ts";
import { createMover, Style } from "./move.ts";
import { createSequencer, type Sequencer } from "./sequencer.ts";
import { createFruitlessCount, hasRunTooLong } from "./supervision.ts";

/** The limits leave room for a nudge, but not from further beyond them than this. */
const NUDGE_ROOM = 0.7;
/** A move this long shows that whatever was wrong is over. */
const PROOF = 10;
/** A motor that is held by the wedge seems to gain less than this. */
const WEDGED = 12;
/** Wind, and the slots of a wedge, can leave the antenna this far from where a move ended. */
const BLOWN = 8;

export interface Motion {
  sequencer: Sequencer;
  faults: FaultLatch;
  limits: Limits;
  /** A target that has yet to be made an angle. A stop, a jog or a fault drops it. */
  wanted?: number;
  /** The angle being moved to. */
  goal?: number;
  /** Where the last move ended well. */
  reached?: number;
  task?: Task;
  /** The ends are being taught, so a held turn ignores the limits. */
  learning: boolean;
  /** For so many seconds, or 0 to end it. `unattended`: so does a turn that nobody holds. */
  learn(seconds: number, unattended?: boolean): void;
  /** No chip would record a move. A held turn is still allowed where the angle can be read. */
  lacksMemory: boolean;
  /** Stops for good. */
  close(): void;
  blocked(): Block | undefined;
  isMoving(): boolean;
  tick(now: number): void;
  /** The angle must be within the limits. `roughly`: in one run, with no correction. */
  moveTo(angle: number, roughly?: boolean): void;
  jog(direction: number, attended: boolean): Block | undefined;
  stop(): void;
  /** Unless it `keepsToLimits`, it runs to a stop. */
  calibrate(task: Task, createJob: () => Job, keepsToLimits?: boolean): Refusal | undefined;
  /** A run to a stop is ruled out wherever the operator has ruled part of the travel out, or is about to. */
  mayHome(): boolean;
  fail(fault: Fault, cause?: Cause): void;
}

export const createMotion = (
  hal: Hal,
  mechanism: Mechanism,
  values: Settings,
  notify: (notice: Notice) => void,
): Motion => {
  const sensor = mechanism.sensor;
  const observer = sensor.observer;
  const limits = createLimits(mechanism, values);
  const faults = createFaultLatch(hal, mechanism);
  const mover = createMover(mechanism, limits, values);
  let isClosed = false;
  let jogDirection = 0;
  let jobStartAngle = 0;
  let learningEndsAt = 0;
  let learnsUnattended = false;
  let seeksStop = false;
  /** Since it was last driven. A welded relay never lets it rest, whereas a hand on a box's own button starts from rest. */
  let hasRested = true;

  const assign = (job?: Job, failed?: boolean) => {
    const old = sequencer.job;
    sequencer.assign(job);
    if (!old) jobStartAngle = observer.angle;
    else if (old.end) old.end(!!failed);
    motion.task = job?.task;
    motion.goal = motion.reached = undefined;
    jogDirection = 0;
    if (!job?.task) seeksStop = false;
  };

  const mayStart = () => {
    if (motion.blocked()) return false;
    faults.retry();
    return true;
  };

  const finish = (job: Job) => {
    const goal = motion.goal;
    const calibrated = motion.task;
    // Otherwise a waiting target would start one calibration after another.
    const isUnsure = calibrated && job.endsAt === undefined && sensor.doubt > Doubt.Trusted && !sensor.mayReckon;
    if (job.fault || isUnsure) {
      motion.fail(job.fault || "tuning", job.fault ? job.cause : Cause.Unsure);
    } else if (job.endsAt !== undefined) {
      assign(mover.aim(job.endsAt, Style.Aimed));
      motion.task = calibrated;
    } else {
      if (!faults.fault && (calibrated || Math.abs(observer.angle - jobStartAngle) > PROOF)) faults.clear();
      assign();
      motion.reached = goal;
      notify(calibrated ? "calibrated" : "arrived");
    }
  };

  const hasRoom = (side: number) =>
    motion.learning || !limits.isNarrowed(side) || (observer.angle - limits.limit(side)) * side < NUDGE_ROOM;

  const isFruitless = createFruitlessCount();
  const sequencer = createSequencer(hal, mechanism, values, {
    onDone: finish,
    onRest: (seconds) => {
      notify("rested");
      jogs.rest();
      if (isFruitless(seconds, sensor.hasMoved(sequencer.startAngle))) motion.fail(mechanism.stall);
    },
    hasRoom,
  });

  const jogs = createJogs(mechanism, limits, sequencer, faults, mover, assign);

  const explainStall = (direction: number) => {
    const goal = motion.goal;
    notify("stalled");
    // A limit has ruled out the nudge, so the wedge gets another chance to lift. The fruitless count bounds this.
    sequencer.mustPark =
      !!mechanism.drive.brake &&
      (mechanism.isNearEnd(-direction) || !hasRoom(-direction)) &&
      Math.abs(observer.angle - sequencer.startAngle) < WEDGED;
    if (sequencer.mustPark) return sensor.stalled(true);
    const job = sequencer.job;
    if (job?.onStall?.(direction)) return;
    const atEnd = !motion.task && mechanism.isNearEnd(direction);
    if (atEnd && mechanism.home && job && motion.mayHome()) {
      seeksStop = true;
      return assign(mechanism.home(direction));
    }
    sensor.stalled(atEnd);
    mechanism.touched?.(direction);
    if (!atEnd) return motion.fail(mechanism.stall, job?.cause || sensor.cause);
    assign();
    motion.reached = goal;
  };

  const react = (fault: Fault) => {
    const direction = sequencer.direction;
    if (fault === "runaway" && mechanism.hasOwnControls && hasRested) return;
    if (fault === mechanism.stall) {
      sequencer.cut();
      hal.after(0, () => explainStall(direction));
    } else if (
      fault !== "cable" ||
      sensor.cause ||
      !(motion.isMoving() ? sequencer.job?.attended || sensor.mayReckon : faults.fault)
    ) {
      motion.fail(fault, sensor.cause);
    }
  };

  /** Every comparison with an angle that is no number would fail, the limits' too. */
  const loseAngle = () => {
    motion.fail("crash");
    sensor.place({ angle: 0, doubt: Doubt.Unknown });
    sensor.lose(Doubt.Unknown);
  };

  const overrun = (now: number) =>
    motion.fail("overrun", now - sequencer.startedAt > values.max_run ? Cause.Slow : undefined);

  const motion: Motion = {
    task: undefined,
    wanted: undefined,
    goal: undefined,
    learning: false,
    isMoving: () => !sequencer.resting || !!(sequencer.job || motion.task) || motion.wanted !== undefined,

    tick: (now) => {
      const fault = sensor.update(now);
      if (mechanism.hasOwnControls && observer.mode !== Mode.Drifting) hasRested = !observer.mode;
      if (isNaN(observer.angle + sensor.doubt)) loseAngle();
      else if (fault) react(fault);
      else if (sequencer.running && hasRunTooLong(now, sequencer, mechanism, values, motion.learning)) overrun(now);
      if (seeksStop && !motion.mayHome()) motion.stop();
      if (!(now < sequencer.dueAt) || sensor.blind) sequencer.tick(now);
      if (motion.learning && now > learningEndsAt) motion.learn(0);
    },

    stop: () => {
      assign();
      motion.wanted = undefined;
      if (faults.fault) faults.acknowledge();
    },

    reached: undefined,
    lacksMemory: false,
    blocked: () => (isClosed ? Block.Closing : motion.lacksMemory ? Block.Memory : faults.blocked()),

    close: () => {
      isClosed = true;
      motion.stop();
    },

    learn: (seconds, unattended) => {
      if (!seconds && motion.learning) motion.stop();
      if (seconds && !motion.learning) mechanism.onLearn?.();
      motion.learning = seconds > 0;
      learningEndsAt = hal.now() + seconds;
      learnsUnattended = !!unattended;
    },

    sequencer,
    faults,
    limits,

    moveTo: (goal, roughly) => {
      // A program that repeats its target must not set the motor chasing wind and noise.
      const isRepeat =
        goal === motion.reached &&
        Math.abs(goal - observer.angle) < 2 * values.deadband + (mechanism.drive.brake ? BLOWN : 2);
      if (goal === motion.goal || isRepeat) return;
      if (isNaN(goal) || sensor.doubt >= Doubt.Unknown || motion.task || !mayStart()) return;
      assign(mover.aim(goal, roughly ? Style.Rough : Style.Aimed));
      motion.goal = goal;
    },

    jog: (direction, attended) => {
      motion.wanted = undefined;
      if (isClosed) return Block.Closing;
      if (motion.lacksMemory && !(attended && mechanism.readsAngle)) return Block.Memory;
      if (motion.task) return Block.Busy;
      if (direction === jogDirection && attended === sequencer.job?.attended) return undefined;
      // Only a turn that ends when it is let go may pass a soft limit whose place is known.
      const hasLimit = limits.isNarrowed(direction)
        ? sensor.doubt < Doubt.Unknown
        : !mechanism.hasEnds && sensor.doubt <= Doubt.Trusted;
      const isFree = motion.learning && (attended || (learnsUnattended && !hasLimit));
      const block = jogs.start(direction, attended, isFree);
      if (block) assign();
      else jogDirection = direction;
      return block;
    },

    calibrate: (task, createJob, keepsToLimits) => {
      if (!keepsToLimits && !motion.mayHome()) return Refusal.Limited;
      if (!mayStart()) return Refusal.Busy;
      // A potentiometer takes longer to see a stop than a retry is allowed, and its calibration may begin at one.
      if (mechanism.readsAngle) isFruitless(0, true);
      assign();
      motion.task = task;
      seeksStop = !keepsToLimits;
      hal.after(0, () => {
        if (motion.task && !sequencer.job) assign(createJob());
      });
      return undefined;
    },

    mayHome: () => !motion.learning && !limits.isNarrowed(-1) && !limits.isNarrowed(1),

    fail: (fault, cause) => {
      if (sequencer.job || motion.task) assign(undefined, true);
      motion.wanted = motion.reached = undefined;
      if (faults.latch(fault, cause)) notify(fault);
    },
  };
  return motion;
};
