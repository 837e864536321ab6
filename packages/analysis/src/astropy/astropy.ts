import { fromMeasures, tallyTimes } from '@bayesblocks/adapters'
import { type Cells, InputError, OptionError } from '@bayesblocks/core'
import { optimalBlocks } from '@bayesblocks/segmenter'
import { countCells } from './cells'
import { type BayesianBlocksOptions, checkOptions, penaltyOf } from './options'
import { tickBoundaries } from './ticks'

type Column = ArrayLike<number> | number | null

/**
 * The edges of the best blocks, with the arguments and conventions of astropy's `bayesian_blocks`
 * (Scargle et al. 2013, ApJ 764, 167): its penalty, and outer edges at the first and last time.
 * Close to linear in the number of times, once they are sorted.
 *
 * @param t - Times, in any order. They may repeat only when there is no `x`.
 * @param x - At each time, or one for all: counts, 0 or 1 for `'regular_events'`, or a measured value.
 * @param sigma - For `'measures'`: the error of each value, or one for all; 1 by default.
 * @throws InputError for data that do not suit the fitness; OptionError for a bad option, or a
 * prior that makes the penalty negative.
 * @example
 * bayesianBlocks([0, 1, 2, 3], [1, 1, 5, 5], 0.5, { fitness: 'measures' }) // 0, 1.5, 3
 */
export function bayesianBlocks(
  t: ArrayLike<number>,
  x?: ArrayLike<number> | number | null,
  sigma?: ArrayLike<number> | number | null,
  options: BayesianBlocksOptions = {},
): Float64Array {
  const { fitness = 'events' } = options
  const dt = checkOptions(options)
  if (fitness === 'measures' && x == null) {
    throw new OptionError('A `fitness` of measures needs the values, `x`.')
  }
  if (fitness !== 'measures' && sigma != null) {
    throw new OptionError(`\`sigma\` does not apply to ${fitness}; set \`fitness\` to measures.`)
  }
  const { times, counts } = tallyTimes(t)
  // Whatever the fitness, this checks the columns and sorts them together.
  const rows =
    x == null
      ? undefined
      : fromMeasures({ times: t, values: spread(x, t), errors: spread(sigma, t) })
  if (rows && times.length < t.length) {
    throw new InputError(
      `The time ${times[counts.findIndex((count) => count > 1)]} repeats, but with \`x\` each must be distinct; merge its rows.`,
    )
  }
  const values = rows?.values ?? counts
  if (fitness !== 'measures' && (rows || dt)) checkCounts(values, times, dt ? 1 : Infinity)
  const size = times.length
  if (size === 1) return Float64Array.of(times[0], times[0])

  const penalty = penaltyOf(options, size)
  const boundaries =
    dt === undefined
      ? exactBoundaries(rows && fitness === 'measures' ? rows : eventCells(times, values), penalty)
      : tickBoundaries(times, values, dt, penalty)
  return Float64Array.from(
    boundaries,
    (at) => 0.5 * times[Math.max(at - 1, 0)] + 0.5 * times[Math.min(at, size - 1)],
  )
}

/** One entry for each time: a lone number stands for all, and nothing for 1. */
function spread(column: Column | undefined, t: ArrayLike<number>): ArrayLike<number> {
  const given = typeof column === 'number' ? [column] : (column ?? [1])
  if (given.length !== 1) return given
  // What is no number stays as it is, to be refused.
  const all = typeof given[0] === 'number' ? new Float64Array(t.length) : new Array(t.length)
  return all.fill(given[0])
}

function checkCounts(counts: Float64Array, times: Float64Array, most: number): void {
  const bad = counts.findIndex((count) => !Number.isInteger(count) || count < 0 || count > most)
  if (bad < 0) return
  const rule =
    most === 1
      ? 'regular_events holds 0 or 1 in a tick; set `fitness` to events'
      : 'events need whole counts of 0 or more; for other values, set `fitness` to measures'
  throw new InputError(`The count at time ${times[bad]} is ${counts[bad]}, but ${rule}.`)
}

function eventCells(times: Float64Array, counts: Float64Array): Cells {
  const last = times.length - 1
  const widths = times.map((_, i) => (times[Math.min(i + 1, last)] - times[Math.max(i - 1, 0)]) / 2)
  return countCells(counts, widths)
}

/** Bare edges have no place for a warning, so a doubtful answer is refused. */
function exactBoundaries(cells: Cells, penalty: number): number[] {
  const { boundaries, method } = optimalBlocks(cells, { penalty })
  if (method.exact) return boundaries
  throw new InputError(
    'The signal is so far above the noise that rounding may move an edge; optimalBlocks answers with a warning.',
  )
}
