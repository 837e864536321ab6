// Sloped blocks by brute force: each likelihood as it is defined, scanned and then narrowed.

/** The highest value of `f` from `low` to `high`. */
function maximum(f, low, high) {
  const step = (high - low) / 120
  const grid = Array.from({ length: 121 }, (_, k) => f(low + k * step))
  let most = Math.max(...grid)
  grid.forEach((value, k) => {
    if (value <= grid[k - 1] || value < grid[k + 1]) return
    let [a, b] = [low + Math.max(k - 1, 0) * step, low + Math.min(k + 1, 120) * step]
    for (let round = 0; round < 45; round++) {
      const [left, right] = [a + 0.382 * (b - a), b - 0.382 * (b - a)]
      if (f(left) < f(right)) a = left
      else b = right
    }
    most = Math.max(most, f((a + b) / 2))
  })
  return most
}

/** The log likelihood of some cells under a level that is `meanIn(cell)` times the best factor. */
function likelihood(cells, from, to, meanIn) {
  const model = Array.from({ length: to - from }, (_, k) => meanIn(from + k))
  const total = (term) => model.reduce((sum, m, k) => sum + term(m, from + k), 0)
  if (cells.mode === 'measures') {
    const { values, errors } = cells
    const factor =
      total((m, i) => (m * values[i]) / errors[i] ** 2) / total((m, i) => (m / errors[i]) ** 2)
    return -0.5 * total((m, i) => ((values[i] - factor * m) / errors[i]) ** 2)
  }
  const { counts, exposure } = cells
  const factor = total((_, i) => counts[i]) / total((m, i) => m * exposure[i])
  return total((m, i) => counts[i] && counts[i] * Math.log(factor * m)) / (cells.dispersion ?? 1)
}

export function plainWorth(cells, from, to, shape, slopePenalty) {
  const flat = likelihood(cells, from, to, () => 1)
  if (to - from < 2) return flat
  const place = (time) => (time - cells.starts[from]) / (cells.stops[to - 1] - cells.starts[from])
  const measured = cells.mode === 'measures'
  const span = (i) =>
    (measured ? [cells.centres[i], cells.centres[i]] : [cells.starts[i], cells.stops[i]]).map(place)
  const line = (angle) => (i) => {
    const [a, b] = span(i)
    return Math.cos(angle) * (1 - (a + b) / 2) + (Math.sin(angle) * (a + b)) / 2
  }
  const curve = (x) => (i) => {
    const [a, b] = span(i)
    return Math.exp(x * a) * (x * (b - a) === 0 ? 1 : Math.expm1(x * (b - a)) / (x * (b - a)))
  }
  const sloped =
    shape === 'linear'
      ? maximum((x) => likelihood(cells, from, to, line(x)), 0, Math.PI / (measured ? 1 : 2))
      : maximum((x) => likelihood(cells, from, to, curve(x)), -30, 30)
  return Math.max(flat, sloped - slopePenalty)
}

/** The best total of `worth` over all partitions, with nothing pruned. */
export function plainBest(size, worth) {
  const best = [0]
  for (let to = 1; to <= size; to++) {
    best.push(Math.max(...best.map((before, from) => before + worth(from, to))))
  }
  return best[size]
}
