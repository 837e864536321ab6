import type { Block, Cells, CredibleChangePoint } from '@bayesblocks/core'
import { timeOf } from '../measure-evidence'
import type { Grid } from './grid'

/**
 * Each change point of the most probable partition owns the nodes that are nearer to it, in cells,
 * than to any other. In any partition, its counterpart is the nearest edge among those nodes.
 */
export interface Counterparts {
  /** Takes into account the blocks that stop at `to`, and start from `first` on. */
  add(probabilities: Float64Array, first: number, to: number): void
  summarise(cells: Cells, blocks: Block[], level: number): CredibleChangePoint[]
}

export function trackCounterparts(grid: Grid, likeliest: number[]): Counterparts {
  const { last, cellAt } = grid
  const edges = likeliest.slice(1, -1)
  // `passed[j]` of the edges come before node j.
  const passed = new Int32Array(last + 1)
  const owner = new Int32Array(last + 1).fill(-1)
  for (let j = 1, k = 0; j <= last && edges.length > 0; j++) {
    if (edges[k] < j) k++
    passed[j] = k
    const earlier =
      k === edges.length || (k > 0 && 2 * cellAt[j] <= cellAt[edges[k - 1]] + cellAt[edges[k]])
    if (j < last) owner[j] = earlier ? k - 1 : k
  }
  const chances = new Float64Array(last + 1)

  return {
    add(probabilities, first, to) {
      for (let from = first; passed[from] < passed[to]; from++) {
        const probability = probabilities[from]
        for (let k = passed[from]; k < passed[to]; k++) {
          const startNearer = 2 * cellAt[edges[k]] <= cellAt[from] + cellAt[to]
          if (owner[from] === k && (startNearer || owner[to] !== k)) chances[from] += probability
          else if (owner[to] === k) chances[to] += probability
        }
      }
    },
    summarise: (cells, blocks, level) =>
      edges.map((edge, k) => {
        let [first, end] = [edge, edge + 1]
        while (owner[first - 1] === k) first--
        while (owner[end] === k) end++
        const own = chances.subarray(first, end)
        const probability = own.reduce((sum, chance) => sum + chance)
        const tail = (probability * (1 - level)) / 2
        const lowest = first + countWithin(own, tail)
        const highest = end - 1 - countWithin(own.toReversed(), tail)
        const [before, after] = [blocks[k], blocks[k + 1]].map((one) =>
          'rate' in one ? one.rate : 0,
        )
        // The first event of a bright block comes a little after the step, and no boundary lies between.
        const wait = cells.mode === 'events' ? -Math.log(1 - level) / Math.max(before, after) : 0
        const low = centreOf(cells, grid.reach[lowest - 1], 1) - (after > before ? wait : 0)
        const high = centreOf(cells, grid.reach[highest], -1) + (after > before ? 0 : wait)
        return {
          time: blocks[k].stop,
          low: Math.max(low, blocks[0].start),
          high: Math.min(high, blocks[blocks.length - 1].stop),
          probability: Math.min(probability, 1),
        }
      }),
  }
}

/** How many of the leading chances, though never all, add up to no more than `tail`. */
function countWithin(chances: Float64Array, tail: number): number {
  let count = 0
  for (let sum = chances[0]; sum <= tail && count < chances.length - 1; ) sum += chances[++count]
  return count
}

/** The centre of a cell, found from the boundary after it (`side` 1) or before it (−1). */
function centreOf(cells: Cells, cell: number, side: number): number {
  if (cells.mode === 'measures') return timeOf(cells, cell)
  const { mode, starts, stops, spans } = cells
  const width = stops[cell] - starts[cell]
  const half =
    mode === 'events' ? Math.min(spans[side > 0 ? cell : cell - 1] / 2, width) : width / 2
  return side > 0 ? stops[cell] - half : starts[cell] + half
}
