// A cam that closes a switch every few degrees, on a rotator that finds its place by stalling on a stop.
import { Refusal } from "../base/orders.ts";
import { Doubt } from "../base/position.ts";
import { Calibration, createCamCalibration } from "../calibration/cam-calibration.ts";
import { teachFrame } from "../calibration/cam-frame.ts";
import { createCamProbing, hasProbingRoom } from "../calibration/cam-probing.ts";
import { guessLags } from "../calibration/cam-survey.ts";
import { createCam } from "../sensors/cam.ts";
import { WORN } from "../sensors/cam-signal.ts";
import { watchIndex } from "../sensors/index-switch.ts";
import { createWear } from "../sensors/wear.ts";
import { type Obey, type Rotator, Scale, type SensorPart } from "./rotator.ts";

/** The room needed past a cam mark for seeing it. */
const SEEK_ROOM = 4;
/** One slip says little of a rate, so it is spread over this many degrees at least. */
const LEAST_USE = 5000;
/** An ordinary move ends this far from a stop at least. */
const STOP_MARGIN = 1.2;

export const camSensor: SensorPart = (hal, station, settings, drive) => {
  const values = station.values;
  const cam = createCam(hal, station.pins.cam, values, createWear(settings, LEAST_USE));
  if (values.index_switch) watchIndex(hal, station.pins.index, cam, settings, () => 360);
  drive.isWelded = () => cam.signal.welded;

  let surplus = 0;
  /** A full turn, in true degrees, as far as the stops allow. */
  const fitLimits = () => {
    const room = Math.min(-cam.stopAngle(-1), cam.stopAngle(1) - 360) - STOP_MARGIN;
    rotator.beyond = Math.min(room, Math.max(0, surplus / 2));
  };

  const calibrate: Obey = (motion) =>
    motion.task
      ? undefined
      : motion.calibrate("calibrating", () => createCamCalibration(cam, settings, Calibration.Plain));

  const tune: Obey = (motion) => {
    if (motion.task) return motion.task === "tuning" ? undefined : Refusal.Busy;
    if (!motion.mayHome() && hasProbingRoom(cam, motion.limits))
      return motion.calibrate("tuning", () => createCamProbing(cam, settings, motion.limits), true);
    return motion.calibrate("tuning", () => createCamCalibration(cam, settings, Calibration.Tuning));
  };

  const rotator: Rotator = {
    sensor: cam,
    travel: 360,
    beyond: 0,
    bend: () => 0.2,
    hasEnds: true,
    stall: "jam",
    counter: cam,
    wearDoubt: cam.wear.doubt,
    fitted: (angles) => {
      surplus = angles;
      fitLimits();
    },
    drive,
    // In an ordinary move, a calibrated heading leaves no doubt about where the stop is.
    isNearEnd: (side) => cam.doubt < 2 * values.cam_pitch && cam.isNearStop(side, cam.isAnchored() ? 1 : 3),
    jogsFreely: () => cam.doubt > Doubt.Trusted,
    overrule: (side, limits) => {
      if (cam.seek === undefined) return undefined;
      // With a mark overdue, go on until the next one or the timeout, if need be to the rotator's own stop.
      if (cam.overdue && values.cam_missed < WORN && !limits.isNarrowed(side)) return side * Infinity;
      const limit = limits.limit(side);
      return (limit - cam.seek) * side > SEEK_ROOM ? limit : undefined;
    },
    home: (stalledAt) => createCamCalibration(cam, settings, Calibration.Recovery, stalledAt),
    scale: () => Scale.Counted,
    teach: (from, span) => (teachFrame(cam, values, from, span) ? undefined : Refusal.NoTravel),
    onLearn: () => {
      if (values.cam_phase < 0) guessLags(values);
    },
    orders: { calibrate, tune, home: calibrate },
  };
  settings.onLearned = fitLimits;
  fitLimits();
  return rotator;
};
