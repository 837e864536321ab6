import { simulateBins, simulateMeasures } from '@bayesblocks/simulate'
import { expect, test } from 'vitest'
import { limits, pulses } from '../src'
import { bins, range } from './datasets'

const flare = { peakTime: 40, amplitude: 2, riseTime: 2, decayTime: 5 }
const curve = (background) =>
  simulateMeasures(
    { start: 0, stop: 100, background, pulses: [flare] },
    { seed: 1, points: 400, error: 0.02 },
  )

test('a flare in magnitudes is the mirror of the same flare in values', () => {
  const values = curve(5)
  const magnitudes = { ...values, values: values.values.map((v) => 20 - v), magnitude: true }
  const [up, down] = [values, magnitudes].map((one) => pulses(one, { fit: true, peakScale: 1 }))
  expect(down.input.magnitude).toBe(true)
  expect(down.notes.join()).toContain('fall in magnitude')
  expect(down.pulses).toHaveLength(1)
  expect(down.background.rate).toBeCloseTo(15, 2)
  expect(down.fit.background.rate).toBeCloseTo(15, 2)
  expect(down.fit.pulses[0].amplitude).toBeCloseTo(2, 1)
  expect(down.fit.pulses[0].peakTime).toBeCloseTo(40, 1)
  expect(down.pulses[0].amplitude).toBeCloseTo(up.pulses[0].amplitude, 9)
  expect(down.durations.t90.value).toBeCloseTo(up.durations.t90.value, 6)
  expect(down.peakRate.rate).toBeCloseTo(up.peakRate.rate, 9)
  const steady = limits(magnitudes, { to: 20, durations: [1], trials: 50 })
  expect(steady.rate).toBeCloseTo(15, 2)
  expect(steady.limits[0].amplitude).toBeGreaterThan(0)
})

test('net values keep the baseline of a source that still shines', () => {
  const { background, pulses: found } = pulses({ ...curve(100), net: true })
  expect(background.rate).toBeCloseTo(100, 2)
  expect(found[0].amplitude).toBeCloseTo(1.9, 0)
  expect(pulses({ ...curve(0), net: true })).toMatchObject({
    background: { kind: 'none' },
    warnings: [],
  })
})

test('quiet data with no counts have a background of 0', () => {
  const zero = { rate: 0, coefficients: [0] }
  expect(pulses(bins(range(50).fill(0)))).toMatchObject({ background: zero, pulses: [] })
  const shape = { start: 0, stop: 400, background: 0, pulses: [{ ...flare, amplitude: 200 }] }
  const report = pulses(simulateBins(shape, { seed: 1, bins: 800 }), {
    fit: true,
    background: [{ start: 200, stop: 400 }],
  })
  expect(report.background).toMatchObject(zero)
  expect(Number.isFinite(report.pulses[0].significance)).toBe(true)
  expect(report.fit.pulses[0].peakTime).toBeCloseTo(40, 0)
})
