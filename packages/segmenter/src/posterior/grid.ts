import type { Cells } from '@bayesblocks/core'
import { colourOf } from '../joint/colour'
import type { Model } from '../model'
import { latestStarts } from '../shortest'
import { between, runningTotals } from '../sums'

/** The boundaries that a partition may use. Node 0 and node `last` are the ends of the data. */
export interface Grid {
  last: number
  /** The cell that each node comes before. */
  cellAt: Int32Array
  /** Node `j` stands for the boundaries before the cells from `reach[j - 1] + 1` to `reach[j]`. */
  reach: Int32Array
  /** ln(w / ρ), with w summed over the boundaries that the node stands for; 0 at the ends. */
  logPrior: Float64Array
  /** The same for the node's own boundary alone. */
  ownLogPrior: Float64Array
  /** The latest node at which a block that stops at each node may start. */
  latest: Int32Array
  amount(from: number, to: number): number
  extent(from: number, to: number): number
  logPhi(from: number, to: number): number
  logBound(from: number, to: number): number
}

export function makeGrid(
  cells: Cells,
  { evidence, prior, shortest }: Model,
  cellAt: Int32Array,
): Grid {
  const last = cellAt.length - 1
  const reach = new Int32Array(last + 1)
  const logPrior = new Float64Array(last + 1)
  const ownLogPrior = new Float64Array(last + 1)
  const logOdds = Math.log(prior.priorOdds)
  for (let j = 1; j < last; j++) {
    reach[j] = j === last - 1 ? cellAt[last] - 1 : Math.floor((cellAt[j] + cellAt[j + 1]) / 2)
    let weight = 0
    for (let k = reach[j - 1] + 1; k <= reach[j]; k++) weight += evidence.weightAt(k)
    logPrior[j] = Math.log(weight) - logOdds
    ownLogPrior[j] = Math.log(evidence.weightAt(cellAt[j])) - logOdds
  }
  const [amounts, extents] = [evidence.amounts, evidence.extents].map((x) =>
    runningTotals(x, cellAt),
  )
  const amount = (from: number, to: number) => between(amounts, from, to)
  const extent = (from: number, to: number) => between(extents, from, to)
  const colour = colourOf(cells, cellAt)
  const latest = latestStarts(
    last,
    (from, to) => shortest?.allows(cellAt[from], cellAt[to]) ?? true,
  )
  return {
    last,
    cellAt,
    reach,
    logPrior,
    ownLogPrior,
    latest,
    amount,
    extent,
    logPhi: (from, to) =>
      from > latest[to]
        ? -Infinity
        : evidence.logPhi(amount(from, to), extent(from, to), cellAt[to] - cellAt[from]) +
          (colour?.(from, to) ?? 0),
    logBound: (from, to) =>
      evidence.logBound(amount(from, to), extent(from, to)) + (colour?.(from, to) ?? 0),
  }
}
