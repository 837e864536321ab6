import { connectedPieces, fitness, type Graph, type Partition, totals } from './graph'

const MOST_SWEEPS = 30

/**
 * Moves single cells to a neighbouring region while that pays. A region cut in two becomes two regions.
 *
 * @param heats - The temperatures of sweeps made first, in which a move may also lose a little, so
 *   that a boundary can leave a local optimum. Their noise is a fixed sequence.
 */
export function moveCells(
  cells: Graph,
  partition: Partition,
  boundaryPenalty: number,
  heats: readonly number[] = [],
): Partition {
  const { starts, neighbours, lengths } = cells
  const labels = partition.labels.slice()
  const [counts, areas] = [totals(cells.counts, partition), totals(cells.areas, partition)]
  const own = counts.map((n, region) => fitness(n, areas[region]))
  const shared = new Float64Array(partition.size)
  const due = new Uint8Array(labels.length).fill(1)

  /** Moves a cell where it gains most, and marks the cells that are worth another look. */
  function visit(i: number, sweep: number, heat: number): void {
    const from = labels[i]
    const end = starts[i + 1]
    let k = starts[i]
    while (k < end && labels[neighbours[k]] === from) k++
    due[i] = k < end && heat > 0 ? 1 : 0
    if (k === end) return

    const n = cells.counts[i]
    const area = cells.areas[i]
    for (k = starts[i]; k < end; k++) shared[labels[neighbours[k]]] += lengths[k]
    const left = fitness(counts[from] - n, Math.max(areas[from] - area, 1e-15 * area))
    const leaving = left - own[from] - boundaryPenalty * shared[from]
    shared[from] = 0
    let best = from
    let most = heat > 0 ? heat * logistic(i, sweep) : 1e-7
    for (k = starts[i]; k < end; k++) {
      const to = labels[neighbours[k]]
      if (shared[to] === 0) continue
      const joining = fitness(counts[to] + n, areas[to] + area) - own[to]
      const gain = leaving + joining + boundaryPenalty * shared[to]
      shared[to] = 0
      if (gain > most) {
        best = to
        most = gain
      }
    }
    if (best === from) return

    labels[i] = best
    counts[from] -= n
    areas[from] -= area
    own[from] = left
    counts[best] += n
    areas[best] += area
    own[best] = fitness(counts[best], areas[best])
    due[i] = 1
    for (k = starts[i]; k < end; k++) due[neighbours[k]] = 1
  }

  function visitDue(sweep: number, heat: number): boolean {
    let any = false
    for (let i = 0; i < due.length; i++) {
      if (due[i] === 0) continue
      any = true
      visit(i, sweep, heat)
    }
    return any
  }

  for (let sweep = 0; sweep < heats.length + MOST_SWEEPS; sweep++) {
    const heat = sweep < heats.length ? heats[sweep] : 0
    if (!visitDue(sweep, heat)) break
  }
  return connectedPieces(cells, labels)
}

/** Logistic noise from a hash of two integers. As the bar for a move, it makes a sweep a Gibbs sampler's. */
function logistic(cell: number, sweep: number): number {
  let hash = Math.imul(cell + 1, 0x9e3779b1) ^ Math.imul(sweep + 1, 0x7feb352d)
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
  const uniform = (((hash ^ (hash >>> 16)) >>> 0) + 0.5) / 2 ** 32
  return Math.log(uniform / (1 - uniform))
}
