import { OptionError } from '@bayesblocks/core'
import { readDataset } from '@bayesblocks/io'
import { demoBurst, simulateEvents } from '@bayesblocks/simulate'
import { expect, test } from 'vitest'
import { lendingCells, lightCurve, segment } from '../src'

const read = (header, rows) => readDataset(new TextEncoder().encode([header, ...rows].join('\n')))
const rows = (length, row) => Array.from({ length }, (_, i) => row(i))
const burst = simulateEvents(demoBurst, { seed: 1 })

test.each([{}, { range: { start: 8, stop: 8.5 } }, { log: 'x' }])(
  'each bin of events has the rate of the photons in it, for the view %j',
  (view) => {
    const { starts, stops, values, errors } = lightCurve(burst, {}, view)
    // Unzoomed, half a second would have ten bins.
    expect(values.length).toBeGreaterThan(50)
    expect(values.length).toBeLessThanOrEqual(401)
    for (let i = 0; i < values.length; i += 9) {
      const counts = burst.times.filter((time) => time >= starts[i] && time < stops[i]).length
      expect(values[i] * (stops[i] - starts[i])).toBeCloseTo(counts, 6)
      expect(errors[i] * (stops[i] - starts[i])).toBeCloseTo(Math.sqrt(counts), 6)
    }
  },
)

test('bins are joined in equal runs, and zooming stops at the bins of the data', () => {
  const bins = read(
    'start,stop,counts',
    rows(4000, (i) => [i / 10, (i + 1) / 10, 100 + (i % 2)]),
  )
  const whole = lightCurve(bins)
  expect([...whole.values].map(Math.round)).toEqual(Array(400).fill(1005))
  const zoomed = lightCurve(bins, {}, { range: { start: 1, stop: 1.3 } })
  expect([...zoomed.values].map(Math.round)).toEqual([1000, 1010, 1000])
})

test('no bin reaches into a gap that can be seen, and countless small gaps give few bins', () => {
  const goodTimes = [
    { start: 0, stop: 5 },
    { start: 15, stop: 20 },
  ]
  const { starts, stops } = lightCurve({ ...burst, goodTimes })
  expect(starts.filter((start, i) => start < 15 && stops[i] > 5)).toHaveLength(0)
  const comb = read(
    'start,stop,counts',
    rows(20_000, (i) => [i, i + 0.5, 3]),
  )
  const { values } = lightCurve(comb)
  expect(values.length).toBeLessThanOrEqual(400)
  expect(new Set(values)).toEqual(new Set([6]))
})

test('measures stay at their own times, from the origin', () => {
  const measures = read('time,flux,error', ['100,1,0.5', '101,2,0.25', '110,3,1'])
  const { times, values, errors } = lightCurve(measures, { origin: 100 })
  expect([...times, ...values, ...errors]).toEqual([0, 1, 10, 1, 2, 3, 0.5, 0.25, 1])
})

test('many measures become weighted means', () => {
  const { values, errors } = lightCurve(
    read(
      'time,flux,error',
      rows(2000, (i) => (i % 2 ? [i, 6, 2] : [i, 1, 1])),
    ),
  )
  expect(values[500]).toBeCloseTo((1 + 6 / 4) / 1.25, 12)
  expect(errors[500]).toBeCloseTo(1.25 ** -0.5, 12)
})

test('channels have the names of the report, and add up to the total', () => {
  const data = { ...burst, channels: Int32Array.from(burst.times, (_, i) => i % 2) }
  const { channels, values } = lightCurve(data, { joint: true })
  const named = segment(data, { joint: true, bins: 50 }).blocks[0].channels
  expect(channels.map(({ name }) => name)).toEqual(named.map(({ name }) => name))
  expect(channels[0].values[7] + channels[1].values[7]).toBeCloseTo(values[7], 9)
})

test('a range that is reversed or beside the data is refused', () => {
  expect(() => lightCurve(burst, {}, { range: { start: 2, stop: 1 } })).toThrow(OptionError)
  expect(() => lightCurve(burst, {}, { range: { start: 50, stop: 60 } })).toThrow('from 0 to 20')
})

test.each([{}, { bins: 200, background: [{ start: 0, stop: 4 }] }])(
  'an analysis under %j lends the cells of the same curve, and its report is unchanged',
  (options) => {
    const curves = []
    const lending = lendingCells(burst, options, (bin) => curves.push(bin({})))
    expect(segment(burst, lending)).toEqual(segment(burst, options))
    expect(curves).toEqual([lightCurve(burst, options)])
  },
)
