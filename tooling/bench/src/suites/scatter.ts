import { toCells } from '@bayesblocks/adapters'
import { segment } from '@bayesblocks/analysis'
import { optimalBlocks } from '@bayesblocks/segmenter'
import { simulateBins, simulateMeasures } from '@bayesblocks/simulate'
import { duration, figure, type Row } from '../row'
import { timeInTurn } from '../timing'

/** What measuring and applying the scatter adds to making cells and searching them. */
export function* scatter(): Iterable<Row> {
  const shape = { start: 0, stop: 1e6, background: 10 }
  const datasets = [
    simulateBins(shape, { seed: 1, bins: 1e6 }),
    simulateMeasures(shape, { seed: 1, points: 1e6, error: 1 }),
  ]
  for (const dataset of datasets) {
    const [plain, estimated] = timeInTurn([
      () => optimalBlocks(toCells(dataset)),
      () => segment(dataset, { scatter: 'estimate' }),
    ])
    yield duration(`1e6 ${dataset.mode}, with the scatter estimated`, estimated)
    yield figure(`1e6 ${dataset.mode}, over the plain search`, estimated / plain, '×', {
      atMost: 3,
    })
  }
}
