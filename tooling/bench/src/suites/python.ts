import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findPython, installWheel, TO_INSTALL } from '@bayesblocks/testing/wheel'
import { trigger551 } from '../inputs'
import { duration, figure, type Row, skipped } from '../row'
import { timeInTurn } from '../timing'

const script = (module: string) => `
import json, numpy, time
times = numpy.fromfile("times")
start = time.perf_counter()
from ${module} import bayesian_blocks
edges = bayesian_blocks(times, fitness="events", p0=0.05)
print(json.dumps({"edges": edges.tolist(), "seconds": time.perf_counter() - start}))
`

interface Run {
  edges: number[]
  /** The import and the first call, which for the wheel starts Node. */
  seconds: number
}

const median = (runs: Run[]) =>
  runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[runs.length >> 1]

/** A new wheel in a new virtual environment, against astropy, each in a new process of Python. */
export function* python(): Iterable<Row> {
  const times = trigger551()?.times
  const system = findPython([...TO_INSTALL, 'astropy'])
  if (!times || !system) {
    const lacking = times
      ? `Python with astropy, ${TO_INSTALL.join(', ')}`
      : 'tteascii.00551 in $BAYESBLOCKS_DATA'
    yield skipped('The wheel against astropy', lacking)
    return
  }
  const cwd = mkdtempSync(join(tmpdir(), 'bayesblocks-'))
  try {
    const own = installWheel(system, cwd)
    writeFileSync(join(cwd, 'times'), times)
    const runs: Run[][] = [[], []]
    const whole = timeInTurn(
      ['bayesblocks', 'astropy.stats'].map((module, k) => () => {
        const said = execFileSync(own, ['-c', script(module)], { cwd, encoding: 'utf8' })
        runs[k].push(JSON.parse(said))
      }),
      5,
    )
    const spans = [
      ['from the import to the edges', runs.map((all) => median(all.slice(1)))],
      ['with the start of Python and NumPy too', whole],
    ] as const
    for (const [span, [ours, theirs]] of spans) {
      yield duration(`The wheel on trigger 551, ${span}`, ours)
      yield duration(`astropy, ${span}`, theirs)
      yield figure('astropy over the wheel', theirs / ours, '×', { atLeast: 20 })
    }
    const [ours, theirs] = runs.map(([{ edges }]) => edges)
    const met = String(ours) === String(theirs)
    const target = { text: `astropy's ${theirs.length}, to the last digit`, met }
    yield { what: 'Edges', measured: `${ours.length}`, target }
  } finally {
    rmSync(cwd, { recursive: true })
  }
}
