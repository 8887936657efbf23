// An absolute encoder on a mount that may have no limit switches. The operator teaches it its limits.
import { wrap } from "../base/numbers.ts";
import { Refusal } from "../base/orders.ts";
import { readAs5600 } from "../sensors/as5600.ts";
import { createEncoder } from "../sensors/encoder.ts";
import { type Rotator, Scale, type SensorPart } from "./rotator.ts";

/** Two headings by eye and the encoder agree better than this, unless it is geared or slips. */
const MOST_DISAGREEMENT = 8;
/** A magnet that is a little off the axis bends the scale this far. */
const UNSIGHTED_CURVE = 1.5;

export const encoderSensor: SensorPart = (hal, station, settings, drive) => {
  const values = station.values;
  const bus = hal.openI2c(station.pins.encoder_scl, station.pins.encoder_sda);
  const encoder = createEncoder(() => readAs5600(bus), values);
  let taughtLeft = values.encoder_left;

  const rotator: Rotator = {
    drive,
    sensor: encoder,
    travel: values.encoder_travel,
    beyond: 0,
    bend: () => 1,
    curveDoubt: () => UNSIGHTED_CURVE,
    hasEnds: false,
    readsAngle: true,
    wraps: true,
    stall: "motor",
    isNearEnd: () => false,
    jogsFreely: () => false,
    scale: () => Scale.Counted,
    teach: (from, span) => {
      const measured = encoder.observer.angle - from;
      if (Math.abs(measured - span) > MOST_DISAGREEMENT) return Refusal.NoTravel;
      values.encoder_left = taughtLeft = wrap(Math.max(values.encoder_left, 0) + from, 360);
      values.encoder_travel = rotator.travel = measured;
      encoder.reframe(measured);
      return undefined;
    },
    orders: {},
  };

  settings.onLearned = () => {
    rotator.travel = values.encoder_travel;
    // What is stored is rounded.
    if (Math.abs(values.encoder_left - taughtLeft) > 0.1) encoder.reframe();
    taughtLeft = values.encoder_left;
  };
  return rotator;
};
