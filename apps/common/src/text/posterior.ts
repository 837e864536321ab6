import type { SegmentReport } from '@bayesblocks/core'
import { type Clock, dateColumn } from './clock'
import { significant } from './numbers'
import { renderTable } from './table'
import { titled } from './units'

/** Numbers of change points that are less probable than this are not listed. */
const WORTH_LISTING = 0.005

/** The paragraphs on how sure the blocks are; none unless the method is the posterior. */
export function renderPosterior({ method, posterior }: SegmentReport, clock: Clock): string[] {
  if (!posterior || method.name !== 'posterior') return []
  const counts = renderTable(
    ['change points', 'probability'],
    posterior.changePointCounts.flatMap((p, k) =>
      p >= WORTH_LISTING ? [[String(k), showChance(p)]] : [],
    ),
  )
  const howMany = `How many change points, over all partitions:\n${counts}`
  if (posterior.changePoints.length === 0) return [howMany]
  const level = `${significant(100 * method.level)}%`
  const dates = dateColumn(clock, 'change at')
  const changes = renderTable(
    [titled('change at', clock.label), `${level} from`, 'to', 'probability', ...dates.title],
    posterior.changePoints.map(({ time, low, high, probability }) => [
      ...[time, low, high].map(clock.time),
      showChance(probability),
      ...dates.cell(time),
    ]),
  )
  return [`How sure each edge of these blocks is:\n${changes}`, howMany]
}

function showChance(probability: number): string {
  return probability > 0.999 ? '>0.999' : probability.toFixed(3)
}
