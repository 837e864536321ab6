import type { Cells } from '@bayesblocks/core'
import type { Evidence } from '../evidence-terms'
import { colourOf } from '../joint/colour'
import type { Model } from '../model'
import { latestStarts } from '../shortest'
import { between, runningTotals } from '../sums'

/** The blocks that stop at one node, by the node where they start. */
export interface Row {
  amounts: Float64Array
  extents: Float64Array
  logPhis: Float64Array
}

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
  /** The blocks that stop at `to` and start from `from` on. The next call writes over them. */
  row(from: number, to: number): Row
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
  const colour = colourOf(cells, cellAt)
  const latest = latestStarts(
    last,
    (from, to) => shortest?.allows(cellAt[from], cellAt[to]) ?? true,
  )
  const blank = () => new Float64Array(last)
  const row = { amounts: blank(), extents: blank(), logPhis: blank() }
  return {
    last,
    cellAt,
    reach,
    logPrior,
    ownLogPrior,
    latest,
    row(from, to) {
      const end = Math.max(latest[to] + 1, from)
      fillRow(row, evidence, amounts, extents, cellAt, from, to)
      if (colour) for (let i = from; i < end; i++) row.logPhis[i] += colour(i, to)
      row.logPhis.fill(-Infinity, end, to)
      return row
    },
    logBound: (from, to) =>
      evidence.logBound(between(amounts, from, to), between(extents, from, to)) +
      (colour?.(from, to) ?? 0),
  }
}

function fillRow(
  { amounts, extents, logPhis }: Row,
  { logPhi }: Evidence,
  amountTotals: Float64Array,
  extentTotals: Float64Array,
  cellAt: Int32Array,
  from: number,
  to: number,
): void {
  fillBetween(amounts, amountTotals, from, to)
  fillBetween(extents, extentTotals, from, to)
  const stop = cellAt[to]
  for (let i = from; i < to; i++) logPhis[i] = logPhi(amounts[i], extents[i], stop - cellAt[i])
}

/** `between` for each start from `from` on. */
function fillBetween(into: Float64Array, totals: Float64Array, from: number, to: number): void {
  const total = totals[2 * to]
  const lost = totals[2 * to + 1]
  for (let i = from; i < to; i++) into[i] = total - totals[2 * i] + (lost - totals[2 * i + 1])
}
