// Measures the false-alarm rates and prints the manual's tables.
// Arguments: `plain` or `joint`, then the sizes to run, by default all.
import { judge, measureAlarms } from './alarms'
import { CASES, JOINT_CASES } from './cases'

const joint = process.argv[2] === 'joint'
const picked = process.argv.slice(3).map(Number)

const TRIALS = joint
  ? [
      [10, 5000],
      [100, 4000],
      [1e3, 1000],
      [1e4, 150],
    ]
  : [
      [10, 10_000],
      [100, 10_000],
      [1e3, 4000],
      [1e4, 1000],
      [1e5, 200],
      [1e6, 200],
    ]
const RATES = [0.1, 0.05, 0.01]
/** A million cells take long, so only these cases run at that size. */
const LARGEST = ['events', 'bins of 1', 'measures']
const MARKS = { met: '', strict: '↓', lax: '↑' }
const TITLES = [
  'Optimal: 10, 5, 1%',
  'Iterative: 10, 5, 1%',
  ...(joint ? [] : ['2013 formula: 5%']),
]

for (const [size, trials] of TRIALS) {
  if (picked.length > 0 && !picked.includes(size)) continue
  console.log(`\n### ${size.toLocaleString('en')} cells, ${trials.toLocaleString('en')} trials\n`)
  console.log(`| Flat data | ${TITLES.join(' | ')} |\n|---|${'---|'.repeat(TITLES.length)}`)
  for (const name of size < 1e6 ? Object.keys(joint ? JOINT_CASES : CASES) : LARGEST) {
    const asked = { optimal: RATES, iterative: RATES, ...(!joint && { formula: [0.05] }) }
    const measured = measureAlarms({ name, size, trials, asked })
    const columns = Object.entries(asked).map(([method, rates]) =>
      rates.map((rate, i) => {
        const verdict = judge(measured[method][i], rate, trials, 2)
        return `${(100 * measured[method][i]).toFixed(1)}${MARKS[verdict]}`
      }),
    )
    console.log(`| ${name} | ${columns.map((column) => column.join(', ')).join(' | ')} |`)
  }
}
