// Seeded random stations: a board, a rotator that differs from the nominal one in several ways, and its mast.

import { parse } from "smol-toml";
import { BOARDS } from "../../../firmware/settings/table.ts";
import { Random } from "../../../hal/sim/random.ts";
import { PROFILES } from "../../../rotators/index.ts";
import { axesOf } from "../../../tools/station/axes.ts";
import { resolveConfig } from "../../../tools/station/config.ts";
import { elevationNamedIn, namedIn } from "../../../tools/station/defaults.ts";
import { stationTemplate } from "../../../tools/station/template.ts";

/** The five designs that have a code come first. */
const ordered = PROFILES.toSorted((a, b) => (a.code ?? PROFILES.length) - (b.code ?? PROFILES.length));

/**
 * One for each profile, and some with `settings` that the owner changes in the file that `init` writes. With no
 * `board`, each takes its turn.
 */
export const FAMILIES = {
  ...Object.fromEntries(ordered.map(({ name }) => [name, { profile: name }])),
  "pulse-index": { profile: "pulse", settings: { index_switch: true } },
  "ham4-unsensed": { profile: "ham4", settings: { supply_sense: false }, board: "esp32" },
  "yaesu-sensed": { profile: "yaesu", settings: { supply_sense: true } },
  "g5500-unsensed": { profile: "g5500", settings: { supply_sense: false } },
};

/** A station's chance of having each deviation. */
const DOSE = [0.2, 1] as const;
/** The share of winds that never let up. */
const STEADY_WINDS = 0.2;
/** The share of a deviation's stations that have it in its less plain shape. */
const ODD_SHAPES = 1 / 3;

/** Over 30 K and 10 % of its input, by the data sheets: a box's 7806, and a DevKit's AMS1117. */
const DRIFT_PERCENT = { box: 0.5, esp32: 0.3 };

const oddly = (random, shape) => (random.chance(ODD_SHAPES) ? shape : {});
const eitherWay = (random, most) => random.between(-most, most);

const withVoltage = (random) => ({ coastMs: random.between(150, 400), mainsHz: random.pick([50, 60]) });

/** What no two rotators with a sensor have alike. */
const BUILDS = {
  cam: (random) => ({
    camPeriodMs: random.between(790, 860),
    camWidthMs: random.between(40, 100),
    camPhaseDeg: random.between(0, 5.6),
    spinUpMs: random.between(80, 450),
    coastMs: random.between(60, 300),
    ccwSpeedRatio: random.between(0.97, 1.03),
    gustPercent: random.between(1, 2),
    mainsHz: random.pick([50, 60]),
  }),
  wiper: (random) => ({ coastMs: random.between(250, 700), mainsHz: random.pick([50, 60]), dutyPercent: 50 }),
  socket: withVoltage,
  voltage: withVoltage,
  potentiometer: withVoltage,
  pulses: (random) => ({
    coastMs: random.between(80, 250),
    indexDeg: random.between(20, 340),
    indexWidthDeg: random.between(2, 6),
    indexHysteresisDeg: random.between(0.1, 0.5),
    indexBounceMs: random.between(0, 5),
  }),
  encoder: (random) => ({ coastMs: random.between(100, 400), magnetDeg: random.between(0, 360) }),
};

const ANY_ROTATOR = {
  ramps: () => ({ ramps: true }),
  "wind-load": (random) => ({ windLoadPercent: random.between(0, 10), windFromDeg: random.between(0, 360) }),
  grease: (random) => ({ coldPercent: random.between(20, 40) }),
  sag: (random) => ({ sagPercent: random.between(0, 8) }),
  backlash: (random) => ({ backlashDeg: random.between(0, 3) }),
  mast: (random) => ({ stopHeading: random.between(0, 360) }),
};

const TRACK = {
  nonlinear: (random) => ({ nonlinearPercent: random.between(0, 2) }),
  "wire-steps": (random) => ({ wireStepDeg: random.between(0.3, 1) }),
  "open-spot": (random, { travel }) => ({
    openSpotDeg: random.between(0, travel - 4),
    openSpotWidthDeg: random.between(1, 4),
  }),
  supply(random, { sensor, board }) {
    if (sensor === "socket" || sensor === "voltage")
      return { supplyDriftPercent: eitherWay(random, DRIFT_PERCENT.box) };
    // An STM32's ADC measures against the supply that feeds the track, and so follows it.
    return board === "esp32" ? { supplyDriftPercent: eitherWay(random, DRIFT_PERCENT.esp32) } : {};
  },
};

const BY_SENSOR = {
  cam: {
    pitch: (random) => ({ camPitchDeg: random.between(5.6, 6) }),
    stops: (random) => ({ ccwOverrunDeg: random.between(0, 10), cwOverrunDeg: random.between(0, 10) }),
    missed: (random) => ({ camMissedPercent: random.between(0, 5) }),
    late: (random) => ({ camLatePercent: random.between(0, 20) }),
  },
  wiper: {
    ...TRACK,
    rebuilt: (random) => ({ potOhms: random.between(400, 1000) }),
    hum: (random) => ({ returnOhms: random.between(0, 0.8) }),
  },
  socket: {
    ...TRACK,
    voltage(random) {
      const span = random.between(2, 5);
      const leftVolts = random.between(0, 5 - span);
      return { leftVolts, rightVolts: leftVolts + span };
    },
  },
  voltage: {
    ...TRACK,
    voltage: (random, { position_volts }) => ({
      leftVolts: position_volts * random.between(0, 0.1),
      rightVolts: position_volts * random.between(0.6, 1),
    }),
  },
  potentiometer: TRACK,
  pulses: {
    bounce: (random) => ({ bounceMs: random.between(0, 8), ...oddly(random, { hops: true }) }),
    duty: (random) => ({ duty: random.between(0.15, 0.85) }),
    // At 37.5 a second, the shortest closures last 4 ms.
    rate: (random, _, { pulsesPerSecond }) => ({
      pulsesPerSecond: pulsesPerSecond ? pulsesPerSecond * random.between(0.6, 1.1) : random.between(10, 37.5),
    }),
    "spring-back": (random) => ({ springBackDeg: random.between(0, 0.2) }),
    rocking: (random) => ({ rockDeg: random.between(0, 0.4), ...oddly(random, { swayHz: random.between(0.5, 2) }) }),
    missed(random) {
      const worse = 0.5 * 20 ** random.next();
      const better = worse * random.next();
      const [missedCwPercent, missedCcwPercent] = random.chance(0.5) ? [worse, better] : [better, worse];
      return { missedCwPercent, missedCcwPercent, ...oddly(random, { missedAgainPercent: random.between(20, 40) }) };
    },
  },
  encoder: {
    eccentric: (random) => ({ eccentricDeg: random.between(0, 1) }),
    garbled: (random) => ({ garbledPercent: random.between(0, 5) }),
  },
};

const WEDGE = {
  slots: (random) => ({ slotDeg: random.pick([3.75, 6]), slotPhaseDeg: random.between(0, 6) }),
  windmill: (random) => ({
    windmillDegPerSecond: eitherWay(random, 2),
    ...(random.chance(STEADY_WINDS) && {
      lullSeconds: 0,
      ...oddly(random, { broadsideDeg: random.between(0, 180) }),
    }),
  }),
  "limit-switch": (random) => ({ limitResetDeg: random.between(0.5, 3) }),
  // Cold that running does not cure, in place of cold grease.
  "deep-cold": (random) => (random.chance(0.5) ? { degreesPerSecond: random.between(1, 6), coldPercent: 0 } : {}),
};

const SOFT_START = {
  "soft-start": (random) => ({
    softStartMs: random.between(0, 3000),
    runOnMs: random.between(0, 3000),
    ...oddly(random, { timedRunOn: true }),
  }),
};

/** Each draws its options from its whole range, given the axis's settings and model. A later one overrides an earlier one. */
const deviationsOf = (axis) => ({
  ...ANY_ROTATOR,
  ...BY_SENSOR[axis.sensor],
  ...(axis.brake && WEDGE),
  ...(axis.drive === "dxa" && SOFT_START),
});

/** What the owner tells `init`. A new profile's models take turns, and an elevation sits on an unlisted azimuth that is joined alike. */
function named(family, seed) {
  const profile = PROFILES.find(({ name }) => name === FAMILIES[family].profile);
  const model = profile.code === undefined && profile.models[Math.floor(seed / 3) % profile.models.length];
  const name = model ? model.name : profile.name;
  if (profile.azimuth) return { rotator: name, ...(model && { connection: profile.connection }) };
  const mate = ordered.findLast(
    ({ azimuth, models, connection }) => azimuth && !models.length && connection === profile.connection,
  );
  return { rotator: mate.name, el_rotator: name };
}

/** The station that the file from `init` describes, with the family's own settings added. */
function defaultStation(family, seed) {
  const board = FAMILIES[family].board ?? BOARDS[seed % BOARDS.length];
  const config = resolveConfig({ board, ...named(family, seed) }, {}, { findsPins: true });
  const { format: _, pins, ...written } = parse(stationTemplate(config));
  return resolveConfig({ ...written, ...FAMILIES[family].settings }, pins);
}

/** The names of those that a family can have. */
export const deviationNames = (family) => [
  ...new Set(axesOf(defaultStation(family, 1).values).flatMap((axis) => Object.keys(deviationsOf(axis)))),
];

/** Leaving a deviation out changes nothing else about the station. */
export function mixture(family, seed, allows = (_name) => true) {
  const config = defaultStation(family, seed);
  const [azimuth, elevation] = axesOf(config.values);
  const random = new Random(seed);
  const dose = random.between(...DOSE);
  const angle = random.between(20, 340);
  const deviations = [];
  const deviate = (axis, model = {}, barred = []) => {
    const plant = BUILDS[axis.sensor](random.fork());
    for (const [name, draw] of Object.entries(deviationsOf(axis))) {
      const own = random.fork();
      // No antenna sits just where the default file supposes.
      const has = (own.chance(dose) || name === "mast") && allows(name) && !barred.includes(name);
      const drawn = has ? draw(own, axis, model) : {};
      if (Object.keys(drawn).length > 0) deviations.push(name);
      Object.assign(plant, drawn);
    }
    return plant;
  };
  const { stopHeading, ...plant } = deviate(azimuth, namedIn(config.values).profile.azimuth.plant);
  const { profile } = elevationNamedIn(config.values) ?? {};
  // In one box, one regulator feeds both potentiometers.
  const isOneBox = profile?.name === config.values.rotator;
  const elevationPlant =
    elevation && deviate(elevation, profile.elevation.plant, isOneBox ? ["mast", "supply"] : ["mast"]);
  if (isOneBox) elevationPlant.supplyDriftPercent = plant.supplyDriftPercent;
  const { board } = config.values;
  return {
    family,
    seed,
    board,
    deviations: [...new Set(deviations)],
    config,
    angle,
    stopHeading,
    plant,
    elevationPlant,
  };
}
