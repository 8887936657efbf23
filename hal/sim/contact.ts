import type { Pin } from "./pins.ts";
import type { Random } from "./random.ts";
import type { Scheduler } from "./scheduler.ts";

/** A switch from a pin to ground. Its changes keep their order, whatever their delays. */
export class Contact {
  closed = false;
  private settlesAt = 0;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly random: Random,
    private readonly pin: Pin,
  ) {}

  /** The first edge comes after `delay`, and the last within `bounce` seconds of the first. */
  set(closed: boolean, bounce: number, delay = 0): void {
    if (closed === this.closed) return;
    this.closed = closed;
    const rebounds = bounce > 0 ? this.random.integer(0, 2) : 0;
    this.edgeAt(Math.max(this.scheduler.now + delay, this.settlesAt), !closed);
    for (let edge = 0; edge < 2 * rebounds; edge++) {
      const gap = (this.random.between(0.1, 1) * bounce) / (2 * rebounds);
      this.edgeAt(this.settlesAt + gap, edge % 2 === 0 ? closed : !closed);
    }
  }

  /** Closes with a touch, flies open for most of `bounce`, and lands. */
  hop(bounce: number): void {
    if (this.closed) return;
    this.set(true, 0);
    const touchedAt = this.settlesAt;
    this.edgeAt(touchedAt + 0.04 * bounce, true);
    this.edgeAt(touchedAt + this.random.between(0.6, 1) * bounce, false);
  }

  /** Without delay or bounce, for a switch that is worked while the board is off. */
  preset(closed: boolean): void {
    this.closed = closed;
    this.edgeAt(Math.max(this.scheduler.now, this.settlesAt), !closed);
    this.pin.setLevel(!closed);
  }

  private edgeAt(time: number, level: boolean): void {
    this.settlesAt = time;
    this.scheduler.at(time, () => this.pin.setLevel(level));
  }
}
