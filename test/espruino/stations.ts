// Between them, these stations hold every value of every option that only a station file can set.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { BOARDS } from "../../firmware/settings/table.ts";
import { buildBundle } from "../../tools/build/bundle.ts";
import { commission } from "../../tools/sim/commission.ts";
import { createRig } from "../../tools/sim/rig.ts";
import { resolveConfig } from "../../tools/station/config.ts";

const STATIONS = {
  ar22: () => ({ rotator: "ar22" }),
  ham4: (board) => ({
    rotator: "ham4",
    display: "oled",
    memory: "fram",
    call_sign: `W1"'\\$\{A}`,
    ...(board === "esp32" && { supply_sense: true }),
  }),
  yaesu: () => ({ rotator: "yaesu", aux_relays: true, elevation: true }),
  pulse: () => ({ rotator: "pulse" }),
  g5500: (board) => ({ rotator: "g5500", supply_sense: board === "esp32" }),
  large: (board) => ({
    rotator: "ar22",
    display: "lcd20x4",
    memory: board === "esp32" ? "flash" : "eeprom",
    relays_active_low: true,
    rs232: true,
  }),
  "indexed ar22": () => ({
    board: "pico",
    rotator: "ar22",
    index_switch: true,
    step_switch: true,
    lcd_address: "0x3f",
  }),
  "indexed pulse": () => ({ board: "esp32", rotator: "pulse", index_switch: true, ds1307: false, lcd_address: "0x27" }),
  "braked box": () => ({ board: "esp32", rotator: "box", brake: true, position_volts: 13 }),
  "two encoders": () => ({ board: "nucleo-f411re", rotator: "home-made", swap_encoder: true, el_rotator: "other" }),
  "unlike pair": () => ({
    board: "nucleo-f411re",
    rotator: "home-made",
    sensor: "potentiometer",
    limit_switches: false,
    el_rotator: "other",
    el_drive: "dc-relays",
    el_sensor: "pulses",
  }),
  "plain yaesu": () => ({ board: "pico", rotator: "yaesu" }),
  "swapped g5500": () => ({
    board: "nucleo-f411re",
    rotator: "g5500",
    travel: 360,
    swap_direction: true,
    el_swap_direction: true,
  }),
};

export const stationConfig = (name, board) => resolveConfig({ board, ...STATIONS[name](board) });

export function boardsOf(name) {
  const { board } = STATIONS[name]();
  return board ? [board] : BOARDS;
}

/** A station that swaps a direction has that motor wired backwards. */
export function wireMotors(rig) {
  if (rig.config.values.swap_direction) rig.inject("reversed");
  if (rig.config.values.el_swap_direction) rig.inject("reversed", rig.elevationPlant);
}

function remembered(keyOf, make) {
  const known = new Map();
  return (config) => {
    const key = JSON.stringify(keyOf(config));
    if (!known.has(key)) known.set(key, make(config));
    return known.get(key);
  };
}

/** A build takes seconds, so the files of one `npm test` share theirs through a folder that lasts for that run. */
export const bundleFor = remembered(
  (config) => config,
  async (config) => {
    const folder = process.env.BEAMHEAD_BUNDLES;
    if (!folder) return buildBundle(config);
    const file = join(folder, createHash("sha256").update(JSON.stringify(config)).digest("hex"));
    if (!existsSync(file)) {
      writeFileSync(`${file}.${process.pid}`, serialize(await buildBundle(config)));
      renameSync(`${file}.${process.pid}`, file);
    }
    return deserialize(readFileSync(file));
  },
);

/** The chips' contents and the antenna's angle, once the station has been set up. */
export const commissioned = remembered(
  ({ values }) => ({ ...values, board: undefined }),
  (config) => {
    const rig = createRig(config);
    wireMotors(rig);
    commission(rig);
    return rig.save();
  },
);
