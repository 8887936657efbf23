// Nothing turns a trusted heading but the operator, saying where the antenna points.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { waitUntilSaved } from "../../tools/sim/commission.ts";
import { EVERY_ROTATOR, field, flashed, isRightOrUnsure, order, say, sightTruly } from "./safe-station.ts";
import {
  apart,
  fresh,
  go,
  headingAt,
  near,
  pointsAt,
  powerCycle,
  ready,
  setOff,
  setting,
  shows,
  turnToEnd,
} from "./station.ts";

for (const [rotator, marks] of [
  ["ham4", ["F5", "F0", "#LEFT", "#RIGHT", "#LEFT 180"]],
  ["yaesu", ["F5", "F0", "#RIGHT 450"]],
  ["g5500", ["o", "F0", "F5", "F2", "O2"]],
  ["ar22", ["F0", "#LEFT 0"]],
  ["pulse", ["F5", "#LEFT 0"]],
]) {
  test(`${rotator}: ${marks.join(", ")} are refused away from the ends`, () => {
    const rig = ready({ rotator });
    if ("cal_switch" in rig.config.pins) rig.hold("cal_switch", true);
    if (rotator === "g5500") order(rig, "#TURN 100 60");
    rig.settle();
    for (const mark of marks) assert.match(say(rig, mark), /^(\?>|#ERROR)/, mark);
    powerCycle(rig);
    rig.run(3);
    go(rig, 160);
    pointsAt(rig, 160);
  });
}

test("an AR-22 that was told that its stop is at south keeps its heading through Defaults", () => {
  const rig = ready({}, { stopHeading: 180 });
  order(rig, "#SET north_stop false");
  order(rig, "#DEFAULTS");
  pointsAt(rig, rig.trueHeading);
  waitUntilSaved(rig);
  powerCycle(rig);
  pointsAt(rig, rig.trueHeading);
});

for (const rotator of EVERY_ROTATOR) {
  test(`${rotator}: an offset that is set again after Defaults turns the heading only once`, () => {
    const rig = ready({ rotator });
    sightTruly(rig);
    for (const line of ["#SET offset 20", "#DEFAULTS", "#SET offset 20"]) {
      order(rig, line);
      rig.run(2);
      near(apart(rig.status().heading, rig.trueHeading + 20), 0, 1);
    }
  });

  test(`${rotator}: another station file turns no calibrated heading`, () => {
    const north_stop = rotator === "pulse" ? {} : { north_stop: rotator === "ham4" };
    const tilt = rotator === "g5500" ? { el_offset: 10 } : {};
    let rig = ready({ rotator });
    for (const file of [{ offset: 20, ...north_stop, ...tilt }, { offset: -45 }, {}]) {
      rig = flashed(rig, { rotator, ...file });
      order(rig, "#DEFAULTS");
      pointsAt(rig, 100);
      near(rig.status().elevation ?? 0, rig.trueElevation ?? 0, 2);
    }
  });

  test(`${rotator}: true sightings that agree add no doubt`, () => {
    const [plain, sighted] = [ready({ rotator }), ready({ rotator })];
    for (const angle of [20, 180, 340]) {
      for (const rig of [plain, sighted]) go(rig, headingAt(rig, angle));
      sightTruly(sighted);
    }
    for (const angle of [10, 100, 260, 60, 350, 140, 300, 220]) {
      for (const rig of [plain, sighted]) go(rig, headingAt(rig, angle));
      pointsAt(sighted, headingAt(sighted, angle));
      const [without, doubt] = [plain, sighted].map((rig) => field(rig, "doubt"));
      assert.ok(doubt <= without + 0.3, `${doubt}° of doubt at ${angle}°, and ${without}° with no sightings`);
    }
  });
}

test("until it is calibrated the station file says where the stop is, and a heading that was given is dropped", () => {
  const rig = fresh();
  order(rig, "#HEADING 137");
  const next = flashed(rig, { north_stop: false });
  assert.is(setting(next, "north_stop"), "false");
  assert.not(next.status().trusted);
});

test("a pulse rotator with an offset is taught true headings at its panel", () => {
  const rig = fresh({ rotator: "pulse", offset: 20 }, { stopHeading: 100 });
  rig.hold("down", true);
  powerCycle(rig);
  rig.hold("down", false);
  const ends = [turnToEnd(rig, "left", () => rig.trueAngle < 20), turnToEnd(rig, "right", () => rig.trueAngle > 300)];
  for (const [end, shown] of ["000", "360"].entries()) {
    for (const [place, digit] of [...String(ends[end])].entries()) {
      for (let press = 0; press < (Number(digit) - Number(shown[place]) + 10) % 10; press++) rig.press("up");
      rig.press("right");
    }
    rig.press("down");
  }
  rig.press("down");
  shows(rig, /Learned/);
  for (const heading of [150, 20]) {
    go(rig, heading);
    pointsAt(rig, heading);
  }
});

test("an AR-22 that is sighted, cut in a move and sighted again is right, or unsure", () => {
  for (let seed = 1; seed <= Number(process.env.SEEDS ?? 30); seed++) {
    const rig = ready({}, { seed });
    sightTruly(rig);
    setOff(rig, 300);
    rig.run(rig.random.between(0, 8));
    powerCycle(rig);
    rig.run(2);
    say(rig, `#SIGHT ${rig.trueHeading.toFixed(1)}`);
    isRightOrUnsure(rig, `with seed ${seed}`);
    go(rig, 355);
    isRightOrUnsure(rig, `with seed ${seed}`);
  }
});

test.run();
