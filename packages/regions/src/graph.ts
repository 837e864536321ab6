/** Patches of a window, and which touch which. A patch is one cell, or a region of many. */
export interface Graph {
  counts: Float64Array
  areas: Float64Array
  /** The links of patch `i` run from `starts[i]` up to `starts[i + 1]`. Each is listed from both ends. */
  starts: Int32Array
  neighbours: Int32Array
  /** The length of each link's boundary, in cell widths. */
  lengths: Float32Array
}

/** For each patch, which of `size` groups it is in. */
export interface Partition {
  labels: Int32Array
  size: number
}

/** The log likelihood of one density over an area, but for terms that no partition changes. */
export function fitness(counts: number, area: number): number {
  return counts > 0 ? counts * Math.log(counts / area) : 0
}

export function totals(values: Float64Array, { labels, size }: Partition): Float64Array {
  const sums = new Float64Array(size)
  for (let i = 0; i < labels.length; i++) sums[labels[i]] += values[i]
  return sums
}

/** The graph whose patches are the groups of a partition. */
export function contract(graph: Graph, partition: Partition): Graph {
  const { labels, size } = partition
  const firstMember = new Int32Array(size).fill(-1)
  const nextMember = new Int32Array(labels.length)
  let crossings = 0
  const { starts: from, neighbours: to, lengths: shared } = graph
  for (let i = labels.length - 1; i >= 0; i--) {
    const before = crossings
    const own = labels[i]
    for (let k = from[i], end = from[i + 1]; k < end; k++) if (labels[to[k]] !== own) crossings++
    if (crossings === before) continue
    nextMember[i] = firstMember[labels[i]]
    firstMember[labels[i]] = i
  }
  const starts = new Int32Array(size + 1)
  const neighbours = new Int32Array(crossings)
  const lengths = new Float32Array(crossings)
  const linkTo = new Int32Array(size).fill(-1)
  let links = 0
  for (let group = 0; group < size; group++) {
    for (let i = firstMember[group]; i >= 0; i = nextMember[i]) {
      for (let k = from[i], end = from[i + 1]; k < end; k++) {
        const other = labels[to[k]]
        if (other === group) continue
        if (linkTo[other] < starts[group]) {
          linkTo[other] = links
          neighbours[links++] = other
        }
        lengths[linkTo[other]] += shared[k]
      }
    }
    starts[group + 1] = links
  }
  const [counts, areas] = [totals(graph.counts, partition), totals(graph.areas, partition)]
  return { counts, areas, starts, neighbours, lengths }
}

/** Gives each connected piece of each group a label of its own. */
export function connectedPieces({ starts, neighbours }: Graph, groups: Int32Array): Partition {
  const parents = singletons(groups.length).labels
  for (let i = 0; i < groups.length; i++) {
    const group = groups[i]
    let root = i
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      const j = neighbours[k]
      if (j > i || parents[j] === root || groups[j] !== group) continue
      root = join(parents, root, rootOf(parents, j))
    }
  }
  return numberTrees(parents)
}

export function singletons(size: number): Partition {
  const labels = new Int32Array(size)
  for (let i = 0; i < size; i++) labels[i] = i
  return { labels, size }
}

/** The root of a patch in a union-find forest. */
export function rootOf(parents: Int32Array, patch: number): number {
  let i = patch
  while (parents[i] !== i) {
    parents[i] = parents[parents[i]]
    i = parents[i]
  }
  return i
}

/** Joins two roots under the lower, which it returns. */
export function join(parents: Int32Array, a: number, b: number): number {
  parents[Math.max(a, b)] = Math.min(a, b)
  return Math.min(a, b)
}

/** Turns a forest, in place, into the partition by its trees. */
export function numberTrees(parents: Int32Array): Partition {
  let size = 0
  for (let i = 0; i < parents.length; i++)
    parents[i] = parents[i] === i ? size++ : parents[parents[i]]
  return { labels: parents, size }
}
