import { fromBins } from '@bayesblocks/adapters'
import { pulseAt } from '@bayesblocks/core'
import { simulateEvents, simulateMeasures, simulateSpills } from '@bayesblocks/simulate'
import { describe, expect, test } from 'vitest'
import { fitPulses } from '../src'
import { cover, modelOf, toParameters } from '../src/fit/model'
import { optimise } from '../src/fit/optimise'
import { pieceOf } from '../src/pieces'
import { analyse, binned, offBy, pulse, range, shape } from './bursts'

const NAMES = ['peakTime', 'amplitude', 'riseTime', 'decayTime', 'peakedness'] as const
const one = pulse(15, 5000, 0.3, 1, 1.5)

function fitted(dataset) {
  const { cells, burst } = analyse(dataset)
  const { fit, warnings } = fitPulses(cells, burst)
  if (!fit.converged) throw new Error(fit.reason)
  return { ...fit, warnings }
}

const pull = (found, truth, name) => Math.abs(found[name] - truth[name]) / found[`${name}Error`]

test('the errors hold the truth 60 to 80% of the time, and χ² is as noise would have it', () => {
  const fits = range(100).map((seed) => fitted(binned(shape([one]), seed, 500)))
  for (const name of NAMES) {
    const held = fits.filter(({ pulses }) => pull(pulses[0], one, name) < 1)
    expect(held.length, name).toBeGreaterThanOrEqual(60)
    expect(held.length, name).toBeLessThanOrEqual(80)
  }
  const reduced = fits.reduce((sum, fit) => sum + fit.chiSquare / fit.degreesOfFreedom, 0) / 100
  expect(offBy(reduced, 1)).toBeLessThan(0.05)
  expect(fits.filter(({ pulses }) => pulses.length > 1).length).toBeLessThanOrEqual(2)
})

test('a bright exponential pulse gives its rise and decay within 20%', () => {
  for (const seed of range(10)) {
    const [found] = fitted(binned(shape([pulse(15, 5e4, 0.3, 1)]), seed)).pulses
    expect(offBy(found.riseTime, 0.3)).toBeLessThan(0.2)
    expect(offBy(found.decayTime, 1)).toBeLessThan(0.2)
  }
})

test.for([
  [0.3, 0.7, 1],
  [0.3, 0.7, 1.5],
  [0.5, 0.5, 2],
])(
  'separates two pulses of rise %d, decay %d and peakedness %d, one FWHM apart',
  ([rise, decay, peakedness]) => {
    const width = (rise + decay) * Math.LN2 ** (1 / peakedness)
    const peaks = [15, 15 + width]
    for (const seed of range(4)) {
      const truth = shape(peaks.map((at) => pulse(at, 3e4, rise, decay, peakedness)))
      const { pulses } = fitted(binned(truth, seed))
      expect(pulses).toHaveLength(2)
      for (const k of [0, 1])
        expect(Math.abs(pulses[k].peakTime - peaks[k])).toBeLessThan(width / 5)
    }
  },
)

test.for([
  ['events', (truth) => simulateEvents(truth, { seed: 1 })],
  ['spills', (truth) => simulateSpills(truth, { seed: 1, spill: 16 })],
  ['measures', (truth) => simulateMeasures(truth, { seed: 1, points: 1000, error: 100 })],
] as const)('recovers a pulse on a drift from %s', ([, simulate]) => {
  const { pulses, background } = fitted(simulate(shape([one], { slope: 6 })))
  for (const name of NAMES) expect(pull(pulses[0], one, name), name).toBeLessThan(3.5)
  expect(offBy(background.coefficients[1], 6)).toBeLessThan(0.2)
})

test('says so when the shape is wrong', () => {
  const steps = [{ start: 10, stop: 20, rate: 5000 }]
  expect(fitted(binned(shape([], { steps }))).warnings.join()).toContain('does not describe')
})

test("a pulse within one bin cannot be fitted, and keeps the blocks' estimates", () => {
  const dataset = binned(shape([]), 1, 4)
  const { cells, burst } = analyse({ ...dataset, counts: dataset.counts.with(1, 5e4) })
  const before = structuredClone(burst)
  const { fit, warnings } = fitPulses(cells, burst)
  expect(fit).toEqual({ converged: false, reason: expect.stringContaining('too coarse') })
  expect(warnings.join()).not.toContain('converge')
  expect(burst.pulses).toHaveLength(1)
  expect(burst).toEqual(before)
})

test('a pulse within one bin is named, and does not cost the others their fit', () => {
  const dataset = binned(shape([one]), 1, 500)
  const { pulses, warnings } = fitted({ ...dataset, counts: dataset.counts.with(235, 1e3) })
  expect(pulses).toHaveLength(2)
  for (const name of NAMES) {
    expect(pull(pulses[0], one, name), name).toBeLessThan(3.5)
    expect(pulses[0][`${name}Error`] / one[name], name).toBeLessThan(0.2)
  }
  expect(warnings.join()).toContain('do not fix fitted pulse 2:')
})

test('too many pulses are given as the reason, with their number', () => {
  const { cells, burst } = analyse(binned(shape([one]), 1, 500))
  const { fit, warnings } = fitPulses(cells, { ...burst, pulses: Array(31).fill(burst.pulses[0]) })
  expect(fit).toEqual({ converged: false, reason: expect.stringContaining('has 31 pulses') })
  expect(warnings.join()).not.toContain('converge')
})

test('tells of its progress', () => {
  const { cells, burst } = analyse(binned(shape([one]), 1, 500))
  const told: number[] = []
  fitPulses(cells, burst, { onProgress: (done) => told.push(done) })
  expect(new Set(told).size).toBeGreaterThan(2)
  expect(told).toEqual(told.filter((done) => done <= 1).sort((a, b) => a - b))
})

test('the optimiser reaches the optimum along an active bound', () => {
  // (x − 3)² + (y − x)², with x at most 1.
  const misfit = ([x, y]) => ({
    value: (x - 3) ** 2 + (y - x) ** 2,
    downhill: [2 * (3 - x) + 2 * (y - x), 2 * (x - y)],
    curvature: [
      [4, -2],
      [-2, 2],
    ],
  })
  const bounds: [number, number][] = [
    [-9, 1],
    [-9, 9],
  ]
  expect(optimise((at) => misfit([at[0], at[1]]), [-5, 7], bounds).parameters).toEqual([
    1,
    expect.closeTo(1, 2),
  ])
})

describe.for([0.6, 1, 2, 4])('the model at a peakedness of %d', (peakedness) => {
  const truth = pulse(0.13, 900, 0.3, 1, peakedness)
  const parameters = [...toParameters(truth), 50, 2]
  const cells = fromBins({ edges: [-2, -0.2, 0.05, 0.2, 1, 9], counts: [1, 1, 1, 1, 1] })
  const pieces = range(5).map((i) => cover(cells, pieceOf(cells, i, i + 1), 0))
  const expected = (at, piece, slopes = new Float64Array(7)) => modelOf(at, 1)(piece, slopes)

  test('is the integral of the rate', () => {
    for (const piece of pieces) {
      const step = (piece.stop - piece.start) / 2e4
      const times = range(2e4).map((i) => piece.start + (i + 0.5) * step)
      const sum = times.reduce((total, t) => total + step * (pulseAt(truth, t) + 50 + 2 * t), 0)
      expect(offBy(expected(parameters, piece), sum)).toBeLessThan(1e-4)
    }
  })

  test('has the derivatives of finite differences', () => {
    for (const piece of pieces) {
      const slopes = new Float64Array(7)
      const size = expected(parameters, piece, slopes)
      parameters.forEach((value, i) => {
        const [low, high] = [-1e-5, 1e-5].map((h) => expected(parameters.with(i, value + h), piece))
        expect(Math.abs((high - low) / 2e-5 - slopes[i]) / size).toBeLessThan(1e-3)
      })
    }
  })
})
