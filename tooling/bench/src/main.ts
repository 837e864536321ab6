// Runs the suites named on the command line, or all of them, and prints a Markdown table for each.
import { cpus } from 'node:os'
import type { Row } from './row'
import { background } from './suites/background'
import { batch } from './suites/batch'
import { command } from './suites/command'
import { fit } from './suites/fit'
import { joint } from './suites/joint'
import { limits } from './suites/limits'
import { minDuration } from './suites/min-duration'
import { optimal, ramp } from './suites/optimal'
import { peers } from './suites/peers'
import { posterior } from './suites/posterior'
import { python } from './suites/python'
import { readCsv } from './suites/read-csv'
import { readFits } from './suites/read-fits'
import { regions } from './suites/regions'
import { scaling } from './suites/scaling'
import { scatter } from './suites/scatter'
import { search } from './suites/search'
import { shapes } from './suites/shapes'
import { trigger } from './suites/trigger'
import { watch } from './suites/watch'
import { weights } from './suites/weights'

const SUITES: Record<string, () => Iterable<Row>> = {
  optimal,
  ramp,
  limits,
  peers,
  search,
  scatter,
  scaling,
  command,
  python,
  posterior,
  joint,
  'min-duration': minDuration,
  fit,
  background,
  'read-fits': readFits,
  'read-csv': readCsv,
  weights,
  shapes,
  batch,
  trigger,
  watch,
  regions,
}

const asked = process.argv.slice(2)
const unknown = asked.find((name) => !Object.hasOwn(SUITES, name))
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}"; the suites are ${Object.keys(SUITES).join(', ')}.`)
  process.exit(2)
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`)
for (const name of asked.length > 0 ? asked : Object.keys(SUITES)) {
  console.log(`\n## ${name}\n\n| What | Measured | Target |\n|---|--:|---|`)
  for (const { what, measured, target } of SUITES[name]()) {
    const verdict = target ? `${target.text}: ${target.met ? 'met' : 'MISSED'}` : ''
    console.log(`| ${what} | ${measured} | ${verdict} |`)
    if (target && !target.met) process.exitCode = 1
  }
}
