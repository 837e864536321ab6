import type { Interval } from './cells'

/** A rate, or for measures a value, in each bin of a light curve, with its one-sigma error. */
export interface LightCurveLevels {
  /** NaN where a channel had no exposure. */
  values: Float64Array
  errors: Float64Array
}

/** The data of a report from `start` to `stop`, in few enough bins to draw. Gaps have no bins. */
export interface LightCurve extends Interval, LightCurveLevels {
  starts: Float64Array
  stops: Float64Array
  /** The middle of each bin; for measures, the mean time of its measurements. */
  times: Float64Array
  /** Where there is a background: its level in each bin, and what is left without it. */
  background?: Float64Array
  net?: LightCurveLevels
  /** For a joint analysis, on the same bins. */
  channels?: (LightCurveLevels & { name: string })[]
}
