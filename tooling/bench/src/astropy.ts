import { hasAstropy, runPython } from '@bayesblocks/testing/outside'
import { NO_BURST, trigger551 } from './inputs'
import { duration, type Row, skipped } from './row'

const SCRIPT = `
import json, sys, time
import astropy, numpy
from astropy.stats import bayesian_blocks
times = numpy.array(json.load(sys.stdin))
runs = []
for _ in range(3):
    start = time.perf_counter()
    edges = bayesian_blocks(times, fitness="events", p0=0.05)
    runs.append(time.perf_counter() - start)
print(json.dumps({"version": astropy.__version__, "seconds": sorted(runs)[1], "edges": list(edges)}))
`

export interface Baseline {
  version: string
  /** The median of three calls, without Python's start-up or the reading of the file. */
  seconds: number
  edges: number[]
  times: Float64Array
}

const NO_ASTROPY = skipped('astropy', "Debian's python3-astropy")

const measure = (times: Float64Array): Baseline => ({
  ...JSON.parse(runPython(SCRIPT, [], JSON.stringify([...times]))),
  times,
})

/** astropy's time for the edges of these events. It is quadratic, so keep to 3e4 of them. */
export function astropyOn(times: Float64Array): Row {
  if (!hasAstropy()) return NO_ASTROPY
  const { version, seconds } = measure(times)
  return duration(`… astropy ${version}, for the edges`, seconds)
}

let baseline: Baseline | undefined

/** The rows that `compare` makes from astropy's run on trigger 551, which is made only once. */
export function* againstAstropy(compare: (baseline: Baseline) => Iterable<Row>): Iterable<Row> {
  const times = trigger551()?.times
  if (!times) return yield NO_BURST
  if (!hasAstropy()) return yield NO_ASTROPY
  baseline ??= measure(times)
  yield* compare(baseline)
}
