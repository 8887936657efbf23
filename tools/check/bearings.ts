// The last step: where the antenna really points. No sensor can tell that, so the operator does.
import { centred, wrap } from "../../firmware/base/numbers.ts";
import { type Controller, Refusal } from "../link/controller.ts";
import { NoMoreAnswers, type Operator } from "../link/operator.ts";
import { LONGEST_TURN_SECONDS, type Motor, refuseFault } from "./motor.ts";
import { askUntil, confirm, readNumber, TRIES } from "./questions.ts";

/** Shares of the travel. Each is reached from the one before, so both sides of the backlash are seen. */
const PLACES = [0.08, 0.92, 0.5];
/** If the low places were all reached one way and the high ones the other, backlash would pass for a bend. */
const PLACES_ON_A_CURVE = [0.08, 0.29, 0.92, 0.71, 0.5];
const COMPASS_POINTS: Record<string, number> = {
  north: 0,
  n: 0,
  east: 90,
  e: 90,
  south: 180,
  s: 180,
  west: 270,
  w: 270,
};
const SKIP = "skip";

export async function checkBearings(motors: Motor[], operator: Operator): Promise<void> {
  const [{ controller }] = motors;
  try {
    if ((await controller.status()).sightings > 0) {
      if (!(await confirm(operator, "The controller has sightings already. Replace them?"))) return;
      for (const motor of motors) await motor.controller.order("#SIGHT CLEAR");
    }
    if (controller.identity.rotator !== "pulse") await askWhereStopIs(controller, operator);
    operator.say(
      "A sighting tells the controller where the antenna really points. Use a landmark whose bearing you know, or a\n" +
        "compass corrected to true north. One fixes the offset; more fix the scale, the backlash and the curve.",
    );
    for (const motor of motors) await takeSightings(motor, operator);
  } catch (error) {
    // A script that was written before there were sightings has no answers for them.
    if (!(error instanceof NoMoreAnswers)) throw error;
  }
  if ((await controller.status()).sightings === 0) {
    operator.say("WARNING: with no sighting, nothing shows that the heading is right. To add one: beamhead sight 123");
  }
}

async function askWhereStopIs(controller: Controller, operator: Operator): Promise<void> {
  const { origin } = await controller.reach();
  const question = "Where does the antenna point at its counter-clockwise stop?";
  const heading = await askUntil(
    operator,
    `${question} North, south or a heading (Enter for ${wrap(origin, 360)}):`,
    "Type north, south, or a number from 0 to 360.",
    (answer) =>
      answer === "" || answer === SKIP
        ? origin
        : Object.hasOwn(COMPASS_POINTS, answer)
          ? COMPASS_POINTS[answer]
          : readNumber(answer, 0, 360),
    { question, buttons: { North: "north", South: "south", [`Keep ${wrap(origin, 360)}°`]: SKIP }, takesDegrees: true },
  );
  if (centred(heading - origin, 360) === 0) return;
  const isNorth = Math.abs(centred(heading, 360)) <= 90;
  await controller.set("north_stop", isNorth);
  await controller.set("offset", Math.round(100 * centred(isNorth ? heading : heading - 180, 360)) / 100);
}

async function takeSightings(motor: Motor, operator: Operator): Promise<void> {
  const { controller, axis } = motor;
  const what = axis === "elevation" ? "elevation" : "heading";
  const places =
    ["ar22", "pulse"].includes(controller.identity.rotator) || axis === "elevation" ? PLACES : PLACES_ON_A_CURVE;
  if (!(await confirm(operator, `Turn to ${places.length} places, to sight the ${what} at each?`))) return;
  const { low, high } = await controller.reach();
  for (const share of places) {
    await motor.start(`#GOTO ${(low + share * (high - low)).toFixed(1)}`);
    await waitForArrival(motor, operator);
    await sightHere(motor, operator, what);
  }
}

async function waitForArrival(motor: Motor, operator: Operator): Promise<void> {
  const report = await motor.watch(({ moving, task }) => !moving || task === "resting", LONGEST_TURN_SECONDS);
  if (report.task === "resting")
    operator.say("The rotator is resting, to keep within its duty. It will go on by itself.");
  refuseFault(await motor.watch(({ moving }) => !moving, LONGEST_TURN_SECONDS));
}

async function sightHere({ controller }: Motor, operator: Operator, what: string): Promise<void> {
  for (let tries = 0; tries < TRIES; tries++) {
    const { heading } = await controller.status();
    const question = `The controller makes it ${heading.toFixed(1)}°. What is the real ${what}?`;
    const seen = await askUntil(
      operator,
      `${question} (Enter to skip)`,
      "Type a number from 0 to 450, or just press Enter.",
      (answer) => (answer === "" || answer === SKIP ? SKIP : readNumber(answer, 0, 450)),
      { question, buttons: { Skip: SKIP }, takesDegrees: true },
    );
    if (seen === SKIP) return;
    try {
      return await controller.order(`#SIGHT ${seen}`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      operator.say(error.message);
    }
  }
}
