import type { Data } from '../apart/data'
import { requireSame, runApart } from '../apart/jobs'
import { againstRelease, before, cost, now, tenfold } from '../apart/rows'
import { againstAstropy, astropyOn } from '../astropy'
import { rampEvents } from '../draw'
import { burstFile, NO_BURST } from '../inputs'
import { figure, type Row } from '../row'

const TWICE = { atLeast: 2 }

/** The optimal search, against the release. */
export function* optimal(): Iterable<Row> {
  const burst = burstFile()
  if (burst) {
    const ours = yield* againstRelease('Trigger 551', 'search', burst, TWICE)
    yield* againstAstropy(({ version, seconds }) => [
      figure(`… astropy ${version} over the search`, seconds / ours, '×', { atLeast: 1000 }),
    ])
  } else yield NO_BURST
  for (const mode of ['events', 'bins', 'measures'] as const) {
    yield* againstRelease(`1e6 ${mode}, flat`, 'search', { mode, size: 1e6 }, TWICE)
    const stepped = { mode, size: 1e6, run: 1000 }
    yield* againstRelease(`1e6 ${mode}, a step every 1,000`, 'search', stepped, TWICE)
  }
}

/** How the search's worst case grows. */
export function* ramp(): Iterable<Row> {
  const [small, large] = [1e4, 4e4].map((size): Data => ({ mode: 'ramp', size }))
  const [old, short, long] = runApart([
    before('search', small),
    now('search', small),
    now('search', large),
  ])
  requireSame('The ramp', old, short)
  yield cost('10,000 events on a noiseless ramp', short)
  yield tenfold('search', small)
  yield astropyOn(rampEvents(1e4))
  yield cost('40,000 events', long)
  yield figure('40,000 over 10,000', long.seconds / short.seconds, '×', { atMost: 8 })
}
