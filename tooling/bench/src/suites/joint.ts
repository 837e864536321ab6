import { segment } from '@bayesblocks/analysis'
import type { EventDataset } from '@bayesblocks/core'
import { simulateEvents } from '@bayesblocks/simulate'
import { requireSame, runApart } from '../apart/jobs'
import { RELEASE } from '../apart/released'
import { before, cost, now, tenfold } from '../apart/rows'
import { againstAstropy } from '../astropy'
import { burstFile, NO_BURST } from '../inputs'
import { duration, figure, type Row } from '../row'
import { time } from '../timing'

/** The joint optimum of four channels, from events to blocks: against astropy, and as they grow. */
export function* joint(): Iterable<Row> {
  const timeOf = (dataset: EventDataset) => time(() => segment(dataset, { joint: true }))

  const burst = burstFile()
  if (burst) {
    const [ours, one, old, oldOne] = runApart([
      now('joint', burst),
      now('search', burst),
      before('joint', burst),
      before('search', burst),
    ])
    requireSame('Trigger 551 in four channels', old, ours)
    yield cost('Trigger 551 in four channels', ours)
    yield figure('… over one search', ours.seconds / one.seconds, '×', { atMost: 12 })
    yield figure(`… over one search of ${RELEASE}`, ours.seconds / oldOne.seconds, '×')
    yield figure(`… ${RELEASE} over that`, old.seconds / ours.seconds, '×')
    yield* againstAstropy(({ seconds }) => [
      figure('… over astropy on one channel', ours.seconds / seconds, '×', { atMost: 1 }),
    ])
    yield tenfold('joint', burst)
  } else yield NO_BURST

  for (const sizes of [
    ['2.5e4', '2.5e5'],
    ['1e5', '1e6'],
  ]) {
    const [small, large] = sizes.map((size) => timeOf(flatChannels(Number(size))))
    yield duration(`${sizes[0]} flat events in four channels`, small)
    yield duration(`${sizes[1]} flat events in four channels`, large)
    yield figure(`${sizes[1]} over ${sizes[0]}`, large / small, '×', { atMost: 20 })
  }
}

/** About `size` events at one a second, from four independent channels. */
function flatChannels(size: number): EventDataset {
  const parts = [1, 2, 3, 4].map((seed) =>
    simulateEvents({ start: 0, stop: size, background: 0.25 }, { seed }),
  )
  const events = parts
    .flatMap(({ times }, channel) => Array.from(times, (at) => ({ at, channel })))
    .sort((a, b) => a.at - b.at)
  return {
    ...parts[0],
    times: Float64Array.from(events, ({ at }) => at),
    channels: Int32Array.from(events, ({ channel }) => channel),
  }
}
