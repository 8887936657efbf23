// Sets a station up as its owner would: a calibration, then sightings.
import { sightingPlaces, wayTo } from "../../../tools/check/sighting-places.ts";
import { axesOf, counts, hasTaughtTravel } from "../../../tools/station/axes.ts";

const CALIBRATION_TRIES = 3;
const CALIBRATION_PATIENCE = 6 * 3600;
/** How well a heading is judged by eye, and how well with a compass or a landmark. */
const BY_EYE_DEG = 2;
const SIGHTING_DEG = 0.3;
/** The owner lets go this long before the antenna would reach the end of the feed line's slack. */
const TEACHING_MARGIN_SECONDS = 0.5;

/** The owner stops by eye, within this share of the travel of each place, and this far short of an end. */
const PLACE_SCATTER = 0.04;
const END_MARGIN = 0.025;
const RUN_UP_DEG = 12;

const wrap = (heading) => ((heading % 360) + 360) % 360;
const near = (random, share) =>
  Math.min(Math.max(share + random.between(-PLACE_SCATTER, PLACE_SCATTER), END_MARGIN), 1 - END_MARGIN);
const accepted = (reply) => reply.startsWith("#OK");

/** `tries` is how many calibrations were begun. `places` stand in for those at which `check` sights a heading. */
export function commissionInField(owner, places = undefined) {
  const { calibrated, tries } = calibrate(owner);
  return { calibrated, tries, ...(calibrated ? takeSightings(owner, places) : { sightings: 0, refused: 0 }) };
}

export function calibrate(owner) {
  const axes = axesOf(owner.rig.config.values);
  const isTaught = axes.map((axis) => hasTaughtTravel(axis) || axis.limit_switches === false);
  const prefix = (axis) => (axes.length > 1 ? ["#AZ ", "#EL "][axis] : "#");
  const attempt = () =>
    isTaught.includes(true)
      ? isTaught.every((taught, axis) => (taught ? teach(owner, axis, prefix(axis)) : tune(owner, prefix(axis))))
      : tune(owner, "#");
  for (let tries = 1; tries <= CALIBRATION_TRIES; tries++) {
    if (attempt()) return { calibrated: true, tries };
    owner.send("S");
    owner.waitForRest();
    owner.ask("#CLEAR");
  }
  return { calibrated: false, tries: CALIBRATION_TRIES };
}

function tune(owner, prefix) {
  const { rig } = owner;
  const hasSwitch = "cal_switch" in rig.config.pins;
  if (hasSwitch) rig.hold("cal_switch", true);
  rig.run(1);
  const begun = accepted(owner.ask(`${prefix}TUNE`));
  const { fault, busy } = owner.waitForRest(CALIBRATION_PATIENCE);
  if (hasSwitch) rig.hold("cal_switch", false);
  return begun && !fault && !busy;
}

function teach(owner, axis, prefix) {
  const { rig, random } = owner;
  const plant = rig.plants[axis];
  const margin = plant.fullSpeed * TEACHING_MARGIN_SECONDS;
  const byEye = () =>
    Math.round((axis ? 0 : rig.stopHeading) + plant.mastAngle + random.between(-BY_EYE_DEG, BY_EYE_DEG));
  if (!accepted(owner.ask(`${prefix}LEARN`)) || owner.turnByEye(margin, axis).fault) return false;
  const [low, left] = [plant.mastAngle, byEye()];
  const said = axis ? left : wrap(left);
  if (!accepted(owner.ask(`${prefix}LEFT ${said}`))) return false;
  if (owner.turnByEye((plant.options.travelDeg ?? 360) - margin, axis).fault) return false;
  owner.ranges[axis] = [low + 1, plant.mastAngle - 1];
  return accepted(owner.ask(`${prefix}RIGHT ${said + byEye() - left}`));
}

/** A refused sighting is tried once more: a little further on, or after the calibration that it asks for. */
export function takeSightings(owner, places = sightingPlaces(counts(owner.rig.config.values), false)) {
  const { rig, random, travel } = owner;
  const tally = { sightings: 0, refused: 0 };
  owner.ask("#SIGHT CLEAR");
  const turn = (angle) => owner.turnByEye(angle).fault && owner.ask("#CLEAR");
  const sightAt = (angle) => {
    turn(angle);
    const heading = wrap(rig.trueHeading + random.between(-SIGHTING_DEG, SIGHTING_DEG));
    const reply = owner.ask(`#SIGHT ${heading.toFixed(2)}`);
    tally[accepted(reply) ? "sightings" : "refused"]++;
    return reply;
  };
  for (const [index, share] of places.entries()) {
    const [angle, way] = [travel * near(random, share), wayTo(places, index)];
    const approach = () => {
      if (way * (angle - rig.trueAngle) < RUN_UP_DEG / 2) turn(angle - way * RUN_UP_DEG);
      return sightAt(angle);
    };
    const reply = approach();
    if (accepted(reply)) continue;
    if ("cam" in rig.config.pins && reply.includes("calibrate first")) {
      owner.send("F");
      owner.waitForRest();
      approach();
    } else sightAt(rig.trueAngle + (way * RUN_UP_DEG) / 2);
  }
  if (rig.elevationPlant) sightElevations(owner, tally);
  return tally;
}

/** An inclinometer is read wherever a command has left the antenna. */
function sightElevations(owner, tally) {
  const { rig, random } = owner;
  const tilt = (elevation) => {
    owner.ask(`#EL GOTO ${elevation.toFixed(1)}`);
    if (owner.waitForRest().fault) owner.ask("#CLEAR");
  };
  const places = sightingPlaces(counts(axesOf(rig.config.values)[1]), true);
  for (const [index, share] of places.entries()) {
    const [elevation, way] = [180 * near(random, share), wayTo(places, index)];
    if (way * (elevation - rig.trueElevation) < RUN_UP_DEG / 2) tilt(elevation - way * RUN_UP_DEG);
    tilt(elevation);
    const seen = rig.trueElevation + random.between(-SIGHTING_DEG, SIGHTING_DEG);
    tally[accepted(owner.ask(`#EL SIGHT ${seen.toFixed(2)}`)) ? "sightings" : "refused"]++;
  }
}
