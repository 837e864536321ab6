import { fromBins, fromEvents, fromMeasures } from '@bayesblocks/adapters'
import { createRandom } from '@bayesblocks/simulate'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { iterativeBlocks, optimalBlocks, posteriorBlocks } from '../src'
import { cellsOf, normal, penalties } from './arbitraries'
import { plainJoint, plainOptimum, scoreOf } from './plain'

const spanOf = ({ starts, stops }) => stops.at(-1) - starts[0]
const longerThan = (cells, least) => (from, to) => cells.stops[to - 1] - cells.starts[from] >= least
/** Shares of the span that no block's length meets to within rounding. */
const shares = fc.constantFrom(
  0.00213,
  0.00717,
  0.01931,
  0.05371,
  0.11317,
  0.23719,
  0.41371,
  0.7131,
)

function expectBest(cells, options, plain) {
  const { boundaries, blocks } = optimalBlocks(cells, options)
  for (const { start, stop } of blocks) {
    expect(stop - start).toBeGreaterThanOrEqual(options.minDuration)
  }
  const [score, best] = plain(boundaries, longerThan(cells, options.minDuration))
  expect(Math.abs(score - best)).toBeLessThan(1e-6 + 1e-11 * Math.abs(best))
}

const expectOptimum = (cells, penalty, minDuration) =>
  expectBest(cells, { penalty, minDuration }, (boundaries, allows) => [
    scoreOf(cells, boundaries, penalty),
    plainOptimum(cells, penalty, allows),
  ])

test.for(Object.keys(cellsOf))('reaches the optimum of the plain recursion on %s', (mode) => {
  fc.assert(
    fc.property(cellsOf[mode], penalties, shares, (cells, penalty, share) => {
      const minDuration = share * spanOf(cells)
      fc.pre(optimalBlocks(cells, { penalty, minDuration }).method.exact)
      expectOptimum(cells, penalty, minDuration)
    }),
    { seed: 13, numRuns: 100 },
  )
})

test('finds the best of all partitions of a few bins with gaps', () => {
  const random = createRandom(1)
  for (let run = 0; run < 100; run++) {
    const starts = Array.from({ length: 10 }, (_, i) => 2 * i + Math.floor(2 * random()))
    const counts = starts.map(() => Math.floor(30 * random() ** 2))
    const cells = fromBins({ starts, stops: starts.map((start) => start + 1), counts })
    expectBest(cells, { penalty: 1, minDuration: 2 + (run % 7) }, (boundaries, allows) => {
      const scores = Array.from({ length: 512 }, (_, mask) => {
        const cuts = [0, ...[1, 2, 3, 4, 5, 6, 7, 8, 9].filter((k) => (mask >> (k - 1)) & 1), 10]
        const allowed = cuts.slice(1).every((to, k) => allows(cuts[k], to))
        return allowed ? scoreOf(cells, cuts, 1) : -Infinity
      })
      return [scoreOf(cells, boundaries, 1), Math.max(...scores)]
    })
  }
})

test.for([2.5, 20.5, 150.5, 700.5])('is exact on 2,000 cells with no block under %d', (least) => {
  for (const step of [40, 900]) {
    const random = createRandom(step + Math.floor(least))
    let [level, time] = [1, 0]
    const levels = Array.from({ length: 2000 }, () => {
      if (random() * step < 1) level = 0.5 + 1.5 * random()
      return level
    })
    const times = levels.map((rate) => (time -= Math.log(1 - random()) / rate))
    const values = levels.map((mean) => 3 * mean + normal(random))
    expectOptimum(fromEvents(times), 2, least)
    expectOptimum(fromMeasures({ times, values, errors: times.map(() => 1) }), 2, least)
  }
})

test('reaches the joint optimum of the plain recursion', () => {
  fc.assert(
    fc.property(cellsOf.bins, penalties, shares, (bins, penalty, share) => {
      const other = bins.counts.map((_, i) => Math.floor(bins.exposure[i] * ((i % 37) / 4)))
      fc.pre(other.some(Boolean) && bins.counts.some(Boolean))
      const cells = {
        ...bins,
        counts: bins.counts.map((count, i) => count + other[i]),
        channels: [bins.counts, other].map((counts, c) => ({ name: String(c), counts })),
      }
      const options = { penalty, joint: true, minDuration: share * spanOf(cells) }
      expectBest(cells, options, (boundaries, allows) => {
        const { score, best } = plainJoint(cells, penalty, allows)
        return [score(boundaries), best]
      })
    }),
    { seed: 13, numRuns: 100 },
  )
})

test.for([
  ['at a mission time', (t) => 5e8 + t],
  ['in single precision', (t) => Math.fround(1000 + t)],
  ['as single-precision offsets', (t) => 5e8 + Math.fround(t)],
])('64 ms bins %s meet 0.064 and 0.128, but not 0.065', ([, stored]) => {
  const edges = Array.from({ length: 401 }, (_, i) => stored(0.064 * i))
  for (const [width, minDuration, blocks] of [
    [1, 0.064, 400],
    [2, 0.128, 200],
  ]) {
    const counts = edges.slice(1).map((_, i) => (Math.floor(i / width) % 2 ? 1000 : 10))
    const cells = fromBins({ edges, counts })
    expect(optimalBlocks(cells, { minDuration }).blocks).toHaveLength(blocks)
    const { boundaries } = optimalBlocks(cells, { minDuration: minDuration + 0.001 })
    expect(boundaries.slice(1).every((to, k) => to - boundaries[k] > width)).toBe(true)
  }
})

const spike = fromBins({
  edges: [...Array(13).keys()],
  counts: [10, 10, 10, 10, 10, 900, 10, 10, 10, 10, 10, 10],
})

test('the iterative method makes no cut that leaves a shorter side', () => {
  expect(iterativeBlocks(spike).boundaries).toEqual([0, 5, 6, 12])
  expect(iterativeBlocks(spike, { minDuration: 2 }).boundaries).toEqual([0, 4, 6, 12])
})

test.for([optimalBlocks, iterativeBlocks, posteriorBlocks])(
  'data that are too short are one block: %#',
  (find) => {
    const { boundaries, warnings, method } = find(spike, { minDuration: 13 })
    expect(boundaries).toEqual([0, 12])
    expect(warnings).toEqual([expect.stringContaining('span only 12')])
    expect(method.minDuration).toBe(13)
    expect(find(spike, { minDuration: 12 }).warnings).toEqual([])
    expect(() => find(spike, { minDuration: -1 })).toThrow('`minDuration` is -1')
  },
)

test.for([0, 5000])('the posterior has no short block, exact up to %d cells', (exactUpTo) => {
  const counts = Array.from({ length: 1500 }, (_, i) => (i % 300 > 290 ? 500 : 10))
  const cells = fromBins({ edges: [...Array(1501).keys()], counts })
  const { blocks, posterior } = posteriorBlocks(cells, { minDuration: 40, exactUpTo })
  expect(Math.min(...blocks.map(({ start, stop }) => stop - start))).toBe(40)
  // Five spikes, the last at the end, need nine edges; and no two edges are within 40 cells.
  expect(posterior.changePointCounts.findIndex((chance) => chance > 1e-9)).toBe(9)
  const { starts, edgeProbability } = posterior.curve
  const near = (start) =>
    edgeProbability.filter((_, k) => starts[k] >= start && starts[k] < start + 40)
  const most = Math.max(...starts.map((start) => near(start).reduce((a, b) => a + b)))
  expect(most).toBeCloseTo(1, 8)
})
