// The contact of a pulse sensor. An edge that ends a silence is a mark, whatever bounce follows it. So a closure that
// is shorter than its own bounce still gives one mark a pulse.
import type { Edge, Hal, PinName } from "../../hal/hal.ts";

/** A mark that is lost in bounce leaves a silence of one pulse at most, and a missed pulse a longer one. */
const HOLE = 1.1;
/** Marks enough to hold two whole pulses, beside which a hole shows. */
export const HISTORY = 6;

/** The times of marks: positive for a closing, and negative for an opening. */
export type Marks = number[];

export interface PulseSignal {
  /** A mark needs this much silence before it. */
  settle: number;
  /** Nor can it come this soon after the last. */
  deaf: number;
  markAt: number;
  /** Its state is true while the contact is open. */
  last: Edge;
  /** Those that have yet to be taken. */
  marks: Marks;
}

export const watchPulses = (hal: Hal, pin: PinName): PulseSignal => {
  const signal: PulseSignal = { last: { time: 0, state: !hal.input(pin)() }, settle: 0, deaf: 0, markAt: 0, marks: [] };
  // With bounce this runs hundreds of times a second, so it only takes note.
  hal.watch(pin, (edge) => {
    if (edge.time - signal.last.time > signal.settle && edge.time - signal.markAt > signal.deaf) {
      // The level that was left is surer than the one that the interrupt read in mid-bounce.
      signal.marks.push(signal.last.state ? edge.time : -edge.time);
      signal.markAt = edge.time;
    }
    signal.last = edge;
  });
  return signal;
};

export const timeOfLast = (marks: Marks): number => Math.abs(marks[marks.length - 1]);

/** The marks that were passed, from a contact that `wasClosed`. Two of a kind have had the other lost in bounce. */
export const stepsIn = (marks: Marks, wasClosed: boolean): number => {
  let steps = marks.length;
  for (const mark of marks) {
    if (mark > 0 === wasClosed) steps++;
    else wasClosed = !wasClosed;
  }
  return steps;
};

/** Whether a pulse may have been missed after `since`. Too few marks rule nothing out. */
export const hasHole = (marks: Marks, since: number): boolean => {
  /** The last opening and the last closing. */
  const lastOfKind = [0, 0];
  let period = Infinity;
  let silence = 0;
  let last = Infinity;
  for (const mark of marks) {
    const time = Math.abs(mark);
    const kind = mark > 0 ? 1 : 0;
    period = Math.min(period, time - lastOfKind[kind]);
    if (time > since) silence = Math.max(silence, time - last);
    lastOfKind[kind] = last = time;
  }
  return marks.length < HISTORY || silence > HOLE * period;
};

/** The pulses from one mark to the next, if none is missed. `duty` is the share of a pulse for which the contact is closed. */
const gapOf = (from: number, to: number, duty: number) => (from > 0 === to > 0 ? 1 : to > 0 ? 1 - duty : duty);

/** In pulses a second. */
export const paceOf = (from: number, to: number, duty: number): number =>
  gapOf(from, to, duty) / (Math.abs(to) - Math.abs(from));

/** The pulses that were missed since the mark `from`, at a steady pace. Each silence is judged alone, so gusts do not add up. */
export const holesIn = (marks: Marks, from: number, pace: number, duty: number): number => {
  let holes = 0;
  for (const mark of marks) {
    holes += Math.max(0, Math.floor((Math.abs(mark) - Math.abs(from)) * pace - gapOf(from, mark, duty) + 0.5));
    from = mark;
  }
  return holes;
};
