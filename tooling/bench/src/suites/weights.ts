import { segment } from '@bayesblocks/analysis'
import { createRandom, simulateEvents } from '@bayesblocks/simulate'
import { figure, type Row } from '../row'
import { timeInTurn } from '../timing'

/** From 1e6 events to blocks, with weights against without. */
export function* weights(): Iterable<Row> {
  const events = simulateEvents({ start: 0, stop: 1e6, background: 1 }, { seed: 1 })
  const random = createRandom(2)
  const datasets = [0, 0.45].map((less) => ({
    ...events,
    weights: events.times.map(() => random() - less),
  }))
  const [plain, positive, signed] = timeInTurn(
    [events, ...datasets].map((one) => () => segment(one)),
  )
  yield figure('Positive weights over none', positive / plain, '×', { atMost: 3 })
  yield figure('Signed weights over none', signed / plain, '×', { atMost: 3 })
}
