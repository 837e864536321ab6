import type { Cells } from '@bayesblocks/core'
import { penaltyFor } from '../calibration/penalty'
import type { Model } from '../model'
import { bestPartition, JOINT_EXACT_UP_TO } from '../partition'
import { bestSplit } from '../split'
import { rising, thinAround } from '../thinning'
import { sumForward } from './forward'
import { makeGrid } from './grid'

/** The boundaries to keep: dense around `wanted`, a generous optimal search's and the most probable partition's. */
export function thinBoundaries(cells: Cells, model: Model, wanted: number[]): Int32Array {
  const optimal = bestPartition(cells, penaltyFor(cells, 0.5), {
    exactUpTo: JOINT_EXACT_UP_TO,
    shortest: model.shortest,
  }).boundaries
  return thinAround([...wanted, ...optimal, ...seekLikeliest(cells, model, optimal)])
}

/**
 * The most probable partition hangs on single boundaries, which a comb would miss. So the best cut
 * of every one, two and three blocks joins the candidates, until their best partition stays put.
 */
function seekLikeliest(cells: Cells, model: Model, start: number[]): number[] {
  const { evidence, shortest } = model
  const logRatios = new Float64Array(cells.starts.length)
  const candidates = new Set(start)
  const tried = new Set<string>()
  const tryCut = (from: number, to: number) => {
    if (to === undefined || tried.has(`${from} ${to}`)) return
    tried.add(`${from} ${to}`)
    bestSplit(evidence, from, to, logRatios, shortest)
    let [best, peak] = [from, -Infinity]
    for (let k = from + 1; k < to; k++) {
      const score = logRatios[k] + Math.log(evidence.weightAt(k))
      if (score > peak) [best, peak] = [k, score]
    }
    candidates.add(best)
  }
  for (let edges = start; ; ) {
    edges.forEach((from, k) => {
      for (const blocks of [1, 2, 3]) tryCut(from, edges[k + blocks])
    })
    const cellAt = rising(candidates)
    const { likeliest } = sumForward(makeGrid(cells, model, cellAt), () => {})
    const next = likeliest.map((node) => cellAt[node])
    if (next.join() === edges.join()) return edges
    edges = next
  }
}
