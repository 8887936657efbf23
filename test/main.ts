// Runs the tests side by side. Words on the command line choose the files whose paths have any of them.
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";

/** These take longest, so they start first. Every other file shares a process with its folder, since loading takes 2 s. */
const SLOW = [
  "espruino/scenarios",
  "setup-page/journey",
  "commands/flash",
  "package",
  "commands/ports",
  "sim/faults",
  "commands/new-station",
  "control-page/simulator",
  "night/night",
  "hub/together",
].map((name) => join("test", ...`${name}.test.ts`.split("/")));
/** With more, Hamlib's replies come too late for it. */
const WORKERS = availableParallelism();
/** The build makes much garbage, which Node collects far less often with this much room. */
const NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ""} --max-semi-space-size=64`;

const words = process.argv.slice(2);
const files = readdirSync("test", { recursive: true, encoding: "utf8" })
  .map((name) => join("test", name))
  .filter((path) => path.endsWith(".test.ts") && (words.length === 0 || words.some((word) => path.includes(word))))
  .sort();
const others = files.filter((path) => !SLOW.includes(path));
const waiting = [
  ...SLOW.filter((path) => files.includes(path)).map((path) => [path]),
  ...[...new Set(others.map(dirname))].map((folder) => others.filter((path) => dirname(path) === folder)),
];
const bundles = mkdtempSync(join(tmpdir(), "beamhead-bundles-"));
const env = { ...process.env, NODE_OPTIONS, BEAMHEAD_BUNDLES: bundles };
const totals = { Total: 0, Passed: 0, Skipped: 0 };
const failed: string[] = [];

const run = (paths) =>
  new Promise<{ error: unknown; output: string }>((resolve) =>
    execFile(
      process.execPath,
      ["--import", "tsx", "test/files.ts", ...paths],
      { env, maxBuffer: 1e8 },
      (error, out, err) => resolve({ error, output: stripVTControlCharacters(out + err) }),
    ),
  );

async function work() {
  for (let paths = waiting.shift(); paths; paths = waiting.shift()) {
    const name = paths.length > 1 ? dirname(paths[0]) + sep : paths[0];
    const start = performance.now();
    const { error, output } = await run(paths);
    const counts = [...output.matchAll(/^ +(Total|Passed|Skipped): +(\d+)$/gm)];
    for (const [, kind, count] of counts) totals[kind] += Number(count);
    // A process that ends without its summary has not run all its tests.
    const hasPassed = !error && counts.length > 0;
    console.log(`${hasPassed ? "pass" : "FAIL"}  ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
    if (hasPassed) continue;
    failed.push(name);
    console.log(output);
  }
}

if (waiting.length === 0) failed.push(`no test file's path has ${words.join(" or ")}`);
await Promise.all(Array.from({ length: WORKERS }, work));
rmSync(bundles, { recursive: true });
console.log(`\n${totals.Passed} of ${totals.Total} tests passed, and ${totals.Skipped} were skipped.`);
if (failed.length > 0) console.log(`Failed: ${failed.join(", ")}`);
process.exitCode = failed.length > 0 ? 1 : 0;
