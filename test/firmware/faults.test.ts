import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  anyRelayIsOn,
  apart,
  faultsWith,
  go,
  motorIsOn,
  near,
  pointsAt,
  powerCycle,
  ROTATORS,
  ready,
  setOff,
  shows,
} from "./station.ts";

const STALL = { ar22: "jam", ham4: "motor", yaesu: "motor", pulse: "jam" };

function knowsOrSaysSo(rig) {
  const { trusted, heading } = rig.status();
  if (trusted) near(apart(heading, rig.trueHeading), 0, 3);
}

for (const rotator of ROTATORS) {
  const turning = (settings) => {
    const rig = ready({ rotator, ...settings });
    setOff(rig, 10);
    return rig;
  };

  for (const mishap of ["jam", "cable", "short", "unplugged"]) {
    test(`${rotator}: ${mishap} stops it, and once mended a plain move recovers`, () => {
      const rig = turning();
      rig.inject(mishap);
      rig.runUntil(() => rig.status().fault, 15);
      rig.run(5);
      assert.not(anyRelayIsOn(rig));
      knowsOrSaysSo(rig);
      rig.inject("clear");
      rig.run(2);
      go(rig, 120);
      assert.is(rig.status().fault, null);
      near(rig.trueHeading, 120, rotator === "pulse" ? 7 : 3);
      knowsOrSaysSo(rig);
    });
  }

  test(`${rotator}: retries are bounded, until a stop after the motor has cooled`, () => {
    const rig = turning();
    rig.inject("jam");
    faultsWith(rig, STALL[rotator], 12);
    const nag = (seconds) => {
      for (let second = 0; second < seconds; second++) {
        rig.send("M020\r");
        rig.run(1);
      }
    };
    nag(120);
    assert.is(rig.ask("#LOG\r").split(" ").length, 5);
    const starts = rig.motorStarts;
    rig.send("S\r");
    nag(600);
    assert.is(rig.motorStarts, starts);
    rig.inject("clear");
    rig.send("S\r");
    go(rig, 120);
    assert.is(rig.status().fault, null);
    near(rig.trueHeading, 120, 3);
  });

  test(`${rotator}: a welded relay is a runaway`, () => {
    const rig = ready({ rotator }, { collect: true });
    setOff(rig, 80);
    rig.inject("weld");
    faultsWith(rig, "runaway", 15);
    rig.inject("clear");
    rig.run(10);
    knowsOrSaysSo(rig);
    const starts = rig.motorStarts;
    go(rig, 120);
    assert.is(rig.motorStarts, starts);
    rig.ask("#CLEAR\r");
    go(rig, 120);
    pointsAt(rig, 120, 3);
    assert.equal(rig.violations, []);
  });

  for (const [mishap, fault] of [
    ["exception", "crash"],
    ["overflow", "overflow"],
  ]) {
    test(`${rotator}: an ${mishap} stops it`, () => {
      const rig = turning();
      rig.inject(mishap);
      faultsWith(rig, fault, 1);
      rig.run(5);
      knowsOrSaysSo(rig);
    });
  }

  for (const [board, within] of [
    ["pico", 0.55],
    ["esp32", 2.9],
  ]) {
    test(`${rotator}: a stuck program on the ${board} has the motor off within ${within} s`, () => {
      const rig = turning({ board });
      rig.inject("hang");
      rig.run(within);
      assert.not(motorIsOn(rig));
      const starts = rig.motorStarts;
      rig.run(6);
      assert.is(rig.motorStarts, starts);
      assert.match(rig.ask("#STATUS\r"), "moving=false");
      knowsOrSaysSo(rig);
    });
  }

  test(`${rotator}: it turns with no display, a PC that has stopped reading and no chip that it can spare`, () => {
    const rig = ready({ rotator, board: "pico" });
    for (const mishap of ["no-display", "pc-not-reading"]) rig.inject(mishap);
    if (rotator !== "ar22") rig.inject("no-memory");
    rig.send("M030\r");
    for (let poll = 0; poll < 150; poll++) {
      rig.send("C2\r");
      rig.run(0.2);
    }
    pointsAt(rig, 30, 3);
  });

  test(`${rotator}: too long a run is a fault`, () => {
    const rig = ready({ rotator });
    rig.ask("#SET max_run 20\r");
    rig.send(rotator === "ham4" ? "L\r" : "R\r");
    faultsWith(rig, "overrun", 25);
    near(rig.motorSeconds, 20.2, 0.3);
  });
}

for (const rotator of ["ham4", "yaesu"]) {
  test(`${rotator}: a motor wired backwards is caught within 20°, and not retried`, () => {
    const rig = ready({ rotator });
    rig.inject("reversed");
    rig.send("M030\r");
    faultsWith(rig, "reversed", 10);
    go(rig, 30);
    near(rig.trueHeading, 110, 10);
    assert.is(rig.status().fault, "reversed");
  });
}

test("a crash in any handler leaves the position being stored", () => {
  const rig = ready();
  for (let crash = 0; crash < 60; crash++) {
    setOff(rig, crash % 2 ? 100 : 160);
    rig.run(rig.random.between(0, 0.4));
    rig.inject("exception");
    rig.run(3);
    rig.ask("#CLEAR\r");
    go(rig, crash % 2 ? 100 : 160);
  }
  rig.run(0.5);
  assert.match(rig.ask("#STATUS\r"), "saved=true");
});

// One that costs about a whole mark's time cannot be told from a missed pulse.
test("a moment's jam that makes the marks late leaves an AR-22 right, or unsure", () => {
  for (const seconds of [0.02, 0.1, 0.15, 0.2, 0.25, 0.3]) {
    const rig = ready();
    setOff(rig, 200);
    rig.inject("jam");
    rig.run(seconds);
    rig.inject("clear");
    rig.settle();
    knowsOrSaysSo(rig);
  }
});

test("coasting well past a soft limit is a fault", () => {
  const rig = ready({ rotator: "pulse" }, { plant: { coastMs: 150 } });
  rig.ask("#SET limit_cw 200\r");
  rig.plant.options.coastMs = 1400;
  rig.send("R\r");
  faultsWith(rig, "limit", 30);
  go(rig, 150);
  assert.is(rig.status().fault, null);
});

test("the first cause stays on show, and the log outlives a power cut", () => {
  const rig = ready();
  setOff(rig, 200);
  rig.inject("jam");
  faultsWith(rig, "jam", 3);
  rig.inject("exception");
  rig.run(1);
  assert.match(rig.ask("#STATUS\r"), "fault=jam");
  shows(rig, /JAM/);
  powerCycle(rig);
  assert.match(rig.ask("#LOG\r"), /^#LOG jam@1\d\d\r\n$/);
  assert.not(rig.status().trusted);
});

test.run();
