// Watches an antenna whose brake is open for the slow turning that wind gives it. A line through the readings shows a
// gust at once. A slow one hides in the steps of a wire-wound track, and shows only in how far it carries the antenna.
import { TICK } from "../../hal/hal.ts";
import type { Settings } from "../settings/table.ts";

/** Ticks that the line is fitted over, at least and at most. */
const SHORT_LOOK = 12;
const FULL_LOOK = 22;
/** In degrees a tick: what calls for a longer look, what noise alone can show, and what is surely wind. */
const DOUBTFUL = 0.02;
const CALM = 0.028;
const BLOWN = 0.04;
/** The slope that noise can give the line, for each degree of it. */
const BLUR = 0.07;
/** In a lull, the readings stay within this many degrees of their mean, for this many ticks, or that many in wind. */
const ROCKING = 0.3;
const LULL_TICKS = 28;
const LULL_TICKS_IN_WIND = 46;
/** In degrees: further than rocking and one step of the track. */
const CARRIED = 1.1;
/** The shortest look in windy weather, where a gust can keep a coast going. */
const WINDY_TICKS = 62;
/** The weather counts as windy for this many stops. */
const WINDY_STOPS = 40;
/** The solenoid cannot stay on for ever. After this wait less and less of a lull will do, and 15 s later none. */
const PATIENT_TICKS = 480;
/** Turning that outlasts this many ticks is no gust, and waiting will not end it. */
const GUST_TICKS = 220;
/** Its speed is measured over this many degrees more, and confirmed over that many at later stops. */
const MEASURING = 4.5;
const CONFIRMING = 1.5;
/** A wind below this share of the remembered one has dropped. */
const DROPPED = 0.85;
/** An antenna that swings like a vane changes its speed as it goes, but no run of gusts carries it this far. */
const LONGEST_SWING = 50;

export interface Wind {
  /** The wedge may drop. */
  isCalm: boolean;
  /** The way that it was last seen to blow. */
  way: number;
  /** The speed of a wind that does not let up, clockwise if positive; otherwise 0. */
  steady: number;
  /** That wind is turning the antenna just now. */
  isBlowing: boolean;
  /** The readings so far say nothing of what comes next. After a dropout, the wait so far still counts. */
  reset(isDropout?: boolean): void;
  /** Until a calibration has scaled them, the readings are not in true degrees. */
  follow(reading: number, noise: number, isScaled: boolean): void;
}

export const createWind = (values: Settings): Wind => {
  let ticks = 0;
  let waitedTicks = 0;
  let place = 0;
  let slope = 0;
  let smooth = 0;
  let firstPlace = 0;
  let lullPlace = 0;
  let lullTicks = 0;
  let needsLull = false;
  let usual = 0;
  /** Degrees since it was last still. */
  let swing = 0;
  let restlessTicks = 0;

  const watchSteadiness = (blur: number) => {
    usual += (slope - usual) / ++restlessTicks;
    const speed = Math.abs(usual);
    // Gusts that follow each other closely still differ, or leave a dip between them. So do a coarse track's steps, so
    // the longer it lasts, the more is allowed.
    if (Math.abs(slope - usual) > (0.2 * speed + 0.015 + blur) * Math.max(1, waitedTicks / GUST_TICKS))
      restlessTicks = 0;
    wind.isBlowing =
      speed > DOUBTFUL &&
      slope / usual > 0.95 &&
      restlessTicks > (usual * wind.steady > 0 ? CONFIRMING / speed : GUST_TICKS + MEASURING / speed);
    // A wind that has dropped is believed at once, since too long a run against it does harm of its own.
    const weight = speed < DROPPED * TICK * Math.abs(wind.steady) ? 1 : Math.min(1, restlessTicks / GUST_TICKS);
    if (wind.isBlowing) wind.steady += (usual / TICK - wind.steady) * weight;
    else if (wind.isCalm || lullTicks > LULL_TICKS) wind.steady = 0;
  };

  /** Gives up waiting for a lull after a long swing or a long wait, or past a soft limit, where the feed line comes first. */
  const watchSwing = (speed: number) => {
    // An antenna that is as fast as its motor may have a stuck relay.
    swing = speed > DOUBTFUL && speed < 0.6 * TICK * values.speed_cw ? swing + speed : 0;
    const limit = slope > 0 ? values.limit_cw : values.limit_ccw;
    const isOutside = limit > 0 && limit < 360 && (place - limit) * slope > 0;
    if (swing > (isOutside || waitedTicks > PATIENT_TICKS ? CONFIRMING : wind.steady ? MEASURING : LONGEST_SWING)) {
      wind.isBlowing = true;
      wind.steady = slope / TICK;
    }
  };

  const wind: Wind = {
    isCalm: false,
    way: 1,
    steady: 0,
    isBlowing: false,
    reset: (isDropout) => {
      if (!isDropout) waitedTicks = restlessTicks = 0;
      ticks = lullTicks = swing = 0;
      wind.isCalm = wind.isBlowing = needsLull = false;
    },
    follow: (reading, noise, isScaled) => {
      // Least squares, with a memory that grows until it is full.
      const look = Math.min(++ticks, FULL_LOOK);
      const gain = (2 * (reading - place - slope)) / (look * (look + 1));
      place += slope + (2 * look - 1) * gain;
      slope += 3 * gain;
      smooth += (reading - smooth) / Math.min(ticks, 4);
      lullPlace += (smooth - lullPlace) / ++lullTicks;
      const impatience = Math.max(1, Math.pow(++waitedTicks / PATIENT_TICKS, 6));
      if (Math.abs(smooth - lullPlace) > (ROCKING + 0.4 * noise) * Math.sqrt(impatience)) lullTicks = 0;
      if (ticks < SHORT_LOOK) {
        firstPlace = lullPlace;
        return;
      }
      const speed = Math.abs(slope);
      const blur = BLUR * noise;
      if (Math.abs(smooth - firstPlace) > CARRIED + noise || (speed > BLOWN + blur && ticks > FULL_LOOK)) {
        values.windy = WINDY_STOPS;
        wind.way = Math.sign(smooth - firstPlace);
      }
      // Looking again and again, a short look would sooner or later pass by chance.
      needsLull ||= values.windy > 0 || (speed > DOUBTFUL && ticks > FULL_LOOK - 3);
      wind.isCalm =
        // Turning that shows is left for a run against it, as long as there is time.
        speed < CALM * Math.max(1, impatience / 3) &&
        (!needsLull || lullTicks * impatience > (values.windy ? LULL_TICKS_IN_WIND : LULL_TICKS)) &&
        (!values.windy || ticks > WINDY_TICKS);
      watchSteadiness(blur);
      if (isScaled || waitedTicks > PATIENT_TICKS) watchSwing(speed);
    },
  };
  return wind;
};
