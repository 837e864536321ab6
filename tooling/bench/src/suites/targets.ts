import { existsSync } from 'node:fs'
import { realPath } from '@bayesblocks/testing/outside'
import { type Job, requireSame, runApart } from '../apart/jobs'
import { RELEASE, ROOT, releasedRoot } from '../apart/released'
import type { Data } from '../apart/works'
import { duration, figure, type Row } from '../row'

const BURST = { file: realPath('tteascii.00551') }
const NO_BURST: Row = {
  what: 'Trigger 551',
  measured: 'skipped: needs tteascii.00551 in $BAYESBLOCKS_DATA',
}

const now = (work: Job['work'], data: Data): Job => ({ root: ROOT, work, data })
const before = (work: Job['work'], data: Data): Job => ({ root: releasedRoot(), work, data })

function* againstRelease(what: string, work: Job['work'], data: Data, atLeast: number) {
  const [old, ours] = runApart([before(work, data), now(work, data)])
  requireSame(what, old, ours)
  yield duration(what, ours.seconds)
  yield figure(`… ${RELEASE} over that`, old.seconds / ours.seconds, '×', { atLeast })
}

/** The optimal search, against the release. */
export function* optimal(): Iterable<Row> {
  if (existsSync(BURST.file)) yield* againstRelease('Trigger 551', 'search', BURST, 2)
  else yield NO_BURST
  for (const mode of ['events', 'bins', 'measures'] as const) {
    yield* againstRelease(`1e6 ${mode}, flat`, 'search', { mode, size: 1e6 }, 2)
    const stepped = { mode, size: 1e6, run: 1000 }
    yield* againstRelease(`1e6 ${mode}, a step every 1,000`, 'search', stepped, 2)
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
  yield duration('10,000 events on a noiseless ramp', short.seconds)
  yield duration('40,000 events', long.seconds)
  yield figure('40,000 over 10,000', long.seconds / short.seconds, '×', { atMost: 8 })
}

export function* exactPosterior(): Iterable<Row> {
  yield* againstRelease('2,000 flat events', 'posterior', { mode: 'events', size: 2000 }, 3)
  if (!existsSync(BURST.file)) return yield NO_BURST
  const [whole] = runApart([{ ...now('posterior', BURST), once: true }], 1)
  yield figure('The whole of trigger 551', whole.seconds, ' s', { atMost: 30 })
}

export function* jointSearch(): Iterable<Row> {
  if (!existsSync(BURST.file)) return yield NO_BURST
  const [joint, one, old] = runApart([
    now('joint', BURST),
    now('search', BURST),
    before('search', BURST),
  ])
  yield duration('Trigger 551 in four channels, from events to blocks', joint.seconds)
  yield figure('… over one search', joint.seconds / one.seconds, '×', { atMost: 12 })
  yield figure(`… over one search of ${RELEASE}`, joint.seconds / old.seconds, '×')
}

export function* limits(): Iterable<Row> {
  const [ours, search] = runApart([
    now('limits', { mode: 'events', size: 1e5 }),
    before('search', { mode: 'events', size: 1e6 }),
  ])
  yield duration('`limits` on 1e5 events', ours.seconds)
  yield figure(`… over a search of 1e6 in ${RELEASE}`, ours.seconds / search.seconds, '×', {
    atMost: 40,
  })
}
