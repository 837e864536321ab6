import { expect, test } from 'vitest'
import { createRandom, demoBurst, rateAt, simulateEvents, simulateSpills } from '../src'
import { flat, KS_LIMIT, ksUniform, midpointIntegral, mixed, moments } from './statistics'

test('rateAt adds the slope, half-open steps and two-sided pulses', () => {
  const shape = { ...flat, start: 1, slope: 2, steps: [{ start: 2, stop: 4, rate: 50 }] }
  expect([1, 2, 4].map((time) => rateAt(shape, time))).toEqual([100, 152, 106])
  const pulse = { peakTime: 5, amplitude: 10, riseTime: 1, decayTime: 2 }
  expect(rateAt({ ...flat, pulses: [pulse] }, 3)).toBeCloseTo(100 + 10 * Math.exp(-2), 12)
  const gaussian = { ...flat, pulses: [{ ...pulse, peakedness: 2 }] }
  expect(rateAt(gaussian, 9)).toBeCloseTo(100 + 10 * Math.exp(-4), 12)
})

test.each([
  ['a flat rate', { ...flat, background: 5000 }],
  ['a ramp down to 0', { ...flat, background: 10000, slope: -1000 }],
  ['steps, a slope and pulses', mixed],
  ['the demo burst', demoBurst],
])('events from %s are a unit Poisson process once time is rescaled by the rate', (_, shape) => {
  const { times } = simulateEvents(shape, { seed: 1 })
  const gaps = times.map((time, i) => midpointIntegral(shape, times[i - 1] ?? shape.start, time, 2))
  expect(gaps.every((gap) => gap > 0)).toBe(true)
  expect(ksUniform(gaps.map((gap) => -Math.expm1(-gap)))).toBeLessThan(KS_LIMIT)
  const total = midpointIntegral(shape, shape.start, shape.stop, 1e4)
  expect(Math.abs(times.length - total)).toBeLessThan(4 * Math.sqrt(total))
  const shares = gaps.map((gap) => gap / total)
  for (let i = 1; i < shares.length; i++) shares[i] += shares[i - 1]
  expect(ksUniform(shares)).toBeLessThan(KS_LIMIT)
})

test('the number of events is Poisson, far into its upper tail', () => {
  const runs = 20000
  const shape = { ...flat, background: 0.1 }
  const sizes = Array.from(
    { length: runs },
    (_, seed) => simulateEvents(shape, { seed }).times.length,
  )
  let expected = runs / Math.E
  for (let k = 0; k <= 6; expected /= ++k) {
    const seen = sizes.filter((size) => size === k).length
    expect(Math.abs(seen - expected)).toBeLessThan(3 * Math.sqrt(expected))
  }
})

test('a millisecond pulse in a year, at a mission time, keeps its photons and its width', () => {
  const peakTime = 5.1e8
  const pulses = [{ peakTime, amplitude: 1e7, riseTime: 1e-3, decayTime: 3e-3 }]
  const { times } = simulateEvents({ start: 5e8, stop: 5.3e8, background: 0, pulses }, { seed: 2 })
  expect(Math.abs(times.length - 40000)).toBeLessThan(4 * 200)
  // The mean is decay − rise, and the variance rise² + decay².
  const { mean } = moments(times.map((time) => time - peakTime))
  expect(Math.abs(mean - 2e-3)).toBeLessThan(4 * Math.sqrt(1e-5 / 40000))
})

test('events fall in the good times alone, which are the window by default', () => {
  expect(simulateEvents(flat, { seed: 1 }).goodTimes).toEqual([{ start: 0, stop: 10 }])
  const goodTimes = [
    { start: 1, stop: 2 },
    { start: 5, stop: 9 },
  ]
  const { times } = simulateEvents({ ...flat, background: 1e4 }, { seed: 3, goodTimes })
  const [first, second] = goodTimes.map((g) => times.filter((t) => g.start <= t && t <= g.stop))
  expect(first.length + second.length).toBe(times.length)
  expect(Math.abs(first.length - 1e4)).toBeLessThan(4 * 100)
  expect(Math.abs(second.length - 4e4)).toBeLessThan(4 * 200)
})

test('a tick rounds the same photons down to the clock', () => {
  const ticked = simulateEvents(flat, { seed: 4, tick: 1 / 64 })
  const { times } = simulateEvents(flat, { seed: 4 })
  expect(ticked.times).toEqual(times.map((time) => Math.floor(time * 64) / 64))
  expect(ticked).toMatchObject({ mode: 'events', format: 'simulated', timeUnit: 's', tick: 1 / 64 })
})

test('a rate of 0 gives no events', () => {
  expect(simulateEvents({ ...flat, background: 0 }, { seed: 1 }).times).toHaveLength(0)
})

test('intervals between spills have the mean and variance of a gamma distribution', () => {
  const { times, spill } = simulateSpills({ ...flat, stop: 1600 }, { seed: 5, spill: 16 })
  const { mean, variance } = moments(times.map((time, i) => 100 * (time - (times[i - 1] ?? 0))))
  expect(spill).toBe(16)
  expect(Math.abs(mean - 16)).toBeLessThan(4 * Math.sqrt(16 / times.length))
  expect(Math.abs(variance / 16 - 1)).toBeLessThan(4 * Math.sqrt((2 + 6 / 16) / times.length))
})

test('too few photons for an interval between spills give a warning', () => {
  expect(simulateSpills(flat, { seed: 1, spill: 800 }).warnings[0]).toMatch(/fewer than two/)
})

test.each([
  ['one long interval', 3.7, [{ start: 0, stop: 1e5 }]],
  ['a late origin', 1e4, [{ start: 5e8, stop: 5e8 + 5 }]],
  ['stamps that round onto the end', 1e3, [{ start: 1e15, stop: 1e15 + 2 }]],
  [
    'short intervals',
    0.3,
    Array.from({ length: 500 }, (_, k) => ({ start: 9 * k, stop: 9 * k + 7 })),
  ],
  ['no rate', 0, [{ start: 0, stop: 1 }]],
])(
  'steady times are the plain sums of logarithms to the last bit, with %s',
  (_, background, goodTimes) => {
    const random = createRandom(5)
    const gap = () => -Math.log(1 - random()) / background
    const plain: number[] = []
    for (const { start, stop } of goodTimes) {
      for (let sum = gap(); sum < stop - start; sum += gap())
        plain.push(Math.min(start + sum, stop))
    }
    const shape = { start: goodTimes[0].start, stop: goodTimes.at(-1).stop, background }
    const { times } = simulateEvents(shape, { seed: 5, goodTimes })
    expect(times.length).toBe(plain.length)
    expect(times.findIndex((time, i) => time !== plain[i])).toBe(-1)
  },
)
