// From the settings that an operator gave to all that the station has.
import { BOARD_DATA } from "../../boards/index.ts";
import {
  type Definition,
  SETTINGS,
  type SettingName,
  type Settings,
  type Value,
} from "../../firmware/settings/table.ts";
import { elevationOf, hasElevation, hasTaughtTravel } from "./axes.ts";
import { defaultsFor } from "./defaults.ts";
import { type Entry, oneOf, quote, refuse, suggest } from "./entry.ts";
import { findBoard, findRelays, type Named, waysFor } from "./models.ts";
import { isRole } from "./roles.ts";
import { readValue } from "./values.ts";

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

const definitionOf = (name: SettingName): Definition => SETTINGS[name];

export const isSetting = (name: string): name is SettingName => Object.hasOwn(SETTINGS, name);

/** Of two entries with one name the later wins, so that a flag overrides the file. `former` overrides the defaults of a design that a release had. */
export function resolveSettings(entries: Entry[], former?: Partial<Settings>): Settings {
  const given = new Map<SettingName, Entry>();
  const chosen: Partial<Record<SettingName, Value>> = {};
  for (const entry of entries) {
    const name = settingName(entry);
    given.set(name, entry);
    chosen[name] = readValue(name, entry);
  }

  const azimuth = azimuthIn(given, chosen.connection, former !== undefined);
  const elevation = elevationIn(given, azimuth);
  // A name stands for its profile, and its defaults say which.
  const { rotator, el_rotator, ...rest } = chosen as Partial<Settings>;
  const wired = azimuth.profile.code === undefined ? undefined : former;
  const all = { ...defaultsFor(azimuth, elevation, rest), ...wired, ...rest };
  for (const [name, entry] of given) {
    const reason = whyNotApplicable(name, all);
    if (reason) refuse(entry, `${name} ${reason}. Remove it.`);
  }
  checkCombinations(all, given);

  const applicable = SETTING_NAMES.filter((name) => !whyNotApplicable(name, all));
  const models = (["model", "el_model"] as const).filter((name) => all[name]);
  return Object.fromEntries([...applicable, ...models].map((name) => [name, all[name]])) as Settings;
}

/** In a file of the first format, a model's name means the design that its owner has built. */
function azimuthIn(given: Map<SettingName, Entry>, connection: Value | undefined, isOldFile: boolean): Named {
  const entry = given.get("rotator");
  const ways = waysFor(String(entry?.value ?? SETTINGS.rotator.default)).filter(({ profile }) => profile.azimuth);
  if (ways.length === 0) {
    const cure = `Name the azimuth's rotator here, and add el_rotator = ${quote(entry?.value)}.`;
    refuse(entry, `${quote(entry?.value)} turns in elevation alone. ${cure}`);
  }
  if (!connection) return ways.find(({ profile }) => isOldFile && profile.code !== undefined) ?? ways[0];
  const offered = oneOf(ways.map(({ profile }) => profile.connection));
  return (
    ways.find(({ profile }) => profile.connection === connection) ??
    refuse(given.get("connection"), `For this rotator, connection must be ${offered}.`)
  );
}

function elevationIn(given: Map<SettingName, Entry>, azimuth: Named): Named | undefined {
  const entry = given.get("el_rotator");
  const name = String(entry?.value ?? "none").trim();
  const named = waysFor(name).find(({ profile }) => profile.elevation);
  if (azimuth.profile.elevation) {
    if (entry && named?.profile !== azimuth.profile)
      refuse(entry, "This rotator has an elevation of its own. Remove el_rotator.");
    return azimuth;
  }
  if (named || name.toLowerCase() === "none") return named;
  return refuse(
    entry,
    `${quote(name)} is no elevation rotator. For one that is not listed, write el_rotator = "other".`,
  );
}

/** Whether a board or rotator has given way to another. Mending a name that could not be read is no such change. */
export function namesOtherHardware(
  before: Entry[],
  after: Entry[],
  names: ("board" | "rotator")[] = ["board", "rotator"],
): boolean {
  return names.some((name) => {
    const [was, is] = [before, after].map((entries) => {
      const word = String(entries.findLast((entry) => entry.name === name)?.value ?? SETTINGS[name].default);
      return name === "board" ? findBoard(word) : waysFor(word).at(-1)?.profile.name;
    });
    return was !== undefined && was !== is;
  });
}

function settingName(entry: Entry): SettingName {
  const { name } = entry;
  if (isRole(name) && !isSetting(name))
    refuse(entry, `${name} is a pin. Put it below a [pins] line, or write pins.${name}.`);
  if (!isSetting(name)) {
    const valid = SETTING_NAMES.filter((other) => !definitionOf(other).learned);
    refuse(entry, `There is no setting ${quote(name)}. ${suggest(name, valid)}`);
  }
  if (definitionOf(name).learned) {
    refuse(entry, `${name} is measured by the controller when it is tuned, so it cannot be set here. Remove it.`);
  }
  return name;
}

function whyNotApplicable(name: SettingName, values: Settings): string | undefined {
  if (name === "memory_address" && values.memory === "flash") {
    return "applies only to a memory chip, and this station has memory = flash";
  }
  const { scope, twin } = definitionOf(name);
  if (twin && !hasElevation(values)) return `applies only to a station with two axes, and this has ${describe(values)}`;
  const axis = twin ? elevationOf(values) : values;
  if (!scope || scope.includes(axis)) return undefined;
  return `applies only to ${scope.description}, and this ${twin ? "elevation" : "station"} has ${describe(axis)}`;
}

const describe = ({ rotator, sensor, board, panel, display }: Settings) =>
  `rotator = ${rotator}, sensor = ${sensor}, board = ${board}, panel = ${panel} and display = ${display}`;

function checkParts(values: Settings, given: Map<SettingName, Entry>): void {
  const blamed = given.get("sensor") ?? given.get("drive");
  if (values.sensor === "cam" && values.drive !== "run-direction") {
    refuse(blamed, "A cam switch is fed by an AR-22's motor, so it needs drive = run-direction.");
  }
  if (values.brake && values.sensor === "pulses") {
    const reason = "wind turns the antenna while the brake is open, and pulses do not say which way";
    refuse(given.get("brake") ?? blamed, `A brake needs a sensor that reads the angle: ${reason}.`);
  }
  const relays = findRelays(values.relays);
  if (relays?.unsafe) refuse(given.get("relays"), `The ${relays.title} cannot be used: ${relays.unsafe}.`);
  if (relays?.pins && values.board !== "esp32") {
    refuse(given.get("relays"), `The ${relays.title} has its own ESP32. Write board = "esp32", or use a relay module.`);
  }
}

function checkCombinations(values: Settings, given: Map<SettingName, Entry>): void {
  checkParts(values, given);
  const board = BOARD_DATA[values.board];
  if (values.memory === "flash" && board.family !== "esp32") {
    const reason = `on the ${board.title}, a power cut while saving could erase the firmware`;
    refuse(given.get("memory"), `memory = flash needs an ESP32: ${reason}. It must be eeprom or fram.`);
  }
  if (values.rs232 && values.elevation) {
    refuse(given.get("elevation"), "elevation and rs232 both need the second UART. Set one of them to false.");
  }
  const limit = given.get("limit_ccw") ?? given.get("limit_cw");
  if (values.limit_ccw >= values.limit_cw) {
    refuse(limit, `limit_ccw (${values.limit_ccw}) must be below limit_cw (${values.limit_cw}).`);
  }
  if (values.el_min >= values.el_max) {
    refuse(
      given.get("el_min") ?? given.get("el_max"),
      `el_min (${values.el_min}) must be below el_max (${values.el_max}).`,
    );
  }
  if (values.elevation && hasElevation(values)) {
    refuse(given.get("elevation"), "elevation is for a second controller, and this station has its own. Remove it.");
  }
  const travel = hasTaughtTravel(values) ? 720 : values.travel;
  if (values.limit_ccw >= travel) {
    refuse(limit, `limit_ccw (${values.limit_ccw}) must be below ${travel}, where this rotator's travel ends.`);
  }
}
