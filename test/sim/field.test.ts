// The field benchmark's own workings: its mixtures, and that it sees what it is there to see.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PROFILES, ROTATORS } from "../../rotators/index.ts";
import { calibrate, takeSightings } from "../bench/field/commissioning.ts";
import { deviationNames, mixture } from "../bench/field/mixtures.ts";
import { Owner } from "../bench/field/owner.ts";
import { runStation } from "../bench/field/station.ts";
import { errorFrom } from "../bench/operator.ts";
import { near } from "./bare-station.ts";

const nominal = (family) => mixture(family, 1, () => false);

/** Runs a nominal Yaesu whose plant options change as the first move is sent. */
function runSpoiled(options) {
  const owner = new Owner(
    nominal("yaesu"),
    (line) => / M\d+$/.test(line) && Object.assign(owner.rig.plant.options, options),
  );
  return runStation(owner, 4);
}

test("mixtures cover every deviation and board, and leaving one out changes no other", () => {
  for (const family of ROTATORS) {
    const stations = Array.from({ length: 30 }, (_, seed) => mixture(family, seed));
    assert.equal([...new Set(stations.flatMap((it) => it.deviations))].sort(), deviationNames(family).sort());
    assert.is(new Set(stations.map(({ config }) => config.values.board)).size, 3);
    for (const { seed, plant } of stations) {
      const { backlashDeg: _, ...rest } = plant;
      assert.equal(mixture(family, seed, (name) => name !== "backlash").plant, rest);
    }
  }
});

test("every profile has a family, whose station with no deviations is commissioned and comes through clean", () => {
  for (const { name: family } of PROFILES) {
    const { tries, moves, faults, harm, stranded } = runStation(new Owner(nominal(family)), 4);
    assert.equal([family, tries, moves, faults, harm, stranded], [family, 1, 4, {}, [], false]);
  }
});

test("sightings are true, spread over the travel, and approached from both sides", () => {
  const owner = new Owner(nominal("yaesu"));
  owner.rig.plant.options.backlashDeg = 1;
  calibrate(owner);
  const [angles, ways] = [[], []];
  owner.ask = (command) => {
    const [, heading] = /^#SIGHT ([\d.]+)$/.exec(command) ?? [];
    if (!heading) return "#OK";
    near(errorFrom(owner.rig, Number(heading)), 0, 0.305);
    angles.push(owner.rig.trueAngle);
    ways.push(Math.sign(owner.rig.plant.angle - owner.rig.trueAngle));
    return "#OK";
  };
  assert.equal(takeSightings(owner), { sightings: 6, refused: 0 });
  assert.equal(ways, [-1, 1, 1, 1, -1, -1]);
  for (const [at, share] of [0.04, 0.22, 0.59, 0.96, 0.78, 0.41].entries()) near(angles[at], 450 * share, 25);
});

test("a heading that is trusted and wrong is counted", () => {
  const { wrong, worst, p95 } = runSpoiled({ leftVolts: 0.085, rightVolts: 4.955 });
  assert.ok(wrong > 0);
  near(worst, 5, 1.5);
  near(p95, 5, 2);
});

test("so are false faults, and a station that no command can move", () => {
  const { faults, stranded } = runSpoiled({ spinUpMs: 1e12 });
  assert.is(Object.keys(faults).length, 1);
  assert.ok(stranded);
});

test.run();
