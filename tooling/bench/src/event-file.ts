import { join } from 'node:path'
import { runPython } from '@bayesblocks/testing/outside'

const SCRIPT = `
import sys, numpy
from astropy.io import fits
size = int(sys.argv[2])
random = numpy.random.default_rng(1)
fits.BinTableHDU.from_columns([
    fits.Column("TIME", "D", "s", array=5e8 + random.exponential(1e-3, size).cumsum()),
    fits.Column("PHA", "I", array=random.integers(0, 128, size)),
], name="EVENTS").writeto(sys.argv[1])
`

/** Has astropy write flat events, with channels, into a folder. Gives the file's path. */
export function writeEventFile(folder: string, size = 1e7): string {
  const path = join(folder, `events-${size}.fits`)
  runPython(SCRIPT, [path, String(size)])
  return path
}
