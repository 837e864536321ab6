import { fitness, type Graph, join, numberTrees, type Partition, rootOf, singletons } from './graph'

/** What a partition pays, in log likelihood. */
export interface Charges {
  /** For each region. */
  penalty: number
  /** For each cell's width of boundary. */
  boundaryPenalty: number
}

/**
 * One round of merging. Each patch picks the neighbour with which it loses the least fitness for the
 * charges saved, and joins it if that still pays after the merges made before.
 */
export function mergeRound(graph: Graph, { penalty, boundaryPenalty }: Charges): Partition {
  const { starts, neighbours, lengths } = graph
  const size = graph.counts.length
  const [counts, areas] = [graph.counts.slice(), graph.areas.slice()]
  const own = new Float64Array(size)
  for (let i = 0; i < size; i++) own[i] = fitness(counts[i], areas[i])
  // The floor lets equal densities merge when nothing is charged.
  const saving = (length: number) => penalty + boundaryPenalty * length + 1e-9
  const loss = (a: number, b: number) =>
    own[a] + own[b] - fitness(counts[a] + counts[b], areas[a] + areas[b])

  const least = new Float64Array(size).fill(1)
  const partners = new Int32Array(size).fill(-1)
  const shared = new Float32Array(size)
  for (let i = 0; i < size; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = neighbours[k]
      if (j < i) continue
      const ratio = loss(i, j) / saving(lengths[k])
      if (ratio < least[i]) {
        least[i] = ratio
        partners[i] = j
        shared[i] = lengths[k]
      }
      if (ratio < least[j]) {
        least[j] = ratio
        partners[j] = i
        shared[j] = lengths[k]
      }
    }
  }

  const parents = singletons(size).labels
  for (let i = 0; i < size; i++) {
    if (partners[i] < 0) continue
    const a = rootOf(parents, i)
    const b = rootOf(parents, partners[i])
    if (a === b || loss(a, b) >= saving(shared[i])) continue
    const root = join(parents, a, b)
    counts[root] = counts[a] + counts[b]
    areas[root] = areas[a] + areas[b]
    own[root] = fitness(counts[root], areas[root])
  }
  return numberTrees(parents)
}
