// What an operator may give, for one value of each operand. Arithmetic is left to the minifier.
import { isThing, UNKNOWN, type Value } from "./cells.ts";

/** Whether the right side is worked out, for a value of the left. */
export const GOES_ON = {
  "&&": (value: Value) => !!value,
  "||": (value: Value) => !value,
  "??": (value: Value) => value === undefined || value === null,
};

export const truthOf = (value: Value): boolean[] => (value === UNKNOWN ? [true, false] : [!!value]);

export function unary(operator: string, value: Value): Value[] {
  if (operator === "void") return [undefined];
  if (operator === "!") return truthOf(value).map((truth) => !truth);
  // A set cannot hold -0.
  return [operator === "-" && typeof value === "number" && value !== 0 ? -value : UNKNOWN];
}

export const isEquality = (operator: string) => /^[=!]=/.test(operator);

export const equality = (operator: string, one: Value, other: Value): boolean[] =>
  sameness(one, other, operator.length === 3).map((isSame) => isSame === (operator[0] === "="));

function sameness(one: Value, other: Value, isStrict: boolean): boolean[] {
  // One literal may make many objects.
  if (one === UNKNOWN || other === UNKNOWN || (isThing(one) && one === other)) return [true, false];
  if (isStrict) return [one === other];
  const absent = [one, other].filter(GOES_ON["??"]).length;
  return absent ? [absent === 2] : [true, false];
}
