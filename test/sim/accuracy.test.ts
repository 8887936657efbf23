// The accuracy benchmark's aims, on fewer moves.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Random } from "../../hal/sim/random.ts";
import { LIMITS, runAr22 } from "../bench/accuracy/ar22.ts";
import { NOISY_PLANTS, restInWind, runNoisy } from "../bench/accuracy/other-rotators.ts";
import { PLANTS, plantBetween, readPlantFile } from "../bench/accuracy/plants.ts";

const MOVES = 300;
const TUNING_SECONDS = 300;

function atMost(value, limit, what) {
  assert.ok(value <= limit, `${what} is ${value}, over ${limit}`);
}

const random = new Random(1);
const CASES = [
  ["light", PLANTS.light, LIMITS.medium],
  ["medium", PLANTS.medium, LIMITS.medium],
  ["heavy", PLANTS.heavy, LIMITS.heavy],
  ["light to medium", plantBetween(["light", "medium"], random), LIMITS.medium],
  ["medium to heavy", plantBetween(["medium", "heavy"], random), LIMITS.heavy],
];

for (const [name, plant, limits] of CASES) {
  for (const [workload, [p95, max]] of Object.entries(limits)) {
    test(`a tuned AR-22, ${name}, ${workload}`, () => {
      const figures = runAr22(plant, workload, MOVES);
      atMost(figures.p95, p95, "p95");
      atMost(figures.max, max, "max");
      atMost(figures.last100P95, p95, "the last 100 moves' p95");
      atMost(figures.setUpSeconds, TUNING_SECONDS, "the tuning time");
      if (workload === "random") atMost(figures.startsPerMove, 1.2, "starts a move");
      assert.is(figures.faults, 0);
    });
  }
}

test("10,000 small moves to and fro do not lead the learned speeds astray", () => {
  atMost(runAr22(PLANTS.heavy, "dither", 10_000).max, LIMITS.heavy.dither[1], "max");
});

for (const name of ["light", "medium"]) {
  test(`an AR-22 that is only calibrated, ${name}`, () => {
    atMost(runAr22(PLANTS[name], "random", MOVES, "calibrated").p95, 2, "p95");
  });
}

test("the baseline starts well on the rotator that suits it, and drifts", () => {
  const { errors, last100P95 } = runAr22(PLANTS.light, "random", 1000, "baseline");
  atMost(Math.max(...errors.slice(0, 10).map(Math.abs)), 1.5, "the first moves' error");
  assert.ok(last100P95 > 1.5);
});

for (const [name, noisy] of Object.entries(NOISY_PLANTS)) {
  test(name, () => {
    const figures = runNoisy(noisy, MOVES);
    // At 50 pulses a second, a cut that the board's other work delays costs a second pulse.
    atMost(figures.p95, noisy.limit * (noisy.plant.pulsesPerSecond === 50 ? 2 : 1), "p95");
    if (noisy.rotator === "pulse") atMost(figures.worstReading, noisy.limit, "the count's error");
    // A potentiometer may be unsure for as long as a burst of RF lasts, and the bursts take 1.5 % of the time.
    atMost(figures.faults, noisy.rotator === "pulse" ? 0 : 0.02 * MOVES, "the moves that failed or ended unsure");
  });
}

for (const rotator of ["ham4", "yaesu", "pulse"]) {
  test(`${rotator} rests through an hour of wind and noise`, () => {
    const { relayChanges, fault } = restInWind(rotator, 3600);
    assert.equal([relayChanges, fault], [0, null]);
  });
}

test("a plant file is checked", () => {
  const folder = mkdtempSync(join(tmpdir(), "beamhead-"));
  const file = join(folder, "plant.json");
  const read = (text) => () => {
    writeFileSync(file, text);
    return readPlantFile(file);
  };
  const readWith = (changes) => read(JSON.stringify({ ...PLANTS.heavy, ...changes }));
  try {
    assert.throws(() => readPlantFile(file), /cannot be read/);
    assert.equal(readWith({})(), PLANTS.heavy);
    assert.throws(read("{"), /not JSON/);
    assert.throws(read("[]"), /one JSON object/);
    assert.throws(readWith({ coastMs: undefined }), /missing coastMs/);
    assert.throws(readWith({ coastms: 1 }), /unknown key coastms/);
    assert.throws(readWith({ seed: "3" }), /seed must be a number/);
    assert.throws(readWith({ camPeriodMs: 0 }), /camPeriodMs must be from 200 to 5000/);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test.run();
