// Where the antenna was seen to point, and the table of corrections that follows. docs/architecture.md has the format.
import type { Hal } from "../../hal/hal.ts";
import { centred, clamp, wrap } from "../base/numbers.ts";
import { Doubt } from "../base/position.ts";
import { type Rotator, Scale } from "../rotators/rotator.ts";
import { SIGHTING_LETTERS as LETTERS, type SettingsStore } from "../settings/settings.ts";
import { createRegression, estimate, learn } from "./regression.ts";

const MOST = 6;
/** Angles are stored from this far below zero. */
const BIAS = 50;
/** A new sighting this near to an old one, and from the same side, replaces it. */
const SAME_PLACE = 8;
const INTERVALS = 12;
const COLUMNS = 3;
/** Half the backlash, until sightings from both sides have measured it. */
const USUAL_PLAY = 0.35;

export interface Sightings {
  /** Those that a new one must agree with. */
  count: number;
  /** There is a table, if only of sightings that the next one will replace. */
  isFitted: boolean;
  /** The heading at angle 0, less the correction there. */
  origin: number;
  /** Half the backlash. */
  play: number;
  /** The table is being worked out. */
  busy: boolean;
  /** Meanwhile the one that serves is of other sightings altogether. */
  isStale: boolean;
  /** What to add to an angle, to make it true degrees. */
  correction(angle: number): number;
  /** The standard deviation of that, with the mast on this side of its backlash. */
  spread(angle: number, side: number): number;
  /** How far the sightings have shown the plain angles to be out, from the least to the most. */
  range: number;
  add(angle: number, side: number, heading: number): void;
  /** Turns every sighting by so many degrees. */
  turn(degrees: number): void;
  /** The next sighting starts afresh. These serve until then, so that no heading changes unasked. */
  retire(): void;
  /** Puts those of this code back in force. */
  reinstate(code: string): void;
  /** Takes up what is stored: `atOnce`, or a step in each handler. */
  load(atOnce: boolean): void;
}

const encode = (angle: number, side: number, origin: number) => {
  const place = Math.floor((angle + BIAS) * 10 + 0.5) * 2 + (side > 0 ? 1 : 0);
  return ("0000" + (place * 3600 + (Math.floor(wrap(origin, 360) * 10 + 0.5) % 3600)).toString(36)).slice(-LETTERS);
};

/** The angle, the side, and the heading less the angle. */
const decode = (text: string, index: number) => {
  const code = parseInt(text.substr(index * LETTERS, LETTERS), 36);
  const place = Math.floor(code / 3600);
  return [(place >> 1) / 10 - BIAS, place & 1 ? 1 : -1, (code % 3600) / 10];
};

const WELL_FORMED = /^-*[0-9a-z]*$/;
const RETIRED = "-";

const withoutMark = (code: string) => (code[0] === RETIRED ? code.substr(1) : code);

/** No rotator's travel reaches the angles that other text would stand for. */
export const isSightingsCode = (code: string): boolean => {
  const text = withoutMark(code);
  if (!WELL_FORMED.test(code) || text.length % LETTERS || text.length > MOST * LETTERS) return false;
  for (let index = 0; index * LETTERS < text.length; index++) {
    if (!(Math.abs(decode(text, index)[0] - 360) <= 360 + BIAS)) return false;
  }
  return true;
};

/** `setOrigin` is the heading of angle 0 by the settings. `onFitted` is called whenever the table has changed. */
export const createSightings = (
  hal: Hal,
  rotator: Rotator,
  settings: SettingsStore,
  setOrigin: () => number,
  onFitted: () => void,
): Sightings => {
  const values = settings.values;
  /** For each end of each interval: the correction, and its spread on the counter-clockwise side and on the other. */
  let table: Float32Array;
  let interval = 1;
  let loaded = "";

  const lookUp = (angle: number, column: number) => {
    const place = angle / interval;
    const row = place < 1 ? 0 : place < INTERVALS ? place | 0 : INTERVALS - 1;
    const at = COLUMNS * row + column;
    return table[at] + (table[at + COLUMNS] - table[at]) * (place - row);
  };

  /** The old table serves until the new one is ready, with this origin. */
  const store = (code: string, origin: number) => {
    if (!sightings.isFitted) table = new Float32Array(COLUMNS * (INTERVALS + 1));
    sightings.isFitted = !!code;
    sightings.origin = origin;
    values.sightings = code;
    settings.save();
    sightings.load(false);
    sightings.isStale = false;
    onFitted();
  };

  /** Returns the function that takes each step, which returns true until it is done. */
  const fit = (text: string, count: number) => {
    let scale = rotator.scale();
    // Sightings that bear the operator's marks out leave no room for a wild slope.
    let agreeing = 0;
    while (agreeing < count && Math.abs(centred(decode(text, agreeing)[2] - setOrigin(), 360)) < Doubt.Trusted)
      agreeing++;
    if (scale === Scale.Marked && agreeing === count) scale = Scale.Counted;
    const regression = createRegression(rotator, scale);
    const origin = decode(text, 0)[2];
    const fitted = new Float32Array(COLUMNS * (INTERVALS + 1));
    let step = 0;
    let least = 0;
    let most = 0;
    let play = USUAL_PLAY;
    return () => {
      // A step for each sighting, and then one for each side of each row.
      const cell = step++ - count;
      if (text !== loaded) return false;
      if (cell < 0) {
        const seen = decode(text, cell + count);
        const error = centred(seen[2] - origin, 360);
        learn(regression, seen[0], seen[1], error + USUAL_PLAY * seen[1]);
        least = Math.min(least, error);
        most = Math.max(most, error);
      } else if (cell >> 1 <= INTERVALS) {
        const row = cell >> 1;
        const side = cell & 1 ? 1 : -1;
        const there = estimate(regression, (row * rotator.travel) / INTERVALS, side);
        fitted[COLUMNS * row] += there.mean / 2;
        fitted[COLUMNS * row + 1 + (cell & 1)] = Math.sqrt(there.variance);
        if (!row) play -= (side * there.mean) / 2;
      } else {
        table = fitted;
        interval = rotator.travel / INTERVALS;
        sightings.play = clamp(play, 0, 3);
        sightings.origin = origin;
        sightings.range = most - least;
        sightings.isFitted = true;
        sightings.busy = sightings.isStale = false;
        onFitted();
      }
      return sightings.busy;
    };
  };

  const work = (step: () => boolean, atOnce: boolean) => {
    if (atOnce) while (step());
    else hal.after(0, () => step() && work(step, false));
  };

  const sightings: Sightings = {
    isFitted: false,
    count: 0,
    play: 0,
    origin: 0,
    correction: (angle) => lookUp(angle, 0),
    spread: (angle, side) => lookUp(angle, side > 0 ? 2 : 1),
    range: 0,
    busy: false,
    isStale: false,

    add: (angle, side, heading) => {
      let text = sightings.count ? loaded : "";
      let nearest = -1;
      let gap = sightings.count < MOST ? SAME_PLACE : Infinity;
      for (let index = 0; index * LETTERS < text.length; index++) {
        const seen = decode(text, index);
        const apart = Math.abs(seen[0] - angle) + (seen[1] * side > 0 ? 0 : SAME_PLACE);
        if (apart < gap) nearest = index;
        gap = Math.min(gap, apart);
      }
      if (nearest >= 0) text = text.substr(0, nearest * LETTERS) + text.substr((nearest + 1) * LETTERS);
      const turn = sightings.isFitted ? angle + lookUp(angle, 0) - side * sightings.play : angle;
      store(text + encode(angle, side, heading - angle), heading - turn);
    },

    turn: (degrees) => {
      let text = sightings.count ? "" : RETIRED;
      for (let index = 0; index * LETTERS < loaded.length; index++) {
        const seen = decode(loaded, index);
        text += encode(seen[0], seen[1], seen[2] + degrees);
      }
      store(text, sightings.origin + degrees);
    },

    retire: () => store(loaded && RETIRED + loaded, sightings.origin),
    reinstate: (code) => {
      store(withoutMark(code), sightings.origin);
      sightings.isStale = sightings.busy;
    },

    load: (atOnce) => {
      const code = values.sightings;
      const text = withoutMark(code);
      const count = text.length / LETTERS;
      if (text !== loaded && !isSightingsCode(code)) return store(loaded, sightings.origin);
      sightings.count = text === code ? count : 0;
      if (text === loaded) return;
      loaded = text;
      sightings.busy = sightings.isStale = count > 0;
      if (!count) {
        sightings.isFitted = false;
        sightings.play = 0;
        return onFitted();
      }
      work(fit(loaded, count), atOnce);
    },
  };
  return sightings;
};
