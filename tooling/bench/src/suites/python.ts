import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findPython, installWheel, TO_INSTALL } from '@bayesblocks/testing/wheel'
import { trigger551 } from '../inputs'
import { duration, figure, type Row } from '../row'
import { timeInTurn } from '../timing'

const script = (module: string) => `
import numpy
from ${module} import bayesian_blocks
print(bayesian_blocks(numpy.fromfile("times"), fitness="events", p0=0.05).tolist())
`

/** A new wheel in a new virtual environment, from starting Python to the printed edges. */
export function* python(): Iterable<Row> {
  const times = trigger551()?.times
  const system = findPython([...TO_INSTALL, 'astropy'])
  if (!times || !system) {
    const lacking = times
      ? `Python with astropy, ${TO_INSTALL.join(', ')}`
      : 'tteascii.00551 in $BAYESBLOCKS_DATA'
    yield { what: 'The wheel against astropy', measured: `skipped: needs ${lacking}` }
    return
  }
  const cwd = mkdtempSync(join(tmpdir(), 'bayesblocks-'))
  try {
    const own = installWheel(system, cwd)
    writeFileSync(join(cwd, 'times'), times)
    const edges: number[][] = []
    const [ours, theirs] = timeInTurn(
      ['bayesblocks', 'astropy.stats'].map((module, k) => () => {
        edges[k] = JSON.parse(execFileSync(own, ['-c', script(module)], { cwd, encoding: 'utf8' }))
      }),
    )
    const same = String(edges[0]) === String(edges[1])
    yield duration('The wheel on trigger 551, start-up included', ours)
    yield duration('astropy, start-up included', theirs)
    yield figure('astropy over the wheel', theirs / ours, '×', { atLeast: 20 })
    yield {
      what: 'Edges',
      measured: `${edges[0].length}`,
      target: { text: `astropy's ${edges[1].length}, to the last digit`, met: same },
    }
  } finally {
    rmSync(cwd, { recursive: true })
  }
}
