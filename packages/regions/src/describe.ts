import type { RegionMap } from '@bayesblocks/core'
import { outOfFrame } from './frame'
import { type Partition, totals } from './graph'
import { traceRings } from './outlines'
import type { Points } from './points'
import type { Tessellation } from './tessellate'

/** A partition of the cells as regions in the points' own units, densest first. */
export function describe(
  { x, y }: Points,
  { frame, edge, sites, voronoi, cells }: Tessellation,
  partition: Partition,
): Pick<RegionMap, 'regions' | 'labels'> {
  const [counts, areas] = [totals(cells.counts, partition), totals(cells.areas, partition)]
  const [sumX, sumY] = [new Float64Array(partition.size), new Float64Array(partition.size)]
  const labels = new Int32Array(x.length)
  for (let site = 0, k = 0; site < sites.counts.length; site++) {
    const r = partition.labels[site]
    for (const end = k + sites.counts[site]; k < end; k++) {
      const i = sites.order[k]
      labels[i] = r
      sumX[r] += x[i] - frame.centre[0]
      sumY[r] += y[i] - frame.centre[1]
    }
  }
  const found = traceRings(voronoi, partition, edge).map((own, r) => {
    const [outline = [], ...rings] = own.map((ring) =>
      ring.map((corner) => outOfFrame(frame, corner)),
    )
    const area = areas[r] * frame.size ** 2
    return {
      counts: counts[r],
      area,
      density: counts[r] / area,
      densityError: Math.sqrt(counts[r]) / area,
      x: frame.centre[0] + sumX[r] / counts[r],
      y: frame.centre[1] + sumY[r] / counts[r],
      outline,
      rings,
    }
  })
  const order = [...found.keys()].sort((a, b) => found[b].density - found[a].density)
  const ranks = new Int32Array(order.length)
  for (const [rank, r] of order.entries()) ranks[r] = rank
  return { regions: order.map((r) => found[r]), labels: labels.map((r) => ranks[r]) }
}
