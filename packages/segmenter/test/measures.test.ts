import { fromMeasures } from '@bayesblocks/adapters'
import { createRandom } from '@bayesblocks/simulate'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { findChangePoint, iterativeBlocks, posteriorBlocks } from '../src'

const total = (values) => values.reduce((sum, value) => sum + value, 0)
const normalFrom = (random) => () =>
  Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())

/** A block's mean and error, and its likelihood integrated over a flat prior. */
function blockOf({ values, errors }, from, to) {
  const rows = [...values.keys()].slice(from, to)
  const weight = total(rows.map((i) => errors[i] ** -2))
  const mean = total(rows.map((i) => values[i] / errors[i] ** 2)) / weight
  const chiSquare = total(rows.map((i) => ((values[i] - mean) / errors[i]) ** 2))
  const [sigma, typical] = [weight ** -0.5, Math.sqrt(rows.length / weight)]
  const log = Math.log((Math.sqrt(2 * Math.PI) * sigma) / typical) - chiSquare / 2
  return { to, mean, sigma, log }
}

/** Every partition, with its blocks and its probability. */
function enumerate(data, priorOdds, weight) {
  const { times } = data
  const size = times.length
  const meanSpan = (times[size - 1] - times[0]) / (size - 1)
  const weightAt = (k) => (weight === 'interval' ? (times[k] - times[k - 1]) / meanSpan : 1)
  const partitions = Array.from({ length: 2 ** (size - 1) }, (_, mask) => {
    const cuts = [...times.keys()].filter((k) => k > 0 && mask & (1 << (k - 1)))
    const blocks = [0, ...cuts].map((from, k) => blockOf(data, from, cuts[k] ?? size))
    const logPrior = total(cuts.map((k) => Math.log(weightAt(k) / priorOdds)))
    return { cuts, blocks, log: total(blocks.map(({ log }) => log)) + logPrior }
  })
  const peak = Math.max(...partitions.map(({ log }) => log))
  const sum = total(partitions.map(({ log }) => Math.exp(log - peak)))
  return partitions.map((one) => ({ ...one, probability: Math.exp(one.log - peak) / sum }))
}

/** The chance that a block's value is below `x`, by the Taylor series. */
function below({ mean, sigma }, x) {
  const z = (x - mean) / sigma
  if (Math.abs(z) > 8) return Number(z > 0)
  let sum = 0
  for (let k = 1, term = z; k < 400; k += 2, term *= (z * z) / k) sum += term
  return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI)
}

const small = fc
  .array(
    fc.tuple(
      fc.constantFrom(0.25, 1, 30),
      fc.constantFrom(-3, -1, 0, 0.5, 2, 20),
      fc.constantFrom(0.1, 1, 1.5, 40),
    ),
    { minLength: 2, maxLength: 8 },
  )
  .map((rows) => ({
    times: rows.map((_, i) => total(rows.slice(0, i + 1).map(([step]) => step))),
    values: rows.map((row) => row[1]),
    errors: rows.map((row) => row[2]),
  }))
const weights = fc.constantFrom(undefined, 'interval')
const near = (actual, expected) => expect(Math.abs(actual - expected)).toBeLessThan(1e-8)

test('the posterior of measures equals the enumeration of all partitions', () => {
  const check = (data, priorOdds, weight) => {
    const all = enumerate(data, priorOdds, weight)
    const mean = (valueIn) => total(all.map((one) => one.probability * valueIn(one)))
    const options = { priorOdds, weight, level: 0.8 }
    const { boundaries, posterior } = posteriorBlocks(fromMeasures(data), options)
    const { changePointCounts, changePoints, curve } = posterior
    const likeliest = all.find(({ cuts }) => cuts.join() === boundaries.slice(1, -1).join())
    near(likeliest.probability, Math.max(...all.map((one) => one.probability)))
    data.times.forEach((_, k) => {
      const holding = (one) => one.blocks.find(({ to }) => to > k)
      const pairs = [
        [changePointCounts[k] ?? 0, (one) => one.cuts.length === k],
        [curve.edgeProbability[k], (one) => one.cuts.includes(k)],
        [curve.rate[k], (one) => holding(one).mean],
        [0.1, (one) => below(holding(one), curve.low[k])],
        [0.9, (one) => below(holding(one), curve.high[k])],
      ]
      for (const [value, valueIn] of pairs) near(value, mean(valueIn))
    })
    for (const { low, high } of changePoints) {
      expect(data.times).toEqual(expect.arrayContaining([low, high]))
    }
  }
  fc.assert(fc.property(small, fc.constantFrom(0.1, 3, 1000), weights, check), {
    seed: 4,
    numRuns: 60,
  })
})

test('the odds of measures are those of all single cuts against none', () => {
  const check = (data, weight) => {
    const [whole, ...others] = enumerate(data, 1, weight)
    const logs = others.filter(({ cuts }) => cuts.length === 1).map(({ log }) => log - whole.log)
    const peak = Math.max(...logs)
    const logOdds = peak + Math.log(total(logs.map((log) => Math.exp(log - peak))))
    near(findChangePoint(fromMeasures(data), { weight }).log10Odds, logOdds / Math.LN10)
  }
  fc.assert(fc.property(small, weights, check), { seed: 5, numRuns: 60 })
})

/** Seven levels of 20 points, each a tenth of the last, with errors of 10%, at ever longer steps. */
function afterglow() {
  const normal = normalFrom(createRandom(6))
  const truth = Array.from({ length: 140 }, (_, i) => 10 ** -Math.floor(i / 20))
  return {
    truth,
    times: truth.map((_, i) => 1.1 ** i),
    values: truth.map((level) => level * (1 + 0.1 * normal())),
    errors: truth.map((level) => 0.1 * level),
  }
}

test('levels over six decades are each found, with a band as narrow as their own errors', () => {
  const { truth, ...data } = afterglow()
  const steps = [0, 20, 40, 60, 80, 100, 120, 140]
  expect(iterativeBlocks(fromMeasures(data)).boundaries).toEqual(steps)
  for (const exactUpTo of [5000, 0]) {
    const { boundaries, posterior } = posteriorBlocks(fromMeasures(data), { exactUpTo })
    expect(boundaries).toEqual(steps)
    const { starts, rate, low, high } = posterior.curve
    for (let i = 10; i < 140; i += 20) {
      const entry = starts.findLastIndex((start) => start < data.times[i])
      expect(Math.abs(rate[entry] / truth[i] - 1)).toBeLessThan(0.08)
      expect((high[entry] - low[entry]) / truth[i]).toBeCloseTo((2 * 1.645 * 0.1) / 20 ** 0.5, 1)
    }
  }
})

test.for([
  [1e6, 1, 5e8, 1],
  [0, 1e-150, 0, 1e-9],
  [20, -2.5, -7, 86400],
])('values → %d + %d x and times → %d + %d t change nothing', ([shift, scale, delay, stretch]) => {
  const normal = normalFrom(createRandom(7))
  const times = Array.from({ length: 90 }, (_, i) => i + (i % 3) / 4)
  const errors = times.map((_, i) => 1 + (i % 4))
  const values = errors.map((error, i) => error * normal() + (i > 30 && i < 60 ? 4 : 0))
  const [plain, moved] = [
    fromMeasures({ times, values, errors }),
    fromMeasures({
      times: times.map((time) => delay + stretch * time),
      values: values.map((value) => shift + scale * value),
      errors: errors.map((error) => Math.abs(scale) * error),
    }),
  ].map((cells) => ({
    ...posteriorBlocks(cells),
    odds: findChangePoint(cells).log10Odds,
    split: iterativeBlocks(cells).boundaries,
  }))
  expect(plain.boundaries).toHaveLength(4)
  expect([moved.boundaries, moved.split]).toEqual([plain.boundaries, plain.split])
  expect(moved.odds).toBeCloseTo(plain.odds, 6)
  const [one, other] = [plain.posterior.curve, moved.posterior.curve]
  times.forEach((_, i) => {
    expect(other.edgeProbability[i]).toBeCloseTo(one.edgeProbability[i], 6)
    expect((other.rate[i] - shift) / scale).toBeCloseTo(one.rate[i], 6)
    expect(((scale > 0 ? other.low : other.high)[i] - shift) / scale).toBeCloseTo(one.low[i], 4)
  })
})

test('what rounding would spoil is marked, or refused', () => {
  const times = [0, 1, 2, 3]
  const steep = fromMeasures({ times, values: [0, 0, 1e8, 1e8], errors: [1, 1, 1, 1] })
  for (const method of [posteriorBlocks, iterativeBlocks, findChangePoint]) {
    expect(method(steep).method.exact).toBe(false)
    expect(method(steep).warnings.join()).toMatch(/rounding/)
  }
  const wide = fromMeasures({ times, values: [0, 0, 0, 0], errors: [1, 1, 1e30, 1] })
  expect(() => posteriorBlocks(wide)).toThrow(/1e\+30 is over 1e11 times/)
})

test('one measure has the band of its own error', () => {
  const { curve } = posteriorBlocks(
    fromMeasures({ times: [3], values: [-5], errors: [2] }),
  ).posterior
  expect(curve.high[0]).toBeCloseTo(-5 + 2 * 1.6448536, 6)
})
