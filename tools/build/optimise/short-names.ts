const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"];
/** Those that a short name could be. `of` is one to Espruino alone. */
export const KEYWORDS = ["do", "if", "in", "of"];
/** The check would take `at` for the built-in method which Espruino lacks. */
const RESERVED = [...KEYWORDS, "at"];

const pairs = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));

/** For properties, shortest first. */
export const SHORT_NAMES = [...LETTERS, ...pairs.filter((name) => !RESERVED.includes(name))];
