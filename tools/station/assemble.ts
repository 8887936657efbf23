// Turns a checked station into what the firmware starts from, alike for a bundle and for the simulator.

import type { PinMap } from "../../boards/board.ts";
import type { Pins } from "../../firmware/base/pins.ts";
import type { Parts } from "../../firmware/controller.ts";
import * as allParts from "../../firmware/parts.ts";
import type { SpecRow } from "../../firmware/settings/spec.ts";
import type { StationData } from "../../firmware/settings/station.ts";
import { type Definition, SETTINGS, type SettingName, type Settings, SHARED } from "../../firmware/settings/table.ts";
import { VERSION } from "../version.ts";
import { axesOf, elevationOf, elevationPins, hasElevation, hasRelays } from "./axes.ts";
import { namedIn, usualFor } from "./defaults.ts";
import { describeMakeup, signaturesOf } from "./makeup.ts";

/** Every setting that applies, learned ones included, and every pin in use. */
export interface StationConfig {
  values: Settings;
  pins: Pins;
  /** The pins that were found for roles whose usual ones would not do. A new file must name them. */
  found?: PinMap;
}

type PartName = keyof typeof allParts;
/** A part, or one to call and what to give it. */
type Recipe = PartName | PartName[];
type PartNames = { [Role in keyof Parts]: Recipe };

const DRIVE_PARTS: Partial<Record<Settings["drive"], PartName>> = {
  "run-direction": "runDirection",
  dxa: "dxa",
  "h-bridge": "bridge",
};
const SENSOR_PARTS: Record<Settings["sensor"], PartName> = {
  cam: "camSensor",
  wiper: "wiperSensor",
  socket: "voltageSensor",
  voltage: "voltageSensor",
  potentiometer: "voltageSensor",
  pulses: "pulseSensor",
  encoder: "encoderSensor",
};
const DISPLAY_PARTS = {
  lcd8x2: "lcd8x2",
  lcd16x2: "lcd16x2",
  lcd20x4: "lcd20x4",
  oled: "oled",
  none: undefined,
} as const;
const PANEL_PARTS = { knob: "knobPanel", full: "fullPanel", buttons: "buttonPanel", none: undefined } as const;

/** The exports of firmware/parts.ts that this station uses. */
export function partNames({ values }: StationConfig): PartNames {
  const hasMenu = values.panel !== "none" && values.display !== "none";
  const [rotator, secondRotator] = axesOf(values).map(
    ({ drive, sensor }): Recipe => ["rotatorOf", DRIVE_PARTS[drive] ?? "twoWay", SENSOR_PARTS[sensor]],
  );
  const names: PartNames = {
    rotator,
    secondRotator,
    memory: values.memory,
    pulseMemory: values.ds1307 ? "ds1307" : undefined,
    display: DISPLAY_PARTS[values.display],
    controls: PANEL_PARTS[values.panel],
    teaching: hasMenu ? (values.panel === "buttons" ? "learning" : "teaching") : undefined,
    elevation: values.elevation ? "elevation" : undefined,
  };
  return withoutUndefined(names);
}

export function stationParts(config: StationConfig, catalogue: Record<string, unknown> = allParts): Parts {
  const entries = Object.entries(partNames(config)).map(([role, recipe]) => {
    const [part, ...given] = [recipe].flat().map((name) => catalogue[name]);
    return [role, given.length > 0 ? (part as (...parts: unknown[]) => unknown)(...given) : part];
  });
  return Object.fromEntries(entries);
}

const FRAME = ["limit_ccw", "limit_cw", "offset", "north_stop"];
const REQUIRED_FIELDS = 7;
const definitions: Record<string, Definition> = SETTINGS;

/** `keyOf` gives what a setting's row holds for the name of its property. */
export function stationData({ values, pins }: StationConfig, keyOf = (name: string) => name): StationData {
  const all = Object.keys(SETTINGS).filter((name) => name in values);
  const twins = all.filter((name) => definitions[name].twin);
  const own = all.filter((name) => !twins.includes(name));
  const [first, second] = signaturesOf(values);
  const azimuth = { ...axisData(values, own, pick(values, own), pins, keyOf), signature: first };
  if (!hasElevation(values)) return azimuth;
  const elevation = axisData(values, twins, elevationOf(values), elevationPins(values, pins), keyOf);
  return { ...azimuth, secondAxis: { ...elevation, signature: second, tilts: true } };
}

const pick = (values: Settings, names: string[]) =>
  Object.fromEntries(names.map((name) => [name, values[name as SettingName]])) as Settings;

/** `names` are the station's settings that belong to this axis, and `axisValues` all that it reads. */
function axisData(
  values: Settings,
  names: string[],
  axisValues: Settings,
  pins: Pins,
  keyOf: (name: string) => string,
): Omit<StationData, "signature"> {
  const hasMenu = values.panel !== "none" && values.display !== "none";
  const menu = names.filter((name) => hasMenu && definitions[name].id && definitions[name].label);
  const measured = names.filter((name) => definitions[name].learned);
  const others = names.filter((name) => definitions[name].id && !menu.includes(name) && !measured.includes(name));
  const changeable = [...menu, ...others, ...measured];
  const specs = changeable.map((name) => {
    const { id = 0, label = "", learned, min = 0, step = 0, auto, choices, key, twin } = definitions[name];
    const max = definitions[name].max ?? definitions[name].maxLength ?? 0;
    const value = values[name as SettingName];
    const row: SpecRow = [
      name,
      keyOf(key ?? twin ?? name),
      id,
      value,
      learned ? 1 : 0,
      min,
      max,
      step,
      hasMenu ? label : "",
      auto ? 1 : 0,
      typeof value === "boolean" ? undefined : choices,
    ];
    while (row.length > REQUIRED_FIELDS && !row.at(-1)) row.pop();
    return `\n${JSON.stringify(row).slice(1, -1)}`;
  });
  const keyed = Object.entries(axisValues).map(([name, value]) => [definitions[name].key ?? name, value]);
  return {
    version: VERSION,
    hardware: describeMakeup(values),
    activeLow: hasRelays(axisValues) && values.relays_active_low,
    pins: { ...pins },
    values: { ...SHARED, ...Object.fromEntries(keyed) } as Settings,
    specs: `${specs.join("")}\n`,
    learnedFrom: specs.slice(0, -measured.length).join("").length,
    menu: menu.join(),
    frame: FRAME.flatMap((role) => changeable.filter((name) => (definitions[name].twin ?? name) === role)),
    formerDefaults: changeable.flatMap((name) => formerDefault(values, name)).join(),
    ...(axisValues.sensor === "cam" && { keptSightings: definitions.sightings.id }),
  };
}

/** Only while the station file leaves that setting at its default. */
function formerDefault(values: Settings, name: string): string[] {
  const former = namedIn(values).profile.formerDefaults?.[name as SettingName];
  const isDefault = former !== undefined && values[name as SettingName] === usualFor(values)[name as SettingName];
  return isDefault ? [`${name}=${former}`] : [];
}

/**
 * The PCF8574 and DS1307 are rated for 100 kHz only. An STM32 drives the bus more slowly than that by itself, and at
 * 400 kHz adds no delays.
 */
export function i2cBitrate({ values }: StationConfig): number {
  return values.board === "esp32" && (values.display.startsWith("lcd") || values.ds1307) ? 100_000 : 400_000;
}

function withoutUndefined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}
