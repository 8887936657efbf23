// What an owner does with a new board, for each rotator that fits it.
import * as assert from "uvu/assert";
import { ROTATORS } from "../../../rotators/index.ts";
import { flash } from "../../../tools/flash/flash.ts";
import { commission, waitUntilSaved } from "../../../tools/sim/commission.ts";
import { resolveConfig } from "../../../tools/station/config.ts";
import { EmulatedRig } from "../emulated-rig.ts";
import { sendMove, storedBundle } from "../stations.ts";
import { assertArrives, assertTurnsTo, onEachBoard } from "./support.ts";

function cutPower(rig) {
  rig.powerOff();
  rig.run(5);
  rig.powerOn();
  rig.awaitTick();
  rig.run(1);
}

async function journey(board, settings) {
  const config = resolveConfig({ board, ...settings });
  const stored = await storedBundle(config);
  const rig = new EmulatedRig(config);
  const said = [];
  rig.run(2);
  await flash(rig.port, config.values, stored, { say: (line) => said.push(line), progress() {} });
  assert.match(said.join("\n"), /Beamhead \S+ is running/);
  const { boots } = rig.board;

  commission(rig);
  assertTurnsTo(rig, 300, 60);
  assertTurnsTo(rig, 325, 40);
  waitUntilSaved(rig);
  assert.is(rig.board.boots, boots, "it restarted by itself");

  cutPower(rig);
  assertArrives(rig, 325, 40);
  assertTurnsTo(rig, 305, 50);

  sendMove(rig, 250, 50);
  rig.runUntil(() => rig.trueHeading < 295, 30);
  const { motorStarts } = rig;
  cutPower(rig);
  const { heading, trusted, fault } = rig.status();
  assert.is(fault, null);
  assert.is(rig.motorStarts, motorStarts, "it started the motor unasked");
  // A rotator that only counts may have lost its place in mid-turn, but must then say so.
  assert.ok(!trusted || Math.abs(heading - rig.trueHeading) <= 3, `trusts ${heading}, at ${rig.trueHeading}`);
}

const STATIONS = [
  ...ROTATORS.map((rotator) => ({ rotator })),
  { rotator: "G-450", only: "pico" },
  { rotator: "home-made", only: "pico" },
  { rotator: "RAS", only: "nucleo-f411re" },
];

export const journeyTests = STATIONS.flatMap(({ rotator, only }) =>
  onEachBoard(`${rotator} is flashed, calibrates, turns and survives a power cut`, (board) =>
    journey(board, { rotator }),
  ).filter(({ board }) => board === (only ?? board)),
);
