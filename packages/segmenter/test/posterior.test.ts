import { fromBins, fromEvents, fromSpills } from '@bayesblocks/adapters'
import { logGamma, logPhiBin, logPhiTte, OptionError } from '@bayesblocks/core'
import { createRandom } from '@bayesblocks/simulate'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { posteriorBlocks } from '../src'

const total = (values) => values.reduce((sum, value) => sum + value, 0)

/** Every partition, with its blocks and its probability. */
function enumerate(cells, priorOdds, minDuration) {
  const { tick, spans } = cells
  const size = cells.counts.length
  const logPhi = ({ counts, exposure }) => {
    if (!tick) return logGamma(counts + 1) - (counts + 1) * Math.log(exposure)
    return (cells.mode === 'events' ? logPhiTte : logPhiBin)(counts, exposure / tick)
  }
  const partitions = Array.from({ length: 2 ** (size - 1) }, (_, mask) => {
    const cuts = [...Array(size).keys()].filter((k) => k > 0 && mask & (1 << (k - 1)))
    const blocks = [0, ...cuts].map((from, k) => {
      const to = cuts[k] ?? size
      const [counts, exposure] = [cells.counts, cells.exposure].map((x) => total(x.slice(from, to)))
      return { from, to, counts, exposure }
    })
    const logPrior = total(cuts.map((k) => Math.log(spans[k - 1] / (tick ?? 1) / priorOdds)))
    const short = blocks.some(
      ({ from, to }) => cells.stops[to - 1] - cells.starts[from] < minDuration,
    )
    return { cuts, blocks, log: short && mask ? -Infinity : total(blocks.map(logPhi)) + logPrior }
  })
  const peak = Math.max(...partitions.map(({ log }) => log))
  const sum = total(partitions.map(({ log }) => Math.exp(log - peak)))
  return partitions.map((one) => ({ ...one, probability: Math.exp(one.log - peak) / sum }))
}

/** The chance that a block's rate is below `rate`, as a Poisson sum. */
function below({ counts, exposure }, rate) {
  const mean = rate * exposure
  const term = (k) => Math.exp(k * Math.log(mean) - mean - logGamma(k + 1))
  return 1 - total([...Array(counts + 1).keys()].map(term))
}

const steps = fc.array(fc.constantFrom(0.125, 0.25, 1, 1.5, 30), { minLength: 2, maxLength: 8 })
const arrivals = steps.map((gaps) => gaps.map((_, i) => total(gaps.slice(0, i + 1))))
const goodTimes = [
  { start: -5, stop: -3 },
  { start: 0, stop: 250 },
]
const small = {
  events: fc
    .tuple(arrivals, fc.constantFrom(undefined, 2 ** -10, 2 ** -4), fc.boolean())
    .map(([times, tick, gaps]) =>
      fromEvents([...times, times[1], times[1]], { tick, ...(gaps && { goodTimes }) }),
    ),
  bins: fc
    .tuple(
      arrivals,
      fc.infiniteStream(fc.constantFrom(0, 0, 1, 3, 150)),
      fc.constantFrom(undefined, 0.125),
    )
    .map(([times, counts, tick]) =>
      fromBins({ edges: [0, ...times], counts: [...counts.take(times.length)], tick }),
    ),
  spills: arrivals.map((times) => fromSpills([0, ...times], { spill: 16 })),
}

function expectEnumeration(cells, priorOdds, minDuration = undefined) {
  const all = enumerate(cells, priorOdds, minDuration)
  const mean = (valueIn) => total(all.map((one) => one.probability * valueIn(one)))
  const near = (actual, expected) => expect(Math.abs(actual - expected)).toBeLessThan(1e-9)
  const { boundaries, posterior, method } = posteriorBlocks(cells, {
    priorOdds,
    minDuration,
    level: 0.8,
  })
  const { changePointCounts, changePoints, curve } = posterior
  expect(method.exact).toBe(true)

  const cuts = boundaries.slice(1, -1)
  near(
    mean((one) => one.cuts.join() === cuts.join()),
    Math.max(...all.map((one) => one.probability)),
  )
  cells.counts.forEach((_, k) => {
    const holding = (one) => one.blocks.find(({ to }) => to > k)
    near(
      changePointCounts[k] ?? 0,
      mean((one) => one.cuts.length === k),
    )
    near(
      curve.edgeProbability[k],
      mean((one) => one.cuts.includes(k)),
    )
    near(mean((one) => (holding(one).counts + 1) / holding(one).exposure) / curve.rate[k], 1)
    near(
      mean((one) => below(holding(one), curve.low[k])),
      0.1,
    )
    near(
      mean((one) => below(holding(one), curve.high[k])),
      0.9,
    )
  })

  const nearest = (list, at) => list.toSorted((a, b) => Math.abs(a - at) - Math.abs(b - at))[0]
  cuts.forEach((cut, k) => {
    const counterpart = (one) =>
      nearest(
        one.cuts.filter((other) => nearest(cuts, other) === cut),
        cut,
      )
    const { low, high, probability } = changePoints[k]
    near(
      probability,
      mean((one) => counterpart(one) !== undefined),
    )
    const held = mean(
      (one) => cells.starts[counterpart(one)] > low && cells.stops[counterpart(one) - 1] < high,
    )
    expect(held / probability).toBeGreaterThan(0.8 - 1e-9)
  })
}

test.for(Object.keys(small))('equals the enumeration of all partitions, on %s', (mode) => {
  const property = fc.property(small[mode], fc.constantFrom(0.1, 3, 1000), expectEnumeration)
  fc.assert(property, { seed: 3, numRuns: 40 })
})

/** The mean, and the chance below a rate, of each cell, by the recursions with nothing left out. */
function plainCurve({ counts, exposure }, priorOdds) {
  const size = counts.length
  const blocks = []
  for (let from = 0; from < size; from++) {
    for (let to = from + 1; to <= size; to++) {
      const [n, t] = [counts, exposure].map((x) => total(x.subarray(from, to)))
      const log = logGamma(n + 1) - (n + 1) * Math.log(t) - Math.log(priorOdds)
      blocks.push({ from, to, counts: n, exposure: t, log })
    }
  }
  const add = (a = -Infinity, b) => Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)))
  const [before, after] = [[0], Object.assign([], { [size]: 0 })]
  for (const { from, to, log } of blocks) before[to] = add(before[to], before[from] + log)
  for (const { from, to, log } of blocks.toReversed())
    after[from] = add(after[from], after[to] + log)
  return (cell, valueIn) =>
    total(
      blocks
        .filter(({ from, to }) => from <= cell && cell < to)
        .map((one) => [one, Math.exp(before[one.from] + one.log + after[one.to] - before[size])])
        .map(([one, probability]) => probability > 1e-15 && probability * valueIn(one)),
    )
}

test('skipping negligible blocks changes no mean, and pooling like ones hardly moves the band', () => {
  const random = createRandom(5)
  const counts = Array.from({ length: 150 }, (_, i) =>
    Math.floor(random() * (i < 90 ? 3 + i / 15 : 60)),
  )
  const cells = fromBins({ edges: [...counts.keys(), 150], counts })
  const { curve } = posteriorBlocks(cells, { priorOdds: 30 }).posterior
  const meanAt = plainCurve(cells, 30)
  for (let cell = 0; cell < 150; cell += 7) {
    expect(meanAt(cell, (one) => (one.counts + 1) / one.exposure) / curve.rate[cell]).toBeCloseTo(
      1,
      9,
    )
    expect(meanAt(cell, (one) => below(one, curve.low[cell]))).toBeCloseTo(0.05, 3)
    expect(meanAt(cell, (one) => below(one, curve.high[cell]))).toBeCloseTo(0.95, 3)
  }
})

test('marks a thinned result, and reports progress that rises to 1', () => {
  const seen = []
  const cells = fromEvents(Float64Array.from({ length: 6000 }, createRandom(1)))
  const { method, warnings, posterior } = posteriorBlocks(cells, {
    onProgress: (x) => seen.push(x),
  })
  expect(method.exact).toBe(false)
  expect(warnings.join()).toMatch(/approximate: it tried \d+ of 5999/)
  expect(total(posterior.changePointCounts)).toBeCloseTo(1, 9)
  expect(seen).toEqual(seen.toSorted((a, b) => a - b))
  expect(seen.at(-1)).toBe(1)
})

test('one cell has no change point, and the band of one gamma distribution', () => {
  const { posterior } = posteriorBlocks(fromBins({ edges: [0, 2], counts: [0] }))
  expect(posterior.changePointCounts).toEqual([1])
  expect(posterior.curve.high[0]).toBeCloseTo(Math.log(20) / 2, 10)
})

test.for([{ level: 90 }, { exactUpTo: -1 }, { minCounts: 8 }])('refuses %j', (options) => {
  expect(() => posteriorBlocks(fromEvents([1, 2, 3]), options)).toThrow(OptionError)
})

test.for(Object.keys(small))('agrees with enumeration on %s with a shortest block', (mode) => {
  fc.assert(
    fc.property(small[mode], fc.constantFrom(0.3, 1.1, 2.3, 20.1), (cells, minDuration) =>
      expectEnumeration(cells, 3, minDuration),
    ),
    { seed: 13, numRuns: 40 },
  )
})
