// Turns one axis to a few places, and asks at each where the antenna really points.
import { Refusal } from "../link/controller.ts";
import { NoMoreAnswers, type Operator } from "../link/operator.ts";
import { angleReader, askUntil, confirm, SKIP, TRIES } from "../link/questions.ts";
import { UserError } from "../user-error.ts";
import { type Direction, describeRest, LONGEST_TURN_SECONDS, type Motor, refuseFault } from "./motor.ts";
import { leaveOpenSpot } from "./open-spot.ts";
import { allowsSighting, describeRefusal, isContradiction } from "./sight.ts";
import { sightingPlaces, wayTo } from "./sighting-places.ts";

const AFRESH = "afresh";

/** A sighting is withdrawn if the operator skips its place once the others have contradicted it. */
type Outcome = "taken" | "skipped" | "withdrawn" | "disputed" | typeof AFRESH;

const subjectOf = ({ axis }: Motor) => (axis === "elevation" ? "elevation" : "heading");

export async function takeSightings(motor: Motor, operator: Operator): Promise<void> {
  const { controller, axis } = motor;
  const what = subjectOf(motor);
  const places = sightingPlaces(controller.counts, axis === "elevation");
  if (!(await confirm(operator, `Turn to ${places.length} places, to sight the ${what} at each?`))) return;
  for (let round = 1; ; round++) {
    const outcomes: Outcome[] = [];
    try {
      await sightAtEach(motor, operator, places, outcomes);
      if (agree(outcomes)) return;
      if (round === TRIES) break;
      const question = "The sightings contradict each other, so one of them is wrong. Start them afresh?";
      if (!outcomes.includes(AFRESH) && !(await confirm(operator, question))) break;
    } catch (error) {
      if (error instanceof NoMoreAnswers && !agree(outcomes)) break;
      throw error;
    }
    await controller.order("#SIGHT CLEAR");
    operator.say("Starting afresh, at the first place.");
  }
  throw new UserError(
    `The sightings contradict each other, so the ${what} may be far out. Look for a back bearing, steel near the\n` +
      "compass, or an antenna that slips on its mast. The calibration is saved: next time keep it, and replace the sightings.",
  );
}

/** The controller believes whichever came first. That one is in the right only if others bear it out. */
function agree(outcomes: Outcome[]): boolean {
  const count = (outcome: Outcome) => outcomes.filter((it) => it === outcome).length;
  if (count("disputed") + count(AFRESH) > 0) return false;
  return count("withdrawn") === 0 || count("taken") > count("withdrawn");
}

/** Fills `outcomes` as it goes, since piped answers can end at any question. */
async function sightAtEach(motor: Motor, operator: Operator, places: number[], outcomes: Outcome[]): Promise<void> {
  const { low, high } = await motor.controller.reach();
  for (const [index, share] of places.entries()) {
    await motor.start(`#GOTO ${(low + share * (high - low)).toFixed(1)}`);
    await waitForArrival(motor, operator);
    // Onward, so that the mast rests on the same side of its backlash.
    const onward = wayTo(places, index);
    await leaveOpenSpot(motor, operator, onward);
    refuseFault(await motor.controller.status());
    for await (const outcome of sightHere(motor, operator, onward)) outcomes[index] = outcome;
    if (outcomes[index] === "disputed" || outcomes[index] === AFRESH) return;
  }
}

async function waitForArrival(motor: Motor, operator: Operator): Promise<void> {
  const report = await motor.watch(({ moving, task }) => !moving || task === "resting", LONGEST_TURN_SECONDS);
  if (report.task === "resting") operator.say(describeRest(report));
  await motor.watch(({ moving }) => !moving, LONGEST_TURN_SECONDS);
}

/** Yields how things stand after each answer. */
async function* sightHere(motor: Motor, operator: Operator, onward: Direction): AsyncGenerator<Outcome> {
  let isDisputed = false;
  for (let tries = 0; tries < TRIES; tries++) {
    const seen = await askWhatIsSeen(motor, operator, isDisputed);
    if (seen === AFRESH) return yield AFRESH;
    if (seen === SKIP) return yield isDisputed ? "withdrawn" : "skipped";
    if (!(await allowsSighting(motor.controller, operator, subjectOf(motor), seen))) continue;
    try {
      await motor.controller.order(`#SIGHT ${seen}`);
      return yield "taken";
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      operator.say(describeRefusal(error, subjectOf(motor), seen));
      if (!isContradiction(error)) {
        // It may have rocked on to one since it came to rest.
        await leaveOpenSpot(motor, operator, onward);
        continue;
      }
      operator.say("Look again. If you are right, an earlier sighting was wrong: start afresh.");
      isDisputed = true;
      yield "disputed";
    }
  }
}

async function askWhatIsSeen(motor: Motor, operator: Operator, offersAfresh: boolean) {
  const { heading } = await motor.controller.status();
  const question = `The controller makes it ${heading.toFixed(1)}°. What is the real ${subjectOf(motor)}?`;
  const { read, hint } = angleReader(subjectOf(motor), 0, 450);
  return askUntil<number | typeof SKIP | typeof AFRESH>(
    operator,
    `${question} (Enter to skip${offersAfresh ? `, or type ${AFRESH}` : ""})`,
    hint,
    (answer) => {
      if (answer === AFRESH && offersAfresh) return AFRESH;
      return answer === "" || answer === SKIP ? SKIP : read(answer);
    },
    { question, buttons: { Skip: SKIP, ...(offersAfresh && { "Start afresh": AFRESH }) }, takesDegrees: true },
  );
}
