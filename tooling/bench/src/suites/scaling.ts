import { fromBins, fromEvents, fromMeasures } from '@bayesblocks/adapters'
import type { Cells } from '@bayesblocks/core'
import { optimalBlocks } from '@bayesblocks/segmenter'
import { column, drawer } from '../draw'
import { figure, type Row } from '../row'
import { time } from '../timing'

/** By the cells in all, the cells between two changes. */
const RUNS: Record<string, (size: number) => number> = {
  'no change': (size) => size,
  '20 changes': (size) => size / 21,
  'a change every 1,000 cells': () => 1000,
}

function draw(mode: string, size: number, run: number): Cells {
  const { events, bins, measures } = drawer(size, run)
  if (mode === 'events') return fromEvents(events())
  return mode === 'bins' ? fromBins(bins()) : fromMeasures(measures())
}

/** The search's cost for each cell: by mode, by size and by how often the level changes. */
export function* scaling(): Iterable<Row> {
  const costOf = (cells: Cells) => (1e9 * time(() => optimalBlocks(cells))) / cells.starts.length
  for (const [name, runOf] of Object.entries(RUNS)) {
    let events = 0
    for (const mode of ['events', 'bins', 'measures']) {
      const [small, large] = [1e5, 1e7].map((size) => costOf(draw(mode, size, runOf(size))))
      events ||= large
      yield figure(`1e7 ${mode}, ${name}, for each cell`, large, ' ns')
      yield figure('… over that at 1e5', large / small, '×', { atMost: 2 })
      if (mode !== 'events') yield figure('… over events', large / events, '×', { atMost: 2 })
    }
  }

  const even = fromEvents(column(1e6, (i) => i / 10))
  yield figure('1e6 evenly spaced events, for each cell', costOf(even), ' ns')
}
