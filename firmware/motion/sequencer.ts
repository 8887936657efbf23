// The only code that switches the motor and the brake: rest, prepare, run, coast, and rest again before anything else.
import { type Hal, TICK } from "../../hal/hal.ts";
import { Mode } from "../observer/observer.ts";
import type { Settings } from "../settings/table.ts";
import { type Job, NEAR } from "./job.ts";
import type { Mechanism } from "./mechanism.ts";

/** A timer that is later than this was held up by something rare. */
const MOST_LATENESS = 0.03;
/** From the motor's cut, with a tick's lateness, whatever the sensor says. Hy-Gain's own controller waits 8 s at most. */
const LONGEST_WAIT = 7.7;
/** Holding against wind is the brake's job, so a wait for a slow moment may cost the heading no more degrees than this. */
const LULL_COST = 1.5;
/** Far from its goal, a job is asked only every so many seconds, which spares the board. */
const LONGEST_CRUISE = 1;

export interface Sequencer {
  job?: Job;
  /** The way that the motor is running or about to; 0 at rest and while coasting. */
  direction: number;
  running: boolean;
  /** Until then it has nothing to do: it is parked, or no cut is near. */
  dueAt: number;
  startedAt: number;
  startAngle: number;
  /** When a timer is to cut the motor; otherwise 0. */
  cutDueAt: number;
  /** The motor's coast has ended, and no run is being prepared. */
  resting: boolean;
  /** Every relay is off. */
  parked: boolean;
  /** The seconds for which the duty limit holds any job up. */
  cooling: number;
  /** The brake is to be set and lifted again before the next run. */
  mustPark: boolean;
  tick(now: number): void;
  /** Replaces the job. A plain move takes over a running motor; anything else cuts it. */
  assign(job?: Job): void;
  cut(): void;
}

export interface Supervisor {
  /** The job has no more runs to make. */
  onDone(job: Job): void;
  /** The antenna rests after a run of this many seconds. */
  onRest(seconds: number): void;
  /** There is room for a nudge, or for wind to turn it, that way. */
  hasRoom(direction: number): boolean;
}

export const createSequencer = (
  hal: Hal,
  mechanism: Mechanism,
  values: Settings,
  supervisor: Supervisor,
): Sequencer => {
  const drive = mechanism.drive;
  const brake = drive.brake;
  const sensor = mechanism.sensor;
  const observer = sensor.observer;
  const wiring = values.swap_direction ? -1 : 1;
  let cutAt = -Infinity;
  /** Of those that were set to cut the motor, only the last counts. */
  let timers = 0;
  let runTime = 0;
  /** How late a timer usually cuts the motor, which depends on how busy the sensor keeps the board. */
  let lateness = 0.008;
  /** The run to make once the nudge has died away. */
  let afterNudge = 0;
  let effort = 0;
  let isReleased = false;
  let clearAt = 0;
  /** The ways in which a run has been made since the brake was lifted. A nudge frees a stuck wedge for one way only. */
  let freed = 0;
  let waitingFrom = 0;

  const setBrake = (release: boolean) => {
    brake?.(release);
    sensor.brake?.(release);
    isReleased = release;
    freed = 0;
  };

  const cut = () => {
    drive.cut();
    sequencer.direction = sequencer.cutDueAt = sequencer.dueAt = 0;
    sequencer.tick = coast;
    if (sequencer.running) {
      cutAt = hal.now();
      runTime = cutAt - sequencer.startedAt;
      sensor.drive(cutAt, 0);
      // Last, so that after an exception above, the fault's own cut finishes the work.
      sequencer.running = false;
    }
  };

  const timeCut = (time: number) => {
    const delay = time - hal.now() - lateness;
    if (delay <= 0) return cut();
    sequencer.cutDueAt = time;
    const timer = ++timers;
    hal.after(delay, () => {
      if (timer !== timers || !sequencer.cutDueAt) return;
      cut();
      lateness += 0.15 * Math.min(cutAt - time, MOST_LATENESS - lateness);
    });
  };

  const setPace = (now: number, job: Job) => {
    const pace = drive.pace ? drive.pace(now - sequencer.startedAt, job.remaining ?? Infinity) : 1;
    if (pace === effort) return;
    sensor.drive(now, sequencer.direction * pace);
    effort = pace;
    sequencer.dueAt = 0;
  };

  const mustWait = (job: Job) =>
    (sensor.blind && !job.attended && !sensor.mayReckon) || (sequencer.cooling && !job.unbroken);

  const run = (now: number) => {
    const job = sequencer.job as Job;
    const left = mustWait(job) ? 0 : job.timeLeft(now, sequencer.direction);
    sequencer.cutDueAt = 0;
    // A third of the time that is to spare leaves room for a wrong speed.
    const cruise = ((job.remaining ?? 0) - NEAR) / observer.speed / 3;
    sequencer.dueAt = Math.min(now + cruise, now + LONGEST_CRUISE, sequencer.startedAt + values.max_run);
    // So too if it is no number.
    if (!(left > 1.6 * TICK)) timeCut(now + (left || 0));
    else if (drive.pace) setPace(now, job);
  };

  /** The cut may be due before the next tick. */
  const reconsider = () => {
    if (sequencer.tick === run) run(hal.now());
  };

  const start = (direction: number) => {
    drive.run(direction * wiring);
    sequencer.startedAt = hal.now();
    sequencer.startAngle = observer.angle;
    sequencer.direction = direction;
    sequencer.running = true;
    effort = 0;
    setPace(sequencer.startedAt, sequencer.job as Job);
  };

  const prepare = (now: number) => {
    const direction = sequencer.direction;
    if (!drive.prepare(direction * wiring, now) || (brake && now < clearAt)) return;
    const way = direction > 0 ? 1 : 2;
    if (brake && values.nudge && !(freed & way) && supervisor.hasRoom(-direction)) {
      freed |= way;
      afterNudge = direction;
      start(-direction);
      sequencer.tick = coast;
      timeCut(sequencer.startedAt + values.nudge);
    } else {
      start(direction);
      sequencer.tick = run;
      run(hal.now());
    }
  };

  /** The motor starts a tick later at the soonest, which gives the journal time to say so. */
  const begin = (now: number, direction: number) => {
    sequencer.direction = direction;
    sequencer.resting = sequencer.parked = false;
    sequencer.tick = prepare;
    if (brake && !isReleased) {
      setBrake(true);
      // Less a tick's lateness, which would otherwise cost a whole tick more.
      clearAt = hal.now() + values.brake_lead - 0.03;
    }
    drive.prepare(direction * wiring, now);
  };

  const park = (now: number) => {
    if (brake && isReleased) {
      const blown = observer.angle - waitingFrom;
      const isDue = now - cutAt >= values.brake_delay;
      const isCostly = Math.abs(blown) > LULL_COST;
      if (!isDue && (!observer.mode || supervisor.hasRoom(Math.sign(blown)))) return;
      // A steady wind has no slow moment to wait for.
      if (observer.mode && !isCostly && !observer.wind) return;
      setBrake(false);
    }
    sequencer.parked = drive.park(now - cutAt);
  };

  const rest = (now: number) => {
    const job = sequencer.job;
    if (brake && isReleased && now - cutAt > LONGEST_WAIT) setBrake(false);
    // A control box's own buttons are turning it.
    const isFree = job && !mustWait(job) && !sequencer.mustPark && (isReleased || !observer.mode);
    const direction = isFree ? job.next() : undefined;
    if (direction) begin(now, direction);
    else if (direction === 0) supervisor.onDone(job as Job);
    else if (sequencer.parked) {
      sequencer.mustPark = false;
      if (!job) sequencer.dueAt = Infinity;
    } else if (!(isFree && job.keepsBrakeOpen)) park(now);
  };

  const coast = (now: number) => {
    if (sequencer.running) return;
    if (observer.mode > (brake ? Mode.Drifting : Mode.Resting) && now - cutAt < LONGEST_WAIT) return;
    if (afterNudge) {
      begin(now, afterNudge);
      afterNudge = 0;
    } else {
      sequencer.resting = true;
      sequencer.tick = rest;
      waitingFrom = observer.angle;
      supervisor.onRest(runTime);
      runTime = 0;
    }
  };

  const sequencer: Sequencer = {
    dueAt: 0,
    job: undefined,
    direction: 0,
    running: false,
    startedAt: 0,
    startAngle: 0,
    cutDueAt: 0,
    resting: true,
    parked: true,
    mustPark: false,
    cooling: 0,
    tick: rest,
    cut,
    assign: (job) => {
      sequencer.job = job;
      sequencer.dueAt = 0;
      // The wedge may not have come free.
      if (afterNudge) freed = 0;
      afterNudge = 0;
      if (job && !job.task && sequencer.tick === run) {
        sequencer.cutDueAt = 0;
        hal.after(0, reconsider);
      } else if (!job || (sequencer.direction && sequencer.tick !== coast)) {
        cut();
      }
    },
  };
  return sequencer;
};
