import { segment } from '@bayesblocks/analysis'
import { rateAt, simulateBins, simulateEvents } from '@bayesblocks/simulate'
import { duration, figure, type Row } from '../row'
import { timeInTurn } from '../timing'

const pulse = { peakTime: 500, amplitude: 2700, riseTime: 120, decayTime: 160, peakedness: 2 }
const sky = { start: 0, stop: 1000, background: 300, pulses: [pulse] }
const seen = { ...sky, steps: [{ start: 440, stop: 480, rate: 1000 }] }
const quiet = [
  { start: 0, stop: 420 },
  { start: 500, stop: 1000 },
]

/** A million cells against each kind of background, over the same cells with none. */
export function* background(): Iterable<Row> {
  for (const simulate of [
    (shape: typeof sky, seed: number) => simulateEvents(shape, { seed }),
    (shape: typeof sky, seed: number) => simulateBins(shape, { seed, bins: 1e6 }),
  ]) {
    const [on, off] = [simulate(seen, 1), simulate(sky, 2)]
    const ways = {
      'an off region': { off, offScale: 1 },
      'a model': { background: (time: number) => rateAt(sky, time) },
      'quiet times': { background: quiet },
    }
    const [plain, ...times] = timeInTurn(
      [{}, ...Object.values(ways)].map((options) => () => segment(on, options)),
    )
    yield duration(`1e6 ${on.mode}, with no background`, plain)
    for (const [k, name] of Object.keys(ways).entries()) {
      yield figure(`1e6 ${on.mode}, against ${name}`, times[k] / plain, '×', { atMost: 3 })
    }
  }
}
