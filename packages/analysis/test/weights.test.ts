import { binEvents, toCells } from '@bayesblocks/adapters'
import { readDataset } from '@bayesblocks/io'
import { createRandom, simulateEvents } from '@bayesblocks/simulate'
import { needsRealData } from '@bayesblocks/testing'
import { realFile } from '@bayesblocks/testing/outside'
import { expect, test } from 'vitest'
import { lags, odds, pulses, segment } from '../src'

const sum = (values) => values.reduce((a, b) => a + b, 0)
const flat = (seed, rate = 2000) =>
  simulateEvents({ start: 0, stop: 1, background: rate }, { seed })
const csv = (text, options) => readDataset(new TextEncoder().encode(text), options)

/** Events at a steady rate whose weights alone show a flare from 0.4 to 0.6. */
function hiddenFlare(seed, signed) {
  const events = flat(seed, 5000)
  const random = createRandom(seed)
  const weight = (time) =>
    (signed ? 2 * random() - 1 : 0.3 * random()) + (Math.abs(time - 0.5) < 0.1 ? 0.6 : 0)
  return { ...events, weights: events.times.map(weight) }
}

test('equal weights give the edges of plain events, and scale rates and errors', () => {
  const steps = [{ start: 0.3, stop: 0.5, rate: 3000 }]
  const events = simulateEvents({ start: 0, stop: 1, background: 1000, steps }, { seed: 1 })
  const plain = segment(events).blocks
  const weighted = segment({ ...events, weights: events.times.map(() => 0.25) }).blocks
  expect(weighted.map(({ start }) => start)).toEqual(plain.map(({ start }) => start))
  weighted.forEach(({ rate, rateError }, k) => {
    expect(rate).toBeCloseTo(plain[k].rate / 4, 8)
    expect(rateError).toBeCloseTo(plain[k].rateError / 4, 8)
  })
})

test.for([false, true])('a flare that only the weights show is found (signed: %s)', (signed) => {
  const events = hiddenFlare(3, signed)
  expect(segment({ ...events, weights: undefined }).blocks).toHaveLength(1)
  for (const options of [{}, { bins: 50 }, { deadTime: 1e-7 }]) {
    const { blocks } = segment(events, options)
    expect(blocks).toHaveLength(3)
    expect(blocks[1].start).toBeCloseTo(0.4, 1)
    const { rate, rateError, value = rate, error = rateError } = blocks[1]
    expect(Math.abs(value - 5000 * (signed ? 0.6 : 0.75))).toBeLessThan(3 * error)
  }
  expect(pulses(events).pulses).toHaveLength(1)
  expect(odds(events).significant).toBe(true)
})

test('weights follow their events through shuffling, good times and selection', () => {
  const { times, weights, ...info } = hiddenFlare(4, false)
  const goodTimes = [
    { start: 0.1, stop: 0.45 },
    { start: 0.5, stop: 0.9 },
  ]
  const data = { ...info, goodTimes, times: times.toReversed(), weights: weights.toReversed() }
  const isKept = (time) =>
    time <= 0.8 && goodTimes.some((one) => time >= one.start && time <= one.stop)
  const expected = sum(weights.filter((_, i) => isKept(times[i])))
  expect(segment(data, { to: 0.8 }).input.counts).toBeCloseTo(expected, 8)
  expect(segment(data, { to: 0.8, binWidth: 0.03 }).input.counts).toBeCloseTo(expected, 8)
  expect(toCells(data).dispersion).toBeGreaterThan(0.3)
})

test('what cannot carry weights refuses them', () => {
  const events = hiddenFlare(5, false)
  const banded = { ...events, channels: Int32Array.from(events.times, (_, i) => i % 2) }
  expect(() => segment(events, { spill: 10 })).toThrow(/spill.*weightColumn/)
  expect(() => lags(banded)).toThrow(/weightColumn/)
  expect(() => binEvents(events, { bins: 5 })).toThrow(/weight/)
  expect(() => segment({ ...events, weights: events.times.map(() => 0) })).toThrow(
    'Every weight is 0',
  )
})

test('a column of weights is read when named, and named when not', () => {
  const text = 'time,prob\n1,0.5\n2.5,\n3,0.25\n4.7,0.9\n'
  const data = csv(text, { weightColumn: 'prob' })
  expect([...data.weights]).toEqual([0.5, 0.25, 0.9])
  expect(data.warnings).toEqual(['Left out 1 of 4 rows for having no weight.'])
  expect(() => csv(text)).toThrow(/`weightColumn`/)
  expect(csv(text, { mode: 'events' }).warnings.join()).toMatch(/prob.*`weightColumn`/)
  expect(() => csv('time,counts,w\n0,3,1\n1,4,2\n2,1,1\n', { weightColumn: 'w' })).toThrow(
    /does not apply to bins/,
  )
})

test("the photon probabilities of a steady pulsar add up to astropy's sum", (context) => {
  needsRealData(context)
  const data = readDataset(realFile('J0030_ft1_GEO_wt0.4.fits'), { weightColumn: 'PSRJ0030+0451' })
  expect(segment(data).input.counts).toBeCloseTo(4994.07, 1)
})
