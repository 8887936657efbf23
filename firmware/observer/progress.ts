// Sees that a motor which is on makes progress. Time runs against it, and only new ground buys time back, so noise buys
// little. That tests the mean rate over several seconds.
import type { Fault } from "../base/status.ts";
import type { Observer } from "./observer.ts";

const REVERSED = 7;
/** RF gains its ground all at once, and a motor does not. So each second can buy back no more than this many. */
const FASTEST_RECOVERY = 2.5;

export interface Progress {
  /** Degrees gained in this run. */
  total: number;
  /** The seconds by which it had fallen behind, when it was last seen. */
  arrears: number;
  /** A run begins, which must keep up `leastSpeed`. */
  begin(now: number, leastSpeed: number): void;
  /** To be called all through a run. It has stalled once the arrears pass `patience`. Mere reckoning gains nothing. */
  check(now: number, patience: number, isSeen: boolean): Fault | undefined;
}

export const createProgress = (observer: Observer): Progress => {
  let startAngle = 0;
  let furthest = 0;
  let seenAt = 0;
  let speed = 0;

  const progress: Progress = {
    total: 0,
    arrears: 0,

    begin: (now, leastSpeed) => {
      startAngle = observer.angle;
      seenAt = now;
      speed = leastSpeed;
      progress.total = progress.arrears = furthest = 0;
    },

    check: (now, patience, isSeen) => {
      const elapsed = now - seenAt;
      let arrears = progress.arrears + elapsed;
      if (isSeen) {
        const total = (observer.angle - startAngle) * observer.direction;
        if (total < -REVERSED) return "reversed";
        if (total > furthest) {
          arrears -= Math.min((total - furthest) / speed, FASTEST_RECOVERY * elapsed, arrears);
          furthest = total;
        }
        seenAt = now;
        progress.total = total;
        progress.arrears = arrears;
      }
      return arrears > patience ? "motor" : undefined;
    },
  };
  return progress;
};
