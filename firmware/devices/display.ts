/** A byte takes 0.3 ms on an STM32's bus, so text is drawn this many letters at a time. Every width is a multiple of it. */
export const PIECE = 4;

/** A display chip. Each call puts about 40 bytes on the bus at most, and calls come 5 ms apart or more. */
export interface Display {
  columns: number;
  health: "ok" | "missing" | "unknown";
  /** RF and relay noise can garble a display unseen, so it is set up and drawn afresh this often. */
  mendPeriod: number;
  setupSteps: number;
  /** The steps in order bring it back from any state, without blanking a sound one. */
  setUp(step: number, lit: boolean): void;
  /** Draws a piece of text in the place of `old`, which is empty if it is not known. */
  draw(row: number, column: number, piece: string, old: string): void;
  /** What `draw` has left for later. Call it in handlers of its own, before anything else, until it is gone. */
  finish?: () => void;
}
