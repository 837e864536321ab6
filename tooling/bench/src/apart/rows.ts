import { type Bound, duration, figure, type Row } from '../row'
import { type Data, tenTimes } from './data'
import { type Job, type Outcome, requireSame, runApart } from './jobs'
import { RELEASE, ROOT, releasedRoot } from './released'

type Work = Job['work']

export const now = (work: Work, data: Data): Job => ({ root: ROOT, work, data })
export const before = (work: Work, data: Data): Job => ({ root: releasedRoot(), work, data })

/** The time of the work, and the memory of its process. */
export function cost(what: string, { seconds, bytes }: Pick<Outcome, 'seconds' | 'bytes'>): Row {
  return { what, measured: `${duration(what, seconds).measured}, ${Math.round(bytes / 1e6)} MB` }
}

export function tenfold(work: Work, data: Data): Row {
  return cost('… at ten times the size', runApart([now(work, tenTimes(data))], 1)[0])
}

/** Rows for the work here and in the release, which must agree. Returns our time. */
export function* againstRelease(
  what: string,
  work: Work,
  data: Data,
  bound: Bound,
): Generator<Row, number> {
  const [old, ours] = runApart([before(work, data), now(work, data)])
  requireSame(what, old, ours)
  yield cost(what, ours)
  yield figure(`… ${RELEASE} over that`, old.seconds / ours.seconds, '×', bound)
  yield tenfold(work, data)
  return ours.seconds
}
