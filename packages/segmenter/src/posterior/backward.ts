import type { OnProgress } from '@bayesblocks/core'
import { exponentiate } from './exp'
import { type Forward, weigh } from './forward'
import type { Grid, Row } from './grid'
import type { Mixture } from './mixture'
import { FEW_NODES, makePools } from './pools'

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
 * @param onBlocks - Receives, for each node `to`, the probabilities of the blocks that start from `from` on.
 */
export function sumBackward(
  grid: Grid,
  { logSum, logStart, earliest }: Forward,
  mixture: Mixture,
  level: number,
  onBlocks: (probabilities: Float64Array, from: number, to: number) => void,
  onProgress: OnProgress,
): Backward {
  const { last } = grid
  const edgeProbability = new Float64Array(last + 1)
  const [rate, low, high] = [0, 1, 2].map(() => new Float64Array(last))
  const probabilities = new Float64Array(last)
  const pools = makePools(mixture, last)
  const lightest = last <= FEW_NODES ? 1e-14 : 1e-6
  // The mean of a gamma of shape N + 1.
  const extra = mixture.isGamma ? 1 : 0

  edgeProbability[last] = 1
  for (let j = last; j > 0; j--) {
    // The blocks that start here are behind us, and those that end here come in.
    pools.release(j)
    if (edgeProbability[j] > 0) {
      const from = earliest[j]
      const row = grid.row(from, j)
      weigh(probabilities, logStart, row.logPhis, from, j)
      exponentiate(probabilities, from, j, logSum[j])
      passOn(probabilities, edgeProbability, rate, row, extra, from, j)
      pools.add(row, probabilities, from, j)
      onBlocks(probabilities, from, j)
    }
    const [lowest, highest] = mixture.interval(pools.all(), level, lightest)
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

/** Turns the blocks' shares of the edge at `to` into probabilities, and adds them to their starts and cells. */
function passOn(
  shares: Float64Array,
  edgeProbability: Float64Array,
  rate: Float64Array,
  { amounts, extents }: Row,
  extra: number,
  from: number,
  to: number,
): void {
  const edge = edgeProbability[to]
  for (let i = from, mean = 0; i < to; i++) {
    const probability = edge * shares[i]
    shares[i] = probability
    edgeProbability[i] += probability
    mean += probability * ((amounts[i] + extra) / extents[i])
    rate[i] += mean
  }
}
