import { createRandom, simulateBins, simulateEvents, simulateMeasures } from '@bayesblocks/simulate'
import { expect, test } from 'vitest'
import { lightCurve, limits, odds, pulses, segment } from '../src'

const shape = { start: 0, stop: 1000, background: 50 }
const counts = simulateBins(shape, { seed: 1, bins: 1000 })
const ninefold = { ...counts, counts: counts.counts.map((n) => 9 * n) }
const values = simulateMeasures(shape, { seed: 2, points: 1000, error: 1 })
const withErrors = (error) => ({ ...values, errors: values.errors.map(() => error) })

test('noise that is as stated is reported, and draws no warning', () => {
  for (const data of [counts, values]) {
    const { input, warnings } = segment(data)
    expect(input.scatter).toEqual({ ratio: expect.closeTo(1, 0.7), applied: false })
    expect(warnings).toEqual([])
  }
})

test('errors that are too small or too large are named, and the estimate mends both', () => {
  expect(segment(withErrors(0.4)).warnings.join()).toMatch(/may be false.*`scatter`/)
  expect(segment(withErrors(3)).warnings.join()).toMatch(/may be missed.*`scatter`/)
  for (const error of [0.4, 3]) {
    const { blocks, warnings } = segment(withErrors(error), { scatter: 'estimate' })
    expect(blocks).toMatchObject([{ error: expect.closeTo(1000 ** -0.5, 2.2) }])
    expect(warnings).toEqual([])
  }
})

test('photons counted nine times scatter three times as much, in every command', () => {
  const [a, b] = [{}, { scatter: 3 }]
  expect(segment(ninefold).input.scatter.ratio / segment(counts).input.scatter.ratio).toBeCloseTo(
    3,
    1,
  )
  expect(pulses(ninefold, b).pulses).toEqual([])
  expect(odds(ninefold, b).log10Odds).toBeCloseTo(odds(counts, a).log10Odds, 6)
  expect(lightCurve(ninefold, b).errors[0]).toBeCloseTo(9 * lightCurve(counts).errors[0], 6)
  const few = { to: 60, durations: [5], trials: 50 }
  const [plain, wide] = [limits(counts, few), limits(ninefold, { ...few, ...b })]
  expect(wide.limits[0].amplitude / plain.limits[0].amplitude).toBeCloseTo(9, 0)
})

test('values without errors get the scatter of the part that is selected', () => {
  const louder = values.values.map((value, i) => (i < 800 ? value : 10 * value))
  const data = { ...values, values: louder, errorless: true }
  expect(segment(data, { from: 800 }).input.scatter.factor / 10).toBeCloseTo(1, 0.5)
  expect(segment(data, { scatter: 'stated' }).input.scatter.applied).toBe(false)
})

test('counts spread from wider bins do not lower the ratio', () => {
  const spread = counts.counts.map((n, i) => (i < 600 ? counts.counts[i - (i % 16)] : n))
  expect(segment({ ...counts, counts: spread }).input.scatter.ratio).toBeCloseTo(1, 0.5)
})

test('rounded values that seldom differ make one block', () => {
  const random = createRandom(3)
  const flickers = values.values.map(() => (random() < 0.03 ? 8 : 7))
  expect(segment({ ...values, values: flickers, errorless: true }).blocks).toHaveLength(1)
})

test('blocks that trace a smooth curve are called that, and the advice thins them', () => {
  const wave = values.values.map((value, i) => value + 300 * Math.sin(i / 50))
  const data = { ...values, values: wave }
  const [, advised] = segment(data)
    .warnings.join()
    .match(/vary smoothly.* about (\d+)/)
  expect(segment(data, { scatter: Number(advised) }).blocks.length).toBeLessThan(60)
})

test('what cannot be estimated is refused with the reason', () => {
  const events = simulateEvents({ ...shape, stop: 20 }, { seed: 4 })
  expect(() => segment(events, { scatter: 'estimate' })).toThrow(/`binWidth`/)
  expect(segment(events, { scatter: 2 }).input.scatter).toEqual({ applied: true, factor: 2 })
  expect(() => segment(values, { scatter: 'estimate', to: 5 })).toThrow(/too few/)
  for (const scatter of [0, -1, Number.NaN, 'guess'])
    expect(() => segment(values, { scatter })).toThrow(/`scatter` is/)
})

test('the advice for a fast wave on a slow one leaves the slow one', () => {
  const wave = values.values.map(
    (value, i) => value + 300 * Math.sin(i / 3) + 100 * Math.sin(i / 80),
  )
  const data = { ...values, values: wave }
  const [, advised] = segment(data)
    .warnings.join()
    .match(/vary smoothly.* about (\d+)/)
  const { length } = segment(data, { scatter: Number(advised) }).blocks
  expect(length).toBeGreaterThan(2)
  expect(length).toBeLessThanOrEqual(30)
})

test('the odds with a shortest side are those of the cuts that are left', () => {
  const data = { ...values, values: values.values.map((value, i) => value + (i < 10 ? 5 : 0)) }
  const [free, held] = [odds(data), odds(data, { minDuration: 50 })]
  expect(free.changePoint).toBeCloseTo(10, 6)
  expect(held.changePoint).toBeGreaterThanOrEqual(50)
  expect([...held.curve.log10Odds]).toEqual([...free.curve.log10Odds.slice(49, -49)])
  expect(held).toMatchObject({ method: { minDuration: 50 }, warnings: [] })
  expect(() => odds(data, { minDuration: 501 })).toThrow(/shorter than `minDuration`/)
})

test('detections among upper limits are not taken to have errors that are too large', () => {
  const many = simulateMeasures({ ...shape, background: 2 }, { seed: 5, points: 4000, error: 1 })
  const data = {
    ...many,
    values: many.values.map((value) => (value < 2.6 ? 0 : value)),
    errors: many.values.map((value) => (value < 2.6 ? 2 : 1)),
    upperLimits: many.values.map((value) => (value < 2.6 ? 3.3 : Number.NaN)),
  }
  const { input, warnings } = segment(data)
  expect(input.scatter.ratio).toBeLessThan(0.6)
  expect(warnings).toEqual([])
  expect(segment(data, { scatter: 'estimate' }).input.scatter.factor).toBe(1)
})
