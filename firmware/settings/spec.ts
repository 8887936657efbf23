// What the controller knows of a setting that it can change. Each is a line of one text, which stays in flash, where
// objects would take up variables for good.
import { parseDecimal, rounded } from "../base/numbers.ts";
import { AUTO, type Value } from "./table.ts";

export interface Spec {
  name: string;
  /** Its property in its axis's values. */
  key: string;
  id: number;
  fromFile: Value;
  label: string;
  learned: number;
  /** For text, `max` is its length. */
  min: number;
  max: number;
  step: number;
  auto?: number;
  choices?: readonly Value[];
  /** Where the next line is. */
  next: number;
}

/**
 * A line is this list in JSON, less its brackets: name, key, id, the file's value, whether it is learned, min and max;
 * then any step, label, "auto" and choices, which a flag goes without.
 */
export type SpecRow = [
  string,
  string,
  number,
  Value,
  number,
  number,
  number,
  number?,
  string?,
  number?,
  (readonly Value[])?,
];

const PRINTABLE = /^[ -:<-~]*$/;

/** `at` is the place of the line feed before it. */
export const readSpec = (specs: string, at: number): Spec | undefined => {
  const next = at < 0 ? at : specs.indexOf("\n", at + 1);
  if (next <= at) return undefined;
  const row: SpecRow = JSON.parse("[" + specs.substr(at, next - at) + "]");
  return {
    name: row[0],
    key: row[1],
    id: row[2],
    fromFile: row[3],
    learned: row[4],
    min: row[5],
    max: row[6],
    step: row[7] as number,
    label: row[8] as string,
    auto: row[9],
    choices: row[3] === !!row[3] ? [false, true] : row[10],
    next,
  };
};

export const findSpec = (specs: string, name: string): Spec | undefined =>
  readSpec(specs, specs.indexOf('\n"' + name + '"'));

export const formatValue = (spec: Spec, value: Value): string => {
  if (typeof value !== "number") return "" + value;
  return spec.auto && value === AUTO ? "auto" : "" + rounded(value, 10000);
};

/** Undefined if the setting does not allow it. */
export const parseValue = (spec: Spec, text: string): Value | undefined => {
  if (spec.choices) return spec.choices[spec.choices.join(" ").split(" ").indexOf(text.toLowerCase())];
  if (typeof spec.fromFile === "string") return text.length <= spec.max && PRINTABLE.test(text) ? text : undefined;
  if (spec.auto && text.toLowerCase() === "auto") return AUTO;
  const value = parseDecimal(text);
  return value >= spec.min && value <= spec.max && (spec.step !== 1 || value % 1 === 0) ? value : undefined;
};

export const describeRange = (spec: Spec): string => {
  if (spec.choices) return spec.choices.join(", ");
  if (typeof spec.fromFile === "string") return "up to " + spec.max + " characters";
  return (spec.step === 1 ? "whole numbers " : "") + spec.min + " to " + spec.max + (spec.auto ? ", or auto" : "");
};
