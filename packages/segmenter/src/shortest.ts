import type { Cells } from '@bayesblocks/core'
import { checkNumber } from './options'

export interface ShortestOptions {
  /** No block's stop less its start is under this, rounding of the times apart. Gaps count. */
  minDuration?: number
}

/** The rule that no block is shorter than `minDuration`. */
export interface Shortest {
  /** Whether the cells from `from` up to `to` may be a block. All the cells always may. */
  allows(from: number, to: number): boolean
  /** `latestStarts` for all the cells, without a call for each. */
  latest(): Int32Array
  warnings: string[]
}

const SINGLE_EPSILON = 2 ** -23
/** On an even grid, at least this share of the steps are like the one before. */
const EVEN = 0.9

/** How far the steps of an even grid differ, where single precision can account for it; else 0. */
function jitter(starts: Float64Array, largest: number, span: number): number {
  let [most, uneven] = [0, 0]
  const allowed = (1 - EVEN) * starts.length
  for (let i = 2; i < starts.length && uneven <= allowed; i++) {
    const step = starts[i] - starts[i - 1]
    // Times too large for single precision may still have been stored as offsets in it.
    const stored = 8 * SINGLE_EPSILON * largest < step ? largest : span
    const change = Math.abs(step - (starts[i - 1] - starts[i - 2]))
    if (change > 2 * SINGLE_EPSILON * stored || 4 * change > step) uneven++
    else if (change > most) most = change
  }
  return uneven > allowed ? 0 : most
}

function latestFor(starts: Float64Array, stops: Float64Array, least: number): Int32Array {
  const size = starts.length
  const latest = new Int32Array(size + 2)
  latest[0] = -1
  for (let to = 1, next = 0; to <= size; to++) {
    const stop = stops[to - 1]
    while (next < to && stop - starts[next] >= least) next++
    latest[to] = next - 1
  }
  latest[size + 1] = latest[size] = Math.max(latest[size], 0)
  return latest
}

/** @throws OptionError when `minDuration` is not a number of 0 or more. */
export function shortestOf(cells: Cells, minDuration: number | undefined): Shortest | undefined {
  if (minDuration === undefined) return undefined
  checkNumber('minDuration', minDuration, minDuration >= 0, 'of 0 or more')
  const { starts, stops, mode } = cells
  const size = starts.length
  const span = stops[size - 1] - starts[0]
  const largest = Math.max(Math.abs(starts[0]), Math.abs(stops[size - 1]))
  const rounding =
    2 * Number.EPSILON * largest +
    SINGLE_EPSILON * minDuration +
    (mode === 'bins' || mode === 'measures' ? jitter(starts, largest, span) : 0)
  const least = minDuration - rounding
  const shown = Number(span.toPrecision(6))
  return {
    allows: (from, to) => stops[to - 1] - starts[from] >= least || to - from === size,
    latest: () => latestFor(starts, stops, least),
    warnings:
      span < least
        ? [`The data span only ${shown}, less than \`minDuration\`, so they are one block.`]
        : [],
  }
}

/**
 * For each of `size` + 1 boundaries, the latest at which a block that stops there may start, or −1.
 * The last entry stands twice.
 */
export function latestStarts(size: number, allows: Shortest['allows']): Int32Array {
  const latest = new Int32Array(size + 2)
  latest[0] = -1
  for (let to = 1, next = 0; to <= size; to++) {
    while (next < to && allows(next, to)) next++
    latest[to] = next - 1
  }
  latest[size + 1] = latest[size]
  return latest
}
