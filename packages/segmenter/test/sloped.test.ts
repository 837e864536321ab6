import { fromBins, fromEvents, fromMeasures, fromSpills } from '@bayesblocks/adapters'
import { createRandom, simulateEvents } from '@bayesblocks/simulate'
import { describe, expect, test } from 'vitest'
import { optimalBlocks, slopedBlocks } from '../src'
import { worthOf } from '../src/worth/choose'
import { rowsOf } from '../src/worth/rows'
import { plainBest, plainWorth } from './plain-slopes'

const TRIALS = 14
const list = (size, make) => Array.from({ length: size }, (_, i) => make(i))

function rising(size, random) {
  const [pace, origin] = [2 * random() - 1, random() < 0.3 ? 5e8 : 0]
  let time = origin
  return list(size, (i) => (time += Math.exp((4 * pace * i) / size + 3 * random())))
}

const MAKERS = {
  events: (size, random) => fromEvents(rising(size, random)),
  'events with gaps': (size, random) => {
    const times = rising(size + 3, random)
    const cut = size >> 1
    const goodTimes = [
      { start: times[0] - 1, stop: times[cut] + 0.001 },
      { start: times[cut + 3] - 0.001, stop: times.at(-1) + 1 },
    ]
    return fromEvents(times, { goodTimes })
  },
  'uneven bins with gaps and dead time': (size, random) => {
    const edges = rising(size + 1, random)
    const [scale, tilt] = [10 ** (3 * random() - 1), 8 * random() - 4]
    const counts = list(size, (i) => Math.floor(scale * Math.exp((tilt * i) / size) * random() * 3))
    const cells = fromBins({ edges, counts })
    const stops = cells.stops.map((stop, i) => (random() < 0.3 ? (stop + edges[i]) / 2 : stop))
    const exposure = stops.map((stop, i) => (stop - edges[i]) * (0.2 + 0.8 * random()))
    return { ...cells, stops, exposure, dispersion: random() < 0.3 ? 2.5 : undefined }
  },
  spills: (size, random) => fromSpills(rising(size + 1, random), { spill: 8 }),
  'measures of either sign': (size, random) => {
    const [level, tilt] = [8 * random() - 4, 10 * random() - 5]
    const values = list(size, (i) => level + (tilt * i) / size + 6 * (random() - 0.5))
    const errors = list(size, () => 0.3 + random())
    return fromMeasures({ times: rising(size, random), values, errors })
  },
  'measures over six decades': (size, random) => {
    const values = list(size, (i) => 1e-8 * 1e-6 ** (i / size) * (0.5 + random()))
    const errors = values.map((value) => 0.2 * value)
    return fromMeasures({ times: rising(size, random), values, errors })
  },
}

describe.each(['linear', 'exponential'])('%s blocks', (shape) => {
  test.each(Object.keys(MAKERS))('are the optimum that brute force finds, for %s', (name) => {
    const random = createRandom(name.length)
    for (let trial = 0; trial < TRIALS; trial++) {
      const cells = MAKERS[name](3 + Math.floor(8 * random()), random)
      const size = cells.starts.length
      const lengthOf = (from, to) => cells.stops[to - 1] - cells.starts[from]
      const penalty = 4 * random() ** 2
      const minDuration = trial % 2 ? 0.4 * random() * lengthOf(0, size) : 0
      const worth = (from, to) =>
        lengthOf(from, to) < minDuration
          ? -Infinity
          : plainWorth(cells, from, to, shape, penalty / 2) - penalty
      const { boundaries, blocks, method } = slopedBlocks(cells, { shape, penalty, minDuration })
      const total = boundaries.slice(1).reduce((sum, to, k) => sum + worth(boundaries[k], to), 0)
      expect(total).toBeCloseTo(plainBest(size, worth), 5)
      expect(method.exact).toBe(true)
      for (const block of blocks) {
        expect(Object.values(block).every(Number.isFinite)).toBe(true)
        if ('rate' in block) expect(Math.min(block.startRate, block.stopRate) >= 0).toBe(true)
      }
    }
  })

  test.each(Object.keys(MAKERS))('lose nothing to bounds and pruning, for %s', (name) => {
    const random = createRandom(name.length)
    for (const share of [0, 0.05, 0.2]) {
      const cells = { ...MAKERS[name](70, random), dispersion: undefined }
      const { starts, stops } = cells
      const minDuration = share * (stops.at(-1) - starts[0])
      const all = worthOf(rowsOf(cells), shape, 1)
      const worth = (from, to) =>
        stops[to - 1] - starts[from] < minDuration ? -Infinity : all.of(from, to) - 2
      const { boundaries } = slopedBlocks(cells, { shape, penalty: 2, minDuration })
      const total = boundaries.slice(1).reduce((sum, to, k) => sum + worth(boundaries[k], to), 0)
      expect(total).toBeCloseTo(plainBest(starts.length, worth), 6)
    }
  })

  test('keep the edges of a box sharp when cells are grouped, and say so', () => {
    const steps = [{ start: 4, stop: 6, rate: 3000 }]
    const { times } = simulateEvents({ start: 0, stop: 10, background: 1000, steps }, { seed: 1 })
    const cells = fromEvents(times)
    const { boundaries, blocks, method, warnings } = slopedBlocks(cells, { shape })
    expect(boundaries).toEqual(optimalBlocks(cells).boundaries)
    expect(blocks.map((block) => block.stopRate)).toEqual(blocks.map((block) => block.rate))
    expect(method.exact).toBe(false)
    expect(warnings.join()).toMatch(/grouped/)
  })
})

test('an exponential is recovered from wide bins at mission times, with a gap', () => {
  const edges = [0, 1, 3, 4, 9, 20]
  const integral = (i) => 4e6 * (Math.exp(-edges[i] / 4) - Math.exp(-edges[i + 1] / 4))
  const kept = [0, 1, 3, 4]
  const cells = fromBins({
    starts: kept.map((i) => 5e8 + edges[i]),
    stops: kept.map((i) => 5e8 + edges[i + 1]),
    counts: kept.map((i) => Math.round(integral(i))),
  })
  const { blocks } = slopedBlocks(cells, { shape: 'exponential' })
  expect(blocks).toHaveLength(1)
  expect(blocks[0].eFoldingTime).toBeCloseTo(-4, 4)
  expect(blocks[0].startRate / 1e6).toBeCloseTo(1, 4)
  expect(blocks[0].stopRate / 1e6).toBeCloseTo(Math.exp(-5), 6)
})

test('a line through measures has the errors of least squares', () => {
  const times = [0, 1, 2, 3, 4]
  const cells = fromMeasures({ times, values: [1, 11, 21, 31, 41], errors: [2, 2, 2, 2, 2] })
  const [block] = slopedBlocks(cells, { shape: 'linear' }).blocks
  expect(block.slope).toBeCloseTo(10, 10)
  expect(block.slopeError).toBeCloseTo(2 / Math.sqrt(10), 10)
  expect(block.startValue).toBeCloseTo(1 + 10 * block.start, 10)
  expect(block.startValueError).toBeCloseTo(2 * Math.sqrt(0.2 + (block.start - 2) ** 2 / 10), 10)
})

test('slopedBlocks refuses a shape or an option that it does not have', () => {
  const cells = fromEvents([1, 2, 3])
  expect(() => slopedBlocks(cells, { shape: 'cubic' })).toThrow(/"cubic"/)
  expect(() => slopedBlocks(cells, { shape: 'linear', joint: true })).toThrow(/`joint`/)
})
