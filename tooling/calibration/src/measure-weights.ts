// Prints the false alarms of weighted events, at 5% asked, as a Markdown table.
import { WEIGHTINGS, weightedAlarms } from './weighted'

const RUNS = [
  [100, 1000],
  [1000, 1000],
  [10_000, 400],
  [100_000, 150],
  [10_000, 400, 100],
]

const heads = RUNS.map(
  ([size, , bins]) => `${size.toLocaleString('en')}${bins ? ` in ${bins} bins` : ''}`,
)
console.log(`| Weights | ${heads.join(' | ')} |\n|---|${'--:|'.repeat(RUNS.length)}`)
for (const [name, weighting] of Object.entries(WEIGHTINGS)) {
  const shares = RUNS.map(([size, trials, bins]) => weightedAlarms(weighting, size, trials, bins))
  console.log(`| ${name} | ${shares.map((share) => `${(100 * share).toFixed(1)}%`).join(' | ')} |`)
}
