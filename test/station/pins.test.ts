import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { BOARDS, PANELS } from "../../firmware/settings/table.ts";
import { ROTATORS } from "../../rotators/index.ts";
import { readConfig, resolveConfig } from "../../tools/station/config.ts";
import { pinWarnings } from "../../tools/station/pins.ts";
import { assertRefused, load } from "./support.ts";

const promises = readFileSync(new URL("fixtures/default-pins.txt", import.meta.url), "utf8").split("\n");

/** A later format's line holds only what differs. */
function promisedPins(format, board, rotator) {
  const starts = [`${board} ${rotator} `, `format-${format} ${board} ${rotator} `];
  const words = promises
    .filter((line) => starts.some((start) => line.startsWith(start)))
    .flatMap((it) => it.split(" "));
  return Object.fromEntries(words.filter((word) => word.includes("=")).map((word) => word.split("=")));
}

function pinsOf(settings) {
  const lines = Object.entries(settings).map((entry) => entry.join(" = "));
  return readConfig({}, lines.join("\n")).pins;
}

/** Each option alone, then all together. */
function optionSets(rotator, panel) {
  const options = [{ saved_led: true }, { reset_button: true }, { rs232: true }];
  if (panel === "knob" || panel === "full") options.push({ step_switch: true });
  return [{}, { elevation: rotator !== "g5500" }, ...options, Object.assign({}, ...options)];
}

for (const rotator of ROTATORS) {
  for (const board of BOARDS) {
    test(`${board} ${rotator}: every panel and option gets its promised pins, in either format`, () => {
      const shortOfPins =
        rotator === "yaesu" ? board !== "nucleo-f411re" : rotator === "g5500" && board !== "nucleo-f411re";
      for (const format of [1, 2]) {
        const promised = promisedPins(format, board, rotator);
        const usual = rotator === "yaesu" && {
          aux_relays: format === 2 || board !== "esp32",
          supply_sense: format === 2,
        };
        for (const panel of PANELS) {
          const sets = shortOfPins && panel === "full" ? [{}] : optionSets(rotator, panel);
          sets.push({ relays_active_low: true });
          if (promised.index) sets.push({ index_switch: true });
          for (const options of sets) {
            const pins = pinsOf({ format, board, rotator, panel, ...usual, ...options });
            assert.equal({ ...promised, ...pins }, promised);
          }
        }
      }
    });

    test(`${board} ${rotator}: any one switch can be thrown, and moves no pin`, () => {
      const { values, pins } = resolveConfig({ board, rotator });
      const switches = Object.keys(values).filter((name) => typeof values[name] === "boolean" && name !== "brake");
      for (const name of switches.filter((it) => it !== "elevation" || rotator !== "g5500")) {
        const config = resolveConfig({ board, rotator, [name]: !values[name] });
        assert.equal({ ...config.pins, ...pins }, { ...pins, ...config.pins }, name);
        assert.equal(pinWarnings(config), [], name);
      }
    });
  }
}

test("a given pin moves no other", () => {
  assert.equal(resolveConfig({}, { cam: "D13" }).pins, { ...resolveConfig().pins, cam: "D13" });
});

test("two roles can change places", () => {
  const { pins } = resolveConfig({}, { run: "D33", direction: "D32" });
  assert.equal([pins.run, pins.direction], ["D33", "D32"]);
});

test("data-sheet names are understood", () => {
  const { pins } = load('[pins]\nrun = "gpio33"\ndirection = 32');
  assert.equal([pins.run, pins.direction], ["D33", "D32"]);
  assert.is(resolveConfig({ board: "pico" }, { run: "pa0" }).pins.run, "A0");
});

test("a station with no chips has no I2C pins", () => {
  assert.not.ok("scl" in resolveConfig({ rotator: "yaesu", memory: "flash" }).pins);
});

test("which pins are safe for a relay depends on its polarity", () => {
  assert.is(resolveConfig({ relays_active_low: true }, { run: "D25" }).pins.run, "D25");
  assertRefused(() => resolveConfig({}, { run: "D25" }), /unsafe at boot, when it goes high/);
  assert.is(resolveConfig({ reset_button: false }, { run: "D4" }).pins.run, "D4");
  assertRefused(() => resolveConfig({ relays_active_low: true }, { run: "D4" }), /unsafe at boot, when it goes low/);
});

test("a relay of either polarity is refused on a pin that is driven at boot", () => {
  for (const relays_active_low of [false, true]) {
    for (const run of ["D16", "D17"]) {
      assertRefused(() => resolveConfig({ relays_active_low }, { run }), /unsafe at boot.*drives it.*can be .*D32/);
    }
  }
});

test("an input on such a pin is warned of, unless it has a resistor in series", () => {
  assert.match(pinWarnings(resolveConfig({}, { cam: "D16" })).join(), "1k in series");
  assert.equal(pinWarnings(resolveConfig({ step_switch: true, rs232: true })), []);
});

test("only watched pins clash by number, and only on an STM32", () => {
  assert.is(resolveConfig({ board: "pico" }, { knob_b: "A4" }).pins.knob_b, "A4");
  assertRefused(() => resolveConfig({ board: "pico" }, { cam: "A4" }), /push is on B4.*one pin of each number/);
});

test("a board that is short of pins says so, and can be helped", () => {
  const station = { rotator: "yaesu", panel: "full", saved_led: true, aux_relays: true };
  assertRefused(() => resolveConfig(station), /saved_led cannot have its usual pin.*No pin that would do is free/);
  assertRefused(
    () => resolveConfig({ ...station, aux_relays: false }),
    /saved_led can be D19 \(GPIO19\), D23 .* or D26/,
  );
  assert.is(resolveConfig({ ...station, aux_relays: false }, { saved_led: "D23" }).pins.saved_led, "D23");
});

for (const [setting, pin, pattern] of [
  ["board = esp32", "run = D33", /already used by direction.*run can be D32 \(GPIO32\)\./],
  ["board = esp32", "run = D34", /input only/],
  ["board = esp32", "run = D6", /D6 \(GPIO6\).*no such pin to spare\. Under \[pins\], run can be D32 \(GPIO32\)/],
  ["board = esp32", "push = D35", /no pull-up/],
  ["board = esp32", "push = D2", /cannot read a switch/],
  ["board = esp32", "sda = D36", /input only/],
  ["board = esp32", "knob_c = D5", /No pin is called "knob_c"\. Did you mean knob_a/],
  ["board = esp32", "brake = D16", /used only with brake = true/],
  ["board = esp32", "step_1 = D5", /used only with step_switch = true/],
  ["board = pico", "run = B6", /unsafe at boot/],
  ["board = pico", "run = D32", /no such pin/],
  ["board = nucleo-f411re", "run = A5", /unsafe at boot/],
  ["rotator = ham4", "pot = D16", /no analog input.*pot can be D34 \(GPIO34\), D35 .* or D39 \(GPIO39\)/],
  ["rotator = yaesu", "speed = D25", /no PWM/],
  ["rs232 = true", "tx = D13", /not a UART's tx/],
]) {
  test(`${pin} is refused with ${setting}`, () => {
    assertRefused(() => load(`${setting}\n[pins]\n${pin}`), new RegExp(`line 3: .*${pattern.source}`));
  });
}

test("a board with too few safe pins for the relays names one that has enough", () => {
  const pair = { rotator: "Ham-IV", el_rotator: "G-550" };
  assertRefused(() => resolveConfig(pair, {}, { findsPins: true }), /too few pins.*Use a Nucleo-F411RE/);
  assert.ok(resolveConfig({ ...pair, board: "nucleo-f411re" }, {}, { findsPins: true }).pins.el_down);
});

test("tx and rx must belong to one UART", () => {
  assertRefused(() => resolveConfig({ board: "pico", rs232: true }, { tx: "A2" }), /not one UART.*A2 and A3/);
});

test.run();
