// An ADC whose gain is unknown bows a divider's scale by ten degrees or more, and a calibration leaves a degree of
// that. So every long run refines the bow, until sightings take over.
import type { Hal } from "../../hal/hal.ts";
import { clamp } from "../base/numbers.ts";
import { Mode } from "../observer/observer.ts";
import type { Pot } from "../sensors/pot.ts";
import type { SettingsStore } from "../settings/settings.ts";
import { beginSweep, errorsIn, followSweep, type Sweep } from "./pot-sweep.ts";

const PERIOD = 0.5;
/** As a share of the travel. Evidence is the cube of that share, since gusts hide the bow of a short run. */
const LEAST_WIDTH = 0.3;
const CALIBRATION_EVIDENCE = 2;
const MOST_EVIDENCE = 25;
/** With ends that were marked by hand, this much makes the curve known, to about so many degrees. */
const ENOUGH_EVIDENCE = 0.6;
const ROUGH_SCATTER = 1.3;
/** In degrees. More of a lesson than this was wind or a snag. */
const LARGEST_LESSON = 3;
/** A run that ends this near a stop may have stalled on it. */
const END_ZONE = 4;

export const refineBow = (hal: Hal, pot: Pot, travel: number, settings: SettingsStore): void => {
  const values = settings.values;
  let sweep: Sweep | undefined;
  let to = 0;
  let evidence = 0;
  let savedEvidence = 0;

  const conclude = (run: Sweep) => {
    const from = run.first;
    const width = Math.abs(to - from) / travel;
    if (width < LEAST_WIDTH || Math.abs(to - travel / 2) > travel / 2 - END_ZONE) return;
    const lesson = (errorsIn(run, Math.min(from, to), Math.max(from, to))[1] * travel) / width;
    const weight = width * width * width;
    const most = values.pot_scatter ? LARGEST_LESSON / width : Infinity;
    evidence = clamp(evidence, values.pot_scatter ? CALIBRATION_EVIDENCE : 0, MOST_EVIDENCE) + weight;
    values.pot_bow += (clamp(lesson, -most, most) * weight) / evidence;
    if (evidence > ENOUGH_EVIDENCE) values.pot_scatter ||= ROUGH_SCATTER;
    pot.rescale();
    // The memory wears, so it hears only of a good deal more evidence.
    if (evidence < 1.3 * savedEvidence) return;
    savedEvidence = evidence;
    settings.save();
  };

  hal.every(PERIOD, () => {
    if (values.sightings || pot.blind || !pot.reader.calibrated) sweep = undefined;
    else if (pot.observer.mode === Mode.Driven) {
      to = pot.observer.angle;
      sweep ||= beginSweep(travel, pot.observer.direction);
      followSweep(sweep, pot, hal.now());
    } else if (sweep) {
      conclude(sweep);
      sweep = undefined;
    }
  });
};
