import { fromBins, fromEvents } from '@bayesblocks/adapters'
import { isSloped } from '@bayesblocks/core'
import { createRandom } from '@bayesblocks/simulate'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fixedBlocks, optimalBlocks, penaltyPath, slopedBlocks } from '../src'
import { worthOf } from '../src/worth/choose'
import { rowsOf } from '../src/worth/rows'
import { cellsOf } from './arbitraries'
import { blockFitness } from './plain'

/** Entry k is the best log likelihood of k blocks, by the plain recursion. */
function plainLayers(size, worth, most) {
  const table = Array.from({ length: size + 1 }, (_, to) =>
    Array.from({ length: to }, (_, from) => worth(from, to)),
  )
  let layer = table.map((_, to) => (to ? -Infinity : 0))
  const best = [-Infinity]
  while (best.length <= most) {
    const before = layer
    layer = table.map((row) => Math.max(...row.map((value, from) => before[from] + value)))
    best.push(layer[size])
  }
  return best
}

function checkFixed(cells, options, fitness, most) {
  const size = cells.starts.length
  const least = options.minDuration ?? 0
  const worth = (from, to) =>
    cells.stops[to - 1] - cells.starts[from] >= least || to - from === size
      ? fitness(from, to)
      : -Infinity
  const best = plainLayers(size, worth, most)
  for (let blocks = 1; blocks <= most; blocks++) {
    const run = () => fixedBlocks(cells, { ...options, blocks })
    if (best[blocks] === -Infinity) {
      expect(run).toThrow(/`blocks` is \d+, but .* only/)
      continue
    }
    const { boundaries, method } = run()
    expect(boundaries).toHaveLength(blocks + 1)
    const value = boundaries.slice(1).reduce((sum, to, k) => sum + worth(boundaries[k], to), 0)
    if (method.exact) expect(best[blocks] - value).toBeLessThan(1e-6 + 1e-11 * Math.abs(value))
  }
}

function twoChannels(seed, size) {
  const random = createRandom(seed)
  const times = Array.from({ length: size }, () => random() ** 2)
  return fromEvents(times, { channels: times.map((time) => Number(random() < time + 0.2)) })
}

const runs = { seed: 15, numRuns: 12 }

describe.each(Object.keys(cellsOf))('%s', (mode) => {
  const small = cellsOf[mode].filter((cells) => cells.starts.length <= 130)
  const shares = fc.constantFrom(0, 0.0317, 0.1371)
  const optionsOf = ({ starts, stops }, share) =>
    share ? { minDuration: share * (stops.at(-1) - starts[0]) } : {}

  test('fixedBlocks agrees with the plain recursion at every number', () => {
    fc.assert(
      fc.property(small, shares, (cells, share) => {
        checkFixed(cells, optionsOf(cells, share), (a, b) => blockFitness(cells, a, b), 24)
      }),
      runs,
    )
  })

  test('the path has no holes, and each step is the optimum throughout', () => {
    fc.assert(
      fc.property(small, shares, (cells, share) => {
        const options = optionsOf(cells, share)
        const { path, exact } = penaltyPath(cells, { ...options, minPenalty: 0.5 })
        expect(path[0].count).toBe(1)
        expect(path.at(-1).penaltyLow).toBe(0.5)
        path.forEach(({ count, penaltyLow, penaltyHigh, edges }, k) => {
          expect(edges).toHaveLength(count + 1)
          if (k > 0) expect(penaltyHigh).toBe(path[k - 1].penaltyLow)
          for (const share of exact ? [0.01, 0.5, 0.99] : []) {
            const penalty = penaltyLow + share * (penaltyHigh - penaltyLow)
            expect(optimalBlocks(cells, { ...options, penalty }).blocks).toHaveLength(count)
          }
        })
      }),
      runs,
    )
  })
})

test('fixedBlocks agrees with the plain recursion on channels', () => {
  for (let seed = 1; seed <= 6; seed++) {
    const cells = twoChannels(seed, 60)
    const fitness = (from, to) =>
      cells.channels.reduce(
        (sum, { counts }) => sum + blockFitness({ ...cells, counts }, from, to),
        0,
      )
    checkFixed(cells, { joint: true, minDuration: seed % 2 ? 0.04 : undefined }, fitness, 61)
  }
})

test('a box has two blocks at no penalty, but fixedBlocks finds the best two', () => {
  const cells = fromBins({ edges: [0, 1, 2, 3, 4, 5, 6], counts: [5, 5, 90, 5, 5, 5] })
  expect(penaltyPath(cells).path.map(({ edges }) => edges)).toEqual([
    [0, 6],
    [0, 2, 3, 6],
  ])
  expect(fixedBlocks(cells, { blocks: 2 }).boundaries).toEqual([0, 3, 6])
})

test("a step's false-alarm rates are those that give it", () => {
  const cells = twoChannels(3, 2000)
  const inner = penaltyPath(cells, { joint: true }).path.filter(
    ({ falseAlarmLow, falseAlarmHigh }) => falseAlarmHigh > 1.1 * falseAlarmLow,
  )
  expect(inner.length).toBeGreaterThan(1)
  for (const { falseAlarmLow, falseAlarmHigh, boundaries } of inner) {
    const falseAlarm = Math.sqrt(falseAlarmLow * falseAlarmHigh)
    expect(optimalBlocks(cells, { joint: true, falseAlarm }).boundaries).toEqual(boundaries)
  }
})

test('a bad number or range is refused', () => {
  const cells = twoChannels(1, 20)
  for (const blocks of [0, 1.5, Number.NaN]) {
    expect(() => fixedBlocks(cells, { blocks })).toThrow(/`blocks` is/)
  }
  expect(() => penaltyPath(cells, { minPenalty: 5, maxPenalty: 4 })).toThrow(/must be above/)
  expect(() => penaltyPath(cells, { minPenalty: -1 })).toThrow(/`minPenalty` is -1/)
})

describe.each(['linear', 'exponential'])('%s blocks', (shape) => {
  const tiny = fc.oneof(...Object.values(cellsOf)).filter(({ starts }) => starts.length <= 30)

  test('fixedBlocks agrees with the plain recursion at every number', () => {
    fc.assert(
      fc.property(tiny, (cells) => {
        const { slopePenalty } = fixedBlocks(cells, { shape, blocks: 1 }).method
        checkFixed(cells, { shape }, worthOf(rowsOf(cells), shape, slopePenalty).of, 12)
      }),
      runs,
    )
  })

  test('each step of the path is the optimum at its middle', () => {
    fc.assert(
      fc.property(tiny, (cells) => {
        const { path, exact } = penaltyPath(cells, { shape, minPenalty: 0.5 })
        for (const { count, slopes, penaltyLow, penaltyHigh } of exact ? path : []) {
          const { blocks } = slopedBlocks(cells, { shape, penalty: (penaltyLow + penaltyHigh) / 2 })
          expect(blocks.length + blocks.filter(isSloped).length / 2).toBe(count + slopes / 2)
        }
      }),
      runs,
    )
  })

  test('grouped cells still give the number of blocks, and say that they were grouped', () => {
    for (const blocks of [2, 3, 4, 5]) {
      const found = fixedBlocks(twoChannels(2, 400), { shape, blocks, exactUpTo: 100 })
      expect([found.blocks.length, found.method.exact]).toEqual([blocks, false])
    }
  })
})

test('the best two blocks of a box in 80,000 bins are those of the best single cut', () => {
  const random = createRandom(4)
  const size = 80_000
  const counts = Array.from({ length: size }, (_, i) =>
    Math.floor(random() * (i >> 6 === 500 ? 30 : 9)),
  )
  const total = counts.reduce((a, b) => a + b)
  const part = (n, bins) => (n > 0 ? n * Math.log(n / bins) : 0)
  let [best, cut, before] = [-Infinity, 0, 0]
  for (let at = 1; at < size; at++) {
    before += counts[at - 1]
    const value = part(before, at) + part(total - before, size - at)
    if (value > best) [best, cut] = [value, at]
  }
  const cells = fromBins({ edges: [...counts.keys(), size], counts })
  expect(fixedBlocks(cells, { blocks: 2 }).boundaries).toEqual([0, cut, size])
})
