// Prints the manual's table of the posterior's coverage.
import { measureCoverage, SIGNALS } from './coverage'

const TRIALS = 100
const percent = (share?: number) => (share === undefined ? '' : `${(100 * share).toFixed(0)}%`)

console.log('| Signal | Mode | Intervals | Band | Height |\n|---|---|--:|--:|--:|')
for (const signal of Object.keys(SIGNALS)) {
  for (const mode of ['events', 'bins', 'spills', 'measures'] as const) {
    const { intervals, band, height } = measureCoverage(signal, mode, TRIALS)
    console.log(`| ${signal} | ${mode} | ${[intervals, band, height].map(percent).join(' | ')} |`)
  }
}
