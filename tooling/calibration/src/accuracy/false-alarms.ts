import { measureAlarms } from '../alarms'
import { CASES, JOINT_CASES } from '../cases'
import { bins, changes, dispersed, flickering, measures, shareOf } from '../noisy'
import { slopedAlarms } from '../shapes'
import { WEIGHTINGS, weightedAlarms } from '../weighted'
import { mean, percent, span, type Table } from './table'

/** The share of so many flat data sets, of one kind and size, that give a change. */
type Kind = (size: number, trials: number) => number

const SIZES = [100, 1e3, 1e4, 1e5]

/** Gives the kinds for each method, and each of its rates. They are all tried on the same data. */
function searches(cases: object, asked: Record<string, number[]>) {
  const runs = new Map<string, Record<string, number[]>>()
  return (method: string, rate = 0) =>
    Object.keys(cases).map(
      (name): Kind =>
        (size, trials) => {
          const run = runs.get(`${name} ${size}`) ?? measureAlarms({ name, size, trials, asked })
          runs.set(`${name} ${size}`, run)
          return run[method][rate]
        },
    )
}

const plain = searches(CASES, { optimal: [0.05, 0.01], formula: [0.05], iterative: [0.05] })
const joint = searches(JOINT_CASES, { optimal: [0.05], iterative: [0.05] })

const sloped = (['linear', 'exponential'] as const).flatMap((shape) =>
  ['events', 'bins of 1', 'spills of 64', 'measures'].map(
    (name): Kind =>
      (size, trials) =>
        slopedAlarms(name, size, trials, { shape }),
  ),
)

const estimated = [
  measures(7, { errorless: true }),
  measures(2, { uneven: true }),
  ...[1, 30, 1000].flatMap((level) => [bins(level, dispersed(1.3)), bins(level, flickering(0.3))]),
].map(
  (draw, k): Kind =>
    (size, trials) =>
      shareOf(changes, draw, { size, trials, seed: 9e5 + size + k, scatter: 'estimate' }),
)

const weighted = Object.values(WEIGHTINGS).map(
  (weighting): Kind =>
    (size, trials) =>
      weightedAlarms(weighting, size, trials),
)

const MANY = [2000, 500, 150, 30]
const FEWER = [1000, 300, 60, 0]

const ROWS: [name: string, kinds: Kind[], trials: number[]][] = [
  ['Optimal, or posterior', plain('optimal'), MANY],
  ['… at 1% asked', plain('optimal', 1), MANY],
  ['… with the penalty of Scargle et al. 2013', plain('formula'), MANY],
  ['Iterative, or `odds`', plain('iterative'), MANY],
  ['`--joint`', joint('optimal'), FEWER],
  ['`--joint`, iterative', joint('iterative'), FEWER],
  ['`--shape`', sloped, [500, 0, 60, 0]],
  ['`--scatter estimate`', estimated, FEWER],
  ['`--weight-column`', weighted, FEWER],
]

/** Each kind's own rate goes to the standard error. */
export function falseAlarms(): Table {
  const head = SIZES.map((size) => `${size.toLocaleString('en')} cells`)
  const rows = ROWS.map(([name, kinds, trials]) => {
    const shares = SIZES.map((size, k) =>
      trials[k] > 0 ? kinds.map((kind) => kind(size, trials[k])) : [],
    )
    for (const [k, all] of shares.entries()) console.error(name, head[k], all.join(' '))
    const pooled = shares.map((all) => (all.length > 0 ? percent(mean(all), 1) : ''))
    return [name, ...pooled, span(shares[0], (share) => percent(share, 1))]
  })
  return [['Search', ...head, 'By kind, at 100'], ...rows]
}
