import { OptionError } from '@bayesblocks/core'
import { createRandom, simulateBins, simulateEvents, simulateMeasures } from '@bayesblocks/simulate'
import { expect, test } from 'vitest'
import { limits, segment } from '../src'

const flat = { start: 0, stop: 100, background: 10 }
const goodTimes = [
  { start: 0, stop: 30 },
  { start: 60, stop: 100 },
]
const cases = {
  'events with a gap': {
    duration: 0.1,
    draw: (shape, seed) => simulateEvents(shape, { seed, goodTimes }),
    from: 60,
  },
  'events, split iteratively': {
    duration: 10,
    draw: (shape, seed) => simulateEvents(shape, { seed }),
    options: { method: 'iterative' },
  },
  spills: {
    duration: 3,
    draw: (shape, seed) => simulateEvents(shape, { seed }),
    options: { spill: 4 },
  },
  bins: {
    duration: 2,
    draw: (shape, seed) => simulateBins(shape, { seed, bins: 200 }),
    options: { falseAlarm: 0.01 },
  },
  measures: {
    duration: 10,
    draw: (shape, seed) => simulateMeasures(shape, { seed, points: 200, error: 2 }),
  },
}

test.for(Object.keys(cases))(
  'fresh bursts at the limit are found 85 to 95 times in 100: %s',
  (name) => {
    const { duration, draw, options, from = 0 } = cases[name]
    const report = limits(draw(flat, 1), { ...options, durations: [duration] })
    const [{ amplitude }] = report.limits
    const random = createRandom(99)
    let found = 0
    for (let seed = 100; seed < 700; seed++) {
      const start = from + random() * (100 - from - duration)
      const shape = {
        ...flat,
        background: report.rate,
        steps: [{ start, stop: start + duration, rate: amplitude }],
      }
      if (segment(draw(shape, seed), options).blocks.length > 1) found++
    }
    expect(found / 600).toBeGreaterThanOrEqual(0.85)
    expect(found / 600).toBeLessThanOrEqual(0.95)
  },
)

const bins = simulateBins(flat, { seed: 1, bins: 100 })

test('chooses round durations, repeats for one seed, and reports progress', () => {
  const seen = []
  const report = limits(bins, { trials: 50, onProgress: (done) => seen.push(done) })
  expect(report.limits.map(({ duration }) => duration)).toEqual([1, 3, 10])
  expect(report.limits[0].amplitude).toBeGreaterThan(report.limits[2].amplitude)
  expect(limits(bins, { trials: 50 }).limits).toEqual(report.limits)
  expect(limits(bins, { trials: 50, seed: 2 }).limits).not.toEqual(report.limits)
  expect([seen.at(-1), seen]).toEqual([1, seen.toSorted((a, b) => a - b)])
})

test('says when the data vary, and when no burst would be found', () => {
  const stepped = simulateBins(
    { ...flat, steps: [{ start: 0, stop: 50, rate: 20 }] },
    { seed: 1, bins: 100 },
  )
  expect(limits(stepped, { durations: [5], trials: 50 }).warnings.join()).toMatch(/The data vary/)
  const report = limits(bins, { durations: [5], penalty: 1e12 })
  expect([report.limits, report.warnings.join()]).toEqual([
    [],
    expect.stringMatching(/however bright/),
  ])
})

test.for([
  { durations: [0] },
  { durations: [60] },
  { trials: 3 },
  { seed: 0.5 },
  { method: 'posterior' },
])('refuses %j', (options) => {
  expect(() => limits(bins, options)).toThrow(OptionError)
})

test.for(['optimal', 'iterative'])('a long gap in measures leaves the %s limit alone', (method) => {
  const even = simulateMeasures(flat, { seed: 1, points: 100, error: 2 })
  const [whole, parted] = [0, 5000].map((gap) => {
    const times = even.times.map((time) => (time < 50 ? time : time + gap))
    return limits({ ...even, times, widths: undefined }, { method, durations: [10] })
  })
  const ratio = parted.limits[0].amplitude / whole.limits[0].amplitude
  expect(ratio).toBeGreaterThan(0.8)
  expect(ratio).toBeLessThan(1.3)
  expect(whole.warnings).toEqual([])
  expect(parted.warnings).toEqual([expect.stringContaining('between the measurements')])
})
