import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  faultsWith,
  fresh,
  go,
  near,
  pointsAt,
  powerCycle,
  ready,
  setOff,
  setting,
  shows,
  turnToEnd,
} from "./station.ts";

const PULSE = { rotator: "pulse" };

for (const pulsesPerSecond of [4, 15, 50]) {
  test(`no count is lost at ${pulsesPerSecond} pulses a second, once the coast is learned`, () => {
    const rig = ready(PULSE, { plant: { pulsesPerSecond, coastMs: pulsesPerSecond > 15 ? 80 : 150 } });
    let before = rig.status().heading - rig.trueHeading;
    for (let move = 0; move < 60; move++) {
      go(rig, 100 + Math.floor(rig.random.between(0, move % 2 ? 6 : 60)));
      // So short a coast takes a dozen stops to learn, which may cost a few pulses.
      if (pulsesPerSecond === 50 && move === 12) {
        near(rig.status().heading - rig.trueHeading, before, 2);
        before = rig.status().heading - rig.trueHeading;
      }
      rig.inject("spurious-pulse");
      rig.run(rig.random.between(0, 1));
    }
    rig.run(2);
    near(rig.status().heading - rig.trueHeading, before, 0.35);
  });
}

test("hundreds of small steps on a fast rotator neither spoil its speed nor lose its count", () => {
  for (const seed of [1, 3, 5]) {
    const rig = ready(PULSE, { seed, plant: { pulsesPerSecond: 30 } });
    for (let move = 0; move < 20; move++) go(rig, move % 2 ? 300 : 100);
    for (let move = 0; move < 300; move++) go(rig, 200 + rig.random.integer(0, 6));
    pointsAt(rig, rig.trueHeading, 0.7);
    near(rig.values.speed_cw, rig.plant.fullSpeed, 2);
  }
});

test("a short last run of the teaching leaves no speed behind in the old degrees", () => {
  const rig = fresh(PULSE, { angle: 100, plant: { pulses: 1600 } });
  const turn = (way, seconds) => {
    rig.send(`${way}\r`);
    rig.run(seconds);
    rig.send("S\r");
    rig.run(3);
  };
  rig.ask("#LEARN\r");
  rig.ask(`#LEFT ${Math.round(rig.trueHeading)}\r`);
  for (const seconds of [40, 0.35]) turn("R", seconds);
  assert.match(rig.ask(`#RIGHT ${Math.round(rig.trueHeading)}\r`), "#OK");
  turn("L", 0.35);
  near(rig.values.speed_cw, rig.plant.fullSpeed, 0.8);
});

test("gears that spring back after a soft stop do not pass for a longer coast", () => {
  for (const seed of [1, 2, 3]) {
    const plant = { ramps: true, coastMs: 110, springBackDeg: 0.18, pulsesPerSecond: 4 };
    const rig = ready({ rotator: "RAK", drive: "h-bridge", pulse_timeout_ms: 1500 }, { seed, plant });
    const before = rig.status().heading - rig.trueHeading;
    for (let move = 0; move < 80; move++) go(rig, 100 + rig.random.integer(0, 30));
    assert.ok(rig.status().trusted);
    near(rig.status().heading - rig.trueHeading, before, 1.3);
    assert.ok(rig.values.spin_down < 0.2, `the coast is ${rig.values.spin_down} s`);
  }
});

test("a sway that begins as the antenna stops does not pass for an endless coast", () => {
  for (const seed of [1, 2, 3, 4]) {
    const plant = { ramps: true, duty: 0.3, coastMs: 220, rockDeg: 0.4, swayHz: 0.8 };
    const rig = ready({ rotator: "RAK", drive: "h-bridge", pulse_timeout_ms: 1500 }, { seed, plant });
    const before = rig.status().heading - rig.trueHeading;
    for (let move = 0; move < 20; move++) {
      setOff(rig, move % 2 ? 100 : 130);
      rig.runUntil(() => rig.plant.atRest, 30);
      rig.plant.rock();
      rig.run(25);
    }
    near(rig.status().heading - rig.trueHeading, before, 2.2);
  }
});

test("soft limits allow for the coast, whatever the coast setting says", () => {
  const rig = ready({ ...PULSE, limit_ccw: 50, limit_cw: 200, coast: 0 }, { plant: { coastMs: 400 } });
  for (const [command, limit] of [
    ["R", 200],
    ["L", 50],
    ["M260", 200],
    ["M020", 50],
  ]) {
    rig.send(`${command}\r`);
    rig.settle();
    near(rig.trueAngle, limit, 1.5);
  }
});

test("no pulse within 500 ms stops the motor", () => {
  const rig = ready(PULSE);
  rig.inject("cable");
  rig.send("M200\r");
  faultsWith(rig, "jam", 1);
  assert.ok(rig.motorSeconds < 0.58);
  assert.not(rig.status().trusted);
});

test("short moves with a dead sensor are found out too", () => {
  const rig = ready(PULSE);
  rig.inject("cable");
  rig.send("M102\r");
  faultsWith(rig, "cable", 10);
  assert.not(rig.status().trusted);
  assert.ok(rig.motorStarts <= 2);
});

test("when it is unsure, the limits close in", () => {
  const rig = ready(PULSE);
  setOff(rig, 300);
  rig.inject("cable");
  faultsWith(rig, "jam", 1);
  rig.run(3);
  rig.inject("clear");
  rig.send("R\r");
  rig.settle();
  near(rig.trueAngle, 446, 4);
  rig.send(`Z${Math.round(rig.trueAngle)}\r`);
  rig.run(0.2);
  assert.ok(rig.status().trusted);
});

for (const [where, ds1307, tolerance] of [
  ["DS1307", true, 1],
  ["EEPROM", false, 2.6],
]) {
  test(`a cut in mid-move finds the count in the ${where}`, () => {
    for (let trial = 0; trial < 8; trial++) {
      const rig = ready({ ...PULSE, ds1307 });
      setOff(rig, 300);
      rig.run(trial * 0.053);
      powerCycle(rig);
      pointsAt(rig, rig.trueHeading, tolerance);
    }
  });
}

/** Sets off, and returns each write to the DS1307 in 3 s of a steady run. */
function writesInRun(rig) {
  const writes = [];
  setOff(rig, 300);
  rig.run(2);
  rig.chips.ds1307.cells.onWrite = (write) => writes.push(write);
  rig.run(3);
  return writes;
}

test("each tick of a run is written to the DS1307, most as a note of four bytes", () => {
  const writes = writesInRun(ready(PULSE));
  near(writes.length, 3 * 10, 3);
  assert.ok(writes.filter(({ values }) => values.length === 4).length > 0.8 * writes.length);
});

test("a note that is torn or garbled costs one tick", () => {
  for (let byte = 0; byte < 4; byte++) {
    const rig = ready(PULSE);
    const writes = writesInRun(rig);
    rig.runUntil(() => writes.slice(-6).every(({ values }) => values.length === 4), 5, 0.01);
    rig.powerOff();
    rig.chips.ds1307.cells.bytes[writes.at(-1).addresses[byte]] ^= 0x10;
    powerCycle(rig);
    pointsAt(rig, rig.trueHeading, 1.3);
  }
});

test("a missing DS1307 is reported, and the EEPROM takes over", () => {
  const rig = ready(PULSE);
  rig.inject("no-ds1307");
  powerCycle(rig);
  assert.match(rig.ask("#CHIPS\r"), "ds1307=missing");
  setOff(rig, 300);
  powerCycle(rig);
  pointsAt(rig, rig.trueHeading, 2.6);
});

test("a DS1307 that comes back with an old count is not believed", () => {
  const rig = ready(PULSE);
  rig.inject("no-ds1307");
  go(rig, 200);
  rig.run(1);
  rig.powerOff();
  rig.inject("clear");
  powerCycle(rig);
  assert.not(rig.status().trusted);
  near(rig.status().heading, 200, 1);
});

test("until its limits are taught, nothing but learning moves it", () => {
  const rig = fresh(PULSE);
  rig.ask("M100\rL\rR\rZ100\r");
  rig.press("left", 1);
  assert.is(rig.motorStarts, 0);
});

test("DOWN at power-up teaches limits beyond 360°, from any heading", () => {
  const rig = fresh(PULSE, { stopHeading: 270 });
  const enter = (heading, start) => {
    [...String(heading)].forEach((digit, index) => {
      for (let press = 0; press < (Number(digit) - start[index] + 10) % 10; press++) rig.press("up");
      rig.press("right");
    });
    rig.press("down");
  };
  rig.hold("down", true);
  powerCycle(rig);
  rig.hold("down", false);
  shows(rig, /Go left/);
  const left = turnToEnd(rig, "left", () => rig.trueAngle < 5);
  shows(rig, /Go right/);
  const right = turnToEnd(rig, "right", () => rig.trueAngle > 410);
  shows(rig, /Left az\s+\[0\]00/);
  enter(left, [0, 0, 0]);
  enter(right, [3, 6, 0]);
  shows(rig, new RegExp(`${left}-${right}`));
  rig.press("down");
  shows(rig, /Learned/);
  rig.run(2);
  powerCycle(rig);
  assert.is(Number(setting(rig, "pulse_travel")), right - left);
  go(rig, 300);
  near(rig.trueAngle, 390, 1.5);
  go(rig, 90);
  pointsAt(rig, 90, 1.5);
});

test("chatter just as the motor starts slips no count", () => {
  const rig = ready(PULSE);
  for (let move = 0; move < 400; move++) {
    rig.send(`M${move % 2 ? 100 + (move % 7) : 110 + (move % 13)}\r`);
    for (const end = rig.time + 5; !rig.outputs.cw && !rig.outputs.ccw && rig.time < end; ) rig.run(0.001);
    rig.run(0.004);
    rig.plant.glitch("spurious-pulse");
    rig.settle();
    near(rig.status().heading, rig.trueHeading, 0.4);
  }
});

test.run();
