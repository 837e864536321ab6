// Drives the built playground over every real file in each analysis, against the built command.
// The arguments narrow it, by patterns for the analysis and the file: `sweep.ts 'odds|lags' bfits`.
import { readdirSync } from 'node:fs'
import { realPath } from '@bayesblocks/testing'
import { openSite } from './browser'
import { workbench } from './workbench'

const ANALYSES = {
  segment: { Find: '' },
  iterative: { Find: '', Method: 'iterative' },
  posterior: { Find: '', Method: 'posterior', 'Exact up to': '1000' },
  sloped: { Find: '', 'Blocks are': 'exponential', 'Exact up to': '500' },
  joint: { Find: '', 'Keep channels apart': true },
  pulses: { Find: 'pulses', 'Fit the pulses': true },
  path: { Find: 'path' },
  odds: { Find: 'odds' },
  lags: { Find: 'lags' },
  limits: { Find: 'limits', Trials: '50' },
  map: { Find: 'map' },
}

/** The files that the command refuses to guess at. */
const READINGS = {
  'gbm_trigger_data.csv': { Mode: 'events', 'Time column': '1' },
  'J1820+071_g_lc_1day_all.dat': { 'Time column': '1', 'Value column': '2', 'Error column': '3' },
  'xrays-1-day.json': { 'Keep rows where': 'energy=0.1-0.8nm' },
}

const [analyses, names] = [2, 3].map((k) => new RegExp(process.argv[k] ?? ''))
const files = readdirSync(realPath('')).filter(
  (name) => names.test(name) && !['SOURCES.md', 'expected.json'].includes(name),
)

const site = await openSite()
const { page, faults: logged } = await site.visit('/playground.html')
const { audit, settled } = workbench(page)
await settled()
const tally = { agreed: 0, 'refused alike': 0, failed: 0 }
for (const [analysis, controls] of Object.entries(ANALYSES)) {
  for (const name of analyses.test(analysis) ? files : []) {
    const given = { ...(analysis !== 'map' && READINGS[name]), ...controls }
    const { refused, faults } = await audit(realPath(name), given).catch((error) => ({
      faults: [error.message],
    }))
    faults.push(...logged.splice(0))
    const verdict = faults.length > 0 ? 'failed' : refused ? 'refused alike' : 'agreed'
    tally[verdict]++
    console.log([`${analysis} ${name}: ${verdict}`, ...faults].join('\n    '))
  }
}
await site.close()
console.log(tally)
process.exitCode = tally.failed > 0 || tally.agreed + tally['refused alike'] === 0 ? 1 : 0
