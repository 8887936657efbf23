import { suite } from "uvu";
import * as assert from "uvu/assert";
import { ROTATORS } from "../../rotators/index.ts";
import { check } from "../../tools/check/check.ts";
import { NoMoreAnswers } from "../../tools/link/operator.ts";
import { apart } from "../simulator/simulator.ts";
import { operatorAt } from "./operator.ts";
import { assertFails, connectRig } from "./support.ts";

const test = suite("check, on a simulated station");

async function station(settings, options = {}, habits = () => []) {
  const { rig, controller } = await connectRig(settings, { fresh: true, ...options });
  const operator = operatorAt(rig, habits(rig));
  return { rig, operator, run: () => check(controller, operator) };
}

const motorIsOff = ({ outputs }) => !outputs.run && !outputs.cw && !outputs.ccw;

function onceMotorRuns(rig, action) {
  rig.board.scheduler.after(0.1, () => (motorIsOff(rig) ? onceMotorRuns(rig, action) : action()));
}

test("a supply's pin that is not wired gets a warning, and the check goes on", async () => {
  for (const isWired of [true, false]) {
    const { rig, operator, run } = await station({ board: "esp32", rotator: "ham4", supply_sense: true });
    if (!isWired) rig.board.pins.get(rig.config.pins.supply).voltsAt = () => 0;
    await run();
    assert.is(/check is over.*the pin "supply".*doubt.*drift/s.test(operator.screen.text), !isWired);
    assert.match(operator.screen.text, "ready");
  }
});

test("so does a supply's wire that has broken since it was proved", async () => {
  const { rig, operator, run } = await station({ rotator: "yaesu", supply_sense: true });
  rig.ask("#SET supply_level 0.57\r");
  rig.board.pins.get(rig.config.pins.supply).voltsAt = () => 0;
  await run();
  assert.match(operator.screen.text, 'the pin "supply"');
});

for (const rotator of ROTATORS) {
  test(`a fresh ${rotator} is taken through every step, and then points where it is told`, async () => {
    const { rig, operator, run } = await station({ rotator });
    await run();
    const { text } = operator.screen;
    assert.is(text.includes("the DS1307 is there"), rotator === "pulse");
    assert.match(text, /Chips[\s\S]*Sensor[\s\S]*Buttons[\s\S]*Stop[\s\S]*Direction[\s\S]*Calibration[\s\S]*ready/);
    rig.powerOff();
    rig.powerOn();
    rig.run(2);
    rig.send("M200\r");
    rig.settle();
    assert.ok(rig.status().trusted);
    assert.ok(apart(rig.trueHeading, 200) < 3, `${rig.trueHeading}`);
  });

  test(`a ${rotator} does not move before the operator allows it`, async () => {
    const { rig, operator, run } = await station({ rotator }, {}, () => [[/safe to turn/, () => "n"]]);
    await assertFails(run, /was not moved/);
    assert.match(operator.screen.text, "WARNING");
    assert.is(rig.motorStarts, 0);
  });

  test(`a ${rotator} that is wired backwards is told of swap_direction`, async () => {
    const { rig, run } = await station({ rotator });
    rig.inject("reversed");
    await assertFails(run, /swap_direction/);
    assert.ok(motorIsOff(rig));
  });

  test(`a ${rotator} with a cut sensor wire fails before calibration`, async () => {
    const { rig, operator, run } = await station({ rotator });
    rig.inject("cable");
    await assertFails(run, /wiring|cable/);
    assert.not.match(operator.screen.text, "Calibration");
    assert.ok(motorIsOff(rig));
  });

  test(`Ctrl-C stops a turning ${rotator}`, async () => {
    const { rig, operator, run } = await station({ rotator, protocol: "spid" });
    onceMotorRuns(rig, operator.interrupt);
    await assertFails(run, /^Interrupted/, /told to stop/);
    assert.ok(motorIsOff(rig) && rig.motorSeconds > 0 && rig.motorSeconds < 0.8, `${rig.motorSeconds}`);
    assert.match(rig.ask("#GET protocol\r"), "spid");
  });
}

for (const [rotator, stopHeading] of [
  ["ar22", 143],
  ["ham4", 0],
  ["g5500", 180],
]) {
  test(`a ${rotator} whose stop is really at ${stopHeading}° ends up pointing right`, async () => {
    const { rig, operator, run } = await station({ rotator }, { stopHeading });
    await run();
    assert.not.match(operator.screen.text, "with no sighting");
    assert.match(rig.ask("#STATUS\r"), /sightings=[36]/);
    rig.send("W250 040\r");
    rig.settle();
    assert.ok(apart(rig.trueHeading, 250) < 2, `${rig.trueHeading}`);
    assert.ok(apart(rig.trueElevation ?? 40, 40) < 2, `${rig.trueElevation}`);
  });
}

test("answers that end with the calibration still pass, with a warning", async () => {
  const runOut = () => {
    throw new NoMoreAnswers();
  };
  const { operator, run } = await station({}, {}, () => [[/Where does|Turn to \d/, runOut]]);
  await run();
  assert.match(operator.screen.text, /with no sighting[\s\S]*ready/);
});

test("an elevation motor that is wired backwards is told of el_swap_direction", async () => {
  const { rig, run } = await station({ rotator: "g5500" });
  rig.inject("reversed", rig.elevationPlant);
  await assertFails(run, /el_swap_direction/);
});

for (const [rotator, angle] of [
  ["ar22", 365],
  ["ar22", -5],
  ["ham4", 360],
  ["yaesu", 450],
  ["yaesu", 0],
]) {
  test(`a ${rotator} may start against its stop at ${angle}°`, async () => {
    const { rig, run } = await station({ rotator }, { angle });
    await run();
    assert.ok(rig.status().trusted);
  });
}

test("a missing chip ends it at the first step", async () => {
  for (const [fault, cause] of [
    ["no-memory", /memory chip does not answer/],
    ["no-display", /display does not answer/],
    ["no-ds1307", /DS1307 does not answer/],
  ]) {
    const { rig, run } = await station({ rotator: "pulse" });
    rig.inject(fault);
    rig.inject("reset");
    rig.run(3);
    await assertFails(run, cause);
    assert.is(rig.motorStarts, 0);
  }
});

test("a dead button, swapped buttons and a backward knob are told apart, and move nothing", async () => {
  for (const [habit, cause] of [
    [() => [/release LEFT/, () => ""], /No press was seen.*"left"/],
    [(rig) => [/release LEFT/, () => rig.press("right")], /saw "right"/],
    [(rig) => [/Turn the knob/, () => rig.turnKnob(-2)], /counts backwards/],
  ]) {
    const { rig, run } = await station({ rotator: "ham4" }, {}, (rig) => [habit(rig)]);
    await assertFails(run, cause);
    assert.is(rig.motorStarts, 0);
  }
});

test("a welded relay brings the advice to cut the power", async () => {
  for (const rotator of ["ar22", "ham4", "pulse"]) {
    const { rig, run } = await station({ rotator }, { collect: true });
    onceMotorRuns(rig, () => rig.inject("weld"));
    await assertFails(run, /Cut the motor's power/);
  }
});

test("declining keeps a calibration, and fails where there is none", async () => {
  const decline = () => [[/Calibrate now/, () => "n"]];
  await assertFails((await station({ rotator: "pulse" }, {}, decline)).run, /not calibrated/);
  const { rig, run } = await station({ rotator: "pulse" }, { fresh: false }, decline);
  await run();
  assert.ok(rig.status().trusted && apart(rig.status().heading, rig.trueHeading) < 2);
});

test("a pulse rotator gets its limits back when learning is given up", async () => {
  const { rig, run } = await station({ rotator: "pulse" }, {}, () => [[/the left .* end/, () => "l 999"]]);
  await assertFails(run, /no answer that could be used/);
  assert.match(rig.ask("#STATUS\r"), "task=none");
});

test.run();
