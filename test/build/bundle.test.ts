import { test } from "uvu";
import * as assert from "uvu/assert";
import { BOARD_DATA } from "../../boards/index.ts";
import { buildBundle } from "../../tools/build/bundle.ts";
import { resolveConfig } from "../../tools/station/config.ts";
import { bundleFor, stationConfig } from "../espruino/stations.ts";
import { build } from "./differential.ts";
import { PROGRAMS } from "./programs.ts";

const resultOf = (script) => new Promise((echo) => new Function("echo", script)(echo));

for (const [name, source] of Object.entries(PROGRAMS)) {
  test(`when shrunk, ${name}`, async () => {
    const { code, storedText } = await build(source);
    for (const script of [code, storedText]) assert.equal(await resultOf(script), await resultOf(source));
  });
}

test("no property is shortened to the name of a method that Espruino lacks", async () => {
  const methods = Array.from({ length: 90 }, (_, index) => `method${index}`);
  const source = `const all = {};
    ${methods.map((name, index) => `all.${name} = () => ${index};`).join("")}
    echo([all].map((it) => ${methods.map((name) => `it.${name}()`).join("+")})[0]);`;
  const { code } = await build(source);
  assert.is(await resultOf(code), await resultOf(source));
});

test("a bundle is ASCII, and holds only its own chip and parts", async () => {
  const [esp32, pico] = await Promise.all(["esp32", "pico"].map((board) => bundleFor(stationConfig("yaesu", board))));
  assert.match(pico.code, /^[ -~]+$/);
  assert.ok(pico.code.includes('"timer"') && !esp32.code.includes('"timer"'));
  assert.ok(esp32.code.includes("TelnetServer") && !pico.code.includes("TelnetServer"));
  for (const absent of ["Long path", "cam_phase", '"Flash"']) assert.not(esp32.code.includes(absent), absent);
});

test("both of two axes have their settings under the short keys", async () => {
  const { code } = await bundleFor(stationConfig("g5500", "esp32"));
  assert.not.match(code, /[.{,]speed_cw:|\.speed_cw\b/);
});

test("a bundle that does not fit its board is refused", async () => {
  const { storageBytes } = BOARD_DATA.pico;
  BOARD_DATA.pico.storageBytes = 16 * 1024;
  const error = await buildBundle(resolveConfig({ board: "pico", rotator: "yaesu" })).catch((caught) => caught);
  BOARD_DATA.pico.storageBytes = storageBytes;
  assert.is(error.name, "UserError");
  assert.match(error.message, /takes \d+ bytes, and the Espruino Pico has room for 16312/);
});

test.run();
