import type { BinDataset, CountBlock, MeasureDataset } from '@bayesblocks/core'
import { writeCsv } from '@bayesblocks/io'
import { rateAt, simulateBins, simulateEvents } from '@bayesblocks/simulate'
import { expect, test } from 'vitest'
import { lags, lightCurve, limits, odds, pulses, segment } from '../src'

const pulse = { peakTime: 50, amplitude: 180, riseTime: 12, decayTime: 16, peakedness: 2 }
const sky = { start: 0, stop: 100, background: 20, pulses: [pulse] }
const steady = { ...sky, background: 30 }
const flaring = { ...steady, steps: [{ start: 48, stop: 53, rate: 600 }] }
const on = simulateEvents(flaring, { seed: 1 })
const off = simulateEvents(sky, { seed: 2 })
const region = { off, offScale: 1 }
const quiet = [
  { start: 0, stop: 46 },
  { start: 55, stop: 100 },
]
const binned = (shape: typeof sky, seed: number) => simulateBins(shape, { seed, bins: 200 })
const table = { times: Array.from({ length: 101 }, (_, t) => t), rates: [] as number[] }
table.rates = table.times.map((time) => rateAt(sky, time))
const info = { format: 'test', reading: 'Made up.', warnings: [] }
const curve: MeasureDataset = {
  ...info,
  mode: 'measures',
  times: Float64Array.from(table.times),
  values: Float64Array.from(table.rates),
  errors: new Float64Array(101).fill(0.01),
}

test.each([
  ['off events', region, 610],
  ['off events, in bins', { ...region, binWidth: 0.5 }, 610],
  ['off bins', { off: binned(sky, 3), offScale: 1, binWidth: 0.5 }, 610],
  ['a curve', { off: curve }, 610],
  ['a table', { background: table }, 610],
  ['a function', { background: (time: number) => rateAt(sky, time) }, 610],
  ['quiet times', { background: quiet }, 600],
  ['off events, with a shortest block', { ...region, minDuration: 2 }, 610],
] as const)('against %s, only the flare of the source is a block', (_, options, net) => {
  const { blocks } = segment(on, { ...options, falseAlarm: 0.01 })
  expect(blocks).toHaveLength(3)
  expect(Math.abs(blocks[1].start - 48) + Math.abs(blocks[1].stop - 53)).toBeLessThan(0.2)
  expect(Math.abs(Number(blocks[1].net) - net)).toBeLessThan(3 * Number(blocks[1].netError))
  expect((blocks as CountBlock[]).reduce((sum, { counts }) => sum + counts, 0)).toBe(
    on.times.length,
  )
})

test('a block has the net rate, error and significance of Li and Ma', () => {
  const [n, m, α] = [130, 400, 0.2]
  const bin: BinDataset = {
    ...info,
    mode: 'bins',
    starts: Float64Array.of(0),
    stops: Float64Array.of(10),
    counts: Float64Array.of(n),
    off: { counts: Float64Array.of(m) },
  }
  const half = n * Math.log((((1 + α) / α) * n) / (n + m)) + m * Math.log(((1 + α) * m) / (n + m))
  expect(segment(bin, { offScale: α }).blocks[0]).toMatchObject({
    rate: 13,
    background: 8,
    net: 5,
    netError: expect.closeTo(Math.sqrt(n + α * α * m) / 10, 10),
    significance: expect.closeTo(Math.sqrt(2 * half), 10),
  })
  expect(() => segment(bin)).toThrow('`offScale`')
  expect(() => limits(bin)).toThrow('steady background')
})

test('own off counts follow a range and an origin', () => {
  const own = { ...binned(flaring, 4), off: { counts: binned(sky, 5).counts } }
  const { input } = segment(own, { offScale: 0.5, origin: 10, from: 20, to: 40 })
  const counts = own.off.counts.slice(60, 100).reduce((a, b) => a + b)
  expect(input.background?.counts).toBe(counts / 2)
})

test('only shared good time counts, and BACKSCAL gives the scale', () => {
  const part = { ...off, backScale: 4, goodTimes: [{ start: 0, stop: 60 }] }
  const { input } = segment({ ...on, backScale: 2 }, { off: part })
  expect(input.exposure).toBeCloseTo(60)
  expect(input.background?.counts).toBe(off.times.filter((time) => time <= 60).length / 2)
  expect(input.reading).toMatch(/60% of the good time.*0\.5, is the ratio/)
})

test('odds, the posterior, pulses and the light curve are of the net rate', () => {
  const level = simulateEvents(steady, { seed: 6 })
  expect([odds(level).significant, odds(level, region).significant]).toEqual([true, false])
  expect(segment(level, { ...region, method: 'iterative' }).blocks).toHaveLength(1)
  expect(odds(level, { background: table }).significant).toBe(false)
  for (const options of [region, { off: curve }]) {
    const { curve } = segment(on, { ...options, bins: 200, method: 'posterior' }).posterior ?? {}
    const top = curve?.rate[curve.starts.findLastIndex((start) => start <= 50)]
    expect(Math.abs(Number(top) - 610)).toBeLessThan(40)
    const burst = pulses(on, options)
    expect(burst.pulses).toHaveLength(1)
    expect(Math.abs(burst.durations.t90.value - 4.5)).toBeLessThan(1)
  }
  const { values, background, net } = lightCurve(on, region)
  expect(values[30] - Number(background?.[30])).toBeCloseTo(Number(net?.values[30]))
})

test('measures lose a fitted curve', () => {
  const { counts, starts } = binned(flaring, 7)
  const errors = starts.map((time) => Math.sqrt(rateAt(flaring, time + 0.25) / 2))
  const measures = { ...curve, times: starts, values: counts, errors }
  const { blocks } = segment(measures, { background: quiet, falseAlarm: 0.01 })
  expect(blocks).toHaveLength(3)
  expect(Math.abs(Number(blocks[1].net) - 300)).toBeLessThan(3 * Number(blocks[1].netError))
})

test('a report names its background, and only then do tables gain columns', () => {
  const report = segment(on, { ...region, offFile: 'off.evt' })
  expect(report.settings).toEqual({ off: 'off.evt', offScale: 1 })
  expect(segment(on, { background: table }).settings.background).toBe('a table of 101 rates')
  expect(writeCsv(report)).toContain('background,net,netError,significance')
  expect(writeCsv(segment(on))).not.toContain('netError')
})

test.each([
  [{ off }, 'BACKSCAL'],
  [{ offScale: 1 }, 'needs a background'],
  [{ off, offScale: -1 }, 'above 0'],
  [{ off: on, offScale: 1 }, 'same data'],
  [{ ...region, background: quiet }, 'conflict'],
  [{ ...region, joint: true }, 'each channel'],
  [{ ...region, spill: 8 }, 'events or bins'],
  [{ off: binned(sky, 3), offScale: 1 }, 'bin both alike'],
  [{ off: { ...off, goodTimes: [{ start: 200, stop: 300 }] }, offScale: 1 }, 'in common'],
  [{ background: [{ start: 200, stop: 300 }] }, 'holds no data'],
  [{ background: () => 0 }, 'rate above 0'],
  [{ background: { times: [0, 1], rates: [1, 1] } }, 'runs from 0 to 1'],
])('a background that cannot be used is refused (%#)', (options, reason) => {
  expect(() => segment(on, options)).toThrow(reason)
})

test('lags take no off region', () => {
  expect(() => lags(on, region as object)).toThrow('`off`')
})

test.each([
  { off: binned(sky, 3), offScale: 1 },
  { background: table },
  { background: [{ start: 0, stop: 100 }] },
])('a stated scatter widens the net errors alike (%#)', (options) => {
  const [plain, wide] = [1, 2].map(
    (scatter) => segment(binned(steady, 8), { ...options, scatter, penalty: 1e3 }).blocks[0],
  )
  expect(Number(wide.netError) / Number(plain.netError)).toBeCloseTo(2, 1)
})
