// The search as the textbook has it: no pruning, no bounds, and each block summed afresh.

/** The log likelihood of the cells from `from` up to `to` as one block, up to a constant. */
export function blockFitness(cells, from, to) {
  let x = 0
  let y = 0
  if (cells.mode !== 'measures') {
    for (let i = from; i < to; i++) {
      x += cells.exposure[i]
      y += cells.counts[i]
    }
    return y > 0 ? y * Math.log(y / x) : 0
  }
  for (let i = from; i < to; i++) {
    x += cells.errors[i] ** -2
    y += cells.errors[i] ** -2 * (cells.values[i] - cells.values[from])
  }
  let chiSquare = 0
  for (let i = from; i < to; i++) {
    chiSquare += ((cells.values[i] - cells.values[from] - y / x) / cells.errors[i]) ** 2
  }
  return -chiSquare / 2
}

export function scoreOf(cells, boundaries, penalty) {
  return boundaries
    .slice(1)
    .reduce((score, to, k) => score + blockFitness(cells, boundaries[k], to) - penalty, 0)
}

/** The highest score of any partition, by the quadratic recursion. */
export function plainOptimum(cells, penalty, allows = (_from, _to) => true) {
  const best = [0]
  for (let to = 1; to <= cells.starts.length; to++) {
    best[to] = -Infinity
    let x = 0
    let y = 0
    let fitness = 0
    for (let from = to - 1; from >= 0; from--) {
      if (cells.mode === 'measures') {
        // y is the running mean here, by Welford's update.
        const weight = cells.errors[from] ** -2
        const step = cells.values[from] - cells.values[to - 1] - y
        fitness -= (0.5 * step * step * weight * x) / (x + weight)
        x += weight
        y += (step * weight) / x
      } else {
        x += cells.exposure[from]
        y += cells.counts[from]
        fitness = y > 0 ? y * Math.log(y / x) : 0
      }
      if (allows(from, to)) best[to] = Math.max(best[to], best[from] + fitness - penalty)
    }
  }
  return best.at(-1)
}

/** The same for channels that are segmented together: the score of a partition, and the best one. */
export function plainJoint(cells, penalty, allows = (_from, _to) => true) {
  const size = cells.counts.length
  const parts = cells.channels.map(({ counts, exposure }) => ({
    ...cells,
    counts,
    exposure: exposure ?? cells.exposure,
  }))
  const best = [0]
  for (let to = 1; to <= size; to++) {
    const sums = parts.map(() => ({ x: 0, y: 0 }))
    best[to] = -Infinity
    for (let from = to - 1; from >= 0; from--) {
      let fitness = 0
      sums.forEach((sum, c) => {
        sum.x += parts[c].exposure[from]
        sum.y += parts[c].counts[from]
        if (sum.y > 0) fitness += sum.y * Math.log(sum.y / sum.x)
      })
      if (allows(from, to)) best[to] = Math.max(best[to], best[from] + fitness - penalty)
    }
  }
  const score = (boundaries) =>
    parts.reduce((sum, part) => sum + scoreOf(part, boundaries, penalty / parts.length), 0)
  return { best: best[size], score }
}

/** Where the last block starts in the best partition up to each boundary. A draw goes to the start before. */
export function plainLastStarts(xs, ys, gaussian, penalty) {
  const [best, last] = [[0], [0]]
  for (let to = 1; to <= xs.length; to++) {
    best[to] = -Infinity
    for (let from = to - 1, x = 0, y = 0; from >= 0; from--) {
      x += xs[from]
      y += ys[from]
      const score = best[from] + (gaussian ? (y * y) / (2 * x) : y * Math.log(y / x)) - penalty
      if (score < best[to] || (score === best[to] && from !== last[to - 1])) continue
      best[to] = score
      last[to] = from
    }
  }
  return last
}
