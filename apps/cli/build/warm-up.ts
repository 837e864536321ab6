import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { LEARNING_RUNS } from '../src/launch/learning'

/** A made-up burst in BATSE's text format, in microseconds. */
const TIMES = Array.from({ length: 2000 }, (_, i) => 1000 * i + 2 * ((i * i) % 499))
const BATSE = [
  'BATSE burst trig#, trigtime = 1 0.5',
  `npts = ${TIMES.length}`,
  'times\nchannels\ndetectors',
  TIMES.map((time) => Math.min(time, 1e6 + 2 * Math.round((time - 1e6) / 8))).join(' '),
  TIMES.map((_, i) => 1 + (i % 4)).join(' '),
  `${TIMES.map(() => 0).join(' ')}\n`,
].join('\n')

/** The common kinds of work. Each adds to the bytecode, and so to what every run must load. */
const RUNS = [
  'simulate -o events.csv',
  'segment events.csv',
  'segment batse.txt',
  'segment events.csv -o blocks.json',
]

/** Runs the built command on made-up data, so that it stores the bytecode of what it ran. */
export function warmUp(main: string): void {
  const cwd = mkdtempSync(join(tmpdir(), 'bayesblocks-warm-up-'))
  const { NODE_OPTIONS, NODE_V8_COVERAGE, ...env } = process.env
  try {
    writeFileSync(join(cwd, 'batse.txt'), BATSE)
    for (let run = 0; run < LEARNING_RUNS; run++) {
      const line = RUNS[run % RUNS.length]
      execFileSync(process.execPath, [main, ...line.split(' ')], { cwd, env, stdio: 'pipe' })
    }
  } finally {
    rmSync(cwd, { recursive: true })
  }
}
