import { makeCells, toCells } from '@bayesblocks/adapters'
import { mustRise, optimalBlocks } from '@bayesblocks/segmenter'
import {
  createRandom,
  simulateBins,
  simulateEvents,
  simulateMeasures,
  simulatorLike,
} from '@bayesblocks/simulate'
import { expect, test } from 'vitest'
import { limits } from '../src'
import { trialCells } from '../src/limits/trial-cells'

const goodTimes = [
  { start: 0, stop: 30 },
  { start: 40, stop: 40.01 },
  { start: 60, stop: 100 },
]
const draws = {
  events: (shape, seed) => ({ ...simulateEvents(shape, { seed }), goodTimes: undefined }),
  'events with gaps': (shape, seed) => simulateEvents(shape, { seed, goodTimes }),
  bins: (shape, seed) => simulateBins(shape, { seed, bins: 100 }),
  measures: (shape, seed) => simulateMeasures(shape, { seed, points: 100, error: 1.5 }),
}
const flat = { start: 0, stop: 100, background: 2 }

test.each(Object.entries(draws))(
  'in %s, the search finds every rise that was proved',
  (_, draw) => {
    const random = createRandom(1)
    const somewhere = (most) => {
      const length = 30 ** random()
      const start = Math.min(Math.max(120 * random() - 15, 0), 100 - length)
      return { start, stop: start + length, rate: (most * random()) / Math.sqrt(length) }
    }
    const tally = { proved: 0, lost: 0, wrong: 0 }
    for (let seed = 0; seed < 1000; seed++) {
      const burst = somewhere(16)
      // Brighter neighbours can make a valley of the burst.
      const steps = [burst, ...Array.from({ length: seed % 3 }, () => somewhere(30))]
      if (seed % 4 === 0)
        steps.push({ start: burst.start - 3, stop: burst.start, rate: 2 * burst.rate })
      if (seed % 2 === 0)
        steps.push({ start: burst.stop, stop: burst.stop + 3, rate: 2 * burst.rate })
      const cells = toCells(draw({ ...flat, steps }, seed))
      const penalty = 1 + 6 * random()
      const { blocks } = optimalBlocks(cells, { penalty })
      const height = (k) => blocks[k]?.rate ?? blocks[k]?.value ?? Infinity
      const rises = blocks.some(
        ({ start, stop }, k) =>
          start < burst.stop &&
          stop > burst.start &&
          height(k) > Math.min(height(k - 1), height(k + 1)),
      )
      if (mustRise(cells, burst, penalty)) tally[rises ? 'proved' : 'wrong']++
      else if (!rises) tally.lost++
    }
    expect(tally.wrong).toBe(0)
    expect(Math.min(tally.proved, tally.lost)).toBeGreaterThan(100)
  },
)

test.each(Object.entries(draws))(
  'trials of %s have the cells that the adapters make',
  (_, draw) => {
    const { cells } = makeCells(draw(flat, 1))
    const next = trialCells(cells, undefined, createRandom(1))
    for (const [seed, rate] of [1, 300, 0, 20].entries()) {
      const options = { seed, background: 2, step: { start: 20, stop: 25.5, rate } }
      const drawn = simulatorLike(cells)(options)
      const plain = toCells(cells.windowed ? drawn : { ...drawn, goodTimes: undefined })
      expect({ ...next(options), warnings: [] }).toEqual({ ...plain, warnings: [] })
    }
  },
)

test.each(Object.entries(draws))('limits of %s are those of searching every trial', (_, draw) => {
  const options = { durations: [1, 10], trials: 60 }
  // A shortest block that forbids nothing sends each trial to the search.
  const searched = limits(draw(flat, 1), { ...options, minDuration: 1e-9 })
  expect(limits(draw(flat, 1), options).limits).toEqual(searched.limits)
})
