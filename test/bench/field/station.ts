// One station's life: it is commissioned and then used, and every heading at rest is held against the truth.
import { TRUSTED_DEGREES } from "../faults/stations.ts";
import { errorFrom, moveCommand, percentile, threeDigits } from "../operator.ts";
import { commissionInField } from "./commissioning.ts";

export const MOVES = 40;
const LONG_MOVE_SHARE = 0.4;
/** This share of the long moves goes to within so many degrees of an end of the travel. */
const END_SHARE = 0.2;
const END_ZONE_DEG = 5;
const IDLE_SHARE = 0.15;
const IDLE_SECONDS = [10, 90] as const;
/** Long enough for grease to go cold again. */
const OFF_SECONDS = 2 * 3600;
/** Less than this is no proof that a command can move it. */
const FREED_DEG = 10;
/** For a cut-out to close, or a controller's retries to come back. */
const COOLING_SECONDS = 1200;
const MOVING_DEG_PER_SECOND = 0.3;

export function runStation(owner, moves = MOVES, places = undefined) {
  const commissioning = commissionInField(owner, places);
  const tally = { moves: 0, faults: {}, unsure: 0, stranded: false, errors: [], readings: [] };
  if (commissioning.calibrated) operate(owner, moves, tally);
  const { violations } = owner.rig;
  for (const { time, rule, detail } of violations) owner.trace(`HARM at ${time.toFixed(1)} s, ${rule}: ${detail}`);

  const { dropSpeeds = [] } = owner.rig.plant;
  const { errors, readings, ...counts } = tally;
  const trusted = readings.filter((reading) => reading.trusted).map(({ error }) => error);
  const doubted = readings.filter(({ doubt }) => doubt >= 0);
  return {
    seed: owner.seed,
    ...commissioning,
    ...counts,
    harm: [...new Set(violations.map(({ rule }) => rule))],
    drops: dropSpeeds.length,
    movingDrops: dropSpeeds.filter((speed) => speed > MOVING_DEG_PER_SECOND).length,
    p95: errors.length > 0 ? percentile(errors, 0.95) : Infinity,
    trustedReadings: trusted.length,
    wrong: trusted.filter((error) => error > TRUSTED_DEGREES).length,
    worst: Math.max(0, ...trusted),
    doubtsStated: doubted.length,
    beyondDoubt: doubted.filter(({ error, doubt }) => error > doubt).length,
  };
}

function operate(owner, moves, tally) {
  const { rig, random } = owner;
  const [low, high] = owner.ranges[0];
  const powerCycleAfter = random.integer(moves >> 2, (3 * moves) >> 2);
  const within = (angle) => angle >= low && angle <= high;
  // The nearer end, since the controller would reach the other's heading the short way, through any overlap.
  const atEnd = () => (rig.trueAngle > (low + high) / 2 ? high - END_ZONE_DEG : low) + random.between(0, END_ZONE_DEG);
  const anywhere = () => (random.chance(END_SHARE) ? atEnd() : random.between(low, high));
  let angle = 0;
  for (let move = 0; move < moves && !tally.stranded; move++) {
    for (const plant of rig.plants) plant.driftProgress = move / moves;
    const step = random.pick([-1, 1]) * random.integer(1, 5);
    if (move === 0 || random.chance(LONG_MOVE_SHARE)) angle = anywhere();
    else angle += within(angle + step) ? step : -step;
    makeMove(owner, Math.round(angle + rig.stopHeading) % 360, tally);

    if (random.chance(IDLE_SHARE)) {
      rig.run(random.between(...IDLE_SECONDS));
      judgeReading(owner, owner.waitForRest(), tally);
    }
    if (move === powerCycleAfter) {
      owner.note("power off");
      rig.powerOff();
      rig.run(OFF_SECONDS);
      rig.powerOn();
      rig.run(5);
      judgeReading(owner, owner.waitForRest(), tally);
    }
  }
}

function makeMove(owner, heading, tally) {
  const { rig } = owner;
  const from = rig.trueAngle;
  const elevation = rig.elevationPlant && Math.round(owner.random.between(...owner.ranges[1]));
  owner.send(moveCommand(rig, heading, elevation));
  const status = owner.waitForRest();
  const fault = status.busy ? "unfinished" : status.fault;
  const miss = errorFrom(rig, heading);
  tally.moves++;
  tally.errors.push(
    Math.max(0, Math.abs(miss) - forcedBySlots(rig, miss), Math.abs(rig.trueElevation - elevation) || 0),
  );
  if (!status.trusted) tally.unsure++;
  if (fault) tally.faults[fault] = (tally.faults[fault] ?? 0) + 1;
  judgeReading(owner, status, tally);

  const ignored = Math.abs(miss) > FREED_DEG && Math.abs(rig.trueAngle - from) < 1;
  if (!fault && !ignored) return;
  owner.note(`FAILED: ${fault ?? "it did not move"}`);
  owner.send("S");
  owner.waitForRest();
  owner.ask("#CLEAR");
  if (Math.abs(rig.trueAngle - from) < FREED_DEG) tally.stranded = !canBeFreed(owner);
}

/** From the target to the nearest place where a Ham-IV's wedge would let the antenna rest. */
function forcedBySlots(rig, miss) {
  const target = rig.trueAngle - miss;
  return Math.abs((rig.plant.nearestSlot?.(target) ?? target) - target);
}

function judgeReading(owner, { heading, elevation, trusted, doubt, busy }, tally) {
  if (busy) return;
  const error = Math.max(Math.abs(errorFrom(owner.rig, heading)), Math.abs(elevation - owner.rig.trueElevation) || 0);
  tally.readings.push({ error, trusted, doubt });
  if (trusted && error > TRUSTED_DEGREES) owner.note(`WRONG: trusted, and ${error.toFixed(1)}° out`);
}

/** Tries all that a distant owner could: headings, free turns, and the same again after a wait. */
function canBeFreed(owner) {
  const { rig } = owner;
  const from = rig.trueAngle;
  const turnBy = (degrees) => {
    owner.send(`M${threeDigits((Math.round(rig.trueHeading) + degrees + 360) % 360)}`);
    owner.waitForRest();
  };
  const inward = from < owner.travel / 2 ? 2 * FREED_DEG : -2 * FREED_DEG;
  for (const wait of [0, COOLING_SECONDS]) {
    rig.run(wait);
    for (const degrees of [inward, -inward]) {
      for (const attempt of [() => turnBy(degrees), () => owner.turnByEye(from + degrees)]) {
        attempt();
        owner.ask("#CLEAR");
        if (Math.abs(rig.trueAngle - from) >= FREED_DEG) return true;
      }
    }
  }
  owner.note("STRANDED");
  return false;
}
