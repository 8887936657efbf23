import { test } from "uvu";
import * as assert from "uvu/assert";
import { sightingPlaces } from "../../tools/check/sighting-places.ts";
import { apart, fresh, go, headingAt, near, pointsAt, powerCycle, ROTATORS, ready, setting, shows } from "./station.ts";

const sight = (rig, error = 0) => rig.ask(`#SIGHT ${((rig.trueHeading + error + 360) % 360).toFixed(1)}\r`).trim();
const field = (rig, name) => Number(new RegExp(` ${name}=(\\S+)`).exec(rig.ask("#STATUS\r"))[1]);

/** Set up as if the antenna were square on its mast, and then turned on it. */
function askew(rotator, degrees, plant = undefined) {
  const square = ready({ rotator }, { plant });
  const rig = fresh(
    { rotator },
    { plant, saved: square.save(), stopHeading: (square.stopHeading + degrees + 360) % 360 },
  );
  rig.run(4);
  return rig;
}

/** Each angle is reached from the one before. */
function sightAt(rig, ...angles) {
  for (const angle of angles) {
    go(rig, headingAt(rig, angle));
    rig.run(5);
    assert.is(sight(rig), "#OK");
  }
}

function worstError(rig, ...angles) {
  const errors = angles.map((angle) => {
    go(rig, headingAt(rig, angle));
    return apart(rig.trueHeading, headingAt(rig, angle));
  });
  return Math.max(...errors);
}

test("sightings that were taken between ends marked by hand outlast a calibration", () => {
  const rig = fresh({ rotator: "yaesu" });
  rig.hold("cal_switch", true);
  for (const [jog, mark, isThere] of [
    ["L", "#LEFT", () => rig.trueAngle < 9],
    ["R", "#RIGHT", () => rig.trueAngle > 441],
  ]) {
    rig.send(`${jog}\r`);
    rig.runUntil(isThere, 300);
    rig.send("S\r");
    rig.settle();
    assert.match(rig.ask(`${mark}\r`), "#OK");
  }
  sightAt(rig, 330, 150, 240);
  rig.ask("#TUNE\r");
  rig.settle(2000);
  assert.ok(worstError(rig, 330, 120) < 2);
});

test("an AR-22's first tuning keeps the pitch that sightings have measured", () => {
  const rig = fresh({}, { plant: { camPitchDeg: 6 } });
  rig.ask(`#HEADING ${rig.trueHeading.toFixed(1)}\r`);
  sightAt(rig, 300, 80, 190);
  rig.ask("#TUNE\r");
  rig.settle(2000);
  assert.ok(worstError(rig, 20, 180, 340) < 2.5);
});

test("an elevation that no boom could have is refused, and one below the horizon is taken", () => {
  const rig = ready({ rotator: "g5500" });
  rig.send("W100 000\r");
  rig.settle();
  assert.match(rig.ask("#EL SIGHT 300\r"), "#ERROR");
  assert.match(rig.ask("#SIGHT 100 -2\r"), "#OK");
  near(rig.status().elevation, -2, 0.5);
});

for (const rotator of ROTATORS) {
  test(`${rotator}: one sighting fixes any offset, through a power cut and the defaults`, () => {
    for (const degrees of [35, -150, 180]) {
      const rig = askew(rotator, degrees);
      assert.is(sight(rig), "#OK");
      near(apart(rig.status().heading, rig.trueHeading), 0, 0.4);
      rig.ask("#DEFAULTS\r");
      rig.run(3);
      powerCycle(rig);
      assert.is(field(rig, "sightings"), 1);
      for (const angle of [15, 345, 200]) {
        go(rig, headingAt(rig, angle));
        pointsAt(rig, headingAt(rig, angle), rotator === "ham4" ? 3 : 2);
      }
    }
  });

  test(`${rotator}: a sighting that contradicts the others is refused, until they are cleared`, () => {
    const rig = ready({ rotator });
    sightAt(rig, 40, 300);
    go(rig, headingAt(rig, 260));
    assert.match(sight(rig, 40), /^#ERROR the other sightings put it at [\d.]+; #SIGHT CLEAR/);
    pointsAt(rig, rig.trueHeading);
    assert.is(rig.ask("#SIGHT CLEAR\r"), "#OK\r\n");
    assert.is(field(rig, "sightings"), 0);
    assert.is(sight(rig, 40), "#OK");
    near(apart(rig.status().heading, rig.trueHeading + 40), 0, 0.4);
  });

  test(`${rotator}: any offset leaves the limits and the route right`, () => {
    for (const offset of [-180, -95, 60, 180]) {
      const rig = ready({ rotator, offset, limit_ccw: 30, limit_cw: 330 });
      for (const [angle, expected] of [
        [50, 50],
        [310, 310],
        [345, 330],
        [10, 30],
      ]) {
        go(rig, (headingAt(rig, angle) + 360) % 360);
        near(rig.trueAngle, expected, 2.5);
      }
    }
  });
}

test("a sighting needs a heading, rest and a calibration", () => {
  const rig = ready();
  for (const text of ["", "north", "-5", "451"]) assert.match(rig.ask(`#SIGHT ${text}\r`), "give a heading");
  assert.match(rig.ask("M200\r#SIGHT 100\r"), "stop first");
  for (const rotator of ROTATORS) assert.match(fresh({ rotator }).ask("#SIGHT 100\r"), "calibrate first");
});

test("two sightings find an AR-22's cam pitch, and outlast homing", () => {
  const rig = askew("ar22", 70, { camPitchDeg: 6 });
  assert.is(sight(rig), "#OK");
  assert.ok(worstError(rig, 340) > 3);
  sightAt(rig, 330, 30);
  rig.send("F\r");
  rig.settle();
  near(worstError(rig, 20, 180, 340, 90), 0, 1);
});

test("sightings from both sides find the backlash, which is remembered through a power cut", () => {
  const rig = ready({}, { plant: { backlashDeg: 2.6 } });
  sightAt(rig, 40, 320, 180);
  near(worstError(rig, 100, 103, 101, 250, 248, 251), 0, 1);
  rig.run(1);
  powerCycle(rig);
  pointsAt(rig, rig.trueHeading, 0.6);
});

test("five sightings find a potentiometer's curve", () => {
  const rig = ready({ rotator: "yaesu", short_way: false }, { plant: { bowDeg: 8 } });
  sightAt(rig, 20, 350, 190, 100, 270);
  near(worstError(rig, 60, 150, 230, 310), 0, 1.5);
  assert.ok(field(rig, "doubt") < 3);
});

const WAVY = { nonlinearPercent: 2, backlashDeg: 3 };
const readings = (rig) =>
  [3, 100, 50, 200, 150, 357, 250, 300].map((angle) => {
    go(rig, headingAt(rig, angle));
    return { trusted: rig.status().trusted, error: Math.abs(apart(rig.status().heading, rig.trueHeading)) };
  });

test("the check's six places tell backlash from the bend of a track that no sweep has measured", () => {
  for (const seed of [1, 2, 3, 4]) {
    const rig = ready({ rotator: "KR-400" }, { seed, plant: WAVY });
    sightAt(rig, ...sightingPlaces(false, false).map((share) => Math.round(360 * share)));
    for (const { trusted, error } of readings(rig)) assert.ok(trusted && error < 2, `${error}° out, with seed ${seed}`);
  }
});

test("sightings that leave backlash and bend confused are doubted, on the side that they did not see", () => {
  for (let seed = 1; seed <= 8; seed++) {
    const rig = ready({ rotator: "KR-400" }, { seed, plant: WAVY });
    sightAt(rig, 36, 108, 324, 252, 180);
    for (const { trusted, error } of readings(rig))
      assert.ok(!trusted || error < 3, `${error}° out, with seed ${seed}`);
  }
});

test("a seventh sighting replaces the nearest", () => {
  const rig = ready();
  sightAt(rig, 20, 70, 120, 170, 220, 270, 320);
  assert.is(field(rig, "sightings"), 6);
});

test("Z on an AR-22 that is sure of its count turns the antenna's offset, which homing keeps", () => {
  const rig = askew("ar22", 35);
  rig.ask("Z135\r");
  go(rig, 20);
  pointsAt(rig, 20, 1);
  rig.send("F\r");
  rig.settle();
  go(rig, 50);
  pointsAt(rig, 50, 1);
});

test("the operator's offset trims a sighted heading, and the station file's does not count twice", () => {
  const rig = askew("ham4", 20);
  sight(rig);
  rig.ask("#SET offset 2\r");
  near(apart(rig.status().heading, rig.trueHeading + 2), 0, 0.6);
  rig.ask("#SET offset 0\r");
  rig.run(3);
  const flashed = fresh({ rotator: "ham4", offset: 20 }, { saved: rig.save(), stopHeading: rig.stopHeading });
  flashed.run(3);
  pointsAt(flashed, flashed.trueHeading, 0.8);
});

test("sightings pass through the settings, as a backup takes them, and damaged ones are refused", () => {
  const rig = askew("ar22", 100);
  sight(rig);
  const other = askew("ar22", 100);
  other.ask(`#SET sightings ${setting(rig, "sightings")}\r`);
  other.run(1);
  pointsAt(other, other.trueHeading, 0.5);
  for (const damaged of ["?!*&%", "HELLO", "zzzzz", "0abc"]) {
    assert.match(other.ask(`#SET sightings ${damaged}\r`), "#ERROR");
  }
  assert.is(field(other, "sightings"), 1);
});

test("an AR-22 that is flashed with other stops still knows how its antenna sits on the mast", () => {
  const rig = askew("ar22", 140);
  sightAt(rig, 60, 300, 180);
  rig.run(5);
  const flashed = fresh({ stop_overrun: 6 }, { saved: rig.save(), stopHeading: rig.stopHeading });
  go(flashed, 100);
  pointsAt(flashed, 100, 2.5);
});

test("the menu's heading passes north as a compass does", () => {
  const rig = ready();
  go(rig, 2);
  rig.press("push", 1.3);
  rig.turnKnob(-5);
  rig.press("push");
  rig.turnKnob(-5);
  shows(rig, />35[678]/);
});

test("the menu takes a sighting", () => {
  const rig = ready();
  rig.press("push", 1.3);
  rig.turnKnob(-5);
  shows(rig, /^Sight/);
  rig.press("push");
  rig.turnKnob(20);
  rig.press("push");
  shows(rig, /Change by 20\?/);
  rig.turnKnob(1);
  rig.press("push");
  shows(rig, /Heading set[\s\S]*120/);
});

test.run();
