import { findRegions } from '@bayesblocks/regions'
import { createRandom } from '@bayesblocks/simulate'
import { peakMemory } from '../memory'
import { figure, type Row } from '../row'
import { time } from '../timing'

/** A unit square in which a fifth of the points belong to 100 small sources. */
function sky(points: number, random: () => number): { x: Float64Array; y: Float64Array } {
  const [x, y] = [0, 1].map(() => {
    const sources = Array.from({ length: 100 }, () => 0.02 + 0.96 * random())
    return Float64Array.from({ length: points }, (_, i) =>
      i < points / 5 ? sources[i % 100] + 0.01 * (random() + random() + random() - 1.5) : random(),
    )
  })
  return { x, y }
}

/** Regions in a plane: time, the longest silence between reports of progress, and memory. */
export function* regions(): Iterable<Row> {
  const small = sky(1e5, createRandom(1))
  yield figure(
    '1e5 points',
    time(() => findRegions(small)),
    ' s',
    { atMost: 2 },
  )

  const large = sky(1e6, createRandom(1))
  const reports = [performance.now()]
  findRegions(large, { onProgress: () => reports.push(performance.now()) })
  const silences = reports.slice(1).map((at, k) => at - reports[k])
  yield figure('1e6 points', (performance.now() - reports[0]) / 1e3, ' s', { atMost: 30 })
  yield figure('1e6 points, longest wait for progress', Math.max(...silences) / 1e3, ' s')

  const peak = peakMemory(`
    import { findRegions } from '@bayesblocks/regions'
    import { createRandom } from '@bayesblocks/simulate'
    findRegions((${sky})(1e6, createRandom(1)))
  `)
  yield figure('1e6 points, peak memory', peak / 1e6, ' MB', { atMost: 1000 })
}
