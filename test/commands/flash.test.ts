import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { BOARDS } from "../../firmware/settings/table.ts";
import { formatBackup, parseBackup } from "../../tools/backup/backup-format.ts";
import { restoreBackup } from "../../tools/backup/restore.ts";
import { buildBundle } from "../../tools/build/bundle.ts";
import { flash } from "../../tools/flash/flash.ts";
import { findController } from "../../tools/link/greet.ts";
import { commission, waitUntilSaved } from "../../tools/sim/commission.ts";
import { resolveConfig } from "../../tools/station/config.ts";
import { afterwards, apart, cleanUp, scratchFolder } from "../simulator/simulator.ts";
import { needing } from "../support/needs.ts";
import { agreeing, answering } from "./operator.ts";
import { bundleFor, SimulatedBoard } from "./simulated-board.ts";
import { assertFails, beamhead, pseudoTerminal } from "./support.ts";

const test = suite("flash, on a simulated board");
test.after.each(cleanUp);

const newBoard = (settings, options) => new SimulatedBoard(resolveConfig(settings), options);

/** Returns the operator, with the backups that were kept for them. */
async function flashOnto(board, settings, operator = answering()) {
  const config = resolveConfig(settings);
  const backups = [];
  const keep = (...backup) => `place ${backups.push(parseBackup(formatBackup(...backup), "backup.json"))}`;
  await flash(board, config.values, bundleFor(config), operator, keep);
  return Object.assign(operator, { backups });
}

async function runningBoard(settings) {
  const board = newBoard(settings);
  await flashOnto(board, settings);
  return board;
}

function set(board, command) {
  assert.match(board.rig.ask(`#SET ${command}\r`), "#SETTING");
  waitUntilSaved(board.rig);
}

const get = (board, name) => /=(.*)\r/.exec(board.rig.ask(`#GET ${name}\r`))[1];

/** Runs `mishap` on the way to the board of the `count`th statement that matches. */
function duringLine(board, pattern, count, mishap) {
  let left = count;
  board.onLine = (line) => (pattern.test(line) && --left === 0 ? (mishap(line) ?? "") : line);
}

for (const name of BOARDS) {
  test(`a new ${name} is flashed, then updated as it turns, and keeps its settings, tuning and position`, async () => {
    const board = newBoard({ board: name });
    const { text, bars } = await flashOnto(board, { board: name });
    assert.match(text, /Espruino 2v29[\s\S]*is running[\s\S]*beamhead check/);
    assert.equal([bars.Uploading.at(-1), bars["Reading back"].at(-1)], [1, 1]);

    const { rig } = board;
    commission(rig);
    set(board, "call_sign W1AW");
    const phase = get(board, "cam_phase");
    rig.send("M300\r");
    rig.run(4);
    const update = await flashOnto(board, { board: name, knob_step: 2 });
    assert.match(update.text, "The heading is");
    assert.equal([get(board, "call_sign"), get(board, "cam_phase"), get(board, "knob_step")], ["W1AW", phase, "2"]);
    assert.ok(rig.status().trusted && !rig.status().moving);
    assert.ok(Math.abs(rig.status().heading - rig.trueHeading) < 2);
  });
}

test("an ESP32 is off the air from the upload on, at every later start too", async () => {
  const board = newBoard({});
  assert.equal(board.onAir, ["Bluetooth", "access point"]);
  duringLine(board, /\.write/, 20, () => board.unplug());
  await assertFails(() => flashOnto(board, {}), /flash again/);
  board.plugIn();
  assert.equal(board.onAir, []);

  assert.not.match((await flashOnto(board, {})).text, "Turning");
  board.unplug();
  board.plugIn();
  assert.equal([board.onAir, board.runsFirmware], [[], true]);
});

test("a network that another program saved is left", async () => {
  const board = newBoard({});
  board.nvs.BLE = false;
  board.storage.write(".wificfg", '{"ssid":"shack","password":"73","mode":3}');
  await flashOnto(board, {});
  assert.equal(board.onAir, []);
});

test("a radio that stays on is an error", async () => {
  const board = newBoard({});
  board.builtIns.ESP32.enableBLE = () => {};
  await assertFails(() => flashOnto(board, {}), /Bluetooth would not stay off/);
});

test("an ESP32 that restarts in a loop is recognised, and the cure that is given works", async () => {
  const board = newBoard({});
  board.builtIns.ESP32.enableWifi(false);
  await assertFails(() => flashOnto(board, {}), /restarting in a loop/, /esptool --chip esp32 --port COM7 erase_flash/);
  board.reinstall();
  await flashOnto(board, {});
  assert.ok(board.runsFirmware);
});

test("a loop that a weak supply causes is told apart, even if it begins during the flash", async () => {
  const board = newBoard({});
  duringLine(board, /enableBLE\(false/, 1, (line) => {
    board.brownsOut = true;
    return line;
  });
  await assertFails(() => flashOnto(board, {}), /restarting in a loop, because its supply/);
});

test("a controller is found at any speed and with any reply delay, and the search moves nothing", async () => {
  for (const baud of [1200, 4800, 57600]) {
    const board = await runningBoard({ baud, reply_delay_ms: 1000 });
    await flashOnto(board, {});
    assert.is(get(board, "baud"), "9600");
    assert.is(board.rig.motorStarts, 0);
  }
});

test("a board that resets as the port opens is waited for", async () => {
  const board = await runningBoard({});
  board.rig.powerOff();
  board.rig.board.scheduler.after(3, () => board.rig.board.powerOn());
  assert.match((await flashOnto(board, {})).text, "Stopping it");
  assert.is(board.interrupts, 0, "Ctrl-C would break off firmware that is starting");
});

test("another program that never yields is interrupted and replaced", async () => {
  const board = Object.assign(newBoard({}), { isBusy: true });
  await flashOnto(board, {});
  assert.ok(board.runsFirmware);
});

test("the later edit wins, and the operator is told which that was", async () => {
  const board = await runningBoard({ offset: 1, deadband: 1, park_heading: 10 });
  set(board, "offset 2");
  set(board, "deadband 2");
  const { text } = await flashOnto(board, { offset: 1, deadband: 3, park_heading: 20 });
  assert.equal([get(board, "offset"), get(board, "deadband"), get(board, "park_heading")], ["2", "3", "20"]);
  assert.match(text, /the file wins:\n {2}park_heading is now 20; it was 10\n {2}deadband is now 3; it was 2\n/);
  assert.match(text, /the controller wins:\n {2}offset stays 2; the file has 1\n/);
});

test("a value that the file has replaced does not come back with the older file", async () => {
  const board = await runningBoard({ offset: 1 });
  set(board, "offset 2");
  await flashOnto(board, { offset: 3 });
  await flashOnto(board, { offset: 1 });
  assert.is(get(board, "offset"), "1");
});

async function calibratedBoard(settings, options = {}) {
  const board = newBoard(settings, options);
  await flashOnto(board, settings);
  commission(board.rig);
  return board;
}

for (const change of [{ stop_overrun: 8 }, { swap_direction: true }, { rotator: "pulse" }]) {
  test(`a flash with ${JSON.stringify(change)} asks first, and keeps a backup of the calibration`, async () => {
    const board = await calibratedBoard({});
    const phase = Number(get(board, "cam_phase"));
    const { boots } = board.rig.board;
    await assertFails(() => flashOnto(board, change), /--yes/, /Nothing was changed/);
    await assertFails(() => flashOnto(board, change, answering("n")), /Nothing was changed/);
    assert.ok(board.rig.status().trusted && board.rig.board.boots === boots);
    const { text, backups } = await flashOnto(board, change, answering("y"));
    assert.match(text, /drops the calibration[\s\S]*backup .* is in place 1[\s\S]*not calibrated/);
    assert.equal(
      backups.map(({ settings }) => settings.cam_phase),
      [phase],
    );
  });
}

test("firmware that does not name its hardware is always asked about, and backed up", async () => {
  const board = await calibratedBoard({});
  const read = board.read.bind(board);
  let line = "";
  let isOutdated = true;
  board.read = async (seconds) => {
    line += await read(seconds);
    if (line.includes("#V") && !line.endsWith("\n")) return "";
    const text = isOutdated ? line.replace(/commands=2(.*) signature=\d+/, "commands=1$1") : line;
    line = "";
    return text;
  };
  await assertFails(() => flashOnto(board, {}, answering("n")), /Nothing was changed/);
  duringLine(board, /E\.reboot/, 1, (reboot) => {
    isOutdated = false;
    return reboot;
  });
  const write = board.write.bind(board);
  let sent = "";
  board.write = (text) => {
    sent += text;
    write(text);
  };
  const { text, backups } = await flashOnto(board, {}, agreeing());
  // Such firmware stores no setting that has the station file's value.
  assert.match(sent, /#SET offset 0\r[\s\S]*#SET limit_cw 360\r[\s\S]*#REPL/);
  assert.match(text, /cannot say what it was built for[\s\S]*The heading is/);
  assert.ok(backups[0].settings.cam_phase >= 0 && backups[0].signature === undefined);
});

test("a flash that would drop the elevation's calibration asks first, and keeps a backup", async () => {
  const settings = { board: "nucleo-f411re", rotator: "g5500" };
  const swapped = { ...settings, el_swap_direction: true };
  const board = await calibratedBoard(settings);
  await assertFails(() => flashOnto(board, swapped, answering("n")), /Nothing was changed/);
  const { text, backups } = await flashOnto(board, swapped, answering("y"));
  assert.match(text, "For the elevation, flashing drops");
  assert.ok(backups[0].settings.el_pot_right > 0);
  const report = await restoreBackup(await findController(board), backups[0], answering());
  assert.match(report, /calibration of the elevation was left out.*swap_direction/);
  assert.equal([get(board, "el_pot_right"), Number(get(board, "pot_right")) > 0], ["-1", true]);
});

test("a station file turns no calibrated heading, with sightings or without", async () => {
  for (const isSighted of [false, true]) {
    const board = await calibratedBoard({ offset: 20 });
    const { rig } = board;
    if (isSighted) rig.ask(`#SIGHT ${rig.trueHeading.toFixed(1)}\r`);
    const { text } = await flashOnto(board, { north_stop: false }, agreeing());
    assert.match(text, /changes offset from 20° to 0° and north_stop .* not done/);
    board.unplug();
    board.plugIn();
    rig.run(3);
    assert.ok(rig.status().trusted && apart(rig.status().heading, rig.trueHeading) < 2);
  }
});

test("a station file widens a limit only if the operator agrees", async () => {
  for (const [file, operator, limits] of [
    [{ limit_ccw: 50 }, answering(), ["50", "100"]],
    [{ limit_ccw: 200 }, answering("n"), ["30", "100"]],
    [{ limit_ccw: 200 }, answering("y"), ["200", "360"]],
  ]) {
    const board = await runningBoard({ limit_ccw: 30, limit_cw: 100 });
    assert.match((await flashOnto(board, file, operator)).text, "widens limit_cw from 100° to 360°");
    assert.equal([get(board, "limit_ccw"), get(board, "limit_cw")], limits);
  }
});

test("a board's memory is judged with Bluetooth off, and too little leaves the firmware that is there", async () => {
  const large = { rotator: "g5500", display: "oled" };
  await assertFails(() => flashOnto(newBoard({}), large), /holds 4700 variables, and this station needs/);
  await flashOnto(newBoard(large, { variables: 7000 }), large);
  await flashOnto(newBoard({ rotator: "g5500" }), { rotator: "g5500" });

  const board = await runningBoard({});
  await assertFails(() => flashOnto(board, large), /holds 4700 variables/, /running again/);
  board.nvs.BLE = true;
  await assertFails(() => flashOnto(board, large, answering("n")), /not flashed/, /running again/);
  assert.ok(board.runsFirmware);
});

test("no board", async () => {
  const board = newBoard({});
  board.rig.powerOff();
  await assertFails(() => flashOnto(board, {}), /No board answers on COM7/, /needs Espruino first/);
});

test("the wrong board is left as it was, new or running", async () => {
  const other = newBoard({}, { espruinoBoard: "PUCKJS" });
  await assertFails(() => flashOnto(other, {}), /"PUCKJS", but .* ESP32/, /Nothing was changed/);
  assert.equal([other.storage.files.size, other.nvs.BLE], [0, true]);

  const running = await runningBoard({ board: "nucleo-f411re" });
  const { boots } = running.rig.board;
  await assertFails(() => flashOnto(running, { board: "pico" }), /"Nucleo-F411RE", but .* Pico/);
  assert.ok(running.runsFirmware && running.rig.board.boots === boots);
});

test("an old Espruino is refused, and a controller that was running runs again", async () => {
  for (const version of ["1v99", "2v04", "2v28.112"]) {
    await assertFails(() => flashOnto(newBoard({}, { version }), {}), `Espruino ${version}`, /needs 2v29/);
  }
  for (const version of ["2v29.5", "2v100", "3v00"]) await flashOnto(newBoard({}, { version }), {});

  const board = await runningBoard({ board: "pico" });
  board.builtIns.process.version = "2v25";
  await assertFails(() => flashOnto(board, { board: "pico" }), /2v25/, /running again/);
  assert.ok(board.runsFirmware);
});

test("other files are kept; if they leave no room, nothing is erased", async () => {
  const board = newBoard({ board: "pico" });
  board.storage.write(".bootrst", "another program");
  board.storage.write("notes", "x".repeat(20_000));
  await assertFails(() => flashOnto(board, { board: "pico" }), /bytes too few/, /Nothing was changed/);
  assert.ok(board.storage.read(".bootrst"));

  board.storage.erase("notes");
  board.storage.write("notes", "short");
  await flashOnto(board, { board: "pico" });
  assert.equal([...board.storage.files.keys()], ["notes", ".bootcde"]);
});

test("an upload cut short leaves the REPL, and flashing again loses nothing", async () => {
  const board = await runningBoard({ board: "pico" });
  commission(board.rig);
  set(board, "offset 2");
  for (const [pattern, count] of [
    [/\.write/, 1],
    [/\.write/, 2],
    [/\.write/, 60],
    [/btoa/, 5],
  ]) {
    duringLine(board, pattern, count, () => board.unplug());
    await assertFails(() => flashOnto(board, { board: "pico" }), /connection to COM7 was lost/, /flash again/);
    board.plugIn();
    assert.ok(board.rig.inRepl && !board.ranHalfAProgram);
  }
  assert.match((await flashOnto(board, { board: "pico" })).text, /offset stays 2[\s\S]*The heading is/);
});

test("a line that is lost, cut, changed or repeated on its way costs only time", async () => {
  const mishaps = [
    () => "",
    (line) => line.slice(0, 90) + line.slice(154),
    (line) => line.replace(/(?<=atob\(\W+)\w{4}/, "AAAA"),
    (line) => `${line};${line}`,
  ];
  const board = newBoard({});
  let count = 0;
  board.onLine = (line) => (line.includes("try") && ++count % 13 === 0 ? mishaps[count % 4](line) : line);
  await flashOnto(board, {});
  assert.ok(board.runsFirmware && count > 200);
});

test("a board that falls silent or restarts, a failed write and a bad cell are caught, and never started", async () => {
  const spoil = ({ storage }, cell) => {
    const file = storage.read(".bootcde");
    storage.files.set(".bootcde", `${file.slice(0, cell)}????${file.slice(cell + 4)}`);
  };
  for (const [mishap, cause] of [
    [(board) => (board.isBusy = true), /stopped answering/],
    [(board) => (board.onLine = (line) => line.replace(/.*try.*/, "")), /keeps being garbled/],
    [(board) => board.rig.board.reset("pin"), /board restarted/],
    [(board) => spoil(board, 20_000), /File already written/],
    [(board) => spoil(board, 100), /not what was sent/],
  ]) {
    const board = newBoard({});
    duringLine(board, /\.write/, 20, () => void mishap(board));
    await assertFails(() => flashOnto(board, {}), cause, /flash again/);
    board.unplug();
    board.plugIn();
    assert.ok(board.rig.inRepl && !board.ranHalfAProgram);
  }
});

test("a file that Espruino runs before the firmware is kept, and named", async () => {
  const board = newBoard({});
  board.storage.write(".boot2", "D32.set()");
  assert.match((await flashOnto(board, {})).text, /Warning: .* \.boot2, which Espruino runs before Beamhead/);
  assert.ok(board.storage.read(".boot2"));
});

test("a button that is still held after the upload is named", async () => {
  const board = newBoard({});
  board.rig.hold("push", true);
  await assertFails(() => flashOnto(board, {}), /did not start. Release the knob/, /upload itself was good/);
});

test("the command exits with 1 and the cause for a missing file or port", async () => {
  const folder = scratchFolder();
  const words = ["flash", "--port", join(folder, "COM99")];
  const noFile = await beamhead(words, folder).ended;
  assert.is(noFile.code, 1);
  assert.match(noFile.stderr, /There is no station.toml/);
  writeFileSync(join(folder, "station.toml"), 'board = "esp32"\nrotator = "ar22"\n');
  const noPort = await beamhead(words, folder).ended;
  assert.is(noPort.code, 1);
  assert.match(noPort.stderr, /^There is no port .*COM99\. Check that the board is plugged in/);
});

needing(test, "socat")("the command builds a bundle and flashes it through a serial port", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "tower.toml"), 'format = 2\nboard = "pico"\nrotator = "ham4"\n');
  const config = resolveConfig({ board: "pico", rotator: "ham4" });
  const board = Object.assign(new SimulatedBoard(config), { keepsPort: true });
  const { path, fromPc, toPc } = await pseudoTerminal();
  bundleFor(config, (await buildBundle(config)).stored);
  fromPc.on("data", (data) => board.write(data.toString("latin1")));
  const pump = setInterval(async () => toPc.write(await board.read(0.01), "latin1"), 2);
  afterwards(() => clearInterval(pump));

  const { code, stdout, stderr } = await beamhead(["flash", "tower.toml", "--port", path], folder).ended;
  assert.is(code, 0, stderr);
  assert.match(stdout, /Uploading +\[#{30}\] 100%[\s\S]*Reading back +\[#{30}\] 100%[\s\S]*is running/);
  assert.ok(board.runsFirmware);
});

test.run();
