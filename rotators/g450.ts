// Yaesu's small rotators, whose control boxes have no socket.
import type { Model, Profile } from "./profile.ts";
import { CATALOG, throughBox } from "./ready-made.ts";

const TWO_WIRE_SENSOR: Pick<Model, "note" | "wiring"> = {
  note: "Its sensor has only two wires, so the voltage may not rise evenly. Take all six sightings.",
  wiring: { terminals: {}, certainty: "measure" },
};

export const g450: Profile = {
  name: "yaesu-g450",
  title: "Yaesu G-450 or G-650",
  connection: "box",
  azimuth: {
    settings: { ...throughBox(6), travel: 450, position_volts: 6, duty_limit: 50 },
    plant: { degreesPerSecond: 360 / 63 },
    wiring: {
      terminals: { feed: 1, wiper: 2, ground: 3, ccw: 4, cw: 5, common: 6 },
      motor: { kind: "AC", volts: 24, microfarads: 100 },
      certainty: "second-hand",
      evidence:
        `The terminals, travel and speed are from ${CATALOG}. The Ham Lab (January 2022) put relays across a ` +
        "G-450XL's switches. We found no figure for the position voltage, and no terminals for the XL and DC types.",
    },
  },
  models: [
    { make: "Yaesu", name: "G-450", aliases: ["G-450A", "G-450C"] },
    { make: "Yaesu", name: "G-650", aliases: ["G-650A", "G-650C"], plant: { degreesPerSecond: 360 / 51 } },
    { make: "Yaesu", name: "G-450XL", ...TWO_WIRE_SENSOR },
    {
      make: "Yaesu",
      name: "G-450ADC",
      aliases: ["G-450CDC", "G-450DC"],
      note: TWO_WIRE_SENSOR.note,
      wiring: { ...TWO_WIRE_SENSOR.wiring, motor: { kind: "DC", volts: 20, amps: 3 } },
    },
  ],
};
