import type { Burst, Cells, Cumulative, Interval } from '@bayesblocks/core'
import { holdsMagnitudes, turnCells, turnResult } from './magnitudes'
import { netIn } from './net'

/**
 * The running sum that durations are read from, at some sorted `times` and at the ends of episodes.
 * Outside the episodes it goes on from the nearest end, as far as the background holds.
 * @internal
 */
export function accumulate(cells: Cells, burst: Burst, times: number[]): Cumulative {
  if (holdsMagnitudes(cells)) return accumulate(turnCells(cells), turnResult(burst), times)
  const { background, episodes } = burst
  const sumOver = ({ start, stop }: Interval, counted: boolean, level: number) => {
    const at = [start, ...times.filter((time) => time > start && time < stop), stop]
    const values = new Float64Array(at.length).fill(level)
    for (let k = 1; k < at.length; k++) {
      values[k] = values[k - 1] + netIn(cells, background, { start: at[k - 1], stop: at[k] }).net
    }
    return { counted, times: Float64Array.from(at), values }
  }

  const first = episodes[0].start
  const before = sumOver({ start: Math.min(background.start, first), stop: first }, false, 0)
  const reached = before.values[before.values.length - 1]
  const stretches = [{ ...before, values: before.values.map((value) => value - reached) }]
  let total = 0
  for (const [k, episode] of episodes.entries()) {
    const own = sumOver(episode, true, total)
    total = own.values[own.values.length - 1]
    const stop = episodes[k + 1]?.start ?? Math.max(background.stop, episode.stop)
    stretches.push(own, sumOver({ start: episode.stop, stop }, false, total))
  }
  return { total, stretches }
}
