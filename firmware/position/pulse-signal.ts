// The contact of a pulse sensor. An edge that ends a silence is a mark, whatever bounce follows it. So a closure that
// is shorter than its own bounce still gives one mark a pulse.
import type { Hal, PinName } from "../../hal/hal.ts";

/** Gaps that differ by less than this share are alike. */
const ALIKE = 0.12;

export interface PulseSignal {
  /** A mark needs this much silence before it. */
  settle: number;
  /** Nor can it come this soon after the last. */
  deaf: number;
  open: boolean;
  edgeAt: number;
  /** From a mark to the last bounce that has been heard. */
  bounce: number;
  /** Beats, which time the pulses, are the marks that end the longer half: closings, or else openings. */
  beatCloses: boolean;
  beatAt: number;
  /** The time between the last two beats, how much of it was closure, and how many gaps before it were alike. */
  gap: number;
  closure: number;
  alike: number;
  onMark(time: number, isBeat: boolean): void;
}

export const watchPulses = (hal: Hal, pin: PinName): PulseSignal => {
  let markAt = 0;
  /** A closure is timed from mark to mark. If one of the two is lost in bounce, the closed stretches are added up. */
  let width = 0;
  let closedFor = 0;
  let markClosed = false;
  const signal: PulseSignal = {
    edgeAt: 0,
    open: !hal.input(pin)(),
    settle: 0,
    deaf: 0,
    beatCloses: true,
    onMark: () => undefined,
    beatAt: 0,
    gap: 0,
    alike: 0,
    closure: 0,
    bounce: 0,
  };
  hal.watch(pin, (edge) => {
    const time = edge.time;
    const silence = time - signal.edgeAt;
    // The level that was left is surer than the one that the interrupt read in mid-bounce.
    const closes = signal.open;
    signal.edgeAt = time;
    signal.open = edge.state;
    if (!closes) closedFor += silence;
    if (silence < signal.settle || time - markAt < signal.deaf) {
      signal.bounce = time - markAt;
      return;
    }
    if (markClosed && !closes) width = time - markAt;
    markClosed = closes;
    markAt = time;
    if (closes !== signal.beatCloses) return signal.onMark(time, false);
    const gap = time - signal.beatAt;
    signal.alike = Math.abs(gap - signal.gap) < ALIKE * gap ? signal.alike + 1 : 0;
    signal.gap = gap;
    signal.closure = width || closedFor;
    width = closedFor = 0;
    signal.beatAt = time;
    signal.onMark(time, true);
  });
  return signal;
};
