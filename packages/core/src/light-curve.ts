import type { Interval } from './cells'

/** A rate, or for measures a value, in each bin of a light curve, with its one-sigma error. */
export interface LightCurveLevels {
  /** NaN where a channel had no exposure. */
  values: Float64Array
  errors: Float64Array
}

/** The running sum of a burst's net counts or, for measures, of net value times length. */
export interface Cumulative {
  /** The sum over the episodes, of which durations take their shares. */
  total: number
  /** In order: the episodes, which are `counted`, and the stretches around them, which add nothing to `total`. */
  stretches: { counted: boolean; times: Float64Array; values: Float64Array }[]
}

/** The data of a report from `start` to `stop`, in few enough bins to draw. Gaps have no bins. */
export interface LightCurve extends Interval, LightCurveLevels {
  starts: Float64Array
  stops: Float64Array
  /** The middle of each bin; for measures, the mean time of its measurements. */
  times: Float64Array
  /** The axes that were made logarithmic without being asked for, since the data are an afterglow's. */
  log?: 'x' | 'y' | 'xy'
  /** For each bin that holds only upper limits, the limit that they set together; else NaN. */
  upperLimits?: Float64Array
  /** Where there is a background: its level in each bin, and what is left without it. */
  background?: Float64Array
  net?: LightCurveLevels
  /** With a report that has durations: the running sum that they were read from. */
  cumulative?: Cumulative
  /** With a report that has a fit: its mean over each bin, weighted as the data there are. */
  model?: Float64Array
  /** For a joint analysis, on the same bins. */
  channels?: (LightCurveLevels & { name: string })[]
}
