// What the operator says of where the antenna points. It may correct the count, or add to the sightings.
import { centred } from "../base/numbers.ts";
import { Refusal } from "../base/orders.ts";
import { Doubt } from "../base/position.ts";
import type { Motion } from "../motion/motion.ts";
import type { Rotator } from "../rotators/rotator.ts";
import type { Compass } from "./compass.ts";
import type { Sightings } from "./sightings.ts";

/** Backlash that has yet to be measured can put two good sightings this far apart. */
const MOST_BACKLASH = 3;
/** No antenna sits this far askew on its elevation boom. */
const MOST_TILT = 45;

/** `overrules`: whatever the controller knew must give way, as for Z. Otherwise it is one sighting among others. */
export type Witness = (heading: number, overrules?: boolean) => Refusal | undefined;

export const createWitness =
  (rotator: Rotator, motion: Motion, compass: Compass, sightings: Sightings): Witness =>
  (heading, asksToOverrule) => {
    const sensor = rotator.sensor;
    if (asksToOverrule && !rotator.counter) return Refusal.NotOffered;
    // Put this way, the build can see that a potentiometer needs none of it.
    const overrules = rotator.counter && asksToOverrule;
    if (motion.isMoving()) return Refusal.Moving;
    const isPossible = rotator.tilts ? Math.abs(heading - sensor.angle) < MOST_TILT : heading >= 0 && heading <= 450;
    if (!isPossible) return Refusal.NoAngle;
    motion.reached = undefined;
    compass.rest();
    const isSure = sensor.doubt <= Doubt.Trusted;
    const miss = centred(heading - compass.heading(sensor.angle), 360);
    const spread = overrules ? 0 : sightings.count ? sightings.spread(sensor.angle) : Infinity;

    if (rotator.counter && (overrules || sensor.doubt < Doubt.Unknown)) {
      const slip = isSure && !overrules ? miss : compass.locate(heading) - sensor.angle;
      if (!isNaN(slip) && rotator.counter.recount(slip, spread)) {
        return sensor.doubt < Doubt.Unknown ? undefined : Refusal.NoAngle;
      }
    }
    if (overrules && !(isSure && rotator.home)) return Refusal.NoAngle;
    if (!isSure || sensor.blind) return Refusal.Unsure;
    // The count is right, so it is the antenna that has turned on its mast.
    if (overrules && sightings.count) sightings.turn(miss);
    else if (!overrules && Math.abs(miss) > 3 * spread + MOST_BACKLASH + sensor.doubt) return Refusal.Contradiction;
    else sightings.add(sensor.angle, compass.side, heading);
    return undefined;
  };
