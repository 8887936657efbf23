// Potentiometer rotators as their owners have them: rebuilt, cold, worn and on long cables.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { commission } from "../../tools/sim/commission.ts";
import { commissionedRig } from "../bench/operator.ts";
import {
  anyRelayIsOn,
  apart,
  faultsWith,
  fresh,
  go,
  headingAt,
  near,
  park,
  pointsAt,
  ready,
  setOff,
  setting,
} from "./station.ts";

const HAM4 = { rotator: "ham4" };
const YAESU = { rotator: "yaesu" };
const BOARDS = ["esp32", "pico"];

const field = (rig, name) => new RegExp(` ${name}=(\\S+)`).exec(rig.ask("#STATUS\r"))?.[1];

/** With a supply that is not measured, a Ham-IV is unsure near its clockwise end. */
const UNSENSED = [30, 280, 200, 205, 110];

function tour(rig, tolerance, angles = [30, 330, 200, 205, 110]) {
  for (const angle of angles) {
    go(rig, headingAt(rig, angle));
    park(rig);
    pointsAt(rig, headingAt(rig, angle), tolerance);
    assert.ok(apart(rig.status().heading, rig.trueHeading) <= Number(field(rig, "doubt")));
  }
}

for (const board of BOARDS) {
  for (const [name, station, plant, tolerance] of [
    ["a rebuilt Ham-IV with 1 kΩ", HAM4, { potOhms: 1000 }, 2.5],
    ["a rebuilt Ham-IV with 400 Ω", HAM4, { potOhms: 400 }, 2],
    ["a Ham-IV on 38 m of cable at 60 Hz", HAM4, { returnOhms: 0.8 }, 2.5],
    ["a Ham-IV on 38 m of cable at 50 Hz", HAM4, { returnOhms: 0.8, mainsHz: 50 }, 2.5],
    ["a cold Ham-IV at 1.5°/s", HAM4, { degreesPerSecond: 1.5 }, 2],
    ["a Yaesu at 2 to 4.5 V", { ...YAESU, supply_sense: true }, { leftVolts: 2, rightVolts: 4.5 }, 2],
    ["a Yaesu that is 1 % non-linear", YAESU, { nonlinearPercent: 1 }, 3],
  ]) {
    test(`${board}: ${name} calibrates and points true`, () => {
      tour(commissionedRig({ ...station, board }, { plant }), tolerance);
    });
  }
}

test("a Ham-IV that was calibrated warm still points true at 1.5°/s, and once it is warm again", () => {
  const cold = fresh(HAM4, { saved: ready(HAM4).save(), plant: { degreesPerSecond: 1.5 } });
  cold.run(4);
  tour(cold, 2);
  cold.run(1300);
  const warm = fresh(HAM4, { saved: cold.save() });
  warm.run(4);
  tour(warm, 2);
});

for (const [name, station, plant] of [
  ["on 38 m of cable", HAM4, { returnOhms: 0.8 }],
  ["at 1.5°/s", HAM4, { degreesPerSecond: 1.5 }],
  ["at 11°/s", YAESU, { degreesPerSecond: 11 }],
]) {
  test(`a jam ${name} is still MOTOR in time, at the start of a move or in the middle`, () => {
    for (let seed = 1; seed <= 6; seed++) {
      const rig = ready(station, { plant, seed });
      if (seed % 2) setOff(rig, 10);
      else rig.send("M080\r");
      rig.inject("jam");
      faultsWith(rig, "motor", 13);
    }
  });
}

for (const jumpDeg of [45, -45]) {
  test(`a Yaesu whose reading jumps by ${jumpDeg}° at one place passes it in one run`, () => {
    const rig = commissionedRig(YAESU, { plant: { jumpDeg, jumpAtDeg: 200 } });
    for (const heading of [120, 300, 150, 215, 190]) {
      const starts = rig.motorStarts;
      go(rig, heading);
      pointsAt(rig, heading);
      assert.ok(rig.motorStarts - starts <= 2);
    }
  });

  test(`one that stays ${jumpDeg}° out beyond that place is not trusted there, and does not hunt`, () => {
    const rig = ready(YAESU);
    Object.assign(rig.plant.options, { jumpDeg, jumpAtDeg: 200, jumpWidthDeg: Infinity });
    for (const heading of [300, 203, 260, 120]) {
      const starts = rig.motorStarts;
      go(rig, heading);
      rig.run(60);
      assert.ok(rig.motorStarts - starts <= 4, `${rig.motorStarts - starts} starts`);
      near(rig.trueHeading, heading, 8);
      if (rig.status().trusted) pointsAt(rig, heading, 3);
    }
    assert.ok(rig.status().trusted);
  });
}

for (const station of [HAM4, YAESU]) {
  test(`${station.rotator}: sightings mend a supply that has drifted by 2 % since the calibration`, () => {
    const rig = commissionedRig(station, { plant: { supplyDriftPercent: -2 } });
    rig.plant.driftProgress = 1;
    for (const angle of [35, 320, 180, 110, 250]) {
      go(rig, headingAt(rig, angle));
      park(rig);
      assert.match(rig.ask(`#SIGHT ${rig.trueHeading.toFixed(1)}\r`), "#OK");
    }
    tour(rig, 2);
  });
}

for (const station of [{ ...HAM4, board: "esp32", supply_sense: false }, YAESU]) {
  for (const supplyDriftPercent of [2, -2]) {
    test(`${station.rotator}: a drift of ${supplyDriftPercent} % shows at the clockwise end, and calibration mends it`, () => {
      const rig = commissionedRig(station, { plant: { supplyDriftPercent } });
      rig.plant.driftProgress = 1;
      rig.send("R\r");
      rig.settle();
      near(rig.plant.angle, rig.plant.stops[1], 0.1);
      assert.not(rig.status().trusted);
      rig.ask("#CLEAR\r");
      // That much of a Ham-IV's span could as well be a snag, so its owner must vouch for the end.
      if (station !== YAESU) assert.match(rig.ask("#RIGHT\r"), "#OK");
      commission(rig);
      go(rig, headingAt(rig, 280));
      park(rig);
      pointsAt(rig, headingAt(rig, 280));
    });
  }

  test(`${station.rotator}: a jam that no drift could explain leaves the heading trusted`, () => {
    const rig = ready(station);
    rig.send("R\r");
    rig.runUntil(() => rig.plant.angle > rig.plant.stops[1] - 60, 100);
    rig.inject("jam");
    faultsWith(rig, "motor", 13);
    rig.run(5);
    assert.ok(rig.status().trusted);
  });
}

const SENSED = { ...HAM4, board: "esp32", supply_sense: true };

const SENSED_YAESU = { ...YAESU, supply_sense: true };

for (const station of [SENSED, SENSED_YAESU]) {
  for (const supplyDriftPercent of [2, -9]) {
    test(`${station.rotator}: with supply_sense, a drift of ${supplyDriftPercent} % while the power is off moves no heading`, () => {
      const plant = { supplyDriftPercent, leftVolts: 2, rightVolts: 4.5 };
      const rig = fresh(station, { plant, saved: commissionedRig(station, { plant }).save() });
      rig.powerOff();
      rig.plant.driftProgress = 1;
      rig.powerOn();
      rig.run(4);
      tour(rig, 2);
    });
  }
}

test("a G-5500's one supply pin steadies both axes", () => {
  const plant = { supplyDriftPercent: 2, leftVolts: 2, rightVolts: 4.5 };
  const rig = commissionedRig({ rotator: "g5500", supply_sense: true }, { plant, elevationPlant: plant });
  for (const each of rig.plants) each.driftProgress = 1;
  rig.run(60);
  rig.send("W300 160\r");
  rig.settle();
  near(rig.trueHeading, 300, 2);
  near(rig.trueElevation, 160, 2);
});

test("a calibration proves the supply's pin from the middle of the narrowest span", () => {
  const rig = commissionedRig(SENSED_YAESU, { angle: 225, plant: { leftVolts: 2.5, rightVolts: 4.5 } });
  near(Number(setting(rig, "supply_level")), 0.57, 0.02);
});

test("a Yaesu's box that is switched off, and comes back 2 % higher, points true within seconds", () => {
  const rig = commissionedRig(SENSED_YAESU, { plant: { supplyDriftPercent: 2 } });
  go(rig, 300);
  const pin = rig.board.pins.get(rig.config.pins.supply);
  const [voltsAt, offAt] = [pin.voltsAt, rig.time];
  pin.voltsAt = (time) => voltsAt(time) * Math.exp((offAt - time) / 2);
  rig.run(30);
  pin.voltsAt = voltsAt;
  rig.plant.driftProgress = 1;
  rig.run(8);
  pointsAt(rig, 300, 1.5);
});

test("supply_sense keeps a calibration that was made without it", () => {
  const rig = fresh(SENSED, { saved: commissionedRig({ ...SENSED, supply_sense: false }).save() });
  rig.run(4);
  tour(rig, 2);
  near(Number(setting(rig, "supply_level")), 0.5, 0.01);
});

for (const [name, floating] of [
  ["echoes its neighbour", (wiperVolts) => 1.2 + 0.3 * wiperVolts],
  ["wanders", (_, time) => 1.65 + 0.15 * Math.sin(time / 20)],
  ["reads nothing", () => 0],
]) {
  test(`a supply's pin that was never wired, and ${name}, moves no heading`, () => {
    const rig = fresh(SENSED);
    const [supply, wiper] = ["supply", "pot"].map((role) => rig.board.pins.get(rig.config.pins[role]));
    supply.voltsAt = (time) => floating(wiper.voltsAt(time), time);
    commission(rig);
    tour(rig, 2, UNSENSED);
    assert.is(setting(rig, "supply_level"), "0");
  });
}

test("a broken wire to the supply's pin moves no heading, and adds the drift to the doubt", () => {
  const rig = commissionedRig(SENSED);
  rig.board.pins.get(rig.config.pins.supply).voltsAt = () => 0;
  tour(rig, 2, UNSENSED);
  rig.powerOff();
  rig.powerOn();
  rig.run(4);
  tour(rig, 2, UNSENSED);
  go(rig, headingAt(rig, 355));
  assert.not(rig.status().trusted);
});

test("RF during a first calibration does not bend the scale", () => {
  for (const seed of [4, 5]) {
    const adc = { referenceMv: 1200, fused: false };
    const rig = commissionedRig(HAM4, { adc, seed, plant: { rfPerHour: 20 } });
    assert.ok(Math.abs(Number(setting(rig, "pot_skew"))) < 0.8, setting(rig, "pot_skew"));
  }
});

test("a run that starts with no reading is not taken for a reversed one", () => {
  const rig = ready(HAM4);
  rig.inject("cable");
  for (const way of "RLRL") {
    rig.ask(`#CLEAR\r${way}\r`);
    rig.run(30);
    assert.is(rig.status().fault, "cable");
  }
  rig.inject("clear");
  rig.run(10);
  go(rig, 300);
  pointsAt(rig, 300, 2);
});

test("a move that ends in a jump beside the left stop is never trusted there", () => {
  const rig = ready(YAESU);
  Object.assign(rig.plant.options, { jumpDeg: 45, jumpAtDeg: 0, jumpWidthDeg: 5 });
  rig.send("M002\r");
  for (let second = 0; second < 120; second++) {
    rig.run(1);
    if (rig.status().trusted) near(rig.status().heading, rig.trueHeading, 3);
  }
  go(rig, 100);
  pointsAt(rig, 100);
});

test("a reading that flickers for good inside a jump ends in a fault, and Right drives off it", () => {
  const rig = ready(YAESU);
  setOff(rig, 20);
  Object.assign(rig.plant.options, { jumpAtDeg: 0, jumpWidthDeg: 75 });
  for (let flicker = 0; flicker < 200 && !rig.status().fault; flicker++) {
    rig.plant.options.jumpDeg = flicker % 2 ? 45 : 90;
    rig.run(1);
  }
  faultsWith(rig, "cable", 1);
  rig.plant.options.jumpDeg = 0;
  rig.send("R\r");
  rig.run(15);
  go(rig, 100);
  pointsAt(rig, 100);
});

test("a calibration names a jump that lasts as its cause", () => {
  const rig = ready(YAESU);
  Object.assign(rig.plant.options, { jumpDeg: 45, jumpAtDeg: 200, jumpWidthDeg: Infinity });
  rig.hold("cal_switch", true);
  rig.run(1);
  rig.ask("#TUNE\r");
  faultsWith(rig, "tuning", 400);
  assert.is(field(rig, "cause"), "jump");
});

test("a transmission that hides the readings in a calibration is not taken for an end", () => {
  const gale = { windDeg: 1.5, rfPerHour: 60, dropoutsPerHour: 120 };
  for (const [station, seeds] of [
    [YAESU, [1, 17, 144]],
    [HAM4, [46, 73]],
  ]) {
    for (const seed of seeds) {
      const rig = commissionedRig(station, { plant: gale, seed });
      // A false end puts the middle 10° out or more. The gale alone gives about 3°.
      near(Number(field(rig, "angle")), rig.trueAngle, 5);
    }
  }
});

test("a Ham-IV's heading does not jump after a dropout in a move", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const rig = ready(HAM4, { seed });
    setOff(rig, 40);
    rig.run(seed * 0.013);
    rig.plant.dropouts.trigger(rig.plant.scheduler.now);
    const error = () => rig.status().heading - rig.trueHeading;
    for (let tick = 0; tick < 30; tick++) {
      const before = error();
      rig.run(0.1);
      near(error(), before, 2);
      near(error(), 0, 4);
    }
  }
});

for (const station of [HAM4, YAESU, { rotator: "g5500" }]) {
  const plant = { openSpotDeg: 148, openSpotWidthDeg: 4 };

  test(`${station.rotator}: a move that ends on an open spot is not trusted, and the next one leaves it`, () => {
    const rig = commissionedRig(station, { plant });
    for (const angle of [100, 200]) {
      go(rig, headingAt(rig, 150));
      rig.run(60);
      near(rig.plant.angle, 150, 2);
      assert.not(rig.status().trusted);
      go(rig, headingAt(rig, angle));
      pointsAt(rig, headingAt(rig, angle), 2.5);
    }
  });

  test(`${station.rotator}: a station that starts on an open spot is driven off it from afar`, () => {
    const saved = { ...commissionedRig(station, { plant }).save(), angle: 150 };
    const rig = fresh(station, { plant, saved });
    rig.run(20);
    assert.not(rig.status().trusted);
    rig.send("R\r");
    rig.runUntil(() => rig.plant.angle > 160, 20);
    rig.send("S\r");
    rig.settle();
    rig.run(10);
    go(rig, headingAt(rig, 100));
    pointsAt(rig, headingAt(rig, 100), 2.5);
  });

  test(`${station.rotator}: with an open cable, that free turn is a short one, and its retries run out`, () => {
    const rig = ready(station);
    rig.inject("cable");
    faultsWith(rig, "cable", 10);
    const from = rig.plant.angle;
    for (let attempt = 1; attempt <= 10; attempt++) {
      const before = rig.plant.angle;
      rig.send("L\r");
      rig.run(30);
      near(rig.plant.angle, before, 20);
      assert.not(anyRelayIsOn(rig));
    }
    near(rig.plant.angle, from, 60);
    assert.is(rig.status().fault, "cable");
  });
}

test("a Ham-IV whose board lacks the filter's second stage points true on a short cable, and names the hum on a long one", () => {
  const short = commissionedRig(HAM4, { plant: { oneStage: true } });
  // The hum puts its calibration up to 2° out, which can pass the stated doubt but not the 3° of a trusted heading.
  for (const angle of [30, 330, 200, 205, 110]) {
    go(short, headingAt(short, angle));
    park(short);
    pointsAt(short, headingAt(short, angle), 3);
  }
  for (const returnOhms of [0.1, 0.3, 0.8]) {
    const rig = fresh(HAM4, { saved: ready(HAM4).save(), plant: { oneStage: true, returnOhms } });
    rig.run(4);
    go(rig, 30);
    park(rig);
    rig.run(3);
    const { heading, trusted } = rig.status();
    assert.ok(!trusted || apart(heading, rig.trueHeading) < 3);
    assert.ok(apart(rig.trueHeading, 30) < 3 || field(rig, "cause") === "hum", rig.ask("#STATUS\r"));
  }
});

test.run();
