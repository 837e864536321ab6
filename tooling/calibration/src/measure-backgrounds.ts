// Prints the manual's table of backgrounds. Its arguments are the trials for each scene, and a seed.
import { falseAlarms, flares, type Scene } from './backgrounds'

const [trials = 100, seed = 7e6] = process.argv.slice(2).map(Number)
const LEVELS = [
  { source: 0.05, background: 0.05 },
  { source: 0, background: 0.5 },
  { source: 3, background: 1 },
]
const percent = (share: number) => `${(100 * share).toFixed(1)}%`
const mean = (shares: number[]) => percent(shares.reduce((a, b) => a + b) / shares.length)
const range = (shares: number[]) =>
  `${mean(shares)} (${percent(Math.min(...shares))} to ${percent(Math.max(...shares))})`

console.log('| Given by | Flare | False alarms | Found | Error holds |\n|---|---|--:|--:|--:|')
let next = seed
for (const by of [0.05, 0.25, 1, 'model', 'fit'] as const) {
  for (const flare of ['smooth', 'abrupt'] as const) {
    const scenes = LEVELS.flatMap((level): Scene[] => [
      { by, flare, mode: 'events', ...level },
      { by, flare, mode: 'bins', ...level },
    ])
    scenes.push({ by, flare, mode: 'bins', source: 300, background: 100 })
    const fresh = () => (next += trials)
    const alarms = scenes.map((scene) => falseAlarms(scene, trials, fresh()))
    const real = scenes.map((scene) => flares(scene, trials / 4, fresh()))
    const name = typeof by === 'number' ? `off, α = ${by}` : by
    const [found, held] = [real.map((one) => one.found), real.map((one) => one.held)]
    console.log(`| ${name} | ${flare} | ${range(alarms)} | ${mean(found)} | ${mean(held)} |`)
  }
}
