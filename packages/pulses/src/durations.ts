import {
  type Burst,
  type Cells,
  type Duration,
  type Interval,
  OptionError,
  type PeakRate,
} from '@bayesblocks/core'
import { powersOf } from './background/polynomial'
import { holdsMagnitudes, turnCells, turnResult } from './magnitudes'
import { between } from './matrix'
import { forEachNet, type NetCell, netIn } from './net'
import { findPeakRate } from './peak-rate'
import { middleOf } from './pieces'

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
 * from the data themselves (Koshut et al. 1996, ApJ 463, 570). Errors hold the noise of the counts
 * and of the background. Linear in the number of cells.
 *
 * @throws OptionError when an option is out of range.
 * @example
 * const { t90 } = measureDurations(cells, findPulses(cells, blocks)).durations
 */
export function measureDurations(
  cells: Cells,
  burst: Burst,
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
  const totals = episodes.map((episode) => netIn(cells, background, episode))
  const total = totals.reduce((sum, { net }) => sum + net, 0)
  if (!(total > 0)) {
    return {
      durations: {},
      warnings: ['The net counts do not add up to more than 0, so there is no duration.'],
    }
  }

  const shares = [...new Set([50, 90, ...percent])].sort((a, b) => a - b)
  const durations = Object.fromEntries(
    shares.map((share) => [`t${share}`, measure(cells, burst, total, share / 100)]),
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
 * When the running net counts reach `level`. Noise can carry them across it many times, so this
 * adds up the time that they spend below it.
 */
function timeOf(cells: Cells, { background, episodes }: Burst, level: number): number {
  let below = 0
  let running = 0
  let previous = episodes[0].start
  const step = ({ start, stop, net }: NetCell) => {
    if (running < level) below += start - previous
    const share = (level - Math.min(running, running + net)) / Math.abs(net)
    below += (stop - start) * (share > 0 ? Math.min(share, 1) : 0)
    running += net
    previous = stop
  }
  for (const episode of episodes) forEachNet(cells, background, episode, step)
  return episodes[0].start + below
}

function measure(cells: Cells, burst: Burst, total: number, share: number): Duration {
  const fractions = [(1 - share) / 2, (1 + share) / 2]
  const times = fractions.map((fraction) => timeOf(cells, burst, fraction * total))
  const covariance = covarianceOf(cells, burst, fractions, times)
  // Each end moves as far as a sigma of the running counts takes it.
  const [early, late] = fractions.map((fraction, k) => {
    const sigma = Math.sqrt(covariance[k][k])
    return (
      (timeOf(cells, burst, fraction * total + sigma) -
        timeOf(cells, burst, fraction * total - sigma)) /
      2
    )
  })
  const correlation = covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]) || 0
  const variance = early ** 2 + late ** 2 - 2 * correlation * early * late
  const unresolved = times.reduce((sum, time) => sum + resolutionAt(cells, burst, time) ** 2, 0)
  return {
    value: times[1] - times[0],
    error: Math.sqrt(Math.max(variance, 0) + unresolved),
    start: times[0],
  }
}

/** Of the running net counts at each of two times, less that time's fraction of the total. */
function covarianceOf(
  cells: Cells,
  { background, episodes }: Burst,
  fractions: number[],
  times: number[],
): number[][] {
  const size = background.coefficients.length
  const counting = [
    [0, 0],
    [0, 0],
  ]
  const slopes = fractions.map(() => new Array<number>(size).fill(0))
  const weightOf = ({ start, stop }: Interval, k: number) =>
    Math.min(Math.max((times[k] - start) / (stop - start) || 0, 0), 1) - fractions[k]
  for (const episode of episodes) {
    forEachNet(cells, background, episode, (cell) => {
      const powers = powersOf(middleOf(cell) - background.time, size)
      for (let k = 0; k < 2; k++) {
        const weight = weightOf(cell, k)
        for (let j = 0; j < 2; j++) counting[k][j] += weight * weightOf(cell, j) * cell.variance
        for (let i = 0; i < size; i++) slopes[k][i] += weight * cell.live * powers[i]
      }
    })
  }
  return counting.map((row, k) =>
    row.map((part, j) => part + between(slopes[k], background.covariance, slopes[j])),
  )
}

/** How far off a time can be for the rate's not being even within its cell, judged by its neighbours. */
function resolutionAt(cells: Cells, { background }: Burst, time: number): number {
  if (cells.mode === 'events') return 0
  const cell = cellAt(cells, time)
  const [start, stop] = [cells.starts[cell], cells.stops[cell]]
  const width = stop - start
  const [before, own, after] = [-width, 0, width].map((shift) =>
    netIn(cells, background, { start: start + shift, stop: stop + shift }),
  )
  const noise = before.variance + after.variance
  const tilt = Math.sqrt(Math.max((after.net - before.net) ** 2 - 4 * noise, 0)) / Math.abs(own.net)
  return width * Math.min(tilt / 20 || 0, Math.sqrt(1 / 12))
}

function isUnresolved(cells: Cells, t50: Duration): boolean {
  if (cells.mode === 'events') return false
  const cell = cellAt(cells, t50.start + t50.value / 2)
  return t50.value < 2 * (cells.stops[cell] - cells.starts[cell])
}

function cellAt({ starts }: Cells, time: number): number {
  const last = starts.findLastIndex((start) => start <= time)
  return Math.max(last, 0)
}
