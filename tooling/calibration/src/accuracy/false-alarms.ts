import { measureAlarms } from '../alarms'
import { CASES, JOINT_CASES } from '../cases'
import { bins, changes, dispersed, flickering, measures, shareOf } from '../noisy'
import { slopedAlarms } from '../shapes'
import { WEIGHTINGS, weightedAlarms } from '../weighted'
import { mean, percent, span, type Table } from './table'

/** The share of so many flat data sets, of one kind and size, that give a change. */
type Kind = (size: number, trials: number) => number

const SIZES = [100, 1e3, 1e4, 1e5]

const searched = (cases: object, method: string, asked = 0.05) =>
  Object.keys(cases).map(
    (name): Kind =>
      (size, trials) =>
        measureAlarms({ name, size, trials, asked: { [method]: [asked] } })[method][0],
  )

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

const MANY = [4000, 1000, 300, 60]
const FEWER = [2000, 500, 100, 0]

const ROWS: [name: string, kinds: Kind[], trials: number[]][] = [
  ['Optimal, or posterior', searched(CASES, 'optimal'), MANY],
  ['… at 1% asked', searched(CASES, 'optimal', 0.01), MANY],
  ['… with the penalty of Scargle et al. 2013', searched(CASES, 'formula'), MANY],
  ['Iterative, or `odds`', searched(CASES, 'iterative'), MANY],
  ['`--joint`', searched(JOINT_CASES, 'optimal'), FEWER],
  ['`--joint`, iterative', searched(JOINT_CASES, 'iterative'), FEWER],
  ['`--shape`', sloped, [1000, 0, 100, 0]],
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
