import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  anyRelayIsOn,
  apart,
  faultsWith,
  fresh,
  go,
  motorIsOn,
  near,
  pointsAt,
  powerCycle,
  ready,
  relayOrder,
  setOff,
  setting,
  shows,
  switching,
} from "./station.ts";

const HEAVY = { camPeriodMs: 860, camWidthMs: 100, spinUpMs: 450, coastMs: 300 };

test("the direction relay is set before the motor and dropped after it", () => {
  const rig = ready();
  rig.send("M110\r");
  assert.equal(relayOrder(switching(rig, 7)), ["+direction", "+run", "-run", "-direction"]);
  rig.send("M100\r");
  assert.equal(relayOrder(switching(rig, 7)), ["+run", "-run"]);
  pointsAt(rig, 100, 0.5);
});

test("a nearer target in mid-move is met without a second start", () => {
  const rig = ready();
  setOff(rig, 200);
  go(rig, 130);
  pointsAt(rig, 130, 0.5);
  assert.is(rig.motorStarts, 1);
});

test("a reversal waits for a heavy antenna to rest", () => {
  const rig = ready({}, { plant: HEAVY });
  setOff(rig, 200);
  rig.send("M060\r");
  rig.runUntil(() => rig.motorStarts === 2, 5, 0.002);
  near(rig.plant.speed, 0, 0.3);
  rig.settle();
  pointsAt(rig, 60, 1);
});

test("R is clockwise, and L and R end at the limits without touching a stop", () => {
  const rig = ready();
  rig.send("R\r");
  rig.settle();
  near(rig.trueAngle, 360, 0.6);
  assert.is(rig.ask("C\r"), "AZ=360\r\n");
  rig.send("L\r");
  rig.settle();
  near(rig.trueAngle, 0, 0.6);
  assert.is(rig.ask("C\r"), "AZ=000\r\n");
});

test("swap_direction mends a motor that is wired backwards", () => {
  const rig = fresh({ swap_direction: true });
  rig.inject("reversed");
  go(rig, 90);
  pointsAt(rig, 90);
});

test("a blank chip means not calibrated, and a move calibrates first", () => {
  const rig = fresh();
  assert.not(rig.status().trusted);
  shows(rig, /Not calibrated\s+Heading ---/, 5);
  go(rig, 200);
  pointsAt(rig, 200);
});

for (const [from, end] of [
  [100, 0],
  [260, 360],
]) {
  test(`calibration from ${from} runs to the nearer stop and backs off to ${end}`, () => {
    const rig = ready();
    go(rig, from);
    rig.send("F\r");
    shows(rig, /Calibrating/);
    assert.match(rig.ask("C\r"), /^AZ=\d{3}\r\n$/);
    rig.runUntil(() => Math.abs(rig.trueAngle - 180) >= 185, 30);
    rig.settle();
    near(rig.trueAngle, end, 0.7);
    shows(rig, /Calibrated/);
  });
}

test("at a stop that it expects, the motor stalls for one cam timeout", () => {
  const rig = ready();
  rig.send("F\r");
  rig.runUntil(() => rig.trueAngle < -2.85 - 0.25, 30, 0.002);
  const lastPulse = rig.time;
  rig.runUntil(() => !motorIsOn(rig), 5, 0.002);
  near(rig.time - lastPulse, 0.93, 0.09);
});

test("with no pulse from the start, it gives up after 2 s", () => {
  const rig = ready();
  rig.inject("jam");
  rig.send("M200\r");
  faultsWith(rig, "jam", 3);
  near(rig.motorSeconds, 2.1, 0.15);
});

test("a heading that has slipped is put right at the stop", () => {
  const rig = ready();
  rig.send("Z089\rM360\r");
  shows(rig, /Timeout/, 60);
  rig.settle();
  near(rig.trueAngle, 360, 0.7);
  pointsAt(rig, 360, 0.7);
});

test("it tunes and calibrates when the stops are reached with the cam closed", () => {
  for (const camPhaseDeg of [0.85, 2.3]) {
    const rig = ready({}, { plant: { camPhaseDeg } });
    for (const from of [100, 300]) {
      go(rig, from);
      rig.send("F\r");
      rig.settle();
      go(rig, 180);
      pointsAt(rig, 180, 0.5);
    }
  }
});

test("Z sets the heading for good, wherever that puts the marks", () => {
  const rig = ready();
  const start = rig.trueAngle;
  rig.send("Z103\r");
  assert.is(rig.ask("C\r"), "AZ=103\r\n");
  go(rig, 203);
  powerCycle(rig);
  go(rig, 153);
  near(rig.trueAngle - start, 50, 0.6);
});

for (const glitch of ["missed-pulse", "spurious-pulse"]) {
  test(`one ${glitch} neither ends the move nor shifts the heading`, () => {
    const rig = ready();
    for (let move = 0; move < 40; move++) {
      const target = move % 2 ? 100 : 125 + move / 2;
      rig.send(`M${target}\r`);
      rig.run(rig.random.between(0, 3.5));
      rig.inject(glitch);
      rig.settle();
      pointsAt(rig, target, 1);
    }
  });
}

test("a tight spot that slows it by a third costs no mark", () => {
  for (const bindDeg of [200, 201.5, 203, 204.5]) {
    const rig = ready();
    Object.assign(rig.plant.options, { bindDeg, bindPercent: 30 });
    for (const target of [260, 150]) {
      go(rig, target);
      pointsAt(rig, target, 1);
    }
  }
});

test("many small moves between two marks pass over one now and then", () => {
  const rig = ready();
  let furthest = 0;
  for (let move = 0; move < 60; move++) {
    const target = 98 + (move % 2) * 2;
    rig.send(`M${target}\r`);
    rig.run(0.3);
    rig.runUntil(() => {
      furthest = Math.max(furthest, Math.abs(rig.trueAngle - 99));
      return !rig.status().moving;
    });
    pointsAt(rig, target, 1);
  }
  assert.ok(furthest > 2.4);
});

const ODD_ONES = {
  "a slow rotator": [{}, { plant: { camPeriodMs: 1200, camWidthMs: 90 } }],
  "a fast rotator": [{}, { plant: { camPeriodMs: 600, camWidthMs: 45 } }],
  "a clock that is 10 % fast": [{}, { clockRate: 1.1, plant: HEAVY }],
  "a clock that is 10 % slow": [{}, { clockRate: 0.9 }],
  "an Alliance's 10° cam": [{ cam_pitch: 10 }, { plant: { camPitchDeg: 10, camPeriodMs: 1650, camWidthMs: 150 } }],
  "stops that are 2.5° further out than set": [{}, { plant: { stopOverrunDeg: 7.5 } }],
};

for (const [name, [settings, options]] of Object.entries(ODD_ONES)) {
  test(`tuning copes with ${name} in under five minutes`, () => {
    const rig = fresh(settings, { ...options, angle: 350 });
    rig.send("#TUNE\r");
    rig.settle(300);
    for (const target of [200, 30, 33, 340]) {
      go(rig, target);
      pointsAt(rig, target, 0.8);
    }
  });
}

test("tuning measures the rotator, shows its progress and stores the result", () => {
  const rig = fresh({}, { plant: { ...HEAVY, camPhaseDeg: 4 } });
  rig.send("#TUNE\r");
  shows(rig, /Tuning [4-6]\d%/, 200);
  rig.settle();
  rig.run(2);
  powerCycle(rig);
  near(Number(setting(rig, "cam_phase")), 4, 0.25);
  near(Number(setting(rig, "cam_width")), 0.68, 0.08);
  near(Number(setting(rig, "spin_up")), 0.45, 0.03);
  near(Number(setting(rig, "spin_down")), 0.3, 0.03);
  // It follows the last run, gusts and all.
  near(Number(setting(rig, "speed_cw")), 6.8, 0.3);
});

test("a stop is obeyed at any point of tuning, and leaves no wrong heading trusted", () => {
  for (let after = 2; after < 190; after += 9.7) {
    const rig = ready();
    rig.send("#TUNE\r");
    rig.run(after);
    rig.send("S\r");
    rig.run(0.05 + rig.board.serial.usb.latency);
    const starts = rig.motorStarts;
    assert.not(motorIsOn(rig));
    rig.run(5);
    assert.is(rig.motorStarts, starts);
    assert.not(anyRelayIsOn(rig));
    if (rig.status().trusted) near(apart(rig.status().heading, rig.trueHeading), 0, 3);
    go(rig, 150);
    pointsAt(rig, 150, 1);
  }
});

test("calibration fails with the cable unplugged", () => {
  for (const rig of [fresh(), ready()]) {
    rig.inject("unplugged");
    rig.send("F\r");
    faultsWith(rig, "jam", 10);
    assert.not(rig.status().trusted);
    shows(rig, /Timeout/);
  }
});

test("a jam in mid-travel keeps the last good heading, as unsure", () => {
  const rig = ready();
  setOff(rig, 300);
  rig.inject("jam");
  faultsWith(rig, "jam", 2);
  assert.not(rig.status().trusted);
  near(rig.status().heading, rig.trueHeading, 6);
  shows(rig, /Heading 1\d\d\?/);
});

test("with soft limits, a move never homes by itself", () => {
  const rig = fresh({ limit_ccw: 40 });
  go(rig, 200);
  rig.send("L\r");
  rig.run(3);
  assert.is(rig.motorStarts, 0);
});

test.run();
