import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { hasAstropy, runPython } from '@bayesblocks/testing/outside'
import { runApart } from '../apart/jobs'
import { cost, now } from '../apart/rows'
import { writeEventFile } from '../event-file'
import { duration, figure, type Row, skipped } from '../row'

const SCRIPT = `
import json, sys, time
import astropy
from astropy.io import fits
runs = []
for _ in range(5):
    start = time.perf_counter()
    with fits.open(sys.argv[1]) as file:
        times = file[1].data["TIME"].astype("=f8")
        channels = file[1].data["PHA"].astype("=i4")
    runs.append(time.perf_counter() - start)
print(json.dumps({"version": astropy.__version__, "seconds": sorted(runs)[2], "last": [times[-1], int(channels[-1])]}))
`

/** Reading the times and channels of 1e7 events into native arrays, against astropy. */
export function* readFits(): Iterable<Row> {
  if (!hasAstropy()) {
    yield skipped('1e7 FITS events', "Debian's python3-astropy")
    return
  }
  const folder = mkdtempSync(join(tmpdir(), 'bayesblocks-'))
  try {
    const path = writeEventFile(folder)
    const theirs: { version: string; seconds: number; last: number[] } = JSON.parse(
      runPython(SCRIPT, [path]),
    )
    const [fill, fromBytes, fromFile] = runApart([
      now('fill', { mode: 'events', size: 1e7 }),
      now('read', { file: path }),
      now('readFile', { file: path }),
    ])
    if ([fromBytes, fromFile].some(({ result }) => result.join() !== theirs.last.join())) {
      throw new Error("The events differ from astropy's, so the times cannot be compared.")
    }
    yield duration('1e7 FITS events, only allocating and filling the arrays', fill.seconds)
    yield cost('From the file to arrays', fromFile)
    yield figure('… over filling', fromFile.seconds / fill.seconds, '×', { atMost: 1.5 })
    yield figure(`… astropy ${theirs.version} over that`, theirs.seconds / fromFile.seconds, '×', {
      atLeast: 1,
    })
    const large = now('readFile', { file: writeEventFile(folder, 1e8) })
    yield cost('… at ten times the size', runApart([{ ...large, once: true }], 1)[0])
    yield duration('From bytes in memory to arrays', fromBytes.seconds)
    yield figure('… over filling', fromBytes.seconds / fill.seconds, '×')
  } finally {
    rmSync(folder, { recursive: true })
  }
}
