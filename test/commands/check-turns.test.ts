import { suite } from "uvu";
import * as assert from "uvu/assert";
import { Motor } from "../../tools/check/motor.ts";
import { steadyReading } from "../../tools/check/open-spot.ts";
import { apart } from "../simulator/simulator.ts";
import { newStation } from "./check-station.ts";
import { operatorAt } from "./operator.ts";
import { assertFails } from "./support.ts";

const test = suite("check, on stations that are slow, worn or fenced in");

const openSpotAround = (angle) => ({ openSpotDeg: angle - 2, openSpotWidthDeg: 4 });

async function assertPasses({ rig, controller, run }, sightings = 6) {
  const text = await run();
  const status = await controller.status();
  assert.ok(status.trusted && !status.fault && apart(status.heading, rig.trueHeading) < 3, JSON.stringify(status));
  assert.is(status.sightings, sightings);
  return text;
}

for (const plant of [
  { degreesPerSecond: 1, potOhms: 400 },
  { degreesPerSecond: 1.5, potOhms: 1000 },
]) {
  test(`a Ham-IV of ${plant.potOhms} Ω at ${plant.degreesPerSecond}°/s passes`, async () => {
    await assertPasses(await newStation({ rotator: "ham4" }, { angle: 300, plant }));
  });
}

test("a motor that does not turn is given no longer", async () => {
  const { rig, run } = await newStation({ rotator: "ham4" });
  rig.inject("jam");
  await assertFails(() => run(), /no movement either way/);
  assert.ok(rig.motorSeconds < 10, `${rig.motorSeconds}`);
});

test("a duty limit's rest is not taken for a dead sensor", async () => {
  const station = await newStation({ rotator: "ham4", duty_limit: 10 });
  const { controller } = station;
  await station.run();
  for (let target = 20; (await controller.status()).task !== "resting"; target = 360 - target) {
    await controller.order(`#GOTO ${target}`);
    await controller.pollUntil(({ moving, task }) => !moving || task === "resting", 100);
  }
  const text = await station.run([/Calibrate now|Replace them/, () => "n"]);
  assert.match(text, /resting[\s\S]*ready/);
});

async function endOfFirstTurn(rotator) {
  const { rig, run } = await newStation({ rotator }, { angle: 137 });
  await assertFails(() => run([/stopped/, () => "n"]));
  return rig.trueAngle;
}

for (const [rotator, place, angle] of [
  ["ham4", "starts", 137],
  ["ham4", "ends its first turn", undefined],
  ["ham4", "ends its calibration", 180],
  ["ham4", "is to be sighted", 79],
  ["yaesu", "ends its calibration", 225],
  ["g5500", "is to be sighted", 432],
]) {
  test(`a ${rotator} that ${place} on an open spot drives off it`, async () => {
    const station = await newStation(
      { rotator },
      { angle: 137, plant: openSpotAround(angle ?? (await endOfFirstTurn(rotator))) },
    );
    assert.match(await assertPasses(station), "worn spot");
    await assertPasses(station);
  });
}

test("an open spot is seen while the controller still trusts its heading", async () => {
  const { rig, controller } = await newStation({ rotator: "ham4" }, { fresh: false });
  const status = await controller.status();
  controller.status = async () => ({ ...status, raw: 4095 });
  assert.ok(status.trusted && Number.isNaN(await steadyReading(new Motor(controller, operatorAt(rig).signal))));
});

test("a fault that comes while the potentiometer is being read is not retried", async () => {
  const { rig, run } = await newStation({ rotator: "yaesu" }, { fresh: false });
  const { motorStarts } = rig;
  rig.inject("cable");
  await assertFails(() => run(), /CABLE/);
  assert.is(rig.motorStarts, motorStarts);
});

test("a Ham-IV with no reading turns only if allowed, and not far", async () => {
  const { rig, run } = await newStation({ rotator: "ham4" }, { angle: 137 });
  rig.inject("cable");
  await assertFails(() => run([/with no reading\?/, () => "n"]), /CABLE/);
  assert.is(rig.motorStarts, 0);
  for (let checks = 0; checks < 3; checks++) await assertFails(() => run(), /CABLE/);
  assert.ok(Math.abs(rig.trueAngle - 137) < 30, `${rig.trueAngle}`);
});

test.run();
