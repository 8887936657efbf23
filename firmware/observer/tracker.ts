// Corrects the observer from readings of the angle, as an alpha-beta filter: a share of each innovation goes to the angle,
// and a share of that to the rate. So the rate is the antenna's own, whatever the motor does. Still, blown and running
// away are tests on it.
import type { Settings } from "../settings/table.ts";
import { Mode, type Observer } from "./observer.ts";

/** One reading counts for no more than this many degrees beyond its noise, and beyond what is left of the one before. */
const MOST_MISS = 2;
/** In degrees a second: what rocking can show, and what each degree of noise adds to that. */
const ROCKING = 0.5;
const PER_NOISE = 0.6;
/** Once it rests, it takes this many times that rate to say otherwise. */
const HYSTERESIS = 1.6;
/** A coast that is too slow to see dies away in so many seconds. */
const FADING_TIME = 0.7;
/** With the motor off, it must not turn this many degrees. */
const RUNAWAY = 15;
/** A coast is given time for this time constant, whatever was learned. */
const LEAST_LAG = 0.35;
/** A motor of less than so many degrees a second coasts too little to teach anything, so the heaviest beam is assumed. */
const SLOW = 3.5;
const HEAVY_LAG = 0.6;
/** From the speed of the fastest wind to rest, in time constants. */
const LATE_COAST = 4;
/** What still turns it with the brake open, so many seconds after the reckoned coast, is wind. */
const LONGEST_TAIL = 1;
/** With no readings to go by, a box's run-on may outlast the reckoned coast by so many seconds. */
const RUN_ON_TIME = 2;
/** The corrections of a run's first seconds show its spin-up. Once it has gone this far, its rate shows its speed. */
const STARTING_TIME = 1.6;
const LEAST_RUN = 5;
/** RF can make a motor seem to stand for less than so many seconds. */
const STALL_SHOWS = 1.5;
/** Too short a coast is the dangerous mistake, so one run takes no more than this share off it. */
const MOST_SHORTENING = 0.12;

export interface Tracker {
  /** The degrees of the last reading's miss that the estimate has yet to make up. */
  residue: number;
  isBrakeOpen: boolean;
  /** In degrees a second, on the sensor's scale. With the brake open, only a stuck relay turns it faster. */
  fastestWind: number;
  /** As `Observer.drive`. */
  drive(now: number, effort: number): void;
  setBrake(isOpen: boolean): void;
  /**
   * Takes a reading that is `miss` from the estimate, and comes `interval` seconds after the last. `share` of that goes
   * to the angle. `noise` is the usual change from one miss to the next.
   */
  follow(now: number, miss: number, share: number, interval: number, noise: number): void;
  /** The readings have gone bad. The last good one may have had the beginning of that in it, so it is taken back. */
  retract(now: number): void;
  /** There has been no reading for some time, so an antenna whose motor is off is taken to rest after its coast. */
  reckon(now: number): void;
  /** The antenna is here, and is not known to turn. */
  place(angle: number): void;
  /** The same, for one that something else has begun to turn. */
  loosen(now: number, angle: number): void;
  /** Degrees from where it should have rested. */
  strayed(): number;
  isRunningAway(): boolean;
}

export const createTracker = (observer: Observer, values: Settings): Tracker => {
  const course = observer.course;
  /** The last correction: to the angle, to the rate, and when. */
  let step = 0;
  let rateStep = 0;
  let steppedAt = 0;
  let coastEndsAt = 0;
  let stillAt = 0;
  let restAngle = 0;
  let isTooFast = false;
  let lastWind = 0;

  // What a run has to teach the model, which it does once its coast is over.
  let startAngle = 0;
  let cutAngle = 0;
  let cutRate = 0;
  /** The degrees by which its start lagged the model, and its steady speed at full effort. */
  let shortfall = 0;
  let steadySpeed = 0;
  let turningAt = 0;

  const correct = (time: number, toAngle: number, toRate: number) => {
    observer.angle += toAngle;
    course.start += toAngle - toRate * (time - course.since);
    course.from += toRate;
    course.goal += toRate;
  };

  const hasGotGoing = () => (observer.angle - startAngle) * observer.direction > LEAST_RUN;

  const watchRun = (now: number, isCalm: boolean) => {
    const speed = course.goal / observer.effort;
    if (speed > ROCKING) turningAt = now;
    if (now < observer.switchedAt + STARTING_TIME) shortfall -= step * observer.direction;
    // A rate that has fallen much lower is a stall's.
    else if (isCalm && (steadySpeed ? speed > 0.7 * steadySpeed : speed > ROCKING && hasGotGoing())) {
      steadySpeed = steadySpeed ? steadySpeed + 0.15 * (speed - steadySpeed) : speed;
      observer.speed = steadySpeed * Math.abs(observer.effort);
    }
  };

  const learn = (noise: number, isCoastTelling: boolean) => {
    const coasted = (observer.angle - cutAngle) / cutRate;
    // A coast that is lost in the noise teaches little.
    const size = Math.max(coasted, values.spin_down) * cutRate;
    const weight = (0.5 * size * size) / (size * size + 2 + 12 * noise * noise);
    // It may have run against a stop.
    const wasRunning = cutRate * observer.direction > observer.speed / 2;
    const coast =
      isCoastTelling && wasRunning
        ? Math.max(weight * (coasted - values.spin_down), -MOST_SHORTENING * values.spin_down)
        : 0;
    observer.setLags(values.spin_up + (steadySpeed && (0.5 * shortfall) / steadySpeed), values.spin_down + coast);
    // Temperature and supply act on both directions, and wind on one.
    const ratio = steadySpeed / observer.fullSpeed(observer.direction);
    if (ratio > 0) observer.scaleSpeeds(ratio, (1 + ratio) / 2);
  };

  const endCoast = (rate: number, noise: number) => {
    const wind = tracker.isBrakeOpen && Math.abs(rate) > ROCKING * 0.6 + (PER_NOISE * noise) / 2 ? rate : 0;
    observer.wind = wind * lastWind > 0 ? (wind + lastWind) / 2 : 0;
    lastWind = wind;
    if (cutRate) learn(noise, !wind && Math.abs(tracker.strayed()) < RUNAWAY);
    cutRate = 0;
    observer.mode = Mode.Drifting;
  };

  const hasCoasted = (now: number, onward: number) =>
    tracker.isBrakeOpen
      ? onward < ROCKING || now > coastEndsAt + LONGEST_TAIL
      : now > stillAt || Math.abs(tracker.strayed()) > RUNAWAY;

  const watchIdle = (now: number, noise: number) => {
    const rate = observer.rateAt(now);
    const onward = rate * observer.direction;
    if (Math.abs(rate) > (ROCKING + PER_NOISE * noise) * (observer.mode ? 1 : HYSTERESIS)) stillAt = now + FADING_TIME;
    isTooFast = tracker.isBrakeOpen && onward > tracker.fastestWind + noise / 2;
    if (isTooFast) {
      // The coast has yet to begin, or to get far.
      coastEndsAt = Math.max(coastEndsAt, now + LATE_COAST * Math.max(values.spin_down, LEAST_LAG));
      observer.mode = Mode.Coasting;
    }
    if (observer.mode === Mode.Coasting && now > coastEndsAt && hasCoasted(now, onward)) endCoast(rate, noise);
    if (observer.mode === Mode.Coasting) return;
    observer.mode = now > stillAt ? Mode.Resting : Mode.Drifting;
    if (!observer.mode) restAngle = observer.angle;
  };

  const tracker: Tracker = {
    residue: 0,
    isBrakeOpen: false,
    fastestWind: 3,

    follow: (now, miss, share, interval, noise) => {
      const size = Math.abs(miss);
      const most = MOST_MISS + noise + tracker.residue;
      step = share * (size < most ? miss : miss > 0 ? most : -most);
      tracker.residue = size - Math.abs(step);
      // This share for the rate settles soonest. At rest it is halved, since most of what is seen then is rocking.
      rateStep = (step * share) / (2 - share) / (observer.mode ? interval : 2 * interval);
      steppedAt = now;
      correct(now, step, rateStep);
      if (observer.effort) watchRun(now, size < ROCKING + 2 * noise);
      else watchIdle(now, noise);
    },

    retract: (now) => {
      if (steppedAt > course.since) correct(steppedAt, -step, -rateStep);
      tracker.residue = step = rateStep = 0;
      // RF that came in through the filter has bent the rate, so a motor that has not stalled is reckoned by the model.
      if (observer.effort && now < turningAt + STALL_SHOWS) {
        observer.speed = observer.fullSpeed(observer.direction) * Math.abs(observer.effort);
        correct(now, 0, observer.speed * observer.direction - course.goal);
      }
      // What the readings have added to the rate of a coast must die away too.
      if (observer.mode === Mode.Coasting && !tracker.isBrakeOpen) observer.drive(now, 0);
    },

    drive: (now, effort) => {
      const isStart = effort && !observer.effort;
      if (isStart && !observer.mode) observer.halt(observer.angle);
      observer.drive(now, effort);
      if (isStart) {
        startAngle = course.start;
        shortfall = steadySpeed = 0;
      } else if (!effort) {
        cutAngle = course.start;
        cutRate = course.from;
        restAngle = cutAngle + course.gain;
        // The readings may have stuck, and not the antenna.
        const rate = Math.max(Math.abs(cutRate), observer.speed);
        coastEndsAt = observer.restsAt(rate, tracker.isBrakeOpen && values.speed_cw < SLOW ? HEAVY_LAG : LEAST_LAG);
      }
    },

    setBrake: (isOpen) => {
      tracker.isBrakeOpen = isOpen;
      // Whatever wind did is over, or has yet to begin.
      if (observer.mode !== Mode.Coasting) tracker.place(observer.angle);
    },

    reckon: (now) => {
      if (observer.effort || now < coastEndsAt + (tracker.isBrakeOpen ? 0 : RUN_ON_TIME)) return;
      observer.mode = Mode.Resting;
      cutRate = 0;
      // Wind goes on until the brake is set.
      if (!tracker.isBrakeOpen) tracker.place(observer.angle);
    },

    place: (angle) => {
      observer.halt(angle);
      restAngle = angle;
      tracker.residue = step = rateStep = 0;
    },

    loosen: (now, angle) => {
      tracker.place(angle);
      observer.mode = Mode.Drifting;
      stillAt = now + FADING_TIME;
    },

    strayed: () => observer.angle - restAngle,

    isRunningAway: () =>
      tracker.isBrakeOpen
        ? isTooFast && tracker.strayed() * observer.direction > RUNAWAY
        : observer.mode === Mode.Drifting && Math.abs(tracker.strayed()) > RUNAWAY,
  };
  return tracker;
};
