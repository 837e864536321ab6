import type { CountCells } from '@bayesblocks/core'

/**
 * Cells of the given widths, laid end to end from 0, for a search of which only the boundaries are
 * wanted. `fromBins` would take its widths from edges, which round when times are large.
 */
export function countCells(counts: Float64Array, exposure: Float64Array): CountCells {
  const edges = runningSums(exposure)
  return {
    mode: 'bins',
    starts: edges.subarray(0, -1),
    stops: edges.subarray(1),
    counts,
    exposure,
    spans: exposure.subarray(1).map((width, i) => (width + exposure[i]) / 2),
    warnings: [],
  }
}

/** The total before each boundary, from 0 to the number of values. */
export function runningSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1)
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i]
  return sums
}
