import type { OnProgress } from '@bayesblocks/core'
import type { Forward } from './forward'
import type { Grid } from './grid'
import type { Mixture } from './mixture'

/** Up to this many nodes, every block is its own part of the band. */
const FEW_NODES = 40
/** Beyond that, blocks less probable than this are left out of the band. */
const FAINT_BLOCK = 1e-11

/** What the probabilities of all blocks add up to. Entry `j` is for node `j`, or what follows it. */
export interface Backward {
  edgeProbability: Float64Array
  rate: Float64Array
  low: Float64Array
  high: Float64Array
}

/**
 * Goes from the last node to the first. The probability of an edge at a node is shared among the
 * blocks that end there, and so passed on to the nodes where they start.
 *
 * @param onBlock - Receives every block with its probability.
 */
export function sumBackward(
  grid: Grid,
  { logSum, earliest }: Forward,
  mixture: Mixture,
  level: number,
  onBlock: (from: number, to: number, probability: number) => void,
  onProgress: OnProgress,
): Backward {
  const { last, logPrior } = grid
  const edgeProbability = new Float64Array(last + 1)
  const [rate, low, high] = [0, 1, 2].map(() => new Float64Array(last))
  const separate = last <= FEW_NODES
  const faint = separate ? 0 : FAINT_BLOCK

  const probabilityOf = (i: number, j: number) =>
    edgeProbability[j] * Math.exp(logSum[i] + logPrior[i] + grid.logPhi(i, j) - logSum[j])
  const mix = (i: number, j: number, weight: number) => {
    const name = separate ? i * FEW_NODES + j : undefined
    if (Math.abs(weight) > faint) mixture.add(grid.amount(i, j), grid.extent(i, j), weight, name)
  }

  edgeProbability[last] = 1
  for (let j = last; j > 0; j--) {
    // The blocks that start here are behind us, and those that end here come in.
    for (let to = j + 1; to <= last && earliest[to] <= j; to++) {
      if (edgeProbability[to] > faint) mix(j, to, -probabilityOf(j, to))
    }
    for (let i = earliest[j], mean = 0; i < j && edgeProbability[j] > 0; i++) {
      const probability = probabilityOf(i, j)
      edgeProbability[i] += probability
      mean += probability * mixture.meanOf(grid.amount(i, j), grid.extent(i, j))
      rate[i] += mean
      mix(i, j, probability)
      onBlock(i, j, probability)
    }
    const [lowest, highest] = mixture.interval(level, separate ? 1e-14 : 1e-6)
    low[j - 1] = lowest
    high[j - 1] = highest
    onProgress(1 - (j - 1) / last)
  }
  edgeProbability[0] = 0
  return {
    edgeProbability: edgeProbability.slice(0, last).map((p) => Math.min(p, 1)),
    rate,
    low,
    high,
  }
}
