// A Ham-IV's wedge brake, which breaks if it drops on a moving antenna or is driven against.
import type { Hal } from "../../hal/hal.ts";
import type { Drive } from "../motion/drive.ts";
import type { Pot } from "../position/pot.ts";
import type { Hum } from "../position/pot-hum.ts";
import type { Wind } from "../position/pot-wind.ts";
import type { StationData } from "../settings/station.ts";

/** The longest that the motor waits for the hum's frequency to be found. */
const HUM_SEARCH = 12;
/** A run against a steady wind turns the antenna back at this share of the wind's speed. */
const CHECKED = 0.6;
/** In degrees of that wind. The drop errs late, most in a slow wind, which does less harm than the motor's kick. */
const LATENESS = 0.1;
/** In degrees, off an open spot. Together, the steps go far enough to show a broken cable. */
const STEP = 4.2;
const MOST_STEPS = 3;
const BLIND_TICKS = 100;

/** Makes the drive lift the wedge before a run, and drop it once the antenna is still. */
export const addWedge = (hal: Hal, station: StationData, drive: Drive, pot: Pot, hum: Hum, wind: Wind): void => {
  const values = station.values;
  const relay = hal.brakeOutput(station.pins.brake, values.relays_active_low);
  let released = false;
  let clearAt = 0;
  let steps = 0;
  let blindTicks = 0;
  let mayBeStuck = false;
  let wasWindy = false;
  /** A nudge frees the wedge only for a run in this direction. */
  let lastRun = 0;

  const setBrake = (release: boolean) => {
    released = mayBeStuck = release;
    lastRun = steps = 0;
    if (!release && values.windy) values.windy--;
    relay(release);
    pot.setBrake(release);
  };

  drive.prepare = (_, now) => {
    if (!released) {
      setBrake(true);
      // Less a tick's lateness, which would otherwise cost a whole tick more.
      clearAt = now + values.brake_lead - 0.02;
    }
    return now >= clearAt + (hum.isSearching ? HUM_SEARCH : 0);
  };

  drive.takeNudge = (direction) => {
    const nudge = mayBeStuck && direction !== lastRun ? values.nudge : 0;
    if (lastRun) mayBeStuck = false;
    lastRun = direction;
    wasWindy = values.windy > 0;
    return nudge;
  };

  drive.takeCheck = () => {
    const speed = Math.abs(wind.steady);
    const full = values.speed_cw;
    // On an open spot, wind could turn it unseen, so it goes on downwind until there is a reading.
    if (released && pot.mayGrope && values.windy && steps++ < MOST_STEPS) return (wind.way * STEP) / full;
    // With no wind seen before the run, an antenna that carries on as fast as its motor more likely has a stuck relay.
    if (!wind.isBlowing || (!wasWindy && wind.steady * lastRun > 0.7 * full)) return 0;
    // In a steady wind it is still only for a moment, as the wind turns it round after a short run against it.
    const peak = CHECKED * Math.min(speed, full);
    const run = values.spin_up * Math.log((full + speed) / (full - peak));
    hal.after(run + LATENESS / speed + 0.8 * values.spin_down * Math.log(1 + peak / speed), () => setBrake(false));
    return -Math.sign(wind.steady) * run;
  };

  drive.park = (idle) => {
    // With no reading there is nothing to learn by waiting, unless wind turns it to where there is one. Until the
    // first calibration has looked for wind, it may.
    blindTicks = pot.blind ? blindTicks + 1 : 0;
    const isCalm = wind.isCalm || blindTicks > (values.windy || !pot.reader.calibrated ? BLIND_TICKS : 0);
    if (released && isCalm && idle >= values.brake_delay) setBrake(false);
    return !released;
  };
};
