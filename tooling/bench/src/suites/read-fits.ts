import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { hasAstropy, runPython } from '@bayesblocks/testing/outside'
import { runApart } from '../apart/jobs'
import { ROOT } from '../apart/released'
import { writeEventFile } from '../event-file'
import { duration, figure, type Row } from '../row'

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
    yield { what: '1e7 FITS events', measured: "skipped: needs Debian's python3-astropy" }
    return
  }
  const folder = mkdtempSync(join(tmpdir(), 'bayesblocks-'))
  try {
    const path = writeEventFile(folder)
    const theirs: { version: string; seconds: number; last: number[] } = JSON.parse(
      runPython(SCRIPT, [path]),
    )
    const [fill, fromBytes, fromFile] = runApart([
      { root: ROOT, work: 'fill', data: { mode: 'events', size: 1e7 } },
      { root: ROOT, work: 'read', data: { file: path } },
      { root: ROOT, work: 'readFile', data: { file: path } },
    ])
    if ([fromBytes, fromFile].some(({ result }) => result.join() !== theirs.last.join())) {
      throw new Error("The events differ from astropy's, so the times cannot be compared.")
    }
    yield duration('1e7 FITS events, only allocating and filling the arrays', fill.seconds)
    yield duration('1e7 FITS events, bytes in memory to arrays', fromBytes.seconds)
    yield figure(
      'Reading them, over allocating and filling',
      fromBytes.seconds / fill.seconds,
      '×',
      { atMost: 1.5 },
    )
    yield duration('1e7 FITS events, file to arrays', fromFile.seconds)
    yield duration(`1e7 FITS events, astropy ${theirs.version}, file to arrays`, theirs.seconds)
    yield figure(
      '1e7 FITS events from a file, astropy over ours',
      theirs.seconds / fromFile.seconds,
      '×',
      {
        atLeast: 1,
      },
    )
  } finally {
    rmSync(folder, { recursive: true })
  }
}
