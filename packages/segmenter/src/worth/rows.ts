import type { Cells } from '@bayesblocks/core'
import { timeOf } from '../measure-evidence'
import { weightedMean } from '../standardise'

/** Cells, or runs of them, as a likelihood reads them. Times are from the start of the first cell. */
export interface Rows {
  gaussian: boolean
  starts: Float64Array
  stops: Float64Array
  /** Each row holds the mean level within `reaches[i]` of `times[i]`. */
  times: Float64Array
  reaches: Float64Array
  /** Exposures or, for measures, (`unit` / error)². */
  weights: Float64Array
  /** Counts or, for measures, values over `unit`. */
  data: Float64Array
  unit: number
}

/** One row for each of some cells, whose counts have Poisson noise. */
export function rowsOf(cells: Cells): Rows {
  const origin = cells.starts[0]
  const size = cells.starts.length
  const [starts, stops, times, reaches] = [0, 1, 2, 3].map(() => new Float64Array(size))
  for (let i = 0; i < size; i++) {
    starts[i] = cells.starts[i] - origin
    stops[i] = cells.stops[i] - origin
    if (cells.mode !== 'measures') reaches[i] = 0.5 * (stops[i] - starts[i])
    times[i] = cells.mode === 'measures' ? timeOf(cells, i) - origin : starts[i] + reaches[i]
  }
  const grid = { starts, stops, times, reaches }
  if (cells.mode !== 'measures') {
    return { ...grid, gaussian: false, weights: cells.exposure, data: cells.counts, unit: 1 }
  }
  const unit = weightedMean(cells.values, cells.errors).error
  const weights = cells.errors.map((error) => (unit / error) ** 2)
  return { ...grid, gaussian: true, weights, data: cells.values.map((value) => value / unit), unit }
}

/** One row between each two of `rowAt`, with the weighted mean and variance of its rows' times. */
export function groupRows(rows: Rows, rowAt: Int32Array): Rows {
  const size = rowAt.length - 1
  const column = () => new Float64Array(size)
  const [starts, stops, times, reaches, weights, data] = [0, 1, 2, 3, 4, 5].map(column)
  for (let j = 0; j < size; j++) {
    const first = rows.times[rowAt[j]]
    let weight = 0
    let total = 0
    let lead = 0
    let square = 0
    for (let i = rowAt[j]; i < rowAt[j + 1]; i++) {
      const w = rows.weights[i]
      const time = rows.times[i] - first
      weight += w
      total += rows.gaussian ? w * rows.data[i] : rows.data[i]
      lead += w * time
      square += w * (3 * time * time + rows.reaches[i] * rows.reaches[i])
    }
    starts[j] = rows.starts[rowAt[j]]
    stops[j] = rows.stops[rowAt[j + 1] - 1]
    times[j] = first + lead / weight
    reaches[j] = Math.sqrt(Math.max(square / weight - 3 * (lead / weight) ** 2, 0))
    weights[j] = weight
    data[j] = rows.gaussian ? total / weight : total
  }
  return { ...rows, starts, stops, times, reaches, weights, data }
}
