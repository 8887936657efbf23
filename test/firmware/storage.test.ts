import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { SETTINGS } from "../../firmware/settings/table.ts";
import { waitUntilSaved } from "../../tools/sim/commission.ts";
import { fresh, go, near, pointsAt, powerCycle, ROTATORS, ready, setOff, setting } from "./station.ts";

// Chips as a released version left them. Every later version must open these unchanged.
const RELEASED = JSON.parse(readFileSync(new URL("fixtures/format-1.json", import.meta.url), "utf8"));

function image(size, pieces) {
  const bytes = Buffer.alloc(size, 0xff);
  for (const [address, hex] of Object.entries(pieces)) bytes.write(hex, Number(address), "hex");
  return bytes.toString("base64");
}

for (const { name, station, angle, size, memory, ds1307, expected } of RELEASED) {
  test(`format 1 opens whole: ${name}`, () => {
    const rig = fresh(station, { saved: { angle, memory: image(size, memory), ds1307: ds1307 && image(64, ds1307) } });
    for (const [settingName, value] of Object.entries(expected.settings)) assert.is(setting(rig, settingName), value);
    assert.is(rig.ask("#LOG\r").trim(), expected.log);
    // Near its clockwise end, the supply of an ESP32's Ham-IV needs measuring.
    assert.ok(station.rotator === "ham4" ? / doubt=[0-4]\./.test(rig.ask("#STATUS\r")) : rig.status().trusted);
    near(rig.status().heading, expected.heading, expected.within);
  });
}

test("a counter whose memory chip fails in a run stops within what its last record vouches for", () => {
  for (let tenths = 0; tenths < 16; tenths++) {
    const rig = ready();
    setOff(rig, 250);
    rig.run(2 + tenths / 10);
    rig.inject("bus-stall");
    rig.run(5);
    rig.powerOff();
    rig.inject("clear");
    rig.powerOn();
    rig.run(5);
    if (rig.status().trusted) pointsAt(rig, rig.trueHeading, 3);
  }
});

test("a counter whose memory chip is lost does not turn, so its record is still true when the chip is back", () => {
  const rig = ready();
  rig.inject("no-memory");
  go(rig, 250);
  assert.is(rig.ask("M150\r"), "?>\r\n");
  assert.match(rig.ask("#STATUS\r"), "blocked=memory");
  rig.powerOff();
  rig.inject("clear");
  rig.powerOn();
  rig.run(5);
  pointsAt(rig, 100);
});

test("settings keep their ids, each its own", () => {
  const ids = Object.entries(SETTINGS).flatMap(([name, { id }]) => (id ? [`${id} ${name}`] : []));
  const released = readFileSync(new URL("fixtures/setting-ids.txt", import.meta.url), "utf8")
    .trim()
    .split("\n");
  assert.equal(
    released.filter((line) => !ids.includes(line)),
    [],
  );
  assert.is(new Set(ids.map((line) => parseInt(line, 10))).size, ids.length);
});

for (const memory of ["eeprom", "fram", "flash"]) {
  test(`${memory}: the position survives while the journal goes round several times`, () => {
    const rig = ready({ memory });
    for (let move = 0; move < 70; move++) {
      const target = move % 2 ? 20 + move : 340 - move;
      go(rig, target);
      rig.run(0.3);
      if (move % 3) continue;
      powerCycle(rig);
      pointsAt(rig, target, 0.6);
    }
  });
}

test("a damaged chip means not calibrated", () => {
  const rig = ready();
  const { bytes } = rig.chips.memory.cells;
  for (let at = 0; at < bytes.length; at += 7) bytes[at] ^= 0x10;
  powerCycle(rig);
  assert.not(rig.status().trusted);
  go(rig, 50);
  pointsAt(rig, 50);
});

test("a chip that is plugged in after power-up loses no setting, and gives no stale heading", () => {
  const rig = ready();
  rig.ask("#SET offset 0\r#SET call_sign G0ABC\r");
  rig.run(1);
  rig.inject("no-memory");
  powerCycle(rig);
  assert.match(rig.ask("#CHIPS\r"), "memory=missing");
  rig.ask("#SET deadband 1\r");
  assert.is(rig.ask("M250\r"), "?>\r\n");
  assert.match(rig.ask("#JOG R\r"), "#ERROR");
  rig.inject("clear");
  rig.run(10);
  powerCycle(rig);
  assert.equal([setting(rig, "call_sign"), setting(rig, "deadband")], ["G0ABC", "1"]);
  pointsAt(rig, 100);
});

test("the later edit wins between the station file and the controller", () => {
  const rig = ready();
  rig.ask("#SET deadband 2\r#SET knob_step 10\r");
  waitUntilSaved(rig);
  const flashed = fresh({ deadband: 1, save_delay: 20 }, { saved: rig.save() });
  assert.equal(
    ["deadband", "knob_step", "save_delay"].map((name) => setting(flashed, name)),
    ["1", "10", "20"],
  );
  pointsAt(flashed, 100);
});

test("a change of rotator or wiring forgets the position and the tuning", () => {
  const saved = ready().save();
  for (const station of [{ swap_direction: true }, { cam_pitch: 6 }, { rotator: "pulse" }]) {
    const rig = fresh(station, { saved });
    assert.not(rig.status().trusted);
    assert.is(setting(rig, "spin_down"), "0.25");
  }
});

test("a cut in mid-move is put right by the next mark, with no homing", () => {
  const rig = ready();
  setOff(rig, 300);
  powerCycle(rig);
  pointsAt(rig, rig.trueHeading, 2.9);
  go(rig, 150);
  pointsAt(rig, 150, 0.5);
  assert.ok(rig.motorSeconds < 10);
});

for (const rotator of ROTATORS) {
  test(`${rotator}: a bank holds every setting at its longest, with a full log`, () => {
    const rig = fresh({ rotator, display: "oled", panel: "knob", call_sign: '"'.repeat(12), offset: -1.2345678 });
    const longest = ({ choices, maxLength, max, step, learned }) =>
      choices?.at(-1) ??
      (maxLength ? "\\".repeat(maxLength) : step === 1 ? max : (max - (learned ? 0.1111 : 0.11)).toFixed(4));
    for (const [name, definition] of Object.entries(SETTINGS)) {
      if (definition.id && name in rig.values && name !== "protocol" && name !== "baud") {
        rig.ask(`#SET ${name} ${name === "limit_ccw" ? 111 : longest(definition)}\r`);
      }
    }
    for (let fault = 0; fault < 7; fault++) {
      rig.inject("overflow");
      rig.run(1);
      rig.ask("#CLEAR\r");
    }
    waitUntilSaved(rig);
    const before = rig.ask("#LOG\r#LIST\r");
    const lengths = [0, 768].map((bank) => Buffer.from(rig.chips.memory.cells.bytes).readUInt32LE(bank + 4));
    // A bank holds 760, and the rest is for later settings.
    assert.ok(Math.max(...lengths) < 720, `${lengths} bytes`);
    powerCycle(rig);
    assert.is(rig.ask("#LOG\r#LIST\r"), before);
  });
}

test("a change straight after #DEFAULTS is kept", () => {
  const rig = ready();
  rig.ask("#SET limit_cw 300\r#SET deadband 2\r#DEFAULTS\r#SET limit_cw 200\r");
  waitUntilSaved(rig);
  powerCycle(rig);
  assert.equal([setting(rig, "limit_cw"), setting(rig, "deadband")], ["200", "0.5"]);
});

test.run();
