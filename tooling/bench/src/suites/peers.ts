import { spawnSync } from 'node:child_process'
import { runApart } from '../apart/jobs'
import { now } from '../apart/rows'
import { PENALTY } from '../apart/works'
import { drawer } from '../draw'
import { duration, figure, type Row, skipped } from '../row'

const RUPTURES = `
import sys, time, numpy, ruptures
values = numpy.loadtxt(sys.stdin)
start = time.perf_counter()
stops = ruptures.KernelCPD(kernel="linear", min_size=1).fit(values).predict(pen=${2 * PENALTY})
print(ruptures.__version__.lstrip("v"), time.perf_counter() - start, *stops)
`

const CHANGEPOINT = `
values <- scan(file("stdin"), quiet = TRUE)
seconds <- system.time(stops <- changepoint::cpt.mean(values, method = "PELT", penalty = "Manual",
  pen.value = ${2 * PENALTY}, minseglen = 1, class = FALSE))[["elapsed"]]
cat(format(packageVersion("changepoint")), seconds, as.integer(stops))
`

/**
 * Each is run from the PATH, and prints its version, its seconds and where each block stops. Their
 * cost is a sum of squares, twice our log-likelihood, so they take twice our penalty.
 */
const PEERS = [
  { name: 'ruptures', run: ['python3', '-c'], probe: 'import ruptures', script: RUPTURES },
  {
    name: "R's changepoint",
    run: ['Rscript', '-e'],
    probe: 'library(changepoint)',
    script: CHANGEPOINT,
  },
]

const CASES = [
  { what: '2e4 measures, flat', size: 2e4, run: 2e4 },
  { what: '1e6 measures, a step every 1,000', size: 1e6, run: 1000 },
]

function call([program, flag]: string[], source: string, input = '') {
  return spawnSync(program, [flag, source], { input, encoding: 'utf8' })
}

/** Other exact searches on measures, which must find the same change points. */
export function* peers(): Iterable<Row> {
  const installed = PEERS.filter(({ run, probe }) => call(run, probe).status === 0)
  for (const peer of PEERS) {
    if (!installed.includes(peer)) yield skipped(peer.name, `it in the PATH's ${peer.run[0]}`)
  }
  for (const { what, size, run } of CASES) {
    const [ours] = runApart([now('search', { mode: 'measures', size, run })])
    yield duration(what, ours.seconds)
    const values = drawer(size, run).measures().values.join('\n')
    for (const peer of installed) {
      const { status, stdout, stderr } = call(peer.run, peer.script, values)
      if (status !== 0) throw new Error(`${peer.name} failed: ${stderr}`)
      const [version, seconds, ...stops] = stdout.trim().split(' ')
      if (stops.join() !== ours.result.slice(1).join()) {
        throw new Error(`${what}: ${peer.name} finds other change points.`)
      }
      const same = `… ${peer.name} ${version} over that, for the same ${stops.length - 1} change points`
      yield figure(same, Number(seconds) / ours.seconds, '×')
    }
  }
}
