import type { Data } from '../apart/data'
import { requireSame, runApart } from '../apart/jobs'
import { RELEASE } from '../apart/released'
import { before, cost, now, tenfold } from '../apart/rows'
import { figure, type Row } from '../row'

const events = (size: number): Data => ({ mode: 'events', size })

/** Limits on bursts, in searches of the release. astropy has nothing like them. */
export function* limits(): Iterable<Row> {
  const [old, few] = runApart([before('limits', events(3e3)), now('limits', events(3e3))], 1)
  requireSame('The limits on 3,000 events', old, few)

  const [ours, search] = runApart([now('limits', events(1e5)), before('search', events(1e6))])
  yield cost('`limits` on 1e5 events', ours)
  yield figure(`… over a search of 1e6 in ${RELEASE}`, ours.seconds / search.seconds, '×', {
    atMost: 40,
  })
  yield tenfold('limits', events(1e5))
}
