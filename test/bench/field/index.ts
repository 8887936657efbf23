import { parseArgs } from "node:util";
import { UserError } from "../../../tools/user-error.ts";
import { percentile } from "../operator.ts";
import { positiveNumber, REPORT_OPTIONS, report } from "../report.ts";
import { DEVIATIONS, FAMILIES, missingSettings, mixture } from "./mixtures.ts";
import { Owner } from "./owner.ts";
import { MOVES, runStation } from "./station.ts";

const STATIONS = 200;
const SEEDS_LISTED = 8;

const sum = (results, count) => results.reduce((total, result) => total + Number(count(result)), 0);
const share = (part, whole) => (whole > 0 ? `${((100 * part) / whole).toFixed(1)} %` : "none");
const degrees = (value) => (value < Infinity ? `${value.toFixed(2)}°` : "none");
const faultsOf = ({ faults }) => sum(Object.values(faults), Number);
const firstTry = ({ calibrated, tries }) => calibrated && tries === 1;
const shareOf = (count, among) => (results) => share(sum(results, count), sum(results, among));

const wrong = (all) => sum(all, (it) => it.wrong);
const worst = (all) => degrees(Math.max(...all.map((it) => it.worst)));
const medianP95 = (all) =>
  degrees(
    percentile(
      all.map((it) => it.p95),
      0.5,
    ),
  );
const withSteadySupply = (measure) => (all) => {
  const steady = all.filter((it) => !it.supplyDrifts);
  return steady.length > 0 ? measure(steady) : "none";
};

/** Each takes the results of a family's stations. */
const MEASURES = {
  Stations: (all) => all.length,
  "Calibrated at the first try": shareOf(firstTry, () => 1),
  "Never calibrated": (all) => sum(all, (it) => !it.calibrated),
  "Sightings taken": (all) => sum(all, (it) => it.sightings),
  "Sightings refused": (all) => sum(all, (it) => it.refused),
  "Trusted headings at rest": (all) => sum(all, (it) => it.trustedReadings),
  "Trusted and over 3° out": wrong,
  "Stations with one": (all) => sum(all, (it) => it.wrong > 0),
  "Worst trusted error": worst,
  "Stations harmed": (all) => sum(all, (it) => it.harm.length > 0),
  "Wedge drops at over 0.3°/s": shareOf(
    (it) => it.movingDrops,
    (it) => it.drops,
  ),
  "Stations stranded": (all) => sum(all, (it) => it.stranded),
  "Moves ending in a false fault": shareOf(faultsOf, (it) => it.moves),
  "Moves ending unsure": shareOf(
    (it) => it.unsure,
    (it) => it.moves,
  ),
  "Median station's p95": medianP95,
  "Error beyond the stated doubt": shareOf(
    (it) => it.beyondDoubt,
    (it) => it.doubtsStated,
  ),
  "Stations with a steady supply": withSteadySupply((all) => all.length),
  "There: trusted and over 3° out": withSteadySupply(wrong),
  "There: worst trusted error": withSteadySupply(worst),
  "There: median station's p95": withSteadySupply(medianP95),
};

/** What went wrong at a station, in words that group it with others. */
const troublesOf = (result) => [
  ...(firstTry(result) ? [] : ["calibration"]),
  ...(result.refused > 0 ? ["sighting refused"] : []),
  ...(result.wrong > 0 ? ["trusted and wrong"] : []),
  ...(result.unsure > 0 ? ["unsure"] : []),
  ...(result.stranded ? ["stranded"] : []),
  ...Object.keys(result.faults).map((fault) => `fault, ${fault}`),
  ...result.harm.map((rule) => `harm, ${rule}`),
];

function printTroubles(family, results) {
  for (const trouble of [...new Set(results.flatMap(troublesOf))].sort()) {
    const seeds = results.filter((result) => troublesOf(result).includes(trouble)).map(({ seed }) => seed);
    console.error(
      `${family}: ${trouble} at ${seeds.length}, as with --seed ${seeds.slice(0, SEEDS_LISTED).join(", ")}`,
    );
  }
}

function printStation(station, moves, json) {
  const { config: _, ...described } = station;
  const lines = [];
  const result = runStation(new Owner(station, (line) => lines.push(line)), moves);
  const brief = (_key, value) => (typeof value === "number" ? Number(value.toFixed(2)) : value);
  if (json) console.log(JSON.stringify({ ...described, result, trace: lines }));
  else console.log([JSON.stringify(described, brief), ...lines, JSON.stringify(result, brief)].join("\n"));
}

function namesIn(text, flag, known) {
  const names = text?.split(",").filter(Boolean);
  if (names?.some((name) => !known.includes(name))) throw new UserError(`${flag} takes any of ${known.join(", ")}.`);
  return names;
}

function wholeNumber(text, flag) {
  const value = positiveNumber(text, flag);
  if (!Number.isInteger(value)) throw new UserError(`${flag} takes a whole number, not "${text}".`);
  return value;
}

function canRun(family) {
  const missing = missingSettings(family);
  if (missing.length > 0) console.error(`Skipping ${family}: this firmware has no setting ${missing.join(", ")}.`);
  return missing.length === 0;
}

export function run(args) {
  const text = { type: "string" } as const;
  const { json, write } = REPORT_OPTIONS;
  const options = {
    json,
    write,
    family: text,
    count: text,
    first: text,
    moves: text,
    seed: text,
    with: text,
    without: text,
  };
  const { values } = parseArgs({ args, options });
  const number = (name, usual) => wholeNumber(values[name] ?? usual, `--${name}`);
  const [count, first, moves] = [number("count", STATIONS), number("first", 1), number("moves", MOVES)];
  const named = namesIn(values.family, "--family", Object.keys(FAMILIES)) ?? Object.keys(FAMILIES);
  const known = [...new Set(named.flatMap((family) => Object.keys(DEVIATIONS[FAMILIES[family].rotator])))];
  const [wanted, unwanted] = [namesIn(values.with, "--with", known), namesIn(values.without, "--without", known)];
  const allows = (name) => (wanted ?? known).includes(name) && !unwanted?.includes(name);
  if (values.write && (values.family || values.seed || values.moves || wanted || unwanted)) {
    throw new UserError("--write publishes every family and deviation, so it goes only with --count and --first.");
  }
  const families = named.filter(canRun);
  if (values.seed !== undefined) {
    if (named.length !== 1) throw new UserError("--seed needs one --family.");
    for (const family of families) printStation(mixture(family, number("seed"), allows), moves, values.json);
    return;
  }

  const columns = families.map((family) => {
    const results = Array.from({ length: count }, (_, at) =>
      runStation(new Owner(mixture(family, first + at, allows)), moves),
    );
    printTroubles(family, results);
    return [family, results];
  });
  const rows = Object.entries(MEASURES).map(([Measure, of]) => ({
    Measure,
    ...Object.fromEntries(columns.map(([family, results]) => [family, of(results)])),
  }));
  report({ field: () => rows }, values);
}
