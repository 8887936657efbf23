// Kenpro's azimuth rotators, which Yaesu went on to sell as the G-400 and G-600.
import type { Model, Profile } from "./profile.ts";
import { throughBox } from "./ready-made.ts";

const ROUND_DIAL: Pick<Model, "note" | "wiring"> = {
  note:
    "The box with the round dial has another position circuit, and its switches can have two poles. " +
    "Take all six sightings.",
  wiring: { terminals: {}, certainty: "measure" },
};

export const kenpro: Profile = {
  name: "kenpro-kr",
  title: "Kenpro KR-400 or KR-600",
  connection: "box",
  azimuth: {
    // Some have only a thermal cut-out, and grind against their stops until it opens.
    settings: { ...throughBox(6), position_volts: 6, north_stop: false, limit_switches: false, duty_limit: 50 },
    plant: { leftVolts: 0.24, rightVolts: 5.5, degreesPerSecond: 360 / 63 },
    wiring: {
      terminals: { feed: 1, wiper: 2, ground: 3 },
      certainty: "second-hand",
      evidence:
        "W8KHP measured the terminals on the same rotator in a G-5400B (amsat-bb, November 2012), and GM0ONX gives " +
        "0.24 V at the counter-clockwise end. W8GUS (amsat-bb, March 1998) lists which types have limit switches, and " +
        "G4FRE (August 2016) describes the KR-600RC's switches. We found no source for the motor's terminals.",
    },
  },
  models: [
    { make: "Kenpro", name: "KR-400", aliases: ["G-400"] },
    { make: "Kenpro", name: "KR-600", aliases: ["KR-600S", "KR-600X", "G-600"] },
    { make: "Kenpro", name: "KR-400RC", aliases: ["G-400RC"], ...ROUND_DIAL },
    { make: "Kenpro", name: "KR-600RC", aliases: ["G-600RC"], ...ROUND_DIAL },
  ],
};
