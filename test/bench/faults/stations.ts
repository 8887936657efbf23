// The stations whose power is cut, and what must hold when it comes back.
import { SETTINGS } from "../../../firmware/settings/table.ts";
import { errorFrom, TRAVEL } from "../operator.ts";

export const TRUSTED_DEGREES = 3;
/** For the antenna to stop and the supply to drain. */
const OUTAGE_SECONDS = 3;
/** Long enough for a move to have shown itself, had one resumed. */
const START_UP_SECONDS = 2;

/** Each family with each memory. A pulse rotator has a DS1307 besides, or does without. */
export const STATIONS = Object.keys(TRAVEL)
  .flatMap((rotator) => SETTINGS.memory.choices.map((memory) => ({ rotator, memory })))
  .flatMap((station) => (station.rotator === "pulse" ? [station, { ...station, ds1307: false }] : [station]));

export function describe({ rotator, memory, ds1307 }) {
  return { Rotator: rotator, Memory: rotator === "pulse" && ds1307 !== false ? `${memory} + DS1307` : memory };
}

/** How far out the controller's heading is; 0 if it admits that it is unsure. */
export function trustedError(rig) {
  const { trusted, heading, elevation } = rig.status();
  return trusted ? Math.max(Math.abs(errorFrom(rig, heading)), Math.abs(elevation - rig.trueElevation) || 0) : 0;
}

/** Brings the power back after a cut, and says what the controller made of it. */
export function restorePower(rig) {
  rig.run(OUTAGE_SECONDS);
  const { motorStarts } = rig;
  rig.powerOn();
  rig.run(START_UP_SECONDS);
  const { trusted, moving } = rig.status();
  return { trusted, error: trustedError(rig), resumed: moving || rig.motorStarts !== motorStarts };
}

/** These are refined in use and stored only now and then, in the same record as the rest. */
const ADAPTIVE = [
  "speed_cw",
  "speed_ccw",
  "spin_up",
  "spin_down",
  "brake_shift",
  "motor_shift",
  "cam_scatter",
  "cam_missed",
  "used",
  "pulse_duty",
  "pulse_missed",
  "ramp",
  "pulse_spring",
];

/** Whether the settings after a cut are those of one moment before it. */
export function sameSettings(after, before) {
  return Object.entries(before).every(([name, value]) => {
    if (ADAPTIVE.includes(name)) return true;
    const setting = SETTINGS[name] ?? Object.values(SETTINGS).find(({ key }) => key === name);
    if (!setting?.learned) return after[name] === value;
    // What is learned is stored to four decimals.
    return Math.abs(after[name] - value) <= 1e-4;
  });
}
