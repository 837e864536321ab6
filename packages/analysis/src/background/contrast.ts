import type { Cells, CountCells, ReportInput } from '@bayesblocks/core'

/** Some data, set against their background. */
export interface Contrast {
  /** The data as they were seen. */
  source: Cells
  /** What is searched: cells in which a steady source is level. */
  cells: Cells
  /** The first cell of the source in each searched cell, then their number. Absent if the same. */
  cellAt?: number[]
  /** The background in each cell of the source: counts or, for measures, a value. */
  expected: Float64Array
  /** The variance of the sum of `expected` over a run of cells, each times its weight or 1. */
  variance(from: number, to: number, weightOf?: (cell: number) => number): number
  /** The net rate over a run of the source's cells, for a level of the searched ones. */
  netAt(level: number, from: number, to: number): number
  /** For counts: the variance that a unit of live time adds to the net counts, in each cell. */
  noise?(): Float64Array
  account: NonNullable<ReportInput['background']>
  notes: string[]
}

export function sumOf(values: ArrayLike<number>, from = 0, to = values.length): number {
  let sum = 0
  for (let i = from; i < to; i++) sum += values[i]
  return sum
}

/** The totals between neighbouring boundaries. */
export function totalsOf(values: ArrayLike<number>, cellAt: number[]): Float64Array {
  const totals = new Float64Array(cellAt.length - 1)
  for (let k = 0; k < totals.length; k++) totals[k] = sumOf(values, cellAt[k], cellAt[k + 1])
  return totals
}

export function spansOf(exposure: Float64Array): Float64Array {
  const spans = new Float64Array(exposure.length - 1)
  for (let i = 0; i < spans.length; i++) spans[i] = (exposure[i] + exposure[i + 1]) / 2
  return spans
}

/** Bins that stand for counts and exposures alone, for a search whose times do not matter. */
export function bareBins(counts: Float64Array, exposure: Float64Array): CountCells {
  const spans = spansOf(exposure)
  return { mode: 'bins', ...bareGrid(counts.length), counts, exposure, spans }
}

export function bareGrid(size: number) {
  const edges = new Float64Array(size + 1).map((_, i) => i)
  return { starts: edges.subarray(0, size), stops: edges.subarray(1), warnings: [] }
}

/** A number as a sentence gives it. */
export function rounded(value: number): number {
  return Number(value.toPrecision(4))
}
