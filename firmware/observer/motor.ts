// How a motor gathers and loses speed: by a first-order lag, by the steady ramp of dry friction, or by something between.
// `ramp` runs from 0 for the first to 1 for the second. At full speed, both lose or coast the same distance.

/** The time constant for a change of this `share` of full speed. A ramp from half the speed takes half as long. */
export const lagFor = (lag: number, share: number, ramp: number): number => lag * (1.001 + ramp * (share - 1));

/** The share of the change of speed that is still to come, after so many time constants. */
export const speedToCome = (lags: number, ramp: number): number =>
  ramp ? (1 - ramp) * Math.exp(-lags) + (lags < 2 ? ramp * (1 - lags / 2) : 0) : Math.exp(-lags);

/** The same for the distance that the change loses or coasts. */
export const distanceToCome = (lags: number, ramp: number): number =>
  ramp ? (1 - ramp) * Math.exp(-lags) + (lags < 2 ? ramp * (1 - lags / 2) * (1 - lags / 2) : 0) : Math.exp(-lags);
