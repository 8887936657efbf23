// What init asks, and the questions about a rotator that is not listed.
import { PassThrough } from "node:stream";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { commission } from "../../tools/sim/commission.ts";
import { createRig } from "../../tools/sim/rig.ts";
import { modelsByMake } from "../../tools/station/catalogue.ts";
import { readConfig, resolveConfig } from "../../tools/station/config.ts";
import { askHardware } from "../../tools/station/questions.ts";
import { stationTemplate } from "../../tools/station/template.ts";
import { enquire } from "../../tools/station/unlisted.ts";
import { wiringSheet } from "../../tools/wiring/sheet.ts";
import { apart } from "../simulator/simulator.ts";

async function init(given, ...answers) {
  const output = new PassThrough({ highWaterMark: 1e6 });
  const source = await askHardware(given, new PassThrough().end(`${answers.join("\n")}\n`), output);
  return { ...readConfig({ ...source, findsPins: true }).values, said: String(output.read()) };
}

const assertHas = (values, expected) =>
  assert.equal(Object.fromEntries(Object.keys(expected).map((name) => [name, values[name]])), expected);

test("init's questions take a number, a name or Enter, and ask again after a slip", async () => {
  const values = await init({}, "", "G-45O", " Ham IV ", "2", "G-550", "9", "2", "t-relay", "", "", "OLED");
  assertHas(values, { board: "pico", rotator: "ham4", model: "Ham-IV", el_model: "G-550", display: "oled" });
  assert.match(values.said, /T-Relay with four relays cannot be used/);
  assert.not.match(values.said, "--");
  for (const { value } of modelsByMake("azimuth").flatMap(([, models]) => models)) assert.match(values.said, value);
  assert.match(await init({}, "G-450").catch((error) => error.message), "Nothing was written");
});

test("init asks only for what its flags lack, and offers the owner's control box first", async () => {
  const flags = { board: "esp32", panel: "knob", set: ["travel=400", "relays=module-low"] };
  const values = await init(flags, "T-2X", "", "g550", "");
  assertHas(values, { connection: "box", el_model: "G-550", panel: "knob", travel: 400, relays: "module-low" });
  assertHas(await init({ rotator: "G-5500" }, "", "", ""), { board: "nucleo-f411re", el_rotator: "g5500" });
  assertHas(await init({ rotator: "G-450" }, "", "", "", "", ""), { board: "esp32", el_rotator: "none" });
});

test("init describes a rotator that is not listed, or says why it cannot be turned", async () => {
  const azimuth = ["not listed", "yes", "3.5", "1", "400", "12,5 V", "420°", "2", "no"];
  const elevation = ["Mine is not listed", "2", "dc", "1", "10k", "90", "1"];
  assertHas(await init({ board: "esp32" }, ...azimuth, ...elevation, "", "", ""), {
    rotator: "box",
    position_volts: 12.5,
    travel: 420,
    limit_switches: false,
    el_drive: "h-bridge",
    el_pot_ohms: 10_000,
    el_travel: 90,
  });
  const refusal = await init({ board: "esp32" }, "not listed", "no", "3").catch((error) => error.message);
  assert.match(refusal, /never switches mains.*Nothing was written/s);
});

const AMOUNTS = { volts: "2", ohms: "500", travel: "180" };

/** Every way through the questions. */
function endings(axis, answers = {}) {
  const enquiry = enquire(axis, answers);
  if (enquiry.settings || enquiry.refusal) return [enquiry];
  const { id, answers: offered } = enquiry.questions.at(-1);
  const given = offered?.map((answer) => answer.id) ?? [AMOUNTS[id]];
  return given.flatMap((answer) => endings(axis, { ...answers, [id]: answer }));
}

for (const axis of ["azimuth", "elevation"]) {
  test(`every way through the questions on an ${axis} ends in a reason, or in a station that turns`, () => {
    const all = endings(axis);
    assert.ok(all.some(({ refusal }) => refusal));
    for (const { settings } of all.filter((it) => it.settings)) {
      const named = JSON.stringify(settings);
      const chosen = resolveConfig({ rotator: "home-made", ...settings }, {}, { findsPins: true });
      const config = readConfig({ forHardware: true }, stationTemplate(chosen));
      assert.equal(config.values, chosen.values, named);
      assert.match(wiringSheet(config), "<svg", named);

      const rig = createRig(config);
      commission(rig);
      const heading = (rig.stopHeading + 100) % 360;
      rig.send(`#TURN ${heading}${axis === "elevation" ? " 60" : ""}\r`);
      rig.settle();
      assert.ok(apart(rig.trueHeading, heading) <= 2, `${named} points at ${rig.trueHeading}, not ${heading}`);
      if (axis === "elevation") assert.ok(Math.abs(rig.trueElevation - 60) <= 2, `${named}: ${rig.trueElevation}`);
    }
  });
}

test.run();
