// What the set-up page does to a station file.

import { readFileSync } from "node:fs";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { SETTINGS } from "../../firmware/settings/table.ts";
import { Session } from "../../tools/setup-page/board/session.ts";
import { choose, chooseModel, describe, NEW_DRAFT, stationOf } from "../../tools/setup-page/station/draft.ts";
import { recall } from "../../tools/setup-page/station/memory.ts";
import { Simulation } from "../../tools/sim/simulation.ts";
import { readConfig } from "../../tools/station/config.ts";
import { MODELS } from "../../tools/station/models.ts";
import { stationTemplate } from "../../tools/station/template.ts";
import { wiringSheet } from "../../tools/wiring/sheet.ts";
import { connectRig } from "../commands/support.ts";

const test = suite("the set-up page's own logic");

const NUCLEO = "nucleo-f411re";
const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const opened = (text) => ({ fileName: "tower.toml", opened: text, choices: {} });
const saved = (draft) => opened(stationOf(draft).text);
const problemOf = (station) => station.mistakes.map(({ message }) => message).join("\n");

test("a new station of every model, by every way, is the file that init writes, and reopens as itself", () => {
  for (const { profile, model } of MODELS.filter((it) => it.profile.azimuth)) {
    const { connection } = profile;
    const draft = choose(chooseModel(NEW_DRAFT, model.name), { board: "nucleo-f411re", connection });
    const flags = { board: "nucleo-f411re", rotator: model.name, set: [`connection=${connection}`], findsPins: true };
    assert.is(stationOf(draft).text, stationTemplate(readConfig(flags)));
    const { values } = stationOf(saved(draft)).config;
    assert.equal([values.model, values.rotator], [model.name, profile.name]);
  }
  assert.equal([stationOf(NEW_DRAFT).config, stationOf(NEW_DRAFT).mistakes], [undefined, []]);
});

test("an Alliance that is saved and reopened is drawn as itself", () => {
  const sheet = wiringSheet(stationOf(saved(chooseModel(NEW_DRAFT, "U-100"))).config);
  assert.match(sheet, /Alliance U-100.*18 V/s);
  assert.not.match(sheet, /CDE AR-22|28 V mains/);
});

test("an Alliance with any cam, and a pair whose elevation is taught, start upright and turn in the simulator", () => {
  const alliances = [10, 12].map((cam_pitch) => choose(chooseModel(NEW_DRAFT, "U-100"), { cam_pitch }));
  for (const draft of [...alliances, chooseModel(NEW_DRAFT, "RAS")]) {
    const simulation = new Simulation(stationOf(draft).config, { speed: 1, warn: assert.unreachable });
    simulation.commission();
    const { rig } = simulation;
    assert.ok((rig.trueElevation ?? 0) < 90, `it starts at ${rig.trueElevation}`);
    rig.send("M250\r");
    rig.settle();
    assert.ok(Math.abs(rig.trueHeading - 250) <= 2, `it points at ${rig.trueHeading}`);
    assert.equal([rig.status().fault, rig.violations], [null, []]);
  }
});

test("two axes can go to a Pico and back, with nothing lost", () => {
  const fitting = stationTemplate(readConfig({ rotator: "g5500" })).replace(/^# el_max = .*/m, "el_max = 90");
  const paired = chooseModel(chooseModel(NEW_DRAFT, "G-450"), "G-550", "elevation");
  for (const draft of [chooseModel(NEW_DRAFT, "G-5500"), paired, opened(fitting)]) {
    const onPico = choose(draft, { board: "pico" });
    assert.ok(stationOf(onPico).config);
    assert.is(stationOf(onPico).values.board, "pico");
    assert.is(stationOf(choose(onPico, { board: stationOf(draft).values.board })).text, stationOf(draft).text);
  }
});

test("a new station starts with a board that has the memory for it, and a chosen or saved one stays", () => {
  const boardOf = (draft) => stationOf(draft).config.values.board;
  const single = chooseModel(NEW_DRAFT, "G-450");
  const paired = (draft) => chooseModel(draft, "G-550", "elevation");
  assert.equal([single, paired(single), chooseModel(NEW_DRAFT, "RAS")].map(boardOf), ["esp32", NUCLEO, NUCLEO]);
  // An ESP32 has too few safe pins for these five relays.
  assert.is(boardOf(paired(chooseModel(NEW_DRAFT, "Ham-IV"))), NUCLEO);
  assert.equal([paired(choose(single, { board: "esp32" })), paired(saved(single))].map(boardOf), ["esp32", "esp32"]);
});

test("a released file keeps its text and its default pins, also once its model is named", () => {
  for (const name of ["format-1.toml", "released/8a126af-esp32-ham4.toml", "released/e87d578-esp32-yaesu-full.toml"]) {
    const text = read(`test/station/fixtures/${name}`);
    const { values, pins } = readConfig({}, text);
    const model = MODELS.find(({ profile }) => profile.name === values.rotator).model.name;
    assert.equal(stationOf(chooseModel(opened(text), model)).config, { values: { ...values, model }, pins });

    const changed = stationOf(choose(opened(text), { max_run: 77 }));
    assert.equal(changed.config, { values: { ...values, max_run: 77 }, pins });
    assert.is(changed.text.replace(/max_run = 77\r?\n/, ""), text);
  }
});

test("a station that the release kept in the browser comes back as it was wired, with its model", () => {
  const records = JSON.parse(read("test/setup-page/fixtures/e87d578-remembered.json"));
  for (const [name, model] of Object.entries({ alliance: "U-100", t2x: "T-2X", g5400: "G-5400B" })) {
    const sessionStorage = { getItem: () => null, setItem() {} };
    Object.assign(globalThis, { sessionStorage, localStorage: { getItem: () => JSON.stringify(records[name]) } });
    const { values, pins } = stationOf(recall()).config;
    const was = readConfig({}, records[name].text);
    assert.equal([pins, values], [was.pins, { ...was.values, model, ...(values.el_model && { el_model: model }) }]);
  }
});

test("an opened file that is changed to another rotator or board has a new station's defaults", () => {
  for (const [text, choices] of [
    ['format = 1 # mine\nrotator = "ar22"\n', { rotator: "ham4" }],
    ['board = "pico"\nrotator = "ham4"\n', { board: "esp32" }],
    ['format = 2\nboard = "pico"\nrotator = "ham4"\n', { board: "esp32" }],
    ['rotator = "pulse"\n', { rotator: "g5500" }],
    ['board = "pico"\nrotator = "yaesu"\n', { board: "esp32" }],
  ]) {
    const station = stationOf(choose(opened(text), choices));
    const { board, rotator } = station.values;
    assert.equal(station.config, readConfig({ board, rotator }));
    assert.equal(readConfig({}, station.text), station.config);
  }
  const asT2x = stationOf(chooseModel(opened('rotator = "ar22"\n'), "T-2X"));
  assert.equal(asT2x.config, stationOf(chooseModel(NEW_DRAFT, "T-2X")).config);
  const moved = stationOf(choose(opened('rotator = "T-2X"\n'), { board: "pico" }));
  assert.is(moved.config.values.connection, "direct");
});

test("a format 1 file shows the wiring that it has, and an option that is ticked changes only that", () => {
  const draft = opened(read("test/station/fixtures/released/8a126af-esp32-ham4.toml"));
  const { values, config } = stationOf(draft);
  assert.equal([values, values.supply_sense], [config.values, false]);
  assert.equal(stationOf(choose(draft, { supply_sense: true })).config.pins, { ...config.pins, supply: "D36" });

  const unsafe = opened(read("test/station/fixtures/released/8a126af-esp32-yaesu.toml"));
  assert.match(problemOf(stationOf(unsafe)), "aux_relays = false");
  assert.is(stationOf(choose(unsafe, { aux_relays: false, panel: "knob" })).config.pins.knob_b, "D19");
});

test("mending a misspelt board or rotator changes only that line", () => {
  const text = 'board = "nucleo-f411re"\nrotator = "T-2X"\nbrake_delay = 4\n[pins]\npot = "C5"\n';
  const [board, rotator] = [text.replace("411re", "411r"), text.replace("T-2X", "T-2Y")];
  assert.is(stationOf(choose(opened(board), { board: "nucleo-f411re" })).text, text);
  assert.is(stationOf(chooseModel(opened(rotator), "T-2X")).text, text);
  const both = opened(board.replace("T-2X", "T-2Y"));
  assert.is(stationOf(choose(both, { board: "nucleo-f411re" })).text, rotator);
});

test("a file with mistakes shows the rest, marks those lines alone, and shows no default for them", () => {
  const lines = ['rotator = "T-2X"', 'board = "pico"', 'panel = "knob"', "brake_delay = 4", "[pins]", 'cw = "B13"'];
  for (const [line, slip, name] of [
    [1, 'rotator = "T-2Y"', "rotator"],
    [1, 'rotater = "T-2X"', "rotator"],
    [2, 'board = "piko"', "board"],
    [3, 'panel = "knob', "panel"],
    [4, "brake_delay = 40", "brake_delay"],
    [4, "cam_pitch = 6"],
    [5, "[pin]"],
    [6, 'cw = "Z9"'],
  ]) {
    const { values, mistakes, config } = stationOf(opened(lines.with(line - 1, slip).join("\r\n")));
    assert.equal([mistakes.map((it) => it.line), config, values[name]], [[line], undefined, undefined], slip);
    const rest = { board: "pico", panel: "knob", ...(name !== "rotator" && { model: "T-2X" }) };
    for (const other in rest) if (other !== name) assert.is(values[other], rest[other], slip);
  }
  const two = stationOf(opened('ofset = 1\nrotator = "T-2X"\nnudge = 9\n'));
  assert.match(problemOf(two), /^tower.toml, line 1: .*offset\?\ntower.toml, line 3: nudge/);
  assert.match(problemOf(stationOf(opened(lines.slice(1).join("\n")))), /^tower.toml: It names no rotator/);
});

test("what is added to a saved station finds free pins, and what is soldered keeps its own", () => {
  for (const [model, first, added] of [
    ["G-800DXA", { aux_relays: true }, { panel: "knob", display: "oled" }],
    ["G-450", { saved_led: true }, { el_rotator: "G-550" }],
    ["G-450", { relays: "lc-relay-x8" }, { panel: "knob" }],
  ]) {
    const draft = saved(choose(chooseModel(NEW_DRAFT, model), first));
    const [was, is] = [draft, choose(draft, added)].map(stationOf);
    assert.equal([is.mistakes, is.moved], [[], []], model);
    for (const role in is.config.pins) assert.is(is.config.pins[role], was.config.pins[role] ?? is.config.pins[role]);
  }
  const full = { aux_relays: true, panel: "full", step_switch: true, saved_led: true, reset_button: true, rs232: true };
  const crowded = stationOf(choose(saved(chooseModel(NEW_DRAFT, "G-800DXA")), full));
  assert.match(problemOf(crowded), /write \w+ = false|Switch an option off/);
  const lit = opened('format = 2\nrotator = "AR-22"\npanel = "none"\n');
  assert.match(stationOf(choose(lit, { relays: "lc-relay-x8" })).moved.join(), /, from D\d+.* to D\d+/);
});

test("a changed line keeps its comment, and a new one goes above the pins", () => {
  for (const [before, choices, after] of [
    ['rotator="ham4"\n  call_sign = "A#1" # mine # too', { call_sign: 'B"#' }, '  call_sign = "B\\"#" # mine # too'],
    ["rotator = ham4\rOFFSET = 5°        # slipped\r", { offset: -2 }, "offset = -2        # slipped\r"],
    ['rotator = "ham4"', { offset: 1 }, '"ham4"\noffset = 1\n'],
    [
      'rotator = "ham4"\n# offset = 9\n[pins]\ncw = "D32"',
      { offset: 1 },
      'offset = 1\n# offset = 9\n[pins]\ncw = "D32"',
    ],
    ['rotator = "ham4"\noffset = 999 # oops', { offset: 0 }, "offset = 0   # oops"],
    ['rotator = "ham4"\noffset = "5\nnudge = 0', { offset: 5 }, "\noffset = 5\nnudge = 0"],
    ['[pins]\nrun = "D32"\n', { rotator: "ar22" }, 'rotator = "ar22"\n[pins]\nrun = "D32"\n'],
  ]) {
    const { text, mistakes } = stationOf(choose(opened(before), choices));
    assert.equal(mistakes, []);
    assert.ok(text.endsWith(after), JSON.stringify(text));
  }
});

test("lines for other hardware become comments, and come back when the choice is taken back", () => {
  const text = 'rotator = "ham4"\nbrake_delay = 4 # heavy\noffset = 2\n[pins]\nbrake = "D4"\n';
  const asAr22 = chooseModel(opened(text), "AR-22");
  const station = stationOf(asAr22);
  assert.equal(station.setAside, ["brake_delay = 4 # heavy", 'brake = "D4"']);
  assert.match(station.text, /^# .*brake_delay = 4 # heavy$/m);
  assert.is(station.config.values.offset, 2);
  assert.is(stationOf(chooseModel(asAr22, "T-2X")).text, text.replace("ham4", "T-2X"));
  assert.equal(stationOf(choose(opened(text), { board: "pico" })).setAside, ['brake = "D4"']);
});

test("what describes one rotator does not pass to the next", () => {
  const released = opened('rotator = "g5500"\ntravel = 360\nnorth_stop = false\n');
  const typed = choose(chooseModel(NEW_DRAFT, "G-450"), { travel: 360 });
  for (const start of [
    chooseModel(NEW_DRAFT, "G-5400B"),
    opened('rotator = "G-5400B"\n'),
    released,
    typed,
    saved(typed),
  ]) {
    assert.is(stationOf(start).config.values.travel, 360);
    assert.is(stationOf(chooseModel(start, "G-5500")).config.values.travel, 450);
  }
  const paired = saved(chooseModel(chooseModel(NEW_DRAFT, "G-450"), "G-550", "elevation"));
  assert.is(stationOf(chooseModel(paired, "G-5500")).config.values.el_rotator, "g5500");
  assert.is(stationOf(chooseModel(paired, "none", "elevation")).config.values.el_rotator, "none");
});

test("a rotator that is not listed is no station until its questions are answered", () => {
  const answers = { box: "yes", display: "voltage", volts: "9", travel: "400", ends: "yes", brake: "yes" };
  for (const start of [NEW_DRAFT, saved(chooseModel(NEW_DRAFT, "U-100"))]) {
    assert.is(stationOf(describe(start, "azimuth", { ...answers, travel: "" })).config, undefined);
    const { values } = stationOf(saved(describe(start, "azimuth", answers))).config;
    assert.equal([values.rotator, values.position_volts, values.travel, values.brake], ["box", 9, 400, true]);
  }
});

test("a text that is no station file is left whole, with a line named", () => {
  for (const text of ["Dear OM,\n".repeat(7000), 'format = 9\nrotator = "ham4"\n']) {
    const station = stationOf(choose(opened(text), { offset: 3 }));
    assert.equal([station.text, station.values], [text, undefined]);
    assert.match(problemOf(station), /^tower.toml, line 1: .*$/);
  }
});

test("the stop that cannot wait is heard in every protocol, and spoils no reply", async () => {
  for (const protocol of SETTINGS.protocol.choices) {
    const { rig, controller } = await connectRig({ rotator: "g5500", protocol });
    const session = Object.assign(new Session(() => {}), { contact: { controller }, port: controller.link.port });
    const settings = await controller.list();
    await controller.order("#GOTO 300 120");
    rig.runUntil(() => !rig.plants.some((plant) => plant.atRest), 10);
    const listing = session.run(async () => {
      const list = controller.list();
      session.stop();
      return { list: await list, outputs: { ...rig.outputs } };
    });
    const { list, outputs } = await listing;
    assert.equal(Object.keys(list), Object.keys(settings), protocol);
    assert.not(
      ["cw", "ccw", "el_up", "el_down"].some((role) => outputs[role]),
      protocol,
    );
  }
});

test.run();
