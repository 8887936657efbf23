// A 128x64 OLED as three rows of 16 letters and one of three large digits, with no frame buffer here.
// Its chip is an SSD1306 or an SH1106, and most modules cannot be asked which. So this keeps to the page addressing
// that both have. An SH1106 shows columns 2 to 129, so 0 and 1 stay blank, and its picture is two pixels to the left.
import type { Bytes, Hal } from "../../hal/hal.ts";
import { type Display, PIECE } from "./display.ts";
import { FONT } from "./font.ts";

const ADDRESS = 0x3c;
const COMMANDS = 0;
const ONE_COMMAND = 0x80;
const PIXELS = 0x40;
const COLUMNS = 16;
const LARGE_ROW = 1;
const LARGE_DIGITS = 3;
const PAGES = [0, 2, 6, 7];
const LARGE_LEFT = 30;
const LARGE_PITCH = 26;
const SPACING = "\0\0\0";

// An SH1106 lacks 0x8d, 0x20, 0x21 and 0x2e. It takes their arguments for a column, and 127 for a start line.
// biome-ignore format: one command to a line
const setUpCommands = () => [
  0xe3, 0xe3, 0xe3, 0xe3, 0xe3, 0xe3, // no-ops, to end any command that noise began
  0x2e, // no scrolling
  0xd5, 0x80, // clock
  0xa8, 63, // rows
  0x8d, 0x14, // charge pump
  0x20, 2, 0x21, 0, 127, // along one page, and all of it
  0xd3, 0, 0x40, // no offset
  0xa1, 0xc8, 0xda, 0x12, // the usual module's orientation
  0xa4, // show the memory
];

/**
 * What no row covers, as lefts and widths: all of page 1, and around the digits on pages 2 to 5. Past column 127 an
 * SSD1306 wraps, to columns that are blank too.
 */
const PAGE_GAPS = "\x00\x20\x20\x20\x40\x20\x60\x22";
const DIGIT_GAPS = "\x00\x1e\x32\x06\x4c\x06\x66\x1c";
const GAP_STEPS = 20;

/** `values` is read at each set-up. */
export const createOled = (hal: Hal, values: { contrast: number; reverse_display: boolean }): Display => {
  const i2c = hal.i2c;
  /** Two pixels of a letter's column become four columns of a page. */
  const stretch = new Int32Array([0, 0x0f0f0f0f, ~0x0f0f0f0f, -1]);
  const words = new Int32Array(5);
  const strip = new Uint8Array(words.buffer);

  const put = (page: number, left: number, pixels: Bytes) =>
    i2c.write(ADDRESS, [
      ONE_COMMAND,
      0xb0 + page,
      ONE_COMMAND,
      left & 15,
      ONE_COMMAND,
      16 + (left >> 4),
      PIXELS,
      pixels,
    ]);

  const glyph = (letter: string) => FONT.substr(5 * letter.charCodeAt(0) - 160, 5) || FONT.substr(155, 5);

  /** Those that have changed, from `at` on, a page at a time. */
  const drawDigits = (at: number, digits: string, old: string) => {
    while (at < LARGE_DIGITS && digits[at] === old[at]) at++;
    display.finish = undefined;
    if (at === LARGE_DIGITS) return;
    const columns = hal.toBytes(glyph(digits[at]));
    let page = 0;
    display.finish = () => {
      for (let column = 0; column < 5; column++) words[column] = stretch[(columns[column] >> (2 * page)) & 3];
      put(PAGES[LARGE_ROW] + page, LARGE_LEFT + at * LARGE_PITCH, strip);
      if (++page === 4) drawDigits(at + 1, digits, old);
    };
  };

  const drawLetters = (page: number, at: number, text: string) => {
    const pixels = text.trim()
      ? ["\0\0", text.toUpperCase().split("").map(glyph).join(SPACING), SPACING]
      : new Uint8Array(8 * PIECE + 2);
    display.finish = () => {
      display.finish = undefined;
      put(page, 8 * at, pixels);
    };
  };

  const configure = (lit: boolean) =>
    i2c.write(ADDRESS, [
      COMMANDS,
      setUpCommands(),
      0x81,
      values.contrast * 8 - 1,
      values.reverse_display ? 0xa7 : 0xa6,
      lit ? 0xaf : 0xae,
    ]);

  const clearGap = (index: number) => {
    const gaps = index < 4 ? PAGE_GAPS : DIGIT_GAPS;
    const at = 2 * (index & 3);
    put(1 + (index >> 2), gaps.charCodeAt(at), new Uint8Array(gaps.charCodeAt(at + 1)));
  };

  const display: Display = {
    finish: undefined,
    columns: COLUMNS,
    health: "unknown",
    mendPeriod: 60,
    setupSteps: 1 + GAP_STEPS,
    setUp: (step, lit) => (step ? clearGap(step - 1) : configure(lit)),
    draw: (row, column, piece, old) => {
      if (row !== LARGE_ROW) drawLetters(PAGES[row], column, piece);
      else if (!column) drawDigits(0, piece, old);
    },
  };
  return display;
};
