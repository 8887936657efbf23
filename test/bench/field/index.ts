import { parseArgs } from "node:util";
import { UserError } from "../../../tools/user-error.ts";
import { percentile } from "../operator.ts";
import { positiveNumber, REPORT_OPTIONS, report } from "../report.ts";
import { deviationNames, FAMILIES, mixture } from "./mixtures.ts";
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
const ofMoves = (count) => shareOf(count, (it) => it.moves);

/** Each takes the results of a family's stations. */
const POINTING = {
  Stations: (all) => all.length,
  "Trusted headings": (all) => sum(all, (it) => it.trustedReadings),
  "Over 3° out": wrong,
  "At stations": (all) => sum(all, (it) => it.wrong > 0),
  Worst: worst,
  "Median p95": medianP95,
  Unsure: ofMoves((it) => it.unsure),
  "False faults": ofMoves(faultsOf),
  "Beyond the doubt": shareOf(
    (it) => it.beyondDoubt,
    (it) => it.doubtsStated,
  ),
};

const SETTING_UP = {
  "First try": shareOf(firstTry, () => 1),
  "Never calibrated": (all) => sum(all, (it) => !it.calibrated),
  Sightings: (all) => sum(all, (it) => it.sightings),
  Refused: (all) => sum(all, (it) => it.refused),
  Harmed: (all) => sum(all, (it) => it.harm.length > 0),
  Stranded: (all) => sum(all, (it) => it.stranded),
  "Wedge drops at over 0.3°/s": shareOf(
    (it) => it.movingDrops,
    (it) => it.drops,
  ),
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

function printStation(station, moves, places, json) {
  const { config: _, ...described } = station;
  const lines = [];
  const result = runStation(new Owner(station, (line) => lines.push(line)), moves, places);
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
    places: text,
    with: text,
    without: text,
  };
  const { values } = parseArgs({ args, options });
  const number = (name, usual) => wholeNumber(values[name] ?? usual, `--${name}`);
  const [count, first, moves] = [number("count", STATIONS), number("first", 1), number("moves", MOVES)];
  const places = values.places?.split(",").map((share) => positiveNumber(share, "--places"));
  const families = namesIn(values.family, "--family", Object.keys(FAMILIES)) ?? Object.keys(FAMILIES);
  const known = [...new Set(families.flatMap(deviationNames))];
  const [wanted, unwanted] = [namesIn(values.with, "--with", known), namesIn(values.without, "--without", known)];
  const allows = (name) => (wanted ?? known).includes(name) && !unwanted?.includes(name);
  if (values.write && (values.family || values.seed || values.moves || places || wanted || unwanted)) {
    throw new UserError("--write publishes every family and deviation, so it goes only with --count and --first.");
  }
  if (values.seed !== undefined) {
    if (families.length !== 1) throw new UserError("--seed needs one --family.");
    for (const family of families) printStation(mixture(family, number("seed"), allows), moves, places, values.json);
    return;
  }

  const columns = families.map((family) => {
    const results = Array.from({ length: count }, (_, at) =>
      runStation(new Owner(mixture(family, first + at, allows)), moves, places),
    );
    printTroubles(family, results);
    return [family, results];
  });
  const rows = (measures) =>
    columns.map(([Family, results]) => ({
      Family,
      ...Object.fromEntries(Object.entries(measures).map(([name, of]) => [name, of(results)])),
    }));
  report({ field: () => rows(POINTING), "field-setup": () => rows(SETTING_UP) }, values);
}
