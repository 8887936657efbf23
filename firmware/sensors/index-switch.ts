// A switch that the mast closes once a turn, which pins a count to the mast. Backlash and the switch's width put the
// closure at one angle for each direction, and a travel of over a turn can have it twice. Each such place is learned
// the first time that a trusted count passes it. docs/architecture.md has the format.
import type { Hal, PinName } from "../../hal/hal.ts";
import { Doubt } from "../base/position.ts";
import type { SettingsStore } from "../settings/settings.ts";
import type { Counter } from "./counter.ts";
import { watchDebounced } from "./debounce.ts";

/** Longer than any bounce, and shorter than any closure. */
const SETTLE = 0.02;
/** Any slower, in degrees a second, and it may be the wind that swung the mast. */
const LEAST_SPEED = 1.5;
/** How well a switch repeats. */
const REPEAT = 0.3;
/** How far a count of one turn may be from 360°. */
const TURN_ERROR = 15;
/** Angles are stored from this far below zero. */
const BIAS = 50;

export interface Index {
  /** To be called when the angles have a new meaning, before the learned values are saved. */
  forget(): void;
}

const encode = (way: number, angle: number, doubt: number) =>
  way * (Math.floor((angle + BIAS) * 10 + 0.5) * 10 + Math.ceil(3 * doubt));
const angleOf = (code: number) => Math.floor(Math.abs(code) / 10) / 10 - BIAS;
const doubtOf = (code: number) => (Math.abs(code) % 10) / 3;

export const watchIndex = (
  hal: Hal,
  pin: PinName,
  counter: Counter,
  settings: SettingsStore,
  travel: () => number,
): Index => {
  const values = settings.values;
  const recount = counter.recount;

  const find = (way: number, angle: number) => {
    let best = NaN;
    for (const text of values.index_places.split(",")) {
      const code = parseInt(text, 10);
      if (code * way > 0 && !(Math.abs(angleOf(code) - angle) > Math.abs(angleOf(best) - angle))) best = code;
    }
    return best;
  };

  const pass = (way: number, angle: number) => {
    const code = find(way, angle);
    const place = angleOf(code);
    const miss = Math.abs(place - angle);
    const hasTwin = place + 360 < travel() + TURN_ERROR || place - 360 > -TURN_ERROR;
    if (hasTwin && Math.abs(miss - 360) < counter.doubt + TURN_ERROR) {
      if (counter.doubt > Doubt.Trusted) return;
    } else if (code) {
      // One closure where none can be may be a fault of the switch. It takes a second to move the count.
      if (miss > counter.doubt + doubtOf(code) + Doubt.Trusted) {
        counter.suspect?.(miss);
        return counter.lose(miss);
      }
      return counter.correct(place - angle, doubtOf(code) + REPEAT);
    }
    if (counter.doubt > Doubt.Trusted - 2 * REPEAT) return;
    values.index_places += (values.index_places && ",") + encode(way, angle, counter.doubt);
    settings.save();
  };

  watchDebounced(hal, pin, SETTLE, (closed, time) => {
    if (!closed || !counter.observer.mode) return;
    const angle = counter.observer.angleAt(time);
    const speed = counter.observer.rateAt(time);
    if (Math.abs(speed) > LEAST_SPEED) pass(Math.sign(speed), angle);
  });

  const forget = () => {
    values.index_places = "";
  };

  // An operator who overrules a count that the index vouches for knows better, and must not be overruled in turn.
  counter.recount = (miss, spread) => {
    const overrules = Math.abs(miss) > counter.doubt + 1;
    if (!recount(miss, spread)) return false;
    if (overrules) {
      forget();
      settings.save();
    }
    return true;
  };

  return { forget };
};
