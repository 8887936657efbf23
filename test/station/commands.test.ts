import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { BOARDS, PANELS } from "../../firmware/settings/table.ts";
import { ROTATORS } from "../../rotators/index.ts";
import { readConfig, resolveConfig } from "../../tools/station/config.ts";
import { pinWarnings } from "../../tools/station/pins.ts";
import { stationTemplate } from "../../tools/station/template.ts";
import { schematicSvg } from "../../tools/wiring/schematic.ts";
import { wiringTable } from "../../tools/wiring/table.ts";
import { beamhead, emptyFolder, load } from "./support.ts";

const stations = ROTATORS.flatMap((rotator) => BOARDS.map((board) => resolveConfig({ board, rotator })));

function folderWith(contents) {
  const folder = emptyFolder();
  writeFileSync(join(folder, "station.toml"), contents);
  return folder;
}

const read = (folder, name) => readFileSync(join(folder, name), "utf8");

test("the file that init writes gives the same station, with its examples switched on or off", () => {
  for (const config of stations) {
    const text = stationTemplate(config);
    const { board, rotator } = config.values;
    assert.equal(load(text), config);
    assert.equal(load(`format = 2\nboard = ${board}\nrotator = ${rotator}`), config);
    assert.equal(load(text.replace(/^# (?=\w+ = |\[pins\]$)/gm, "")), load(text));
  }
});

test("the defaults measure each supply whose tap is known, limit the duty, and fit no spare relay", () => {
  for (const { values, pins } of stations) {
    const { board, rotator } = values;
    assert.is("supply" in pins, rotator === "g5500" || (rotator === "ham4" && board === "esp32"));
    assert.is(values.duty_limit > 0, rotator === "g5500" || rotator === "ham4");
    assert.not("aux1" in pins);
  }
});

test("a new Ham-IV's wiring lists the supply's pin with the sensor", () => {
  const folder = folderWith(stationTemplate(resolveConfig({ board: "esp32", rotator: "ham4" })));
  assert.match(beamhead(folder, "wiring").stdout, /Position sensor\n {2}pot .*\n {2}supply +D36/);
});

test("a flag can still name another board or rotator than a new Ham-IV file does", () => {
  const text = stationTemplate(resolveConfig({ board: "esp32", rotator: "ham4" }));
  assert.is(readConfig({ board: "esp32" }, text).pins.supply, "D36");
  for (const flags of [{ board: "pico" }, { rotator: "ar22" }, { set: ["board=pico"] }]) {
    assert.not("supply" in readConfig(flags, text).pins);
  }
});

test("no file that init writes has a pin to warn of, and each takes a setting at its end", () => {
  for (const { values } of stations) {
    for (const panel of PANELS) {
      const text = stationTemplate(resolveConfig({ board: values.board, rotator: values.rotator, panel }));
      assert.equal(pinWarnings(load(`${text}offset = 1`)), []);
    }
  }
});

test("init replaces a file only when forced", () => {
  const folder = folderWith("# mine");
  const flags = ["init", "--board", "Pico", "--rotator", "ham4"];
  const refused = beamhead(folder, ...flags);
  assert.is(refused.status, 1);
  assert.match(refused.stderr, /already exists.*--force/);
  assert.is(read(folder, "station.toml"), "# mine");
  assert.is(beamhead(folder, ...flags, "--force").status, 0);
  assert.equal(load(read(folder, "station.toml")), resolveConfig({ board: "pico", rotator: "ham4" }));
});

test("init says what to measure, how else to connect, and that a board may be too small", () => {
  const flags = [
    "--board",
    "esp32",
    "--rotator",
    "CD-45",
    "--set",
    "el_rotator=G-550",
    "position_volts=12",
    "display=oled",
  ];
  const { stdout } = beamhead(emptyFolder(), "init", ...flags);
  assert.match(stdout, /not a digital DCU.*connection=direct.*measure el_position_volts.*too little memory/s);
  assert.not.match(stdout, "measure position_volts");
});

test("with no terminal, init names the flags that it needs and writes nothing", () => {
  const folder = emptyFolder();
  const { status, stderr } = beamhead(folder, "init", "--board", "esp32");
  assert.is(status, 1);
  assert.match(stderr, /--rotator \(a listed model's name, such as G-450/);
  assert.equal(readdirSync(folder), []);
});

test("flash refuses a file that names no rotator, before it opens a port", () => {
  const folder = folderWith('board = "pico"');
  assert.match(beamhead(folder, "flash", "--port", join(folder, "port")).stderr, "names no rotator");
});

test("the table and the diagram show every pin that the build uses", () => {
  for (const config of stations) {
    const [table, schematic] = [wiringTable(config), schematicSvg(config)];
    for (const [role, pin] of Object.entries(config.pins)) {
      assert.match(table, new RegExp(`^  ${role} +${pin} `, "m"));
      if (config.values.board === "esp32") assert.match(table, `${pin} (GPIO${pin.slice(1)}`);
      assert.match(schematic, `>${role} = ${pin}<`);
    }
  }
});

test("wiring writes a diagram in which the call sign is only text", () => {
  const folder = folderWith(`call_sign = '<b>"A&B'`);
  assert.match(beamhead(folder, "wiring").stdout, /run +D32/);
  assert.match(read(folder, "station.svg"), ">&#60;b&#62;&#34;A&#38;B</text>");
  assert.match(beamhead(folder, "wiring", "--out", "wiring.html").stdout, /3 +1N4004/);
  assert.match(read(folder, "wiring.html"), /&#60;b&#62;&#34;A&#38;B<\/h2>.*<svg.*<td>PC817C<\/td>/s);
});

test("no command writes over the station file", () => {
  const folder = emptyFolder();
  writeFileSync(join(folder, "mine.txt"), "offset = 1");
  for (const command of ["build", "wiring"]) {
    assert.match(beamhead(folder, command, "mine.txt", "--out", "./mine.txt").stderr, "could replace a station file");
  }
  assert.is(read(folder, "mine.txt"), "offset = 1");
});

test("build reports a bad file in one line, and keeps the last bundle", () => {
  const folder = folderWith("\nofset = 1");
  writeFileSync(join(folder, "station.js"), "old");
  const { status, stderr } = beamhead(folder, "build");
  assert.is(status, 1);
  assert.match(stderr, /^station\.toml, line 2: .*\n$/);
  assert.is(read(folder, "station.js"), "old");
});

test.run();
