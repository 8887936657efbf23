import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { resolveConfig } from "../../tools/station/config.ts";
import { loadConfig } from "../../tools/station/load.ts";
import { REFERENCE_PAGE, withReference } from "../../tools/station/reference.ts";
import { assertRefused, load } from "./support.ts";

test("a station has its rotator's defaults, and only the settings that apply", () => {
  const { values } = resolveConfig({ rotator: "ham4" });
  assert.equal([values.baud, values.panel, values.brake_delay], [4800, "full", 3]);
  assert.ok("pot_left" in values);
  assert.not.ok("cam_pitch" in values || "contrast" in values);
});

// The last line of each is the one at fault.
for (const [lines, pattern] of [
  [["ofset=1"], /no setting "ofset"\. Did you mean offset\?/],
  [["rotator=ham5"], /such as G-450.*Did you mean ham4/],
  [["offset=181"], /offset cannot be .*from -180 to 180°/],
  [["reply_delay_ms=1,000"], /no comma/],
  [["offset=5 s"], /from -180 to 180°/],
  [["offset=nan"], /offset cannot be/],
  [["offset=true"], /offset cannot be/],
  [["offset=[1]"], /offset cannot be/],
  [["knob_step=2.5"], /a whole number from 1 to 45/],
  [["baud=9601"], /1200, 2400, 4800, 9600/],
  [["north_stop=1"], /false or true/],
  [["memory_address=57"], /0x50 to 0x57/],
  [["rotator=ham4", "coast=-1"], /from 0 to 10°, or auto/],
  [["call_sign=N0CALL;"], /no semicolon/],
  [["call_sign=DLØXX"], /plain ASCII/],
  [["call_sign=N0CALL/N0CALL"], /up to 12/],
  [["rotator=ham4", "board=pico", "supply_sense=true"], /a wiper on an esp32, .*board = pico/],
  [
    ["rotator=ar22", "brake_delay=3"],
    /brake_delay applies only to a rotator with a brake, and this station has rotator = ar22/,
  ],
  [["contrast=10"], /contrast applies only to an OLED/],
  [["panel=buttons", "step_switch=true"], /applies only to a panel with a knob/],
  [["board=pico", "memory=flash"], /flash needs an ESP32/],
  [["memory=flash", "memory_address=0x50"], /applies only to a memory chip/],
  [["rs232=true", "elevation=true"], /both need the second UART/],
  [["limit_cw=100", "limit_ccw=100"], /limit_ccw \(100\) must be below limit_cw \(100\)/],
  [["rotator=ar22", "limit_cw=500", "limit_ccw=400"], /must be below 360/],
  [["speed_cw=7"], /measured by the controller/],
]) {
  test(`${lines.join(", ")} is refused in a file and by --set`, () => {
    assertRefused(() => load(lines.join("\n")), new RegExp(`line ${lines.length}: .*${pattern.source}`));
    assertRefused(() => loadConfig({ set: lines }), new RegExp(`^--set: .*${pattern.source}`));
  });
}

test("flags override the file", () => {
  const set = ["Offset=-3", "call_sign=a=b #1", "lcd_address=0x3F", "PINS.pot=d35"];
  const { values, pins } = load('rotator = "ar22"\noffset = 1', { rotator: "HAM4", set });
  assert.equal(
    [values.rotator, values.offset, values.call_sign, values.lcd_address, pins.pot],
    ["ham4", -3, "a=b #1", "0x3f", "D35"],
  );
});

test("--set needs a name and a value", () => {
  assertRefused(() => loadConfig({ set: ["offset"] }), /NAME=VALUE/);
  assertRefused(() => loadConfig({ set: ["offset="] }), /offset cannot be ""/);
});

test("docs/settings.md is current", () => {
  const page = readFileSync(REFERENCE_PAGE, "utf8");
  // The formatter pads the tables.
  const unpadded = (text) => text.replace(/ +/g, " ").replace(/-{3,}/g, "---");
  assert.is(unpadded(page), unpadded(withReference(page)), "Run: npx tsx tools/station/update-reference.ts");
});

test("the example in docs/settings.md is a valid station", () => {
  const [, example] = /```toml\n(.*?)```/s.exec(readFileSync(REFERENCE_PAGE, "utf8"));
  assert.is(load(example).pins.pot, "D35");
});

test.run();
