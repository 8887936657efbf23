// The part of EspruinoTools that Beamhead uses. Its own entry point sets globals, logs, looks for Bluetooth and
// fetches board data, so the scripts are given an `Espruino` of their own instead.
//
// package.json overrides its optional transports (270 packages, some needing a compiler) with a tiny stand-in, and
// bundles the result, because npm ignores the overrides of a package that it is installing.
import * as acorn from "acorn";
import type { Encoding } from "./optimise/shelve.ts";
import type { Toolchain } from "./toolchain.ts";

export const ESPRUINO_SCRIPTS = ["core/env.js", "core/utils.js", "plugins/pretokenise.js"];
const TOKENISE_STRINGS_AND_NUMBERS_TOO = 2;

/** A digit's token takes two bytes. Passed off as a name, it is left as it is. Zero, and `-1`, have shorter tokens. */
function tokenizer(code: string, options: acorn.Options) {
  const tokens = acorn.tokenizer(code, options);
  return {
    getToken() {
      const token = tokens.getToken();
      const isDigit = /^[1-9]$/.test(code.slice(token.start, token.end));
      const isNegative = /^[,(:?=]-$/.test(code.slice(token.start - 2, token.start));
      return isDigit && !isNegative ? { ...token, type: acorn.tokTypes.name } : token;
    },
  };
}

/** The token for a text of up to 65,535 bytes. Its length follows, low byte first. */
const LONG_TEXT = 0xd2;

/** The bytes that the board stores and runs, for ASCII source. */
export function pretokenised(toolchain: Toolchain): Encoding {
  const plugins: Record<string, { tokenise(code: string): string }> = {};
  const espruino = { Core: {}, Plugins: plugins, Config: { PRETOKENISE: TOKENISE_STRINGS_AND_NUMBERS_TOO } };
  for (const path of ESPRUINO_SCRIPTS)
    new Function("Espruino", "acorn", toolchain.espruinoScript(path))(espruino, { tokenizer });
  const code = plugins.Pretokenise.tokenise;
  const text = (bytes: string) => String.fromCharCode(LONG_TEXT, bytes.length & 255, bytes.length >> 8) + bytes;
  return {
    code,
    // Part of a text in flash is not copied, and a zero byte ends a script. `eval` is found sooner at the top level.
    shelf: (pieces) => code("var __=") + text(pieces) + code(";__=__.substr.bind(__);globalThis.eval=eval;"),
  };
}
