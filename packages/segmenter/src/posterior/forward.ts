import type { OnProgress } from '@bayesblocks/core'
import type { Grid } from './grid'

/** A share of a sum that doubles cannot hold, even many thousand times over. */
const NEGLIGIBLE = 1e-20
/** Numbers of change points that are less probable than this are left off the ends of a list. */
const UNLISTED = 1e-15

/** The sums over all partitions of the data before each node. */
export interface Forward {
  /** ln of that sum, before the node's own prior. */
  logSum: Float64Array
  /** The earliest node from which a block to this node is not negligible. It never falls. */
  earliest: Int32Array
  /** The nodes of the most probable partition, with both ends. */
  likeliest: number[]
  /** The probability of each number of change points. */
  changePointCounts: number[]
}

/** Probabilities of whole numbers, from `first` on. */
interface Spread {
  first: number
  chances: Float64Array
}

export function sumForward(grid: Grid, onProgress: OnProgress): Forward {
  const { last, logPrior, ownLogPrior, latest } = grid
  const logSum = new Float64Array(last + 1)
  const earliest = new Int32Array(last + 1)
  const logBest = new Float64Array(last + 1)
  const previous = new Int32Array(last + 1)
  const shares = new Float64Array(last + 1)
  // Given an edge at a node, how many blocks lie before it.
  const blockCounts: Spread[] = [{ first: 0, chances: Float64Array.of(1) }]

  for (let j = 1, first = 0; j <= last; j++) {
    earliest[j] = first
    let peak = -Infinity
    let best = -Infinity
    for (let i = first; i < j; i++) {
      const logPhi = grid.logPhi(i, j)
      shares[i] = logSum[i] + logPrior[i] + logPhi
      if (shares[i] > peak) peak = shares[i]
      if (logBest[i] + logPhi > best) {
        best = logBest[i] + logPhi
        previous[j] = i
      }
    }
    let total = 0
    for (let i = first; i < j; i++) {
      shares[i] = peak > -Infinity ? Math.exp(shares[i] - peak) : 0
      total += shares[i]
    }
    logSum[j] = peak + Math.log(total)
    logBest[j] = best + ownLogPrior[j]
    blockCounts[j] = addBlock(blockCounts, shares.subarray(0, j), first, total)

    // Any block from `first` past this node is outweighed by the same one cut as late as may be.
    const cut = latest[j + 1]
    for (; first < cut - 1; first++) {
      const bound = grid.logBound(first, cut) - Math.log(NEGLIGIBLE)
      const inSum = logSum[first] + logPrior[first] + bound < logSum[cut] + logPrior[cut]
      if (!(inSum && logBest[first] + bound < logBest[cut])) break
    }
    onProgress(j / last)
  }

  const likeliest = [last]
  for (let j = last; j > 0; j = previous[j]) likeliest.push(previous[j])
  const { first, chances } = blockCounts[last]
  const changePointCounts = [...new Float64Array(first - 1), ...chances]
  return { logSum, earliest, likeliest: likeliest.reverse(), changePointCounts }
}

/** The mixture of the earlier nodes' spreads, in the given shares of `total`, with one more block. */
function addBlock(spreads: Spread[], shares: Float64Array, from: number, total: number): Spread {
  let first = shares.length
  let end = 0
  for (let i = from; i < shares.length; i++) {
    if (shares[i] < NEGLIGIBLE) continue
    first = Math.min(first, spreads[i].first)
    end = Math.max(end, spreads[i].first + spreads[i].chances.length)
  }
  const mixed = new Float64Array(Math.max(end - first, 0))
  for (let i = from; i < shares.length; i++) {
    if (shares[i] < NEGLIGIBLE) continue
    const { chances } = spreads[i]
    const offset = spreads[i].first - first
    const share = shares[i] / total
    const length = chances.length
    for (let k = 0; k < length; k++) mixed[offset + k] += share * chances[k]
  }
  const lowest = mixed.findIndex((chance) => chance >= UNLISTED)
  const highest = mixed.findLastIndex((chance) => chance >= UNLISTED)
  return { first: first + lowest + 1, chances: mixed.slice(lowest, highest + 1) }
}
