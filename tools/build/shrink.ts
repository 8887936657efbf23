// Makes a checked script small, and fast to interpret: Espruino reads the text anew each time that it runs it.

import type { Program } from "acorn";
import { type CompressOptions, type MinifyOptions, minify } from "terser";
import { GLOBALS } from "./built-ins.ts";
import { shieldLiterals } from "./optimise/catching.ts";
import { lowerChains } from "./optimise/chains.ts";
import { inlineConstants } from "./optimise/constants.ts";
import { traceFlow } from "./optimise/flow.ts";
import { foldConstants } from "./optimise/fold.ts";
import { forwardMethods } from "./optimise/forward.ts";
import { hoistStrayVariables } from "./optimise/hoist.ts";
import { inlineFunctions } from "./optimise/inline.ts";
import { aliasBuiltIns, declareWithVar } from "./optimise/lookups.ts";
import { keepOperandOrder } from "./optimise/operands.ts";
import { orderTopLevel } from "./optimise/order.ts";
import { shortenProperties } from "./optimise/properties.ts";
import { pruneUnread } from "./optimise/prune.ts";
import { functionsIn, measuredRates, ratesIn, setRates } from "./optimise/rates.ts";
import { LOADER_NAMES } from "./optimise/shelve.ts";
import { KEYWORDS } from "./optimise/short-names.ts";
import { hoistSingletons } from "./optimise/singletons.ts";
import { shareStrings } from "./optimise/strings.ts";
import { respell } from "./optimise/tokens.ts";
import { makeNamesUnique } from "./optimise/tree.ts";
import { parseScript } from "./syntax.ts";

/** Any can be left out, to measure what it earns: docs/emulator.md has the figures. */
export const PASSES = [
  "fold",
  "singletons",
  "prune",
  "forward",
  "constants",
  "inline",
  "strings",
  "lookups",
  "properties",
  "order",
  "shelve",
] as const;
export type Pass = (typeof PASSES)[number];

const COMPRESS: CompressOptions = {
  passes: 2,
  // `(a, b)` is first tried as the parameters of an arrow function.
  sequences: false,
  // These leave function literals inside other functions, to be parsed again on every call.
  reduce_funcs: false,
  inline: false,
};

const WITH_TREE = { spidermonkey: true };
const MANGLE = { reserved: [...GLOBALS, ...LOADER_NAMES, ...KEYWORDS] };

export interface Shrunk {
  code: string;
  /** Of each of its functions. */
  rates: (number | undefined)[];
}

const onLine = (line: number) => ({ start: { line, column: 0 }, end: { line, column: 0 } });

function treeOf({ code, rates }: Shrunk): Program {
  const tree = parseScript(code);
  setRates(tree, rates);
  return tree;
}

export async function shrink(script: string, without?: Pass): Promise<Shrunk> {
  const pass = (name: Pass, run: () => void) => name !== without && run();
  const whole = parseScript(script);
  setRates(whole, measuredRates(whole));
  makeNamesUnique(whole);
  lowerChains(whole);
  pass("fold", () => foldConstants(whole));

  const live = treeOf(await runMinifier(whole, COMPRESS, false));
  makeNamesUnique(live);
  pass("fold", () => foldConstants(live));
  pass("singletons", () => hoistSingletons(live));
  pass("prune", () => pruneUnread(live));
  pass("forward", () => forwardMethods(live));
  declareWithVar(live);
  pass("constants", () => inlineConstants(live));
  pass("inline", () => inlineFunctions(live));
  pass("lookups", () => aliasBuiltIns(live));
  shortenProperties(live, without === "properties");
  pass("strings", () => shareStrings(live));

  // The minifier has an order of its own, so ours comes after it, and the names are given out again.
  const small = treeOf(await runMinifier(live, COMPRESS, MANGLE));
  makeNamesUnique(small);
  hoistStrayVariables(small);
  const flow = traceFlow(small);
  pass("order", () => orderTopLevel(small, ratesIn(small, flow)));
  keepOperandOrder(small, flow);
  shieldLiterals(small);
  const { code, rates } = await runMinifier(small, false, MANGLE);
  return { code: respell(code), rates };
}

async function runMinifier(
  tree: Program,
  compress: MinifyOptions["compress"],
  mangle: MinifyOptions["mangle"],
): Promise<Shrunk> {
  // The minifier keeps nothing of a node but its place, so that stands for the function.
  const functions = functionsIn(tree);
  for (const [index, fn] of functions.entries()) fn.loc = onLine(index + 1);
  // Its types leave out that it takes a tree, and gives one.
  const result = await minify(tree as unknown as string, {
    parse: { spidermonkey: true } as MinifyOptions["parse"],
    ecma: 2015,
    toplevel: true,
    compress,
    mangle,
    // A block is skipped faster than a bare statement.
    format: { ascii_only: true, wrap_func_args: false, braces: true, shorthand: false, ...WITH_TREE },
  });
  const { code, ast } = result as { code: string; ast: Program };
  return { code, rates: functionsIn(ast).map(({ loc }) => functions[(loc?.start.line ?? 0) - 1]?.rate) };
}
