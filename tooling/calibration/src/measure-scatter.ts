// Measures how well `scatter` and its warning do, and prints the manual's tables.
// Arguments: the sizes to run, by default all.
import {
  bins,
  busy,
  changes,
  dispersed,
  findsStep,
  flickering,
  measures,
  shareOf,
  steady,
  step,
  warns,
} from './noisy'

const TRIALS = [
  [30, 1000],
  [100, 1000],
  [1000, 500],
  [10_000, 200],
]
const MEANS = [1, 30, 1000]
const picked = process.argv.slice(2).map(Number)
const sizes = TRIALS.filter(([size]) => picked.length === 0 || picked.includes(size))

type Case = [name: string, draw: Parameters<typeof shareOf>[1], falseAlarm?: number]
const atEachMean = (name: string, draw: (mean: number) => Case[1]) =>
  MEANS.map((mean): Case => [`Counts of ${mean}, ${name}`, draw(mean)])

let seed = 900_000
function table(
  title: string,
  passes: typeof changes,
  scatter: 'estimate' | 'stated',
  cases: Case[],
) {
  console.log(`\n| ${title} | ${sizes.map(([size]) => size.toLocaleString('en')).join(' | ')} |`)
  console.log(`|---|${'---|'.repeat(sizes.length)}`)
  for (const [name, draw, falseAlarm] of cases) {
    // The warning does not hang on the search, so a stated penalty saves its calibration.
    const options = scatter === 'stated' ? { penalty: 10 } : { scatter, falseAlarm }
    const shares = sizes.map(([size, trials]) =>
      shareOf(passes, draw, { size, trials, seed: seed++, ...options }),
    )
    console.log(`| ${name} | ${shares.map((share) => (100 * share).toFixed(1)).join(' | ')} |`)
  }
}

table('False alarms, %', changes, 'estimate', [
  ['Values without errors', measures(7, { errorless: true })],
  ['Uneven values, errors half the truth', measures(2, { uneven: true })],
  ['The same, 1% asked', measures(2, { uneven: true }), 0.01],
  ...atEachMean('1.3 times Poisson', (mean) => bins(mean, dispersed(1.3))),
  ...atEachMean('rate flickering by 30%', (mean) => bins(mean, flickering(0.3))),
])
table('Steps of 5σ found, %', findsStep, 'estimate', [
  ['Values, errors half the truth', measures(2, { signal: step })],
])
table('Warnings, %', warns, 'stated', [
  ['Values, twice the stated', measures(2, { uneven: true })],
  ...atEachMean('twice Poisson', (mean) => bins(mean, dispersed(2))),
  ['Values as stated', measures(1, { uneven: true })],
  ['Values as stated, steps and flares', measures(1, { signal: busy })],
  ['Poisson counts of 0.3, uneven exposures', bins(0.3, steady, { uneven: true })],
  ['Poisson counts of 30, steps and flares', bins(30, steady, { signal: busy })],
])
