import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { readDataset } from '@bayesblocks/io'
import { hasAstropy, runPython } from '@bayesblocks/testing/outside'
import { flatEvents } from '../inputs'
import { duration, figure, type Row, skipped } from '../row'
import { time } from '../timing'

const SCRIPT = `
import json, sys, time
from astropy.io import ascii
runs = []
for _ in range(3):
    start = time.perf_counter()
    table = ascii.read(sys.argv[1], format="csv", guess=False, fast_reader="force")
    runs.append(time.perf_counter() - start)
print(json.dumps({"seconds": sorted(runs)[1], "last": float(table["time"][-1])}))
`

/** Reading 1e6 rows of time, flux and error from a file, against astropy's reader in C. */
export function* readCsv(): Iterable<Row> {
  const times = flatEvents(1e6)
  const spellings = {
    'every digit': (value: number) => String(value),
    'four decimals': (value: number) => value.toFixed(4),
  }
  const folder = mkdtempSync(join(tmpdir(), 'bayesblocks-'))
  try {
    for (const [name, spell] of Object.entries(spellings)) {
      const path = join(folder, 'rows.csv')
      const rows = Array.from(times, (t) => [t, Math.sin(t), 2 + Math.cos(t)].map(spell).join(','))
      writeFileSync(path, `time,flux,error\n${rows.join('\n')}\n`)
      rows.length = 0
      yield* compare(`1e6 CSV rows, ${name}`, path)
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

function* compare(what: string, path: string): Iterable<Row> {
  const ours = time(() => readDataset(readFileSync(path)))
  yield duration(what, ours)
  if (!hasAstropy()) {
    yield skipped(`${what}, astropy`, "Debian's python3-astropy")
    return
  }
  const { seconds, last } = JSON.parse(runPython(SCRIPT, [path]))
  const dataset = readDataset(readFileSync(path))
  if (dataset.mode !== 'measures' || dataset.times.at(-1) !== last) {
    throw new Error("The numbers differ from astropy's, so the times cannot be compared.")
  }
  yield duration(`${what}, astropy`, seconds)
  yield figure(`${what}, astropy over ours`, seconds / ours, '×', { atLeast: 1 })
}
