import type { Interval } from './cells'

/** The rate, or for measures the value, that is there without the burst. */
export interface Background extends Interval {
  /** `'none'` for net rates; `'drift'` for a polynomial. It holds from `start` to `stop`. */
  kind: 'none' | 'constant' | 'drift'
  /** The level at `time`. */
  rate: number
  rateError: number
  /** The middle of the main pulse's highest block, or of the data. */
  time: number
  /** Of the powers of (t − `time`), from the zeroth. */
  coefficients: number[]
  covariance: number[][]
  /** The quiet stretches that it was fitted to. */
  intervals: Interval[]
}

/** A peak, with a time scale on either side. */
export interface PulseProfile {
  peakTime: number
  /** The height of the peak above the background. */
  amplitude: number
  riseTime: number
  decayTime: number
}

/** A pulse as its blocks show it. Rise and decay are the net counts on each side over the amplitude. */
export interface Pulse extends PulseProfile, Interval {
  /** For measures, the integral of the net value over time. */
  netCounts: number
  /** How far it stands above the background, in Gaussian sigmas. */
  significance: number
  /** Whether an end of the data, or a gap, hides part of it. */
  truncated: boolean
}

/** The pulse of Norris et al. 1996: amplitude × exp(−(|t − peakTime| / σ)^peakedness). */
export interface NorrisPulse extends PulseProfile {
  /** 1 gives exponential sides, 2 Gaussian ones. σ is `riseTime` before the peak, `decayTime` after. */
  peakedness: number
}

/** A fitted pulse, with the one-sigma error of each number. */
export type FittedPulse = NorrisPulse & Record<`${keyof NorrisPulse}Error`, number>

/** The fit of all pulses together with the background. One that failed holds only the reason. */
export type PulseFit =
  | { converged: false; reason: string }
  | {
      converged: true
      pulses: FittedPulse[]
      background: Background
      chiSquare: number
      degreesOfFreedom: number
      /** The chance of a χ² this high if the model is right. Absent with no degree of freedom. */
      pValue?: number
    }

/** The time in which a central share of the net counts arrives. */
export interface Duration {
  value: number
  /** One sigma: the noise, and the spread over other fair choices of background and extent. */
  error: number
  start: number
  /** A sentence for each reason why it may be wrong. Absent only from results that predate them. */
  doubts?: string[]
}

/** The highest mean net rate over any stretch of one length. */
export interface PeakRate {
  /** That length. */
  peakScale: number
  start: number
  rate: number
  rateError: number
}

/** What the blocks say of a burst. */
export interface Burst {
  background: Background
  pulses: Pulse[]
  /** The stretches of emission, with their faint ends. Durations count the photons in these. */
  episodes: Interval[]
}

/** How much later than the reference a channel's photons arrive, with its one-sigma error. */
export interface Lag {
  name: string
  lag: number
  error: number
}
