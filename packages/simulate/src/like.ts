import { type Cells, type Dataset, goodTimesOf } from '@bayesblocks/core'
import { randomNormal, randomPoisson } from 'd3-random'
import { checkRate, checkShape } from './check'
import { simulateEventsInto } from './events'
import { simulatedInfo } from './info'
import { createRandom } from './random'
import type { Shape, ShapeStep } from './shape'

export interface LikeOptions {
  seed: number
  /** The steady rate, or value. */
  background: number
  /** A burst on top of it. */
  step?: ShapeStep
}

/**
 * Gives a function that draws data that were observed as some cells were: in their good times, and
 * with their bins, exposures or errors, which all its data sets share. Spills come as the events
 * that they would be thinned from. Each draw of events overwrites the last. Linear in the size.
 *
 * @throws OptionError for a bad option.
 * @example
 * simulatorLike(cells)({ seed: 1, background: 100, step: { start: 3, stop: 4, rate: 50 } })
 * @internal
 */
export function simulatorLike(cells: Cells): (options: LikeOptions) => Dataset {
  const { starts, stops } = cells
  const size = starts.length
  const shapeOf = ({ background, step }: LikeOptions): Shape => ({
    start: starts[0],
    stop: stops[size - 1],
    background,
    steps: step ? [step] : [],
  })
  if (cells.mode === 'measures') {
    const { errors } = cells
    const widths = stops.map((stop, i) => stop - starts[i])
    const times = starts.map((start, i) => start + widths[i] / 2)
    return (options) => {
      checkShape(shapeOf(options))
      const normal = randomNormal.source(createRandom(options.seed))()
      const values = meansIn(cells, options)
      for (let i = 0; i < size; i++) values[i] += errors[i] * normal()
      const info = simulatedInfo('measurements', options.seed)
      return { ...info, mode: 'measures', times, widths, values, errors }
    }
  }
  if (cells.mode === 'bins') {
    const { exposure } = cells
    return (options) => {
      checkRate(shapeOf(options))
      const poisson = randomPoisson.source(createRandom(options.seed))
      const counts = meansIn(cells, options)
      for (let i = 0, mean = 0, draw = poisson(mean); i < size; i++) {
        if (exposure[i] * counts[i] !== mean) {
          mean = exposure[i] * counts[i]
          draw = poisson(mean)
        }
        counts[i] = draw()
      }
      const info = simulatedInfo('counts in bins', options.seed)
      return { ...info, mode: 'bins', starts, stops, counts, exposure }
    }
  }
  const goodTimes = goodTimesOf(cells)
  const arrivals = { times: new Float64Array(0), count: 0, spare: 0 }
  return (options) =>
    simulateEventsInto(arrivals, shapeOf(options), { seed: options.seed, goodTimes })
}

/** The mean rate or value in each cell. */
function meansIn({ starts, stops }: Cells, { background, step }: LikeOptions): Float64Array {
  const means = new Float64Array(starts.length).fill(background)
  for (let i = 0; step && i < starts.length; i++) {
    if (stops[i] <= step.start || starts[i] >= step.stop) continue
    const shared = Math.min(stops[i], step.stop) - Math.max(starts[i], step.start)
    if (shared > 0) means[i] += (step.rate * shared) / (stops[i] - starts[i])
  }
  return means
}
