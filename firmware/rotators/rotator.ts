import type { Hal } from "../../hal/hal.ts";
import type { Order, Refusal } from "../base/orders.ts";
import type { Drive } from "../drives/drive.ts";
import type { Mechanism } from "../motion/mechanism.ts";
import type { Motion } from "../motion/motion.ts";
import type { Counter } from "../sensors/counter.ts";
import type { SettingsStore } from "../settings/settings.ts";
import type { StationData } from "../settings/station.ts";

export type Obey = (motion: Motion, value: number) => Refusal | undefined;

/** What the size of a degree rests on. */
export enum Scale {
  Counted,
  /** A run from stop to stop, so the angles are right at both. */
  Swept,
  /** The operator's word. */
  Marked,
}

/** A drive and a sensor, joined. */
export interface Rotator extends Mechanism {
  /** How far its angles are likely to stray from a straight line, in degrees. */
  bend(): number;
  scale(): Scale;
  /** The antenna is `span` true degrees past the angle `from`. Rescales the angles to suit, and leaves the saving. */
  teach(from: number, span: number): Refusal | undefined;
  /** The antenna is at the rotator's own stop on that side. */
  markStop?(side: number): Refusal | undefined;
  /** A switch rules calibration out. */
  isLocked?(): boolean;
  /** How an error of scale grows along the travel, as a share of itself for each degree. */
  steepening?: number;
  /** How far they may be out for all that its own calibration could tell, where sightings have yet to say. */
  curveDoubt?(): number;
  /** What may have drifted unseen since the scale was found, if the sensor's own doubt leaves that out. */
  wearDoubt?(): number;
  /** It turns in elevation, so there is no north to pass. */
  tilts?: boolean;
  /** Its sensor cannot tell one turn from the next. */
  wraps?: boolean;
  /** What only some rotators can be told. */
  orders: Partial<Record<Order, Obey>>;
  /** Told how many more angles than 360 the sightings have found a full turn to take. */
  fitted?(surplus: number): void;
  /** The sensor again, if it only counts. */
  counter?: Counter;
}

export type SensorPart = (hal: Hal, station: StationData, settings: SettingsStore, drive: Drive) => Rotator;
export type RotatorPart = (hal: Hal, station: StationData, settings: SettingsStore) => Rotator;
