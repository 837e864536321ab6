import { fromBins, fromEvents, fromMeasures } from '@bayesblocks/adapters'
import type { Cells } from '@bayesblocks/core'
import { optimalBlocks } from '@bayesblocks/segmenter'
import { createRandom } from '@bayesblocks/simulate'
import { duration, figure, type Row } from '../row'
import { timeInTurn } from '../timing'

const SIZE = 1e6
const SHORTEST = [2, 100, 3000, SIZE / 10]

/** Cells about one unit of time long, whose level changes every `step` cells on average. */
function stepped(mode: string, step: number): Cells {
  const random = createRandom(1)
  const wait = () => -Math.log(1 - random())
  let level = 1
  const levels = new Float64Array(SIZE).map(() => {
    if (random() * step < 1) level = 0.5 + 1.5 * random()
    return level
  })
  if (mode === 'events') {
    let time = 0
    return fromEvents(levels.map((rate) => (time += wait() / rate)))
  }
  const edges = new Float64Array(SIZE + 1).map((_, i) => i)
  if (mode === 'bins') {
    const counts = levels.map((rate) => {
      let count = 0
      for (let left = 5 * rate - wait(); left > 0; left -= wait()) count++
      return count
    })
    return fromBins({ edges, counts })
  }
  const values = levels.map(
    (mean) => 2 * mean + Math.sqrt(2 * wait()) * Math.cos(2 * Math.PI * random()),
  )
  return fromMeasures({ times: edges.subarray(1), values, errors: levels.map(() => 1) })
}

/** The exact search with a shortest block, against the one without. */
export function* minDuration(): Iterable<Row> {
  for (const mode of ['events', 'bins', 'measures']) {
    for (const step of [Infinity, 5e4, 300]) {
      const cells = stepped(mode, step)
      const [plain, ...others] = timeInTurn(
        [undefined, ...SHORTEST].map((minDuration) => () => optimalBlocks(cells, { minDuration })),
      )
      yield duration(`1e6 ${mode}, ${step < SIZE ? `a step every ${step}` : 'flat'}`, plain)
      for (const [k, seconds] of others.entries()) {
        yield figure(`with no block under ${SHORTEST[k]}`, seconds / plain, '×', { atMost: 3 })
      }
    }
  }
}
