// Size, memory and time, on Espruino's real images and an emulated chip. docs/emulator.md gives the method.

import { Command, Option } from "commander";
import { PASSES } from "../../../tools/build/shrink.ts";
import { resolveConfig } from "../../../tools/station/config.ts";
import { UserError } from "../../../tools/user-error.ts";
import { EMULATED_BOARDS, loadImage } from "../../board/images.ts";
import { markdownTable, positiveNumber, publish } from "../report.ts";
import { measureStation } from "./figures.ts";
import { profileRows } from "./profile.ts";

/** Each family as it comes, on native USB; then with its heaviest options, on a UART that delivers single bytes. */
const HEAVY = { board: "nucleo-f411re", panel: "full", elevation: true, saved_led: true, reset_button: true };
const STATIONS = {
  ar22: { board: "pico", rotator: "ar22" },
  ham4: { board: "pico", rotator: "ham4" },
  yaesu: { board: "pico", rotator: "yaesu" },
  pulse: { board: "pico", rotator: "pulse" },
  g5500: { board: "pico", rotator: "g5500" },
  "ar22+oled": { ...HEAVY, rotator: "ar22", display: "oled" },
  "ham4+oled": { ...HEAVY, rotator: "ham4", display: "oled" },
  "yaesu+20x4": { ...HEAVY, rotator: "yaesu", display: "lcd20x4" },
  "pulse+20x4": { ...HEAVY, rotator: "pulse", display: "lcd20x4", panel: "buttons" },
  "g5500+oled": { ...HEAVY, rotator: "g5500", display: "oled", elevation: false, rs232: true },
  "g450+g550": { board: "nucleo-f411re", rotator: "G-450", el_rotator: "G-550" },
  ras: { board: "nucleo-f411re", rotator: "RAS" },
  "unlike+oled": {
    ...HEAVY,
    rotator: "G-450",
    el_rotator: "other",
    el_sensor: "pulses",
    display: "oled",
    elevation: false,
  },
};

/** A budget is for one axis, and then for two where that differs. */
const FIGURES = [
  { key: "turningLoad", title: "Load turning and polled, %", budgets: [25, 45] },
  { key: "polledRestLoad", title: "Load at rest and polled, %", budgets: [25] },
  { key: "restLoad", title: "Load at rest, %", budgets: [25] },
  { key: "blockedMs", title: "Event loop blocked, ms", budgets: [25] },
  { key: "longestMs", title: "Longest handler, ms" },
  { key: "tickRate", title: "Ticks a second", decimals: 2 },
  { key: "replyMs", title: "`C` to reply, median ms" },
  { key: "worstReplyMs", title: "`C` to reply, worst ms" },
  { key: "worstStopMs", title: "`S` to relay, worst ms" },
  { key: "startMs", title: "Start-up, ms", decimals: 0 },
  { key: "storedKb", title: "Stored, KB", budgets: [36, 47] },
  { key: "variables", title: "Peak variables", budgets: [2500, 4000], decimals: 0 },
  { key: "calibratingVariables", title: "The same, with calibration", budgets: [2500, 4000], decimals: 0 },
  // A number takes a variable more as a float than as a small integer, so the count wanders by a few.
  { key: "growth", title: "Growth, variables", budgets: [10], decimals: 0 },
];

const isOver = ({ key, budgets = [Infinity] }, result) => result[key] > budgets.at(result.hasTwoAxes ? -1 : 0);

function figureRow(figure, results) {
  const { key, title, budgets = [], decimals = 1 } = figure;
  const cells = Object.entries(results).map(([name, result]) => [
    name,
    result ? result[key].toFixed(decimals) + (isOver(figure, result) ? " over" : "") : "fails",
  ]);
  return { "Emulated at 84 MHz": title, Budget: budgets.join("; "), ...Object.fromEntries(cells) };
}

function readOptions(args) {
  const options = new Command("npm run -s bench -- device")
    .option("--station <names...>", `any of ${Object.keys(STATIONS).join(", ")}`, Object.keys(STATIONS))
    .addOption(new Option("--board <board>", "in place of each station's own").choices(EMULATED_BOARDS))
    .option("--slow <factor>", "multiply the modelled cycles", (text) => positiveNumber(text, "--slow"), 1)
    .option("--profile", "list what each kind of handler costs")
    .option("--calibrate", "count the variables through a calibration too, which is slow")
    .option("--moves <count>", "look for growth over this many moves", (text) => positiveNumber(text, "--moves"))
    .addOption(new Option("--without <pass>", "leave out one of the build's passes").choices(PASSES))
    .option("--json", "figures as JSON")
    .addOption(
      new Option("--write", "put the table into docs/emulator.md").conflicts(["station", "board", "slow", "without"]),
    )
    .parse(args, { from: "user" })
    .opts();
  const unknown = options.station.find((name) => !Object.hasOwn(STATIONS, name));
  if (unknown) throw new UserError(`No station is called ${unknown}. There are ${Object.keys(STATIONS).join(", ")}.`);
  return options;
}

export async function run(args) {
  const options = readOptions(args);
  const configs = options.station.map((name) =>
    resolveConfig({ ...STATIONS[name], board: options.board ?? STATIONS[name].board }, {}, { findsPins: true }),
  );
  for (const { values } of configs) loadImage(values.board);

  const results = {};
  for (const [index, name] of options.station.entries()) {
    try {
      const { figures, rig, spans, peak } = await measureStation(configs[index], options);
      results[name] = figures;
      if (!options.profile) continue;
      console.log(`${markdownTable(profileRows(name, rig.interpreter, spans))}\n`);
      console.log(
        `Variables: ${figures.restVariables} at rest, ${peak.variables} at ${peak.time.toFixed(1)} s (${peak.during}).\n`,
      );
    } catch (error) {
      if (error instanceof UserError) throw error;
      console.error(`${name} could not be measured: ${error.message}`);
      results[name] = null;
      process.exitCode = 1;
    }
  }

  const measured = Object.values(results).filter(Boolean);
  if (measured.length === 0) return;
  const figures = FIGURES.filter(({ key }) => measured[0][key] !== undefined);
  const table = markdownTable(figures.map((figure) => figureRow(figure, results)));
  console.log(options.json ? JSON.stringify(results) : table);
  if (options.write) publish("device", table, "emulator.md");
  if (figures.some((figure) => measured.some((result) => isOver(figure, result)))) process.exitCode = 1;
}
