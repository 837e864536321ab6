import { type Background, backgroundAt, type Cells, type Interval } from '@bayesblocks/core'
import { cellAt } from './pieces'

/** What one cell holds above the background: counts or, for measures, value times length. */
export interface NetCell extends Interval {
  net: number
  variance: number
  /** What a level must be multiplied by to give `net`. */
  live: number
}

/** Visits the parts of cells that lie within an interval, in order. The record is reused. */
export function forEachNet(
  cells: Cells,
  background: Background,
  { start, stop }: Interval,
  visit: (cell: NetCell) => void,
): void {
  const { starts, stops } = cells
  const cell = { start, stop, net: 0, variance: 0, live: 0 }
  for (let i = Math.max(cellAt(cells, start) - 1, 0); i < starts.length && starts[i] < stop; i++) {
    cell.start = Math.max(starts[i], start)
    cell.stop = Math.min(stops[i], stop)
    const length = cell.stop - cell.start
    if (length < 0 || (length === 0 && stops[i] > starts[i])) continue
    const share = length / (stops[i] - starts[i]) || 1
    const measured = cells.mode === 'measures'
    cell.live = measured ? length : share * cells.exposure[i]
    const gross = measured ? length * cells.values[i] : share * cells.counts[i]
    cell.net = gross - cell.live * backgroundAt(background, cell.start + length / 2)
    cell.variance = measured
      ? (length * cells.errors[i]) ** 2 / share
      : gross * (cells.dispersion ?? 1)
    visit(cell)
  }
}

/** The totals within an interval. `missing` is the time in it that no cell covers. */
export function netIn(cells: Cells, background: Background, interval: Interval) {
  const total = { net: 0, variance: 0, live: 0, area: 0, missing: interval.stop - interval.start }
  forEachNet(cells, background, interval, ({ start, stop, net, variance, live }) => {
    total.net += net
    total.variance += variance
    total.live += live
    // The integral of the net rate, which dead time does not shrink as it does the counts.
    if (live > 0) total.area += (net * (stop - start)) / live
    total.missing -= stop - start
  })
  return total
}
