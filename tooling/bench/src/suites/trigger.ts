import { createTrigger } from '@bayesblocks/segmenter'
import { simulateEvents } from '@bayesblocks/simulate'
import { peakMemory } from '../memory'
import { figure, type Row } from '../row'
import { time } from '../timing'

/** The trigger's speed on quiet events, and its memory as a stream goes on. */
export function* trigger(): Iterable<Row> {
  const { times } = simulateEvents({ start: 0, stop: 5000, background: 1000 }, { seed: 1 })
  const ways = {
    'a stated rate': { rate: 1000 },
    'a running background': {},
    'a running background and a false-alarm rate': { falseAlarmEvery: 86_400 },
  }
  for (const [name, options] of Object.entries(ways)) {
    const seconds = time(() => createTrigger(options).push(times))
    yield figure(`Events a second, with ${name}`, times.length / seconds, '', { atLeast: 1e7 })
  }
  const [short, long] = [1e7, 1e8].map((size) =>
    peakMemory(`
      import { createTrigger } from '@bayesblocks/segmenter'
      const trigger = createTrigger({ falseAlarmEvery: 1000 })
      const times = new Float64Array(1e4)
      for (let time = 0; trigger.status.counts < ${size}; trigger.push(times)) {
        for (let k = 0; k < times.length; k++) times[k] = time -= Math.log(1 - Math.random()) / 1000
      }
    `),
  )
  yield figure('Peak memory over 1e8 events', long / 1e6, ' MB')
  yield figure('Peak memory, 1e8 events over 1e7', long / short, '×', { atMost: 1.2 })
}
