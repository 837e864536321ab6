import { fromEvents } from '@bayesblocks/adapters'
import { iterativeBlocks, optimalBlocks } from '@bayesblocks/segmenter'
import { againstAstropy, type Baseline } from '../astropy'
import { flatEvents } from '../inputs'
import { peakMemory } from '../memory'
import { pelt } from '../pelt'
import { duration, figure, type Row } from '../row'
import { time, timeInTurn } from '../timing'

/** The exact search: against astropy, the other methods, and the least that any search could cost. */
export function* search(): Iterable<Row> {
  yield* againstAstropy(burst)

  const flat = fromEvents(flatEvents(1e6))
  const [ours, logs] = timeInTurn([() => optimalBlocks(flat), () => sumOfLogs(flat.stops)])
  yield duration('1e6 flat events, search', ours)
  yield duration(
    '1e6 flat events, iterative method',
    time(() => iterativeBlocks(flat)),
  )
  yield duration('1e6 logarithms', logs)
  yield figure('The search over the logarithms', ours / logs, '×', { atMost: 10 })

  const short = fromEvents(flatEvents(2e4))
  yield duration(
    '2e4 flat events, search',
    time(() => optimalBlocks(short, { penalty: 8 })),
  )
  yield duration(
    '2e4 flat events, PELT',
    time(() => pelt(short, 8)),
  )

  const [million, tenMillion] = timeInTurn(
    [1e6, 1e7].map(flatEvents).map((times) => () => optimalBlocks(fromEvents(times))),
    7,
  )
  yield duration('1e6 flat events, times to blocks', million)
  yield duration('1e7 flat events, times to blocks', tenMillion)
  yield figure('1e7 over 1e6', tenMillion / million, '×', { atMost: 15 })

  const peak = peakMemory(`
    import { fromEvents } from '@bayesblocks/adapters'
    import { optimalBlocks } from '@bayesblocks/segmenter'
    import { simulateEvents } from '@bayesblocks/simulate'
    optimalBlocks(fromEvents(simulateEvents({ start: 0, stop: 1e7, background: 1 }, { seed: 1 }).times))
  `)
  yield figure('Peak memory for each of 1e7 events', peak / 1e7, ' B', { atMost: 120 })
}

function sumOfLogs(values: Float64Array): number {
  let sum = 0
  for (let i = 0; i < values.length; i++) sum += Math.log(values[i])
  return sum
}

function* burst({ version, seconds, edges, times }: Baseline): Iterable<Row> {
  const cells = fromEvents(times)
  const { blocks, boundaries } = optimalBlocks(cells, { penalty: 8 })
  const moved = blocks.some(({ start }, k) => k > 0 && Math.abs(start - edges[k]) > 1e-9)
  if (moved || blocks.length !== edges.length - 1 || pelt(cells, 8).join() !== boundaries.join()) {
    throw new Error("The edges differ from astropy's or PELT's, so the times cannot be compared.")
  }
  const ours = time(() => optimalBlocks(cells, { penalty: 8 }))
  yield duration(`Trigger 551, astropy ${version}`, seconds)
  yield duration(
    'Trigger 551, PELT',
    time(() => pelt(cells, 8)),
  )
  yield duration(
    'Trigger 551, iterative method',
    time(() => iterativeBlocks(cells)),
  )
  yield duration('Trigger 551, search', ours)
  yield duration(
    'Trigger 551, times to blocks',
    time(() => optimalBlocks(fromEvents(times))),
  )
}
