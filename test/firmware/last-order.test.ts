// Whatever the antenna is doing, the last order is the one that counts.
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { threeDigits } from "../bench/operator.ts";
import { headingAt, motorIsOn, park, pointsAt, ROTATORS, ready } from "./station.ts";

/** Short enough to land within a nudge or a start, and long enough to reach full speed. */
const GAPS = [0.02, 0.15, 0.5, 1, 2, 4, 7];
/** Long enough for a coast, a brake and a nudge. */
const TURNING_ROUND = 9;

const STATIONS = [
  ...[...ROTATORS, "g5500"].flatMap((rotator) => [
    [rotator, { rotator }],
    [`${rotator} with soft limits`, { rotator }, "#SET limit_ccw 10\r#SET limit_cw 350\r"],
  ]),
  ["pulse while learning", { rotator: "pulse" }, "#LEARN\r"],
];

/** The seconds before each, and a command or an angle to turn to. */
const orders = fc.array(
  fc.tuple(fc.constantFrom(...GAPS), fc.oneof(fc.constantFrom("L", "R", "S"), fc.integer({ min: 150, max: 210 }))),
  { minLength: 2, maxLength: 3 },
);

const give = (rig, order) =>
  rig.send(Number.isInteger(order) ? `M${threeDigits(headingAt(rig, order))}\r` : `${order}\r`);

function obeys(rig, order) {
  if (order === "S") {
    rig.run(0.5);
    assert.not(motorIsOn(rig));
    park(rig);
  } else if (order === "L" || order === "R") {
    rig.run(TURNING_ROUND);
    assert.is(Math.sign(rig.plant.speed), order === "R" ? 1 : -1);
  } else {
    rig.settle();
    pointsAt(rig, headingAt(rig, order), 3);
  }
}

for (const [name, settings, preparation] of STATIONS) {
  test(`${name}: the last of a few orders is obeyed`, () => {
    const property = fc.property(orders, (given) => {
      const rig = ready(settings);
      give(rig, 180);
      rig.settle();
      if (preparation) rig.ask(preparation);
      for (const [gap, order] of given) {
        rig.run(gap);
        give(rig, order);
      }
      obeys(rig, given.at(-1)[1]);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
}

for (const [first, second, way] of [
  ["U", "D", -1],
  ["D", "U", 1],
]) {
  test(`a G-5500 obeys ${second} while it is still obeying ${first}`, () => {
    const rig = ready({ rotator: "g5500" });
    rig.send("W100 090\r");
    rig.settle();
    rig.send(`${first}\r`);
    rig.run(3);
    rig.send(`${second}\r`);
    rig.run(TURNING_ROUND);
    assert.is(Math.sign(rig.elevationPlant.speed), way);
  });
}

test("a heading that waits for a calibration gives way to a later L", () => {
  const rig = ready({ rotator: "ham4" });
  for (const command of ["F", "M120", "L"]) {
    rig.send(`${command}\r`);
    rig.run(2);
  }
  rig.settle(2000);
  pointsAt(rig, headingAt(rig, 180), 3);
});

test("a move that is resting can be stopped by one press, however long the rest", () => {
  const rig = ready({ rotator: "ham4", duty_limit: 10, sleep_delay: 3 });
  const isResting = () => rig.ask("#STATUS\r").includes("task=resting");
  for (let move = 0; !isResting(); move++) {
    give(rig, move % 2 ? 330 : 30);
    do rig.run(1);
    while (rig.status().moving && !isResting());
  }
  rig.run(220);
  const starts = rig.motorStarts;
  rig.press("back");
  rig.run(400);
  assert.is(rig.motorStarts, starts);
});

test("a G-5500 does not run on past a target that was stepped and then repeated", () => {
  const rig = ready({ rotator: "g5500" });
  for (let second = 1; second < 60; second++) {
    rig.send(`W${Math.min(100 + 10 * second, 160)} 020\r`);
    rig.run(1);
    assert.ok(rig.trueAngle < 164, `it reached ${rig.trueAngle}`);
  }
});

test.run();
