// Whether an antenna whose motor is off is moving, from the corrections that its readings force on the estimate.
import { clamp } from "../base/numbers.ts";

/** `creep` comes to about the degrees of the last half second, and `drift` to those of the last ten. */
const CREEP_MEMORY = 0.8;
const DRIFT_MEMORY = 0.99;
/** A coast that is too slow to see dies away in this many ticks, or twice as many after a fast one. */
const FADING_TICKS = 5;
/** A box's run-on fades evenly, so it stays unseen for about as long as it was seen, up to this many ticks more. */
const RUN_ON_TICKS = 10;

/** A stuck relay drifts further than this. With the brake open wind can do as much, and more on a scale that is a guess. */
export enum Runaway {
  Braked = 15,
  Loose = 27,
  LooseUnscaled = 48,
}

export interface Stillness {
  /** Nothing is left of a coast, as far as a short look can tell. */
  isStill: boolean;
  /** The degrees that it has moved lately. */
  drift: number;
  /** The motor has been switched, or the estimate replaced. */
  reset(): void;
  /** Takes each correction. Returns true if the antenna is running away. */
  follow(step: number, noise: number, runaway: Runaway): boolean;
}

export const createStillness = (mayRunOn: boolean): Stillness => {
  let creep = 0;
  let quietTicks = 0;

  const stillness: Stillness = {
    isStill: false,
    drift: 0,
    reset: () => {
      creep = stillness.drift = quietTicks = 0;
      stillness.isStill = false;
    },
    follow: (step, noise, runaway) => {
      creep = CREEP_MEMORY * creep + step;
      stillness.drift = DRIFT_MEMORY * stillness.drift + step;
      // It rocks in the wind, so once it is still it takes more to say otherwise.
      const limit = (0.25 + 0.3 * noise) * (stillness.isStill ? 1.6 : 1);
      if (Math.abs(creep) < limit) quietTicks++;
      else if (mayRunOn) quietTicks = clamp(quietTicks - 1, -RUN_ON_TICKS, 0);
      else quietTicks = Math.abs(creep) > 4 * limit ? -FADING_TICKS : Math.min(0, quietTicks);
      stillness.isStill = quietTicks > FADING_TICKS;
      return Math.abs(stillness.drift) > runaway;
    },
  };
  return stillness;
};
