// One rotator, its motion and its stored position. This is all that the protocols and the panel see of them.

import { type Hal, TICK, type Trouble } from "../../hal/hal.ts";
import { centred, threeDigits } from "../base/numbers.ts";
import { type Order, Refusal } from "../base/orders.ts";
import { Doubt } from "../base/position.ts";
import { type AxisStatus, type Block, Caution, type Notice, type Reach } from "../base/status.ts";
import type { Memory } from "../devices/memory.ts";
import { createDutyLimit } from "../motion/duty.ts";
import { createMotion, type Motion } from "../motion/motion.ts";
import { type RotatorPart, Scale } from "../rotators/rotator.ts";
import { Blind } from "../sensors/sensor.ts";
import { createSettings, type SettingsAccess } from "../settings/settings.ts";
import type { StationData } from "../settings/station.ts";
import type { Settings } from "../settings/table.ts";
import type { Writer } from "../store/writer.ts";
import { type Compass, createCompass } from "./compass.ts";
import { createEnds, type Ends } from "./ends.ts";
import { createKeeper } from "./keeper.ts";
import { createPlanner } from "./planner.ts";
import { createSightings } from "./sightings.ts";
import { createWitness, type Witness } from "./witness.ts";

/** How far an antenna can turn unseen while events are lost or the program is stuck. */
const UNSEEN_TRAVEL = 20;
/** Sightings that are no further apart than this agree, with their own errors and the backlash. */
const AGREEMENT = 1.5;
/** Sightings that seem to show less backlash than this, either side, may only be showing their own errors. */
const SMALL_PLAY = 0.8;
/** The progress shown during a calibration's last move. */
const BACKING_OFF = 95;

export { isSightingsCode } from "./sightings.ts";

export interface Axis {
  settings: SettingsAccess;
  /** Its sensor counts, and so can slip. */
  counts?: boolean;
  reach(): Reach;
  status(): AxisStatus;
  // These are asked for so often that the whole status would cost too much.
  heading(): number;
  isMoving(): boolean;
  /** Every relay is off. */
  isParked(): boolean;
  /** The heading is trusted, and its memory chip answers. */
  isSafe(): boolean;
  /** Nothing waits to be written. */
  isSaved(): boolean;

  /** `mechanical`: it is so many true degrees from the counter-clockwise end, not a heading. */
  turnTo(target: number, mechanical?: boolean): Block | undefined;
  park(): Block | undefined;
  /** Why those two would be refused just now. */
  blocked(): Block | undefined;
  /** The seconds for which the duty limit holds moves up. */
  restLeft(): number;
  /** Moves the target on, as far as a limit: never the long way round. */
  turnBy(degrees: number): Block | undefined;
  /** `attended`: the operator is holding a button, and `release` follows. */
  jog(direction: number, attended: boolean): Block | undefined;
  release(): void;
  stop(): void;
  /** Opens the fault latch, whatever the cause. */
  clear(): void;
  /** The operator says that the antenna, at rest, points here. `isSecondHalf`: the other axis was sighted with it. */
  sight(heading: number, overrules?: boolean, isSecondHalf?: boolean): Refusal | undefined;
  undo: Witness["undo"];
  retireSightings(): void;
  learn: Motion["learn"];
  markEnd: Ends["mark"];
  /** It may run to its stops. */
  mayHome(): boolean;
  offers(order: Order): boolean;
  order(order: Order, value: number): Refusal | undefined;
}

/** What the controller alone may do with an axis. */
export interface OwnedAxis extends Axis {
  /** For a pulse counter's battery-backed RAM. */
  ramWriter?: Writer;
  /** The station's other axis. A sighting of either is the only one to undo, and they learn their ends together. */
  other?: OwnedAxis;
  tick(): void;
  /** To be called every `DUTY_PERIOD`. */
  tend(): void;
  forgetUndo(): void;
  /** When it last moved, or was told to. */
  usedAt(): number;
  suffer(trouble: Trouble): void;
  /** Stops for good, and saves. */
  close(): void;
}

export const createAxis = (
  hal: Hal,
  station: StationData,
  createRotator: RotatorPart,
  writer: Writer,
  notify: (notice: Notice) => void,
  /** The first axis's values, which hold what concerns the whole station. */
  shared: Settings,
  ram?: Memory,
): OwnedAxis => {
  const values = station.values;
  const settings = createSettings(hal, station, writer);
  const rotator = createRotator(hal, station, settings);
  const sensor = rotator.sensor;
  const observer = sensor.observer;
  const onFitted = () => {
    compass.align();
    rotator.fitted?.(sightings.isFitted ? sightings.correction(0) - sightings.correction(360) : 0);
  };
  const sightings = createSightings(hal, rotator, settings, () => compass.setOrigin(), onFitted);
  const compass: Compass = createCompass(rotator, settings, sightings);
  let restedAt = hal.now();

  const motion = createMotion(hal, rotator, values, (notice) => {
    if (notice === "rested") {
      restedAt = hal.now();
      return compass.rest();
    }
    if (notice === "calibrated") onRecount();
    if (notice === "arrived" || notice === "calibrated") hal.after(0, planner.plan);
    else if (notice !== "stalled") hal.after(0, () => settings.logFault(notice + "@" + threeDigits(axis.heading())));
    if (notice !== "arrived") notify(notice);
  });
  const sequencer = motion.sequencer;
  const limitDuty = createDutyLimit(sequencer, values, shared);
  const planner = createPlanner(hal, rotator, motion, compass, sightings, values);
  const keeper = createKeeper(hal, station, rotator, motion, compass, settings, writer, ram);
  const onRecount = () => {
    if (settings.isDraft()) keeper.awaitSettings();
  };
  const witness = createWitness(rotator, motion, compass, sightings, values, onRecount);

  compass.align();
  sightings.load(true);
  settings.onChange = (byOperator) => {
    // A limit may now be just ahead.
    sequencer.dueAt = 0;
    const turned = compass.align();
    // A sighting outranks the station file's offset, but the operator can still trim the heading.
    if (byOperator && turned && sightings.isFitted) sightings.turn(turned);
    else sightings.load(false);
    if (turned || !byOperator) witness.forget();
    if (!byOperator) ends.left = NaN;
  };
  // Retired sightings were taken on the old scale, so only what they say of this place outlasts it.
  settings.rescale = (change) => {
    const heading = compass.heading(observer.angle);
    const isRetired = sightings.isFitted && !sightings.count;
    if (isRetired) values.sightings = "";
    change();
    if (isRetired) compass.putOrigin(heading - observer.angle);
  };

  /** A fit is blamed only for what the sightings have shown to be wrong, so those that agree add no doubt. */
  const doubt = () => {
    // Those that mean "lost" and "unknown" stay as they are.
    if (!(sensor.doubt < Doubt.Lost)) return sensor.doubt || Doubt.Unknown;
    if (sightings.isStale) return Doubt.Lost;
    let ofFit = rotator.curveDoubt?.() ?? 0;
    if (sightings.isFitted) {
      // One sighting cannot tell an antenna that is askew on its mast from marks that were short of the stops.
      const turned = centred(compass.origin() - compass.setOrigin(), 360);
      const surprise =
        rotator.scale() === Scale.Marked
          ? Math.max(Math.abs(turned), Math.abs(turned + sightings.correction(observer.angle))) - AGREEMENT
          : 0;
      const shown = Math.max(sightings.range, surprise, AGREEMENT) - AGREEMENT;
      ofFit = Math.min(2 * sightings.spread(observer.angle, compass.side), ofFit + 2 * shown);
    }
    const ofWear = rotator.wearDoubt?.() ?? 0;
    // While a brake is open, wind can leave the mast anywhere in its backlash.
    const ofPlay = rotator.drive.brake && sightings.play > SMALL_PLAY ? sightings.play : 0;
    return Math.sqrt(sensor.doubt * sensor.doubt + ofFit * ofFit + ofWear * ofWear + ofPlay * ofPlay);
  };

  const ends = createEnds(rotator, motion, compass, settings, doubt, keeper.awaitSettings);

  const caution = () => {
    if (sensor.blind) return sensor.blind === Blind.UntilMended ? Caution.Broken : Caution.Blind;
    const neverKnown = sensor.doubt >= Doubt.Unknown || values.pot_left < 0 || values.pot_right < 0;
    return neverKnown ? Caution.Uncalibrated : Caution.Unsure;
  };

  const statusWith = (stated: number): AxisStatus => ({
    fault: motion.faults.fault || null,
    task:
      (sequencer.cooling && sequencer.job && !sequencer.job.unbroken && "resting") ||
      motion.task ||
      (motion.learning ? "learning" : null),
    heading: compass.heading(observer.angle),
    target: motion.wanted ?? (motion.goal === undefined ? null : compass.heading(motion.goal)),
    doubt: stated,
    caution: stated > Doubt.Trusted ? caution() : writer.healthy ? Caution.None : Caution.NoMemory,
    progress: motion.task ? Math.floor(sequencer.job?.progress ?? BACKING_OFF) : 0,
    sightings: sightings.count,
    angle: observer.angle,
    raw: sensor.raw,
    cause: motion.faults.cause,
  });

  // Properties are found by linear search, so the busiest come first.
  const axis: OwnedAxis = {
    isParked: () => sequencer.parked,
    isMoving: motion.isMoving,
    heading: () => compass.heading(observer.angle),
    stop: motion.stop,
    isSafe: () => writer.healthy && doubt() <= Doubt.Trusted,

    status: () => statusWith(doubt()),

    turnTo: planner.turnTo,
    turnBy: planner.turnBy,
    park: () => planner.turnTo(values.park_heading),
    jog: planner.jog,
    release: () => {
      if (sequencer.job?.attended) motion.stop();
    },

    clear: () => {
      motion.faults.clear();
      sensor.forgive?.();
    },

    blocked: planner.blocked,
    restLeft: () => sequencer.cooling,
    sight: (heading, overrules, isSecondHalf) => {
      const refusal = witness.sight(heading, overrules);
      if (!refusal && !isSecondHalf) axis.other?.forgetUndo();
      return refusal;
    },
    undo: witness.undo,
    forgetUndo: witness.forget,
    retireSightings: sightings.retire,
    learn: motion.learn,
    markEnd: (side, heading, leftHeading) => {
      const refusal = ends.mark(side, heading, leftHeading);
      if (!refusal && side > 0 && !isNaN(heading)) axis.other?.learn(0);
      return refusal;
    },
    mayHome: motion.mayHome,
    counts: !!rotator.counter,

    reach: () => ({
      origin: compass.origin(),
      travel: rotator.travel,
      low: compass.turn(motion.limits.limit(-1)),
      high: compass.turn(motion.limits.limit(1)),
      speed: Math.min(values.speed_cw, values.speed_ccw),
    }),

    offers: (order) => !!rotator.orders[order],
    order: (order, value) => {
      const obey = rotator.orders[order];
      return obey ? obey(motion, value) : Refusal.NotOffered;
    },

    isSaved: () => !sightings.busy && keeper.isSaved() && settings.isSaved(),
    settings,
    ramWriter: keeper.ramWriter,

    tick: () => {
      const now = hal.now();
      if (now < sensor.dueAt && now < sequencer.dueAt && !sensor.isLate?.(now)) {
        if (!sequencer.running) return;
        observer.angle = observer.angleAt(now);
        if (rotator.counter) keeper.follow(now);
        return;
      }
      // Nothing interrupts a handler, so this one would make a cut that is nearly due late.
      if (sequencer.cutDueAt && sequencer.cutDueAt - now < TICK / 2) return;
      motion.tick(now);
      // Wind can take up the backlash while the brake is open.
      if (sequencer.resting && !sequencer.parked) compass.rest();
      keeper.tick(now);
    },

    tend: () => {
      limitDuty();
      settings.tend();
    },

    usedAt: () => Math.max(restedAt, planner.wantedAt),

    suffer: (trouble) => {
      const wasMoving = !sequencer.resting;
      motion.fail(trouble);
      if (wasMoving && trouble !== "crash") sensor.lose(UNSEEN_TRAVEL);
    },

    close: () => {
      motion.close();
      settings.save();
    },
  };
  return axis;
};
