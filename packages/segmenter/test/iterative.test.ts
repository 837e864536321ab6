import { fromBins, fromEvents, fromSpills } from '@bayesblocks/adapters'
import { logPhiTts, OptionError } from '@bayesblocks/core'
import { expect, test } from 'vitest'
import { findChangePoint, iterativeBlocks } from '../src'

const binsOf = (counts, tick) =>
  fromBins({ edges: [...counts.keys(), counts.length], counts, tick })
const countsOf = (result) => result.blocks.map((block) => block.counts)

test('the odds of two bins are those worked out by hand', () => {
  // Limit form: (3! / 1⁴) (0! / 1) / (3! / 2⁴). With a tick of one bin: (3! / 2⁴) (1 / 2) / (3! / 3⁴).
  expect(10 ** findChangePoint(binsOf([3, 0])).log10Odds).toBeCloseTo(16, 12)
  expect(10 ** findChangePoint(binsOf([3, 0], 1)).log10Odds).toBeCloseTo(81 / 32, 12)
})

test('the odds curve of spills is the ratio of the full φ_TTS', () => {
  const intervals = [700, 650, 820, 390, 410]
  const times = [0, 700, 1350, 2170, 2560, 2970]
  const { curve, changePoint } = findChangePoint(fromSpills(times, { spill: 64, tick: 1 }))
  for (let k = 1; k < intervals.length; k++) {
    const psi = logPhiTts(intervals.slice(0, k), 64) + logPhiTts(intervals.slice(k), 64)
    expect(curve.log10Odds[k - 1]).toBeCloseTo((psi - logPhiTts(intervals, 64)) / Math.LN10, 9)
  }
  expect(changePoint).toBe(2170)
})

test('cuts with more events than ticks on one side are left out, and counted', () => {
  const { curve, warnings } = findChangePoint(fromEvents([0, 0, 0, 1, 10, 20, 30], { tick: 1 }))
  expect([...curve.times]).toEqual([5.5, 15, 25])
  expect(warnings.join()).toMatch(/1 of 4 cuts/)
})

test('a clock too coarse for the whole data gives the odds of bins, and says so', () => {
  const times = [0, 0, 0, 0, 0, 1, 1, 1, 1, 2]
  const result = findChangePoint(fromEvents(times, { tick: 1 }))
  expect(result.log10Odds).toBeCloseTo(findChangePoint(binsOf([5, 4, 1], 1)).log10Odds, 12)
  expect(result.warnings.join()).toMatch(/more events than ticks/)
})

test('a cut is made when the odds reach the prior odds, however those are given', () => {
  const cells = binsOf([3, 0])
  expect(countsOf(iterativeBlocks(cells, { priorOdds: 15.9 }))).toEqual([3, 0])
  expect(countsOf(iterativeBlocks(cells, { priorOdds: 16.1 }))).toEqual([3])
  expect(countsOf(iterativeBlocks(cells, { resolution: 2 / 15.9 }))).toEqual([3, 0])
  expect(countsOf(iterativeBlocks(cells, { resolution: 2 / 16.1 }))).toEqual([3])
})

test('both sides must hold more than minCounts', () => {
  expect(countsOf(iterativeBlocks(binsOf([100, 8]), { minCounts: 7 }))).toEqual([100, 8])
  expect(countsOf(iterativeBlocks(binsOf([100, 8]), { minCounts: 8 }))).toEqual([108])
})

test('thousands of nested cuts do not overflow the stack', () => {
  const counts = Array.from({ length: 3000 }, (_, i) => (i % 2 ? 10_000 : 0))
  expect(iterativeBlocks(binsOf(counts)).blocks).toHaveLength(3000)
})

test('a faint step in sparse bins is cut at the step, not shaved off the ends', () => {
  const counts = Array.from({ length: 400_000 }, (_, i) =>
    Number(i % (i < 200_000 ? 1000 : 730) === 500),
  )
  const { blocks } = iterativeBlocks(binsOf(counts))
  expect(findChangePoint(binsOf(counts)).changePoint % 399_999).toBeLessThan(2)
  expect(blocks).toHaveLength(2)
  expect(Math.abs(blocks[0].stop - 200_000)).toBeLessThan(2000)
})

test('one cell is one block, and has no change point', () => {
  expect(countsOf(iterativeBlocks(binsOf([4])))).toEqual([4])
  expect(() => findChangePoint(binsOf([4]))).toThrow(/single cell/)
})

test.for([
  { weight: 'uniform' },
  { weight: 'even' },
  { priorOdds: 0 },
  { resolution: -1 },
  { minCounts: -1 },
  { priorOdds: 10, resolution: 1 },
  { penalty: 8 },
])('refuses %j', (options) => {
  expect(() => iterativeBlocks(binsOf([3, 0]), options)).toThrow(OptionError)
})
