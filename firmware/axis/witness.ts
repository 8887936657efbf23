// What the operator says of where the antenna points. It may correct the count, or add to the sightings.
import { centred } from "../base/numbers.ts";
import { Refusal } from "../base/orders.ts";
import { Doubt, type Position } from "../base/position.ts";
import type { Motion } from "../motion/motion.ts";
import type { Rotator } from "../rotators/rotator.ts";
import type { Settings } from "../settings/table.ts";
import type { Compass } from "./compass.ts";
import type { Sightings } from "./sightings.ts";

/** Backlash that has yet to be measured can put two good sightings this far apart. */
const MOST_BACKLASH = 3;
/** No antenna sits this far askew on its elevation boom. */
const MOST_TILT = 45;
/** With more doubt than this, a cam's next mark will move the count, and would leave a sighting behind. */
const UNPINNED = 1.2;

export interface Witness {
  /** `overrules`: whatever the controller knew must give way, as for Z. Otherwise it is one sighting among others. */
  sight(heading: number, overrules?: boolean): Refusal | undefined;
  undo(): Refusal | undefined;
  /** What could be undone was said of angles that no longer hold. */
  forget(): void;
}

export const createWitness = (
  rotator: Rotator,
  motion: Motion,
  compass: Compass,
  sightings: Sightings,
  values: Settings,
  onRecount: () => void,
): Witness => {
  const sensor = rotator.sensor;
  const observer = sensor.observer;
  let earlierSightings: string | undefined;
  let earlierCount: Position | undefined;
  let recountedTo = 0;

  const take = (heading: number, overrules?: boolean) => {
    const isSure = sensor.doubt <= Doubt.Trusted;
    const miss = centred(heading - compass.heading(observer.angle), 360);
    const spread = overrules ? 0 : sightings.count ? sightings.spread(observer.angle, compass.side) : Infinity;

    if (rotator.counter && (overrules || sensor.doubt < Doubt.Unknown)) {
      const slip = isSure && !overrules ? miss : compass.locate(heading) - observer.angle;
      if (!isNaN(slip) && rotator.counter.recount(slip, spread)) {
        return sensor.doubt < Doubt.Unknown ? undefined : Refusal.NoAngle;
      }
    }
    if (overrules && !(isSure && rotator.home)) return Refusal.NoAngle;
    if (!isSure || sensor.blind) return Refusal.Unsure;
    if (rotator.home && sensor.doubt > UNPINNED) return Math.abs(miss) > Doubt.Trusted ? Refusal.Unpinned : undefined;
    // The count is right, so it is the antenna that has turned on its mast.
    if (overrules && sightings.count) sightings.turn(miss);
    else if (!overrules && Math.abs(miss) > 3 * spread + MOST_BACKLASH + sensor.doubt) return Refusal.Contradiction;
    else sightings.add(observer.angle, compass.side, heading);
    return undefined;
  };

  return {
    sight: (heading, overrules) => {
      if (overrules && !rotator.counter) return Refusal.NotOffered;
      if (motion.isMoving()) return Refusal.Moving;
      const isPossible = rotator.tilts
        ? Math.abs(heading - observer.angle) < MOST_TILT
        : heading >= 0 && heading <= 450;
      if (!isPossible) return Refusal.NoAngle;
      motion.reached = undefined;
      compass.rest();
      const text = values.sightings;
      const count = { angle: observer.angle, doubt: sensor.doubt, grid: sensor.grid };
      // Put this way, the build can see that a potentiometer needs no count.
      const refusal = take(heading, rotator.counter && overrules);
      if (refusal) return refusal;
      earlierSightings = text;
      earlierCount = rotator.counter && count.angle !== observer.angle ? count : undefined;
      recountedTo = observer.angle;
      if (earlierCount) onRecount();
      return undefined;
    },

    undo: () => {
      if (motion.isMoving()) return Refusal.Moving;
      // Once it has turned, marks or a stop may have put the count right already.
      if (earlierSightings === undefined || (earlierCount && observer.angle !== recountedTo)) return Refusal.NoUndo;
      if (earlierCount) sensor.place(earlierCount);
      sightings.reinstate(earlierSightings);
      earlierSightings = undefined;
      return undefined;
    },

    forget: () => {
      earlierSightings = undefined;
    },
  };
};
