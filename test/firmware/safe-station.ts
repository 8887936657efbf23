// What the tests of safe defaults share.
import * as assert from "uvu/assert";
import { waitUntilSaved } from "../../tools/sim/commission.ts";
import { apart, fresh, ROTATORS } from "./station.ts";

export const EVERY_ROTATOR = [...ROTATORS, "g5500"];

export const say = (rig, line) => rig.ask(`${line}\r`).trim();
export const order = (rig, line) => assert.match(say(rig, line), /^#(OK|SETTING)/, `${line} was refused`);
export const field = (rig, name) => Number(new RegExp(` ${name}=(\\S+)`).exec(say(rig, "#STATUS"))[1]);
export const sightTruly = (rig) => order(rig, `#SIGHT ${rig.trueHeading.toFixed(1)}`);

export function isRightOrUnsure(rig, context = "") {
  const { trusted, heading } = rig.status();
  const miss = apart(heading, rig.trueHeading);
  assert.ok(!trusted || miss <= 3, `trusted, and ${miss.toFixed(1)}° out ${context}`);
}

/** Another station file over the same chips, with the antenna as it was. */
export function flashed(rig, settings) {
  waitUntilSaved(rig);
  const next = fresh(settings, { saved: rig.save(), stopHeading: rig.stopHeading });
  next.run(4);
  return next;
}

/** Holds a turn until the antenna is about to pass that true angle. `renewal` is sent along. */
function jogTo(rig, angle, renewal = "") {
  const way = Math.sign(angle - rig.trueAngle);
  const isThere = () => (angle - rig.trueAngle) * way < 3;
  order(rig, `#JOG ${way > 0 ? "R" : "L"}`);
  for (const deadline = rig.time + 300; !isThere() && rig.time < deadline; ) {
    rig.send(`#JOG\r${renewal}`);
    const due = rig.time + 0.5;
    rig.runUntil(() => isThere() || rig.time > due, 1, 0.05);
  }
  do {
    rig.send(`#STOP\r${renewal}`);
    rig.run(1);
  } while (rig.status().moving);
  rig.read();
}

/** Teaches the ends at about those true angles. Returns where they really were. */
export function teach(rig, left, right, renewal = "") {
  if ("cal_switch" in rig.config.pins) rig.hold("cal_switch", true);
  order(rig, "#LEARN");
  jogTo(rig, left, renewal);
  const [from, heading] = [rig.trueAngle, rig.trueHeading];
  order(rig, `#LEFT ${heading.toFixed(1)}`);
  jogTo(rig, right, renewal);
  order(rig, `#RIGHT ${(heading + rig.trueAngle - from).toFixed(1)}`);
  return [from, rig.trueAngle];
}

/** Runs until it is at rest, and fails if the antenna leaves that arc of true angles. */
export function settleWithin(rig, [low, high], tolerance = 1) {
  rig.run(0.5);
  rig.runUntil(
    () => {
      assert.ok(rig.trueAngle > low - tolerance && rig.trueAngle < high + tolerance, `it reached ${rig.trueAngle}`);
      return !rig.status().moving && rig.plant.atRest;
    },
    900,
    0.1,
  );
}
