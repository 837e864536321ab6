import { createRandom } from '@bayesblocks/simulate'
import { describe, expect, test } from 'vitest'
import { measureDurations } from '../src'
import { analyse, binned, offBy, pulse, range, shape, trueDuration } from './bursts'

const one = pulse(15, 5000, 0.3, 1)

function t90Of(dataset, options = {}) {
  const { cells, burst } = analyse(dataset, options)
  return { ...measureDurations(cells, burst).durations.t90, burst }
}

/** Adds counts of a smooth rate that is high enough for their noise to be Gaussian. */
function on(dataset, rateAt, seed) {
  const random = createRandom(seed + 1e6)
  const counts = dataset.counts.map((count, i) => {
    const mean = rateAt(dataset.starts[i] / 40) * (dataset.stops[i] - dataset.starts[i])
    const normal = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())
    return count + Math.round(mean + Math.sqrt(mean) * normal)
  })
  return { ...dataset, counts }
}

const DRIFTS = {
  slope: (u) => 1000 + 600 * u,
  arch: (u) => 1000 + 1200 * u * (1 - u),
  bowl: (u) => 1300 - 1200 * u * (1 - u),
  orbit: (u) => 2000 + 800 * Math.sin(2 * Math.PI * u),
  'three orbits': (u) => 20_000 + 8000 * Math.sin(6 * Math.PI * u),
  waves: (u) => 2500 + 500 * Math.sin(19 * u + 1),
  'faint orbit': (u) => 1000 + 50 * Math.sin(2 * Math.PI * u),
}

test.for(Object.keys(DRIFTS))('a drift alone is no pulse 95 times in 100: %s', (name) => {
  const empty = binned(shape([], { background: 0 }), 1, 300)
  const found = range(60).filter(
    (seed) => analyse(on(empty, DRIFTS[name], seed)).burst.pulses.length,
  )
  expect(found.length).toBeLessThanOrEqual(3)
})

test.for(['slope', 'arch', 'bowl', 'orbit'])(
  'a burst keeps its duration on a drift: %s',
  (name) => {
    const sharp = pulse(15, 20_000, 0.1, 0.3)
    const errors = range(9).map((seed) => {
      const dataset = on(binned(shape([sharp], { background: 0 }), seed, 2000), DRIFTS[name], seed)
      return offBy(t90Of(dataset).value, trueDuration(sharp, 0.9))
    })
    expect(errors.sort()[4]).toBeLessThan(0.08)
    expect(errors[8]).toBeLessThan(0.3)
  },
)

test.for([1e-3, 1e5])('times multiplied by %d give durations multiplied by the same', (factor) => {
  const dataset = on(
    binned(shape([one, pulse(24, 900, 0.5, 2)], { background: 0 })),
    DRIFTS.arch,
    1,
  )
  const [starts, stops] = [dataset.starts, dataset.stops].map((times) =>
    times.map((time) => time * factor),
  )
  const [plain, scaled] = [dataset, { ...dataset, starts, stops, exposure: undefined }].map(
    (some) => t90Of(some),
  )
  expect(offBy(scaled.value / factor, plain.value)).toBeLessThan(1e-6)
  expect(offBy(scaled.error / factor, plain.error)).toBeLessThan(1e-6)
  expect(scaled.doubts).toEqual(plain.doubts)
})

test('a far pulse joins on a level background; on a drift it is left out, and said to be', () => {
  const pulses = [pulse(5, 5e4, 0.02, 0.05), pulse(35, 3e4, 0.02, 0.05)]
  expect(t90Of(binned(shape(pulses), 1, 4000)).value).toBeCloseTo(30.1, 0)
  const dataset = binned(shape(pulses, { slope: 6 }), 1, 4000)
  const { value, burst } = t90Of(dataset)
  expect(value).toBeLessThan(0.3)
  expect(burst.warnings.join()).toContain('Left out 1 peak')
  const background = [
    { start: 0, stop: 4 },
    { start: 37, stop: 40 },
  ]
  expect(t90Of(dataset, { background }).value).toBeCloseTo(30.1, 0)
})

describe('doubts', () => {
  const doubtsOf = (pulses, bins = 1000) => t90Of(binned(shape(pulses), 1, bins)).doubts.join(' ')

  test('a clean burst has none', () => expect(doubtsOf([one])).toBe(''))

  test.for([
    ['a precursor near the mark', [pulse(5, 900, 0.1, 0.25), one], /precursor.*5% mark.*`from`/],
    ['a late pulse near the mark', [one, pulse(28, 900, 0.1, 0.25)], /late pulse.*95% mark.*`to`/],
    ['no quiet before', [{ ...one, peakTime: 0.2 }], /little quiet time before.*`background`/],
    ['an edge', [{ ...one, peakTime: 39.5 }], /end of the data hides/],
  ])('%s is named, with what would settle it', ([, pulses, words]) => {
    expect(doubtsOf(pulses)).toMatch(words)
  })

  test('coarse bins are named', () => expect(doubtsOf([one], 10)).toMatch(/two steps of the data/))
})

test('a spike in one bin does not push out a burst of as many counts', () => {
  const dataset = binned(shape([one]), 1, 500)
  const { burst } = analyse({ ...dataset, counts: dataset.counts.with(400, 5000) })
  expect(burst.pulses.map(({ peakTime }) => Math.round(peakTime))).toEqual([15, 32])
})

test('the errors of a faint pulse allow for the tail that the noise hides', () => {
  const faint = pulse(15, 250, 0.4, 1.2)
  const found = range(40)
    .map((seed) => t90Of(binned(shape([faint]), seed, 500)))
    .filter(({ value }) => value)
  const fair = found.filter(
    ({ value, error, doubts }) =>
      doubts.length > 0 || Math.abs(value - trueDuration(faint, 0.9)) < 2 * error,
  )
  expect(found.length).toBeGreaterThan(30)
  expect(fair.length / found.length).toBeGreaterThan(0.7)
})
