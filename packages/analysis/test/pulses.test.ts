import { InputError, OptionError } from '@bayesblocks/core'
import { readDataset, writeFits, writeJson } from '@bayesblocks/io'
import {
  createRandom,
  simulateBins,
  simulateEvents,
  simulateMeasures,
  simulateSpills,
} from '@bayesblocks/simulate'
import { needsRealData, realFile } from '@bayesblocks/testing'
import { beforeEach, describe, expect, test } from 'vitest'
import { type PulsesOptions, pulses, segment } from '../src'
import { range } from './datasets'

const burst = (start = 0) => ({
  start,
  stop: start + 40,
  background: 500,
  pulses: [{ peakTime: start + 15, amplitude: 5000, riseTime: 0.3, decayTime: 1 }],
})
const binned = (start = 0) => simulateBins(burst(start), { seed: 1, bins: 320 })

test("the report holds all of segment's", () => {
  const options = { method: 'posterior', to: 30 } as const
  expect(pulses(binned(), options)).toMatchObject({
    ...segment(binned(), options),
    command: 'pulses',
  })
})

test('quiet intervals count from the origin, or are dates', () => {
  const dataset = { ...binned(86400), dates: true }
  const quiet = (options) => pulses(dataset, options).background.intervals
  const dated = [{ start: '1970-01-02', stop: '1970-01-02T00:00:10' }]
  expect(quiet({ background: dated })).toEqual([{ start: 86400, stop: 86410 }])
  for (const background of [dated, [{ start: 0, stop: 10 }]]) {
    expect(quiet({ background, origin: 'start' })).toEqual([{ start: 0, stop: 10 }])
  }
})

test('a few net values near 0 have no background, unless one is stated', () => {
  const dataset = simulateMeasures(
    { ...burst(), background: 0 },
    { seed: 1, points: 18, error: 50 },
  )
  const kind = (net, options = {}) => pulses({ ...dataset, net }, options).background.kind
  expect(kind(false)).toBe('constant')
  expect(kind(true)).toBe('none')
  expect(kind(true, { background: [{ start: 0, stop: 10 }] })).toBe('constant')
})

test('bins too wide for the burst give a warning', () => {
  const warnings = (bins) => pulses(simulateBins(burst(), { seed: 1, bins })).warnings.join()
  expect(warnings(10)).toContain('too coarse')
  expect(warnings(320)).not.toContain('too coarse')
})

test('the trigger tells the main pulse from a brighter one', () => {
  const shape = burst(1000)
  shape.pulses.push({ peakTime: 1030, amplitude: 2000, riseTime: 0.3, decayTime: 0.5 })
  const dataset = { ...simulateBins(shape, { seed: 1, bins: 320 }), triggerTime: 1029.8 }
  expect(Math.abs(pulses(dataset, { origin: 'trigger' }).background.time)).toBeLessThan(1)
})

test.for<object>([
  { fit: 'yes' },
  { background: 'auto' },
  { background: [null] },
  { background: [{ start: '2024-01-01', stop: '2024-01-02' }] },
  { percent: 68 },
  { priorOdds: 10 },
])('refuses %j', (options) => expect(() => pulses(binned(), options)).toThrow(OptionError))

test('odd data of every mode give finite numbers or a refusal', () => {
  let found = 0
  for (const seed of range(100)) {
    const random = createRandom(seed)
    const pick = (...choices) => choices[Math.floor(random() * choices.length)]
    const start = pick(0, 5e8)
    const shape = {
      start,
      stop: start + 10,
      background: pick(0, 1, 100),
      pulses: range(pick(0, 1, 1, 3)).map(() => ({
        peakTime: start - 1 + 12 * random(),
        amplitude: pick(5, 100, 1000),
        riseTime: pick(0.003, 0.1, 2),
        decayTime: pick(0.01, 0.3, 5),
      })),
    }
    const size = pick(1, 2, 3, 10, 200)
    const dataset = pick(
      () => simulateEvents(shape, { seed, tick: pick(undefined, 0.5) }),
      () => simulateBins(shape, { seed, bins: size }),
      () => simulateSpills(shape, { seed, spill: 8 }),
      () => simulateMeasures(shape, { seed, points: size, error: pick(0.1, 30) }),
    )()
    let report: ReturnType<typeof pulses>
    try {
      report = pulses(dataset, { penalty: pick(2, 6), fit: true, peakScale: pick(0.01, 3, 100) })
    } catch (error) {
      expect(error).toBeInstanceOf(InputError)
      continue
    }
    // The writers refuse what is not finite.
    writeJson(report)
    writeFits(report)
    for (const { amplitude, start, peakTime, stop } of report.pulses) {
      expect(amplitude > 0 && start <= peakTime && peakTime <= stop).toBe(true)
      found++
    }
  }
  expect(found).toBeGreaterThan(30)
})

describe('real bursts', () => {
  beforeEach(needsRealData)
  const read = (name, options: PulsesOptions = {}) => pulses(readDataset(realFile(name)), options)

  test.for([{ fit: true }, { bins: 100 }, { spill: 64 }])(
    'trigger 551 has three pulses: %j',
    (options) => {
      const report = read('tteascii.00551', options)
      expect(report.pulses).toHaveLength(3)
      for (const [k, time] of [0.122, 0.195, 0.242].entries()) {
        expect(Math.abs(report.pulses[k].peakTime - time)).toBeLessThan(0.01)
      }
      expect(Math.abs(report.background.rate - 25_000)).toBeLessThan(1000)
      expect(report.fit?.converged).toBe(options.fit)
    },
  )

  // The BATSE and Swift BAT catalogues, and GCN Circular 12187.
  test.for<[string, Record<string, number[]>, PulsesOptions?]>([
    ['tteascii.00551', { t90: [0.25, 0.109], t50: [0.115, 0.006] }],
    ['cat64ms.00105', { t90: [5.184, 0.181], t50: [1.792, 0.202] }],
    ['discsc_bfits_999.fits', { t90: [6.656, 0.528], t50: [0.768, 0.091] }],
    ['tte_bfits_3770.fits', { t90: [0.544, 0.036], t50: [0.416, 0.023] }],
    ['tte_list_3770.fits', { t90: [0.544, 0.036], t50: [0.416, 0.023] }],
    ['grb_050525A_1chan_64ms.lc', { t90: [8.836, 0.071], t50: [5.224, 0.026] }],
    ['grb_100625A_1chan_64ms.lc', { t90: [0.332, 0.037], t50: [0.168, 0.018] }],
    ['glg_tte_n6_bn110721200_v00.fit', { t90: [24.45, 0] }, { energy: [50, 300] }],
  ])('%s lasts as catalogued, within 30% or two sigma', ([name, catalogue, options]) => {
    const { durations } = read(name, options)
    for (const [key, [value, error]] of Object.entries(catalogue)) {
      expect(Math.abs(durations[key].value - value)).toBeLessThan(Math.max(0.3 * value, 2 * error))
    }
  })
})

describe('real backgrounds', () => {
  beforeEach(needsRealData)

  test("the Kepler star's flare is measured from the star's own light, and lasts hours", () => {
    const report = pulses(readDataset(realFile('kplr010002792-2009259160929_llc.fits')))
    const brightest = report.pulses.reduce((a, b) => (b.amplitude > a.amplitude ? b : a))
    expect(brightest.peakTime).toBeCloseTo(249.579, 1)
    expect(brightest.amplitude).toBeLessThan(0.2 * report.background.rate)
    // Six or seven points, half an hour apart, stand above the star's slow wave.
    expect(report.pulses).toHaveLength(1)
    expect(24 * report.durations.t90.value).toBeGreaterThan(2)
    expect(24 * report.durations.t90.value).toBeLessThan(3.5)
  })

  test.for([
    '../bursts/gbm/glg_cspec_na_bn180120207_v00.pha',
    '../bursts/gbm/glg_cspec_n1_bn190530430_v00.pha',
    'glg_cspec_n6_bn110721200_v00.pha',
  ])('two hours of orbit in all channels are not taken for the burst: %s', (name) =>
    expect(pulses(readDataset(realFile(name))).durations.t90.value).toBeLessThan(70),
  )
})
