// Long quiet stretches at penalties near what noise reaches, where the search skips the most.
import { fromBins, fromEvents, fromMeasures } from '@bayesblocks/adapters'
import { createRandom, simulateBins, simulateEvents } from '@bayesblocks/simulate'
import { expect, test } from 'vitest'
import { optimalBlocks } from '../src'
import { searchPartition } from '../src/search/search'
import { normal } from './arbitraries'
import { plainLastStarts, plainOptimum, scoreOf } from './plain'

const size = 1500
const shape = (background) => ({ start: 0, stop: size, background })
const binned = (mean) => (seed) => {
  const { starts, stops, counts } = simulateBins(shape(mean), { seed, bins: size })
  return fromBins({ starts, stops, counts })
}
const flat = {
  events: (seed) => fromEvents(simulateEvents(shape(1), { seed }).times),
  'sparse bins': binned(0.1),
  'full bins': binned(40),
  measures(seed) {
    const random = createRandom(seed)
    const errors = Array.from({ length: size }, () => 3 ** random())
    return fromMeasures({
      times: [...errors.keys()],
      values: errors.map((e) => e * normal(random)),
      errors,
    })
  },
}

test.for(Object.keys(flat))('reaches the optimum of the plain recursion on flat %s', (mode) => {
  let changes = 0
  for (let seed = 0; seed < 24; seed++) {
    const [cells, penalty] = [flat[mode](seed), 3 + (seed % 8) * 0.25]
    const { boundaries } = optimalBlocks(cells, { penalty })
    expect(scoreOf(cells, boundaries, penalty)).toBeCloseTo(plainOptimum(cells, penalty), 7)
    changes += boundaries.length - 2
  }
  expect(changes).toBeGreaterThan(24)
})

/** Cells as x and y, at the given levels; without `random`, with no noise. */
function sums(mode, levels, random) {
  const xs = Float64Array.from(levels, (level) =>
    mode === 'events' ? (random ? -Math.log(1 - random()) : 1) / level : 0.05 ** (random?.() ?? 0),
  )
  const noise = (x) => (random ? Math.sqrt(x) * normal(random) : 0)
  return [xs, xs.map((x, i) => (mode === 'events' ? 1 : x * levels[i] + noise(x)))]
}

function expectPlain([xs, ys], gaussian, penalty) {
  const plain = plainLastStarts(xs, ys, gaussian, penalty)
  const boundaries = [xs.length]
  while (boundaries[0] > 0) boundaries.unshift(plain[boundaries[0]])
  expect(searchPartition(xs, ys, gaussian, penalty)).toEqual(boundaries)
  const last = new Int32Array(xs.length + 1)
  searchPartition(xs, ys, gaussian, penalty, undefined, undefined, last)
  expect([...last].join()).toBe(plain.join())
}

const modes = ['events', 'measures']

test.for(modes)(
  'starts every last block where the plain recursion does, on steps of %s',
  (mode) => {
    for (let seed = 0; seed < 16; seed++) {
      const step = [0.3, 1, 3][seed % 3]
      const levels = Array.from({ length: 1000 }, (_, i) => 1 + step * (Math.floor(i / 260) % 2))
      expectPlain(sums(mode, levels, createRandom(seed)), mode === 'measures', 3 + (seed % 4) * 2)
    }
  },
)

test.for(modes)(
  'starts every last block where the plain recursion does, on waves of %s',
  (mode) => {
    const levels = Array.from({ length: 2500 }, (_, i) => 2 + Math.sin((i / 700) ** 1.3))
    for (const penalty of [2, 12]) expectPlain(sums(mode, levels), mode === 'measures', penalty)
  },
)

test('gives a draw to the start that led before, in the midst of a quiet run', () => {
  // The second half mirrors the first, so each cut has a twin that is worth the same.
  for (const seed of [48, 71, 80, 92]) {
    let word = 7919 * seed
    const half = Array.from({ length: 40 + (seed % 60) }, () => {
      word = (word * 16807) % 2147483647
      return Math.floor((3 * word) / 2147483647) - 2
    })
    const ys = Float64Array.from([...half, ...half.toReversed().map((y) => -y)])
    const xs = ys.map(() => 1)
    const cut = plainLastStarts(xs, ys, true, 8).at(-1)
    expect(2 * cut).not.toBe(ys.length)
    expect(searchPartition(xs, ys, true, 8).at(-2)).toBe(cut)
  }
})

test('is not disturbed by another search that `onProgress` starts', () => {
  const cells = fromEvents(simulateEvents(shape(150), { seed: 1 }).times)
  const other = flat.measures(2)
  let calls = 0
  const onProgress = () => {
    calls++
    optimalBlocks(other, { penalty: 4 })
  }
  const alone = optimalBlocks(cells, { penalty: 5 })
  expect(optimalBlocks(cells, { penalty: 5, onProgress })).toEqual(alone)
  expect(calls).toBeGreaterThan(2)
  expect(alone.blocks.length).toBeGreaterThan(2)
})

test('doubts its rounding by the counts that it searched, after any dispersion', () => {
  const cells = fromBins({ edges: [0, 1, 2], counts: [4e12, 8e12] })
  const exact = (dispersion) => optimalBlocks({ ...cells, dispersion }, { penalty: 9 }).method.exact
  expect([undefined, 1.1, 1.3].map(exact)).toEqual([false, false, true])
})
