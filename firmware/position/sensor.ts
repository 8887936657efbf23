import type { Position } from "../base/position.ts";
import type { Fault } from "../base/status.ts";
import type { Inertia } from "./inertia.ts";

export type Reckoning = Pick<Inertia, "fullSpeed" | "angleAt" | "reach">;

/** Whether the motor must wait for a better reading. */
export enum Blind {
  No,
  ForNow,
  UntilMended,
}

/** Knows where the antenna is, and how sure that is. */
export interface Sensor extends Position {
  /** The antenna is at rest. */
  still: boolean;
  blind: Blind;
  /** It is blind, but a short run by reckoning may bring the reading back. */
  mayGrope?: boolean;
  /** The speed at which a steady wind turns the antenna while its brake is open. It then counts as still. */
  wind?: number;
  /** Its `update` takes so long just now that nothing else should share the handler. */
  isBusy?: boolean;
  /** Edges seen, or the ADC's reading. */
  raw: number;
  inertia: Reckoning;

  /** Called on every tick. "jam" and "motor" both mean that the motor is on and the antenna is not turning. */
  update(now: number): Fault | undefined;
  /** The motor's effort has changed: -1 to 1, where 0 is off. */
  drive(now: number, effort: number): void;
  /** The motor was cut after a stall, which the end of travel may explain. */
  stalled(atEnd: boolean): void;
  /** Asked once after each run, which began at this angle. */
  hasMoved(startAngle: number): boolean;
  place(position: Position): void;
  /** The antenna may have turned this far unseen. */
  lose(degrees: number): void;
  /** Allows one such short run, to a sensor that seems broken. */
  grope?(): void;
  /** The operator says that whatever was wrong is mended. */
  forgive(): void;
}
