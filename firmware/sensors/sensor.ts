import type { Cause } from "../base/causes.ts";
import type { Position } from "../base/position.ts";
import type { Fault } from "../base/status.ts";
import type { Observer } from "../observer/observer.ts";

/** Whether the motor must wait for a better reading. */
export enum Blind {
  No,
  ForNow,
  UntilMended,
}

/** Corrects an observer, and says how far that can be believed. */
export interface Sensor extends Pick<Position, "doubt" | "grid"> {
  observer: Observer;
  blind: Blind;
  /** It is blind, but a short run by reckoning may bring the reading back. */
  mayReckon?: boolean;
  /** Of the fault that `update` last gave. */
  cause?: Cause;
  /** Edges seen, or the ADC's reading. */
  raw: number;

  /** Until then a tick would bring no news, so `update` may be left out. */
  dueAt: number;
  /** Unless a signal that should have come has not. */
  isLate?(now: number): boolean;
  /** Called on the other ticks. "jam" and "motor" both mean that the motor is on and the antenna is not turning. */
  update(now: number): Fault | undefined;
  /** The motor's effort has changed: -1 to 1, where 0 is off. */
  drive(now: number, effort: number): void;
  /** The brake has been lifted or set. */
  brake?(released: boolean): void;
  /** The motor was cut after a stall, which the end of travel may explain. */
  stalled(atEnd: boolean): void;
  /** Asked once after each run, which began at this angle. */
  hasMoved(startAngle: number): boolean;
  place(position: Position): void;
  /** The antenna may have turned this far unseen. */
  lose(degrees: number): void;
  /** Allows one such short run, to a sensor that seems broken. */
  allowReckoning?(): void;
  /** The operator says that whatever was wrong is mended. */
  forgive?(): void;
}
