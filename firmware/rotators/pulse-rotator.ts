// One channel of pulses, on a rotator that may have no limit switches at all.
import { rounded, wrap } from "../base/numbers.ts";
import { Refusal } from "../base/orders.ts";
import { createPulseSurvey } from "../calibration/pulse-survey.ts";
import { watchIndex } from "../sensors/index-switch.ts";
import { createPulseCounter } from "../sensors/pulse.ts";
import { type Rotator, Scale, type SensorPart } from "./rotator.ts";

const LEAST_PULSES = 10;

export const pulseSensor: SensorPart = (hal, station, settings, drive) => {
  const values = station.values;
  const counter = createPulseCounter(hal, station.pins.pulse, settings);
  const survey = createPulseSurvey(counter, values);
  const index = values.index_switch
    ? watchIndex(hal, station.pins.index, counter, settings, () => rotator.travel)
    : undefined;

  const prepare = drive.prepare;
  drive.prepare = (direction, now) => prepare(direction, now) && counter.isQuiet(now);

  const teach = (from: number, span: number) => {
    const oldPitch = counter.pitch();
    const pulses = rounded((counter.observer.angle - from) / oldPitch, 10);
    const objection = survey.objection();
    if (objection || pulses < LEAST_PULSES) return objection || Refusal.NoTravel;
    values.pulse_count = taughtCount = pulses;
    values.pulse_travel = rotator.travel = span;
    values.slippage = values.used = 0;
    if (values.index_switch) index?.forget();
    // These were measured in the old degrees.
    const stretch = counter.pitch() / oldPitch;
    counter.observer.scaleSpeeds(stretch, stretch);
    const grid = counter.grid === undefined ? undefined : wrap(counter.grid - from, oldPitch) * stretch;
    counter.place({ angle: span, doubt: counter.pitch() / 2, grid });
    return undefined;
  };

  const rotator: Rotator = {
    drive,
    sensor: counter,
    travel: values.pulse_travel,
    beyond: 0,
    bend: () => 0.2,
    hasEnds: false,
    stall: "jam",
    counter,
    isNearEnd: () => false,
    jogsFreely: () => false,
    scale: () => Scale.Counted,
    teach,
    onLearn: survey.begin,
    orders: {},
  };

  let taughtCount = values.pulse_count;
  settings.onLearned = () => {
    // The count runs from the left end, which an older backup may have had that much elsewhere.
    const pulsesApart = Math.abs(values.pulse_count - taughtCount);
    counter.lose(Math.abs(values.pulse_travel - rotator.travel) + pulsesApart * counter.pitch());
    taughtCount = values.pulse_count;
    rotator.travel = values.pulse_travel;
    counter.place({ angle: counter.observer.angle, doubt: counter.doubt, grid: counter.grid });
  };
  return rotator;
};
