// A station to one Espruino bundle.
import { BOARD_DATA } from "../../boards/index.ts";
import { toBytes } from "../../hal/sim/buffers.ts";
import type { StationConfig } from "../station/assemble.ts";
import { UserError } from "../user-error.ts";
import { check } from "./check.ts";
import { compile } from "./compile.ts";
import { entrySource } from "./entry.ts";
import { firstSteps } from "./first-steps.ts";
import { traceScript } from "./optimise/flow.ts";
import { FIRST_NAMES } from "./optimise/lookups.ts";
import { setRates } from "./optimise/rates.ts";
import { type Encoding, shelve } from "./optimise/shelve.ts";
import { startUpEdits } from "./optimise/start-up.ts";
import { pretokenised } from "./pretokenise.ts";
import { type Pass, shrink } from "./shrink.ts";
import { applyEdits } from "./syntax.ts";
import type { Toolchain } from "./toolchain.ts";

export interface Bundle {
  /** Minified ASCII source. */
  code: string;
  /** The same, with its cold functions shelved and all of it pretokenised, as the board keeps it. */
  stored: Uint8Array;
}

/** Storage's file header, the room that it needs to find its end, and the upload's guard: see tools/flash/boot-file.ts. */
const STORAGE_OVERHEAD = 72;

/** From what `compile` gives. `opening` runs first, as it is. */
export async function finish(script: string, encoding: Encoding, opening = "", without?: Pass): Promise<Bundle> {
  const first = opening + FIRST_NAMES;
  const { code: small, rates } = await shrink(script, without);
  const traced = traceScript(small);
  setRates(traced.tree, rates);
  const code = first + applyEdits(small, startUpEdits(traced));
  const [problem] = check(code);
  if (problem) throw new Error(`After minifying, near "${code.substr(problem.column, 60)}": ${problem.message}`);
  const stored = without === "shelve" ? encoding.code(code) : encoding.code(first) + shelve(traced, encoding);
  return { code, stored: toBytes(stored) };
}

export async function buildWith(toolchain: Toolchain, config: StationConfig, without?: Pass): Promise<Bundle> {
  const script = await compile(entrySource(config), toolchain);
  const { code, stored } = await finish(script, pretokenised(toolchain), firstSteps(config), without);
  const { title, storageBytes } = BOARD_DATA[config.values.board];
  const room = storageBytes - STORAGE_OVERHEAD;
  if (stored.length > room) {
    throw new UserError(
      `This station's firmware takes ${stored.length} bytes, and the ${title} has room for ${room}. ` +
        "Leave out an option, or use another board.",
    );
  }
  return { code, stored };
}
