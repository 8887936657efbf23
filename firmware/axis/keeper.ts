// Decides what the journal says and when. A record made under way vouches for the time until the next one, so
// wherever the power fails, the antenna comes to rest within the doubt that the last record gave.

import { type Hal, TICK } from "../../hal/hal.ts";
import { Doubt, type Position } from "../base/position.ts";
import type { Memory } from "../devices/memory.ts";
import type { Motion } from "../motion/motion.ts";
import type { Rotator } from "../rotators/rotator.ts";
import type { Counter } from "../sensors/counter.ts";
import type { SettingsStore } from "../settings/settings.ts";
import type { StationData } from "../settings/station.ts";
import { createJournal } from "../store/journal.ts";
import { createTrail } from "../store/trail.ts";
import { createWriter, type Writer } from "../store/writer.ts";
import type { Compass } from "./compass.ts";

/** Short enough to tell cam marks apart, long enough for the EEPROM to last. */
const PERIOD = 4 * TICK;
/** A late tick and the write cycle, for the chip and for the RAM. */
const SLACK = 0.12;
const RAM_SLACK = 0.03;
const RETRY_DELAY = 2;
/** A sensor that reads its position needs the journal only for a rough check at power-up. */
const ROUGH_TOLERANCE = 4;
/** One that reads the same on each turn needs it to tell which turn that is. */
const QUARTER_TURN = 90;
/** How long a motor can have run on through the watchdog's reset, with its coast. */
const WATCHDOG_RUN = 4;

export interface Keeper {
  /** For a pulse counter's battery-backed RAM. */
  ramWriter?: Writer;
  tick(now: number): void;
  /** Stands in for `tick` in a counter's steady run. */
  follow(now: number): void;
  isSaved(): boolean;
  /** The count has a new meaning. It is lost with the settings that give it, until they are stored. */
  awaitSettings(): void;
}

/** The RAM is finer, but only counts if it bears the other record out: either chip may have been unplugged. */
const reconcile = (lasting?: Position, fine?: Position): Position | undefined => {
  if (!lasting || !fine) return lasting || fine;
  const apart = Math.abs(lasting.angle - fine.angle);
  if (apart <= lasting.doubt + fine.doubt + 1) return fine;
  lasting.doubt += apart + Doubt.Trusted;
  return lasting;
};

export const createKeeper = (
  hal: Hal,
  station: StationData,
  rotator: Rotator,
  motion: Motion,
  compass: Compass,
  settings: SettingsStore,
  writer: Writer,
  ram?: Memory,
): Keeper => {
  const sensor = rotator.sensor;
  const observer = sensor.observer;
  const counter = rotator.counter;
  const sequencer = motion.sequencer;
  const tolerance = counter ? 0 : ROUGH_TOLERANCE;
  const ramWriter = ram && createWriter(hal, ram);
  let savedAngle = Infinity;
  let hasReversed = false;
  let savedDoubt = 0;
  let savedDirection = 0;
  let dueAt = 0;
  let awaitsSettings = false;
  /** For the RAM: how far ahead of the antenna a cut would leave it, and the doubt of that. */
  let lead = 0;
  let leadDoubt = 0;

  /** A record vouches for so many seconds of a run, by giving the middle of where a cut in that time would leave it. */
  const halfSpan = (seconds: number) => (observer.fullSpeed(sequencer.direction) * seconds) / 2;
  const restingPlace = (now: number, half: number) =>
    observer.reach(now, station.values.spin_down) + sequencer.direction * half;

  const describe = (): Position => {
    if (awaitsSettings) return { angle: observer.angle, doubt: Doubt.Unknown };
    if (sequencer.resting || !counter) {
      return { angle: observer.angle, doubt: sensor.doubt, grid: sensor.grid, side: compass.side };
    }
    const half = halfSpan(PERIOD + SLACK);
    return {
      angle: restingPlace(hal.now(), half),
      // Against a stop the reckoning runs on while the antenna does not.
      doubt: motion.task ? Doubt.Unknown : sensor.doubt + half + counter.coastDoubt + counter.overdue,
      grid: sensor.grid,
      side: sequencer.direction,
      underway: true,
    };
  };

  // While the RAM follows a run, the chip only needs to say that its own record is out of date.
  const describeBesideRam = (): Position =>
    ramWriter?.healthy && !sequencer.resting
      ? { angle: observer.angle, doubt: Doubt.Unknown, underway: true }
      : describe();

  const journal = createJournal(hal, writer, station.signature, ram ? describeBesideRam : describe);
  const ramJournal = ramWriter && createJournal(hal, ramWriter, station.signature, describe);

  const hasChanged = () =>
    hasReversed || Math.abs(observer.angle - savedAngle) > tolerance || sensor.doubt !== savedDoubt;

  const saveUnderway = (now: number) => {
    const isNewRun = sequencer.direction !== savedDirection;
    if (isNewRun || counter?.overdue) ramJournal?.save();
    if (isNewRun || !ramWriter?.healthy) journal.save();
    savedAngle = Infinity;
    savedDirection = sequencer.direction;
    dueAt = ramWriter?.healthy ? 0 : now + PERIOD - TICK / 2;
  };

  /** The RAM is written on every tick, so it vouches for much less travel. */
  const reckonLead = (now: number) => {
    const half = halfSpan(TICK + RAM_SLACK);
    lead = restingPlace(now, half) - observer.angle;
    leadDoubt = half + (counter as Counter).coastDoubt;
    dueAt = now + (sequencer.dueAt > now && now > observer.course.settledAt ? PERIOD : 0);
  };

  /** After a turn that no chip has recorded, the next start would trust the old record. */
  const guardRecord = () => {
    if (writer.isUnread) return;
    motion.lacksMemory = !writer.healthy && !ramWriter?.healthy;
    if (motion.lacksMemory && motion.isMoving()) motion.stop();
  };

  const follow = (now: number) => {
    if (!(trail && ramWriter?.healthy)) {
      if (!writer.healthy) guardRecord();
      if (now > dueAt) saveUnderway(now);
    } else if (sequencer.running) {
      if (now > dueAt) reckonLead(now);
      trail(observer.angle + lead, sensor.doubt + leadDoubt);
    }
  };

  const savePlace = (now: number) => {
    journal.save();
    ramJournal?.save();
    savedAngle = observer.angle;
    savedDoubt = sensor.doubt;
    hasReversed = false;
    savedDirection = 0;
    dueAt = now + RETRY_DELAY;
  };

  const trail = ram && ramJournal && createTrail(ramJournal, ram);
  const stored = reconcile(journal.newest, ramJournal?.newest);
  if (stored) {
    if (counter && stored.underway && hal.watchdogReset) stored.doubt += WATCHDOG_RUN * observer.fullSpeed(1);
    sensor.place(stored);
    compass.side = stored.side ?? 0;
    compass.rest();
    // An empty journal gets a record at once, which also shows whether its chip is there. So does added doubt.
    if (journal.newest && !stored.underway) savedAngle = observer.angle;
    savedDoubt = sensor.doubt;
  }
  if (counter && settings.isTurned) sensor.lose(Doubt.Unknown);
  settings.onLapse = () => {
    if (awaitsSettings) sensor.lose(Doubt.Unknown);
  };
  // Shows whether the chip is there. One that had no power just now may hold a good record.
  if (!writer.isUnread) ramJournal?.save();
  // So may the other, and only a move or the operator's word makes that out of date.
  if (writer.isUnread) {
    savedAngle = observer.angle;
    savedDoubt = sensor.doubt;
    dueAt = Infinity;
    // The limits may be on it too.
    motion.lacksMemory = true;
    writer.onBlank.push(() => {
      motion.lacksMemory = false;
      savePlace(hal.now());
    });
  }

  return {
    ramWriter,
    follow,
    isSaved: () => sequencer.resting && !journal.busy && !hasChanged() && !awaitsSettings,
    awaitSettings: () => {
      awaitsSettings = !!counter;
      savePlace(hal.now());
    },
    tick: (now) => {
      if (counter && (motion.lacksMemory || !writer.healthy)) guardRecord();
      if (awaitsSettings && settings.isSaved()) {
        awaitsSettings = false;
        savedAngle = Infinity;
      }
      if (sequencer.resting) {
        // A chip that is back may have taken the settings first, and still hold a position from before it went.
        if (hasChanged() || ((journal.failed || !writer.healthy) && now > dueAt)) savePlace(now);
      } else if (!counter) {
        // However short the run, it may have crossed the backlash.
        if (sequencer.direction * compass.side < 0) hasReversed = true;
        if (rotator.wraps && !(Math.abs(observer.angle - savedAngle) < QUARTER_TURN)) savePlace(now);
      } else if (sequencer.direction) {
        if (sequencer.direction !== savedDirection || counter.overdue) saveUnderway(now);
        else follow(now);
      } else if (savedDirection && sensor.doubt > Doubt.Trusted) {
        // A stall has ended the run, short of where the last record says.
        saveUnderway(now);
      }
    },
  };
};
