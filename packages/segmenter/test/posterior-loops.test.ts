import { fromBins, fromEvents, fromMeasures } from '@bayesblocks/adapters'
import { createRandom } from '@bayesblocks/simulate'
import { expect, test } from 'vitest'
import { posteriorBlocks } from '../src'
import { exponentiate } from '../src/posterior/exp'
import { makeGammaMixture } from '../src/posterior/mixture'
import { makeNormalMixture } from '../src/posterior/normal-mixture'
import { plainPosterior } from './plain-posterior'

const random = createRandom(8)
const list = (size, at) => Array.from({ length: size }, (_, i) => at(i))
const height = (i) => (i < 50 ? 2 : i < 70 ? 40 : 3 + i / 30)
let clock = 0
const arrivals = list(121, (i) => (clock -= Math.log(random()) / height(i)))
const data = {
  events: fromEvents(arrivals),
  'events with a tick': fromEvents(arrivals.slice(1), { tick: 1e-6 }),
  bins: fromBins({
    edges: list(123, (i) => i),
    counts: list(122, (i) => Math.floor(2 * random() * height(i))),
  }),
  measures: fromMeasures({
    times: list(120, (i) => i),
    values: list(120, (i) => height(i) + 3 * random()),
    errors: list(120, () => 0.5 + random()),
  }),
}

test.for(Object.keys(data))('the posterior of %s is that of the plain recursions', (kind) => {
  const cells = data[kind]
  for (const prior of [{ priorOdds: 300 }, { priorOdds: 2 }, { priorOdds: 9, minDuration: 2.5 }]) {
    const options = { ...prior, level: 0.9 }
    const mixture = kind === 'measures' ? makeNormalMixture() : makeGammaMixture()
    const plain = plainPosterior(cells, options, mixture)
    const { changePointCounts, curve } = posteriorBlocks(cells, options).posterior
    const gap = (ours, theirs) => Math.max(...theirs.map((x, k) => Math.abs(x - (ours[k] ?? 0))))
    expect(gap(changePointCounts, plain.changePointCounts)).toBeLessThan(1e-10)
    for (const [name, values] of Object.entries(plain.curve)) {
      expect(gap(curve[name], values), name).toBeLessThan(1e-9 * Math.max(...values))
    }
  }
})

test('exponentiate is Math.exp to rounding, inside its table and out', () => {
  const logs = [0, 1 / 128, -1 / 128, 3, -700, -720, ...list(5000, () => -705 * random() ** 4)]
  const values = Float64Array.from([...logs, -Infinity])
  exponentiate(values, 0, values.length, 0)
  const errors = logs.map((log, i) => Math.abs(values[i] / Math.exp(log) - 1))
  expect(Math.max(...errors)).toBeLessThan(4 * Number.EPSILON)
  expect(values.at(-1)).toBe(0)
})
