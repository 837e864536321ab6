import {
  type Burst,
  type Cells,
  type Duration,
  OptionError,
  type PeakRate,
} from '@bayesblocks/core'
import type { Alternative } from './background/find'
import { findDoubts, type Rival } from './doubts'
import { holdsMagnitudes, turnCells, turnResult } from './magnitudes'
import { netIn } from './net'
import { findPeakRate } from './peak-rate'
import { isUnresolved, measure, timeOf, totalOf } from './running'

export interface DurationOptions {
  /** Shares of the net counts to time besides 50 and 90, in per cent. */
  percent?: readonly number[]
  /** Also find the highest net rate over a stretch of this length. */
  peakScale?: number
}

export interface DurationResult {
  /** `t50`, `t90` and so on. Empty when there is no pulse. */
  durations: Record<string, Duration>
  peakRate?: PeakRate
  warnings: string[]
}

/**
 * T50, T90 and their like: the times in which the central share of a burst's net counts arrives,
 * from the data themselves (Koshut et al. 1996, ApJ 463, 570). Errors hold the noise, and the spread
 * over the `alternatives` that `findPulses` gives. Linear in the number of cells.
 *
 * @throws OptionError when an option is out of range.
 * @example
 * const { t90 } = measureDurations(cells, findPulses(cells, blocks)).durations
 */
export function measureDurations(
  cells: Cells,
  burst: Burst & { alternatives?: Alternative[] },
  options: DurationOptions = {},
): DurationResult {
  if (holdsMagnitudes(cells)) return measureDurations(turnCells(cells), turnResult(burst), options)
  const { percent = [], peakScale } = options
  if (!Array.isArray(percent) || !percent.every((share) => share >= 1 && share < 100)) {
    throw new OptionError(
      `\`percent\` is ${percent}, but it must list numbers from 1 to under 100.`,
    )
  }
  if (peakScale !== undefined && !(Number.isFinite(peakScale) && peakScale > 0)) {
    throw new OptionError(`\`peakScale\` is ${peakScale}, but it must be a number above 0.`)
  }
  const { background, episodes } = burst
  if (episodes.length === 0) return { durations: {}, warnings: [] }
  const total = totalOf(cells, burst)
  if (!(total > 0)) {
    return {
      durations: {},
      warnings: ['The net counts do not add up to more than 0, so there is no duration.'],
    }
  }

  const shares = [...new Set([50, 90, ...percent])].sort((a, b) => a - b)
  const others = (burst.alternatives ?? [])
    .map((other) => ({ ...other, total: totalOf(cells, other) }))
    .filter((other) => other.total > 0)
  const durationOf = (share: number): Duration => {
    const own = measure(cells, burst, total, share)
    const rivals = others.map((other): Rival => {
      const [start, stop] = [1 - share, 1 + share].map((twice) =>
        timeOf(cells, other, (twice * other.total) / 2),
      )
      return { differs: other.differs, value: stop - start }
    })
    const doubts = findDoubts(cells, { ...burst, total }, { ...own, share }, rivals)
    return { ...own, error: withSpread(own, rivals), doubts }
  }
  const durations = Object.fromEntries(
    shares.map((share) => [`t${share}`, durationOf(share / 100)]),
  )
  const warnings: string[] = []
  const { start, value } = durations.t90
  if (netIn(cells, background, { start, stop: start + value }).missing > 0.02 * value) {
    warnings.push('The burst has gaps, and its durations count only what was seen.')
  }
  if (isUnresolved(cells, durations.t50)) {
    warnings.push(
      'The data are too coarse for the burst: T50 is under two of their steps, so the durations may be too long by far more than their errors.',
    )
  }
  if (peakScale === undefined) return { durations, warnings }
  const peak = findPeakRate(cells, burst, peakScale)
  return {
    durations,
    ...(peak.peakRate && { peakRate: peak.peakRate }),
    warnings: [...warnings, ...peak.warnings],
  }
}

/**
 * Adds the farthest that a fair choice moves a duration, taken as the 90% bound that it is about.
 * Noise alone parts two choices by up to the error, which is not counted twice; and past a doubling,
 * an error says no more than the doubts do.
 */
function withSpread({ value, error }: Duration, rivals: Rival[]): number {
  const farthest = rivals.reduce(
    (most, rival) => Math.max(most, Math.min(Math.abs(rival.value - value), value)),
    0,
  )
  return Math.hypot(error, Math.sqrt(Math.max(farthest ** 2 - error ** 2, 0)) / 1.6)
}
