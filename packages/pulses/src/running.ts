// The running sum of a burst's net counts, and when it passes each share of them.
import { type Burst, bisect, type Cells, type Duration, type Interval } from '@bayesblocks/core'
import { powersOf } from './background/polynomial'
import { between } from './matrix'
import { forEachNet, type NetCell, netIn } from './net'
import { middleOf } from './pieces'

/** What a duration is measured on. */
export type Extent = Pick<Burst, 'background' | 'episodes'>

export function totalOf(cells: Cells, { background, episodes }: Extent): number {
  return episodes.reduce((sum, episode) => sum + netIn(cells, background, episode).net, 0)
}

/**
 * When the running net counts reach `level`. Noise can carry them across it many times, so this
 * adds up the time that they spend below it.
 */
export function timeOf(cells: Cells, { background, episodes }: Extent, level: number): number {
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

/** One duration, with the error that the noise of the data and of the fitted background gives it. */
export function measure(cells: Cells, burst: Extent, total: number, share: number): Duration {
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
  { background, episodes }: Extent,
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
function resolutionAt(cells: Cells, { background }: Extent, time: number): number {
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

export function isUnresolved(cells: Cells, t50: Duration): boolean {
  if (cells.mode === 'events') return false
  const cell = cellAt(cells, t50.start + t50.value / 2)
  return t50.value < 2 * (cells.stops[cell] - cells.starts[cell])
}

function cellAt({ starts }: Cells, time: number): number {
  return Math.max(bisect(starts.length, (i) => starts[i] <= time) - 1, 0)
}
