import type { OnProgress } from '@bayesblocks/core'
import { trackBlockCounts } from './block-counts'
import { exponentiate } from './exp'
import type { Grid } from './grid'

/** A share of a sum that doubles cannot hold, even many thousand times over. */
const NEGLIGIBLE = 1e-20

/** The sums over all partitions of the data before each node. */
export interface Forward {
  /** ln of that sum, before the node's own prior. */
  logSum: Float64Array
  /** The same with that prior. */
  logStart: Float64Array
  /** The earliest node from which a block to this node is not negligible. It never falls. */
  earliest: Int32Array
  /** The nodes of the most probable partition, with both ends. */
  likeliest: number[]
  /** The probability of each number of change points. */
  changePointCounts: number[]
}

export function sumForward(grid: Grid, onProgress: OnProgress): Forward {
  const { last, logPrior, ownLogPrior, latest } = grid
  const logSum = new Float64Array(last + 1)
  const logStart = new Float64Array(last + 1)
  const earliest = new Int32Array(last + 1)
  const logBest = new Float64Array(last + 1)
  const previous = new Int32Array(last + 1)
  const shares = new Float64Array(last + 1)
  const blockCounts = trackBlockCounts(last)

  for (let j = 1, first = 0; j <= last; j++) {
    earliest[j] = first
    const { logPhis } = grid.row(first, j)
    previous[j] = weigh(shares, logBest, logPhis, first, j)
    const best = shares[previous[j]]
    const peak = shares[weigh(shares, logStart, logPhis, first, j)]
    const total = peak > -Infinity ? exponentiate(shares, first, j, peak) : 0
    logSum[j] = peak + Math.log(total)
    logStart[j] = logSum[j] + logPrior[j]
    logBest[j] = best + ownLogPrior[j]
    blockCounts.extend(shares, first, total)

    // Any block from `first` past this node is outweighed by the same one cut as late as may be.
    const cut = latest[j + 1]
    for (; first < cut - 1; first++) {
      const bound = grid.logBound(first, cut) - Math.log(NEGLIGIBLE)
      const inSum = logStart[first] + bound < logStart[cut]
      if (!(inSum && logBest[first] + bound < logBest[cut])) break
    }
    onProgress(j / last)
  }

  const likeliest = [last]
  for (let j = last; j > 0; j = previous[j]) likeliest.push(previous[j])
  const changePointCounts = blockCounts.changePointCounts()
  return { logSum, logStart, earliest, likeliest: likeliest.reverse(), changePointCounts }
}

/** Puts each start's log weight times its block's φ in `into`, and gives the first start with the highest. */
export function weigh(
  into: Float64Array,
  logWeights: Float64Array,
  logPhis: Float64Array,
  from: number,
  to: number,
): number {
  let heaviest = from
  for (let i = from, most = -Infinity; i < to; i++) {
    const value = logWeights[i] + logPhis[i]
    into[i] = value
    if (value > most) {
      most = value
      heaviest = i
    }
  }
  return heaviest
}
