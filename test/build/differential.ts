// Generated programs, built as a station's firmware is. SEEDS=1-5000 tries others than a suite's own.
import * as assert from "uvu/assert";
import { toText } from "../../hal/sim/buffers.ts";
import { onDisk } from "../../tools/build/bundle.ts";
import { compile } from "../../tools/build/compile.ts";
import { finish } from "../../tools/build/pipeline.ts";
import { generate } from "./generator.ts";
import { createWorld } from "./world.js";

export function seedsFrom(usual: string): number[] {
  const [first, last = first] = (process.env.SEEDS ?? usual).split("-").map(Number);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

export function seenInNode(script: string): string[] {
  const { attempt, globals, finish } = createWorld();
  const program = new Function(...Object.keys(globals), script);
  attempt(() => program(...Object.values(globals)));
  return finish();
}

/** Keeps a bundle's stored form as plain text, so that Node can run it too. */
export const AS_TEXT = {
  code: (source) => source,
  shelf: (pieces) => `var __=(at)=>${JSON.stringify(pieces)}.slice(at).split("\\0")[0];`,
};

export async function build(source, encoding = AS_TEXT, without = undefined) {
  const { code, stored } = await finish(await compile(source, onDisk), encoding, "", without);
  return { code, stored, storedText: toText(stored) };
}

/** Nothing, if the build rightly refuses it. */
export async function buildGenerated(seed, encoding = AS_TEXT) {
  const { source, mayBeRefused } = generate(seed);
  try {
    return { expected: seenInNode(source), ...(await build(source, encoding)) };
  } catch (error) {
    if (!mayBeRefused) throw error;
    assert.match(error.message, /entry\.ts:\d+: /);
    return undefined;
  }
}
