// The posterior's recursions with no pruning, tables or notes: every block is weighed and pooled afresh.
import { evidenceFor } from '../src/evidence'

const total = (values) => values.reduce((sum, value) => sum + value, 0)
const add = (a = -Infinity, b) =>
  b === -Infinity ? a : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)))

export function plainPosterior(cells, { priorOdds, minDuration = 0, level }, mixture) {
  const { amounts, extents, logPhi, weightAt, origin, unit } = evidenceFor(cells)
  const last = amounts.length
  const blocks = []
  for (let to = 1; to <= last; to++) {
    for (let from = to - 1, amount = 0, extent = 0; from >= 0; from--) {
      amount += amounts[from]
      extent += extents[from]
      if (cells.stops[to - 1] - cells.starts[from] < minDuration) continue
      const log = logPhi(amount, extent, to - from) + (from && Math.log(weightAt(from) / priorOdds))
      const size = mixture.isGamma ? amount + 1 : extent
      blocks.push({ from, to, log, size, mean: (mixture.isGamma ? size : amount) / extent })
    }
  }
  const [before, after] = [0, 1].map(() => Array(last + 1).fill(-Infinity))
  before[0] = after[last] = 0
  for (const { from, to, log } of blocks) before[to] = add(before[to], before[from] + log)
  blocks.reverse()
  for (const { from, to, log } of blocks) after[from] = add(after[from], after[to] + log)
  for (const one of blocks) {
    one.probability = Math.exp(before[one.from] + one.log + after[one.to] - before[last])
  }

  const blockCounts = before.map((_, node) => (node ? [0] : [1]))
  for (const { from, to, log } of blocks.toReversed()) {
    const share = Math.exp(before[from] + log - before[to]) || 0
    blockCounts[from].forEach((chance, k) => {
      blockCounts[to][k + 1] = (blockCounts[to][k + 1] ?? 0) + share * chance
    })
  }

  const curve = { edgeProbability: [], rate: [], low: [], high: [] }
  for (let cell = last - 1; cell >= 0; cell--) {
    const over = blocks.filter(({ from, to }) => from <= cell && cell < to)
    const [low, high] = mixture.interval(pool(over, mixture), level, 1e-6)
    curve.edgeProbability[cell] =
      cell && total(over.map((one) => (one.from === cell) * one.probability))
    curve.rate[cell] = origin + unit * total(over.map((one) => one.probability * one.mean))
    curve.low[cell] = origin + unit * low
    curve.high[cell] = origin + unit * high
  }
  return { changePointCounts: blockCounts[last].slice(1), curve }
}

function pool(blocks, { isGamma, nameOf }) {
  const pools = new Map()
  for (const { size, mean, probability } of blocks) {
    if (probability <= 1e-11) continue
    const name = nameOf(size, mean)
    if (!pools.has(name)) pools.set(name, { centre: mean, weight: 0, shift: 0, spread: 0 })
    const into = pools.get(name)
    const unit = isGamma ? into.centre : 1
    const variance = (isGamma ? mean * mean : 1) / size
    into.weight += probability
    into.shift += (probability * (mean - into.centre)) / unit
    into.spread += (probability * ((mean - into.centre) ** 2 + variance)) / unit ** 2
  }
  return pools.values()
}
