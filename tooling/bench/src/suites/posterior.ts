import { fromEvents } from '@bayesblocks/adapters'
import { posteriorBlocks } from '@bayesblocks/segmenter'
import { demoBurst, simulateEvents } from '@bayesblocks/simulate'
import { runApart } from '../apart/jobs'
import { againstRelease, now } from '../apart/rows'
import { againstAstropy, astropyOn } from '../astropy'
import { drawer } from '../draw'
import { burstFile, flatEvents } from '../inputs'
import { peakMemory } from '../memory'
import { duration, figure, type Row } from '../row'
import { time } from '../timing'

/** The whole posterior: against the release, and the time that astropy needs for the edges alone. */
export function* posterior(): Iterable<Row> {
  const timeOf = (times: Float64Array) => time(() => posteriorBlocks(fromEvents(times)))
  // The demo's 20,000 photons, fifty times as bright.
  const pulses = demoBurst.pulses?.map((pulse) => ({ ...pulse, amplitude: 50 * pulse.amplitude }))
  const bright = { ...demoBurst, background: 50 * demoBurst.background, pulses }

  const few = { mode: 'events', size: 2000 } as const
  yield* againstRelease('2,000 flat events, exact', 'posterior', few, { atLeast: 3 })
  yield astropyOn(drawer(few.size, few.size).events())
  const burst = burstFile()
  if (burst) {
    const [whole] = runApart([{ ...now('posterior', burst), once: true }], 1)
    yield figure('Trigger 551, exact', whole.seconds, ' s', { atMost: 30 })
  }

  yield* againstAstropy(function* ({ seconds, times }) {
    const cases: [string, Float64Array, number][] = [
      ['Trigger 551', times, 1],
      ['1e6 flat events', flatEvents(1e6), 5],
      ['1e6 events of a burst', simulateEvents(bright, { seed: 1 }).times, 5],
    ]
    for (const [name, events, atMost] of cases) {
      const ours = timeOf(events)
      yield duration(`${name}, thinned`, ours)
      yield figure(`${name}, over astropy on trigger 551`, ours / seconds, '×', { atMost })
    }
  })

  const [small, large] = [1e6, 4e6].map((size) =>
    peakMemory(`
      import { fromEvents } from '@bayesblocks/adapters'
      import { posteriorBlocks } from '@bayesblocks/segmenter'
      import { simulateEvents } from '@bayesblocks/simulate'
      posteriorBlocks(fromEvents(simulateEvents({ start: 0, stop: ${size}, background: 1 }, { seed: 1 }).times))
    `),
  )
  yield figure('Peak memory at 1e6 events', small / 1e6, ' MB')
  yield figure('Peak memory, 4e6 events over 1e6', large / small, '×', { atMost: 4 })
}
