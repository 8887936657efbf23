// `npm run build`: each board and rotator, into dist/. `npm run build:web`: the set-up page.
import { mkdirSync, writeFileSync } from "node:fs";
import { BOARD_DATA } from "./boards/index.ts";
import { BOARDS } from "./firmware/settings/table.ts";
import { ROTATORS } from "./rotators/index.ts";
import { buildBundle } from "./tools/build/bundle.ts";
import { buildSetUpPage } from "./tools/setup-page/build.ts";
import { resolveConfig } from "./tools/station/config.ts";
import { UserError } from "./tools/user-error.ts";

const kilobytes = (bytes: number) => `${(bytes / 1024).toFixed(1)} KB`;

async function buildWeb(): Promise<void> {
  const page = await buildSetUpPage();
  writeFileSync("dist/beamhead.html", page);
  console.log(`dist/beamhead.html ${kilobytes(Buffer.byteLength(page))}`);
}

async function buildAll(): Promise<void> {
  for (const rotator of ROTATORS) {
    for (const board of BOARDS) {
      const { code, stored } = await buildBundle(resolveConfig({ board, rotator }));
      const path = `dist/${board}-${rotator}.js`;
      writeFileSync(path, code);
      const room = kilobytes(BOARD_DATA[board].storageBytes);
      console.log(`${path.padEnd(28)} ${kilobytes(code.length)}, stored as ${kilobytes(stored.length)} of ${room}`);
    }
  }
}

mkdirSync("dist", { recursive: true });
(process.argv[2] === "web" ? buildWeb() : buildAll()).catch((error) => {
  console.error(error instanceof UserError ? error.message : error);
  process.exitCode = 1;
});
