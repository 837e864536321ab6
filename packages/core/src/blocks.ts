import type { Interval } from './cells'

/** Counts in a live time, and the rate that they give. */
export interface Rate {
  counts: number
  exposure: number
  /** `counts / exposure`. */
  rate: number
  /** `√counts / exposure`; with no counts, `1 / exposure`, the rate that one count would give. */
  rateError: number
}

/** What a block gains where there is a background. For measures, the rates are values. */
export interface Net {
  /** The mean rate that the background gives in the source's region. */
  background: number
  /** The rate less the background; for magnitudes, the brightening. */
  net: number
  /** Holds the noise of the data and the uncertainty of the background. */
  netError: number
  /** How far the block lies above the background, in sigmas (Li and Ma 1983, equation 17). */
  significance: number
}

/** What a block may be besides flat. */
export type BlockShape = 'constant' | 'linear' | 'exponential'

/** How a block's level changes. A flat block has none of these. */
export interface Sloped {
  /** A line's change of rate or value in one unit of time. */
  slope?: number
  slopeError?: number
  /** The time in which an exponential grows by a factor of e; below 0 where it decays. */
  eFoldingTime?: number
  eFoldingTimeError?: number
}

/** A run of cells with one rate. It may span gaps, which add nothing to its exposure. */
export interface CountBlock extends Interval, Rate, Partial<Net>, Sloped {
  /** With a shape, every block has its rates at its two ends. `rate` is still the mean. */
  startRate?: number
  startRateError?: number
  stopRate?: number
  stopRateError?: number
  /** From a joint search: each channel's own. One that had no exposure has a rate and error of 0. */
  channels?: (Rate & { name: string })[]
}

/** A run of measurements with one value: their weighted mean, and its error. */
export interface MeasureBlock extends Interval, Partial<Net>, Sloped {
  /** With a shape, every block has its values at its two ends. `value` is still the mean. */
  startValue?: number
  startValueError?: number
  stopValue?: number
  stopValueError?: number
  points: number
  value: number
  error: number
}

export type Block = CountBlock | MeasureBlock

/** How the paper's odds weigh a boundary: by its span, or all alike. */
export type Weight = 'interval' | 'uniform'

/** The settings that the optimal search used. */
export interface OptimalMethod {
  name: 'optimal'
  /** Absent when the penalty was given. */
  falseAlarm?: number
  penalty: number
  /** Absent for constant blocks. */
  shape?: Exclude<BlockShape, 'constant'>
  /** With a shape: what a slope costs, on top of `penalty`. */
  slopePenalty?: number
  /** The number of blocks, where it was asked for. `penalty` is then 0. */
  blocks?: number
  /** No block is shorter than this. */
  minDuration?: number
  /** Present when channels were segmented together. */
  joint?: true
  /** Whether the result is the method's own answer, with nothing thinned or approximated. */
  exact: boolean
}

/** The settings of the paper's odds. */
export interface OddsMethod {
  name: 'odds'
  /** The chance that flat data would be called `significant`. */
  falseAlarm: number
  minDuration?: number
  weight: Weight
  /** Absent in the limit form. */
  tick?: number
  exact: boolean
}

/** The settings of a method that holds the paper's odds against prior odds. */
interface PriorOddsMethod extends Omit<OddsMethod, 'name' | 'falseAlarm'> {
  /** Absent when the prior odds, or the resolution, was given. */
  falseAlarm?: number
  resolution?: number
  priorOdds: number
  /** Present when channels were segmented together. */
  joint?: true
}

/** The settings that iterative splitting used. */
export interface IterativeMethod extends PriorOddsMethod {
  name: 'iterative'
  minCounts?: number
  /** No block is shorter than this. */
  minDuration?: number
}

/** The settings that the posterior used. */
export interface PosteriorMethod extends PriorOddsMethod {
  name: 'posterior'
  /** No block is shorter than this. */
  minDuration?: number
  /** The probability that each credible interval, and the band, holds. */
  level: number
}

export type BlocksMethod = OptimalMethod | IterativeMethod | PosteriorMethod

/** A change point of the posterior's blocks, and how sure it is. */
export interface CredibleChangePoint {
  /** At a gap, where the earlier side stops. */
  time: number
  /** The credible interval of its time, given that it exists. */
  low: number
  high: number
  /** The probability of a change point nearer to this one than to any other of the partition. */
  probability: number
}

/** The posterior of the rate or value, with one entry for each cell or, when thinned, run of cells. */
export interface PosteriorCurve {
  starts: Float64Array
  stops: Float64Array
  /** The posterior mean of the rate or, for measures, of the value. */
  rate: Float64Array
  /** The credible band. */
  low: Float64Array
  high: Float64Array
  /** The probability of a change point at the entry's start; 0 for the first. */
  edgeProbability: Float64Array
}

/** What all partitions together say. */
export interface Posterior {
  /** Entry `k` is the probability of `k` change points. It ends where the rest are negligible. */
  changePointCounts: number[]
  changePoints: CredibleChangePoint[]
  curve: PosteriorCurve
}

/** The best single change point, and the evidence for there being one. */
export interface ChangePoint {
  /** The time of the likeliest boundary. At a gap, where the earlier side stops. */
  changePoint: number
  /** log10 of the odds of two rates against one, summed over all boundaries. */
  log10Odds: number
  /** Whether the odds are beyond what flat data reach with chance `falseAlarm`. */
  significant: boolean
  /** The `log10Odds` from which the change is significant. */
  log10Threshold?: number
  /** log10 of the odds of a change at each boundary that the evidence is defined for. */
  curve: { times: Float64Array; log10Odds: Float64Array }
}
