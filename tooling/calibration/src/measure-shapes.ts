// Measures sloped blocks on fresh seeds and prints the manual's tables.
// Arguments: `shapes`, or the sizes of flat data to run; by default all.
import { recover, slopedAlarms, TRUTHS } from './shapes'

const asked = process.argv.slice(2)
const wanted = (part: string | number) => asked.length === 0 || asked.includes(String(part))
const percent = (share: number) => (100 * share).toFixed(1)

const TRIALS = [
  [100, 1000],
  [500, 150],
  [1e4, 400],
  [1e5, 100],
]
const FLAT = ['events', 'bins of 1', 'spills of 64', 'measures']
const RUNS = 100

if (wanted('shapes')) {
  console.log('| Truth | Data | Right blocks, % | Ends within 2σ, % | Misfit over flat blocks’ |')
  console.log('|---|---|--:|--:|--:|')
  for (const [name, { sloped }] of Object.entries(TRUTHS)) {
    for (const mode of ['events', 'bins', 'spills', 'measures'] as const) {
      const { right, covered, misfit } = recover(name, mode, sloped ? RUNS : RUNS / 5)
      const shares = sloped ? `${percent(right)} | ${percent(covered)}` : ' | '
      console.log(`| ${name} | ${mode} | ${shares} | ${misfit.toFixed(2)} |`)
    }
  }
}

console.log(`\n| Cells | Runs | Shape | ${FLAT.join(' | ')} |\n|--:|--:|---|${'--:|'.repeat(4)}`)
for (const [size, trials] of TRIALS.filter(([size]) => wanted(size))) {
  for (const shape of ['linear', 'exponential'] as const) {
    const rates = FLAT.map((name) => percent(slopedAlarms(name, size, trials, { shape })))
    console.log(`| ${size} | ${trials} | ${shape} | ${rates.join(' | ')} |`)
  }
}
