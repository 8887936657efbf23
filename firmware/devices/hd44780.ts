// An HD44780 in 4-bit mode behind a PCF8574, whose upper four bits carry the data.
import type { Hal } from "../../hal/hal.ts";
import { type Display, PIECE } from "./display.ts";

enum Line {
  Data = 1,
  Enable = 4,
  Light = 8,
}

enum Command {
  Home = 0x02,
  LeftToRight = 0x06,
  On = 0x0c,
  FourBitsTwoLines = 0x28,
  MoveTo = 0x80,
}

/** Sent three times, this gets to 8-bit mode from any state, even half way through a byte. */
const RESET_NIBBLE = 0x30;
const FOUR_BIT_NIBBLE = 0x20;

export const createHd44780 = (hal: Hal, addressSetting: string, columns: number): Display => {
  const i2c = hal.i2c;
  const addresses = addressSetting === "auto" ? [0x27, 0x3f] : [addressSetting === "0x27" ? 0x27 : 0x3f];
  let address = 0;
  let light = 0;
  /** For each nibble of text, the two bytes that strobe it in. */
  const strobes = new Uint16Array(16).map((_, nibble) => (nibble * 16 + Line.Data + Line.Light) * 0x101 + Line.Enable);
  const words = new Uint16Array(2 * PIECE);
  const bytes = new Uint8Array(words.buffer);

  const nibble = (high: number) => [high | light | Line.Enable, high | light];
  // The first byte lets the register select line settle before the strobe.
  const command = (code: number) => [light, nibble(code & 0xf0), nibble((code << 4) & 0xf0)];

  /** With the enable line held low, a backpack cannot read back as an empty bus does. */
  const answers = (candidate: number) => {
    i2c.write(candidate, light);
    return i2c.read(candidate, 1)[0] !== 0xff;
  };

  const display: Display = {
    columns,
    health: "missing",
    mendPeriod: columns > 16 ? 20 : 10,
    setupSteps: 5,

    setUp: (step, lit) => {
      light = lit ? Line.Light : 0;
      if (step === 0) {
        address = addresses.find(answers) || 0;
        display.health = address ? "ok" : "missing";
      }
      if (!address) return;
      if (step < 3) i2c.write(address, nibble(RESET_NIBBLE));
      else if (step === 3) i2c.write(address, [nibble(FOUR_BIT_NIBBLE), command(Command.FourBitsTwoLines)]);
      else i2c.write(address, [command(Command.On), command(Command.LeftToRight), command(Command.Home)]);
    },

    draw: (row, column, piece) => {
      // Text is strobed with the light on, so a dark display waits. Waking it sets it up and draws it again.
      if (!address || !light) return;
      hal.mapBits(hal.toBytes(piece), words, strobes, 4);
      const start = (row & 1) * 0x40 + (row >> 1) * columns + column;
      i2c.write(address, [command(Command.MoveTo | start), Line.Light | Line.Data, bytes]);
    },
  };
  return display;
};
