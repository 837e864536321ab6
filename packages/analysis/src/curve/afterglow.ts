import { type MeasureCells, median } from '@bayesblocks/core'

const FEWEST_POINTS = 8

/**
 * The axes that should be logarithmic. Time is, for measurements that all follow a zero, span two
 * decades, and crowd into the first tenth. Values then are too, if they are no magnitudes, span a
 * factor of 30, and nine in ten are positive. `times` are in order and count from that zero.
 */
export function afterglowAxes(times: Float64Array, cells: MeasureCells, limits: number) {
  const [first, last] = [times[0], times[times.length - 1]]
  const crowded = times.length >= FEWEST_POINTS && median(times) < last / 10
  if (!(first > 0 && last >= 100 * first && crowded)) return undefined
  const bright = cells.values.filter((value) => value > 0).sort()
  const steep =
    bright.length >= 0.9 * (cells.values.length - limits) &&
    bright[bright.length - 1] >= 30 * bright[0]
  return steep && !cells.magnitude ? 'xy' : 'x'
}
