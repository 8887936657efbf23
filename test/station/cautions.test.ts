// What a wiring sheet tells a builder who has nothing else to read.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { labelOf, modelsByMake } from "../../tools/station/catalogue.ts";
import { readConfig, resolveConfig } from "../../tools/station/config.ts";
import { schematicSvg } from "../../tools/wiring/schematic.ts";
import { wiringSheet } from "../../tools/wiring/sheet.ts";
import { wiringTable } from "../../tools/wiring/table.ts";
import { everyMixture, everyModel } from "./every-station.ts";

const wordsOf = (markup) =>
  markup
    .replace(/<[^>]*>|\s/g, " ")
    .replace(/&#39;/g, "'")
    .replace(/ +/g, " ");
const everyForm = (settings) =>
  [wiringSheet, schematicSvg, wiringTable].map((it) => wordsOf(it(resolveConfig(settings))));

test("mains is warned of where the builder meets it", () => {
  for (const text of everyForm({ rotator: "AR-22" })) assert.match(text, "Mains can kill. Put the transformer");
  for (const text of everyForm({ rotator: "G-450" })) assert.match(text, "Mains can kill. Unplug the control box");
  for (const text of everyForm({ rotator: "RAK" })) assert.not.match(text, "Mains can kill");
});

test("each rotator's terminals are said to be as sure as they are, and their sources are credited", () => {
  const pair = { rotator: "G-450", el_rotator: "G-550" };
  for (const text of everyForm(pair)) assert.match(text, /are second-hand.*In elevation, we have no source/);
  assert.match(everyForm(pair)[0], /Sources .*WA1HCO.*NA9D/);
  assert.match(everyForm({ rotator: "RAS" })[0], "from a manual. Blue tags");
});

test("a board that flashing is likely to refuse is warned of before it is wired", () => {
  for (const board of ["esp32", "pico"]) {
    const large = { rotator: "g5500", board, display: "oled" };
    for (const text of everyForm(large)) assert.match(text, /too little memory.*Nucleo/);
    for (const text of everyForm({ rotator: "g5500", board })) assert.not.match(text, "memory for");
  }
  for (const text of everyForm({ rotator: "RAS", board: "esp32" })) assert.not.match(text, "memory for");
  for (const text of everyForm({ rotator: "g5500", board: "nucleo", display: "oled" }))
    assert.not.match(text, "memory for");
});

test("no sheet sends its reader to a guide or a command", () => {
  for (const config of [...everyModel(), ...everyMixture()]) {
    assert.not.match(wordsOf(wiringSheet(config)), /build guide|\.md\b|beamhead [a-z]|#[A-Z]{3} /);
  }
});

test("the list of rotators gives the other names that are printed on them, and each means that model", () => {
  const options = modelsByMake("azimuth").flatMap(([, models]) => models);
  assert.ok(options.map(labelOf).includes("Yaesu G-800SA (also G-800SDX)"));
  for (const { value, hint } of options) {
    for (const rotator of hint?.replace("also ", "").split(", ") ?? []) {
      assert.is(readConfig({ rotator }).values.model, value);
    }
  }
});

test.run();
