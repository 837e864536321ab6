// What the figure of a burst needs from the cells, and cannot have from bins as coarse as its own.
import {
  type Cells,
  type Interval,
  type LightCurve,
  meanOfFit,
  type PulsesReport,
} from '@bayesblocks/core'
import { accumulate } from '@bayesblocks/pulses'

/** The running sum is taken at this many even steps, besides the edges of the bins. */
const STEPS = 1000

/** The running net counts, and the fit in each of the `runs`. `cells` are those that were measured. */
export function burstCurve(
  cells: Cells,
  report: PulsesReport,
  { start, stop }: Interval,
  runs: [first: number, end: number][],
  weightOf: (cell: number, first: number) => number,
): Pick<LightCurve, 'cumulative' | 'model'> {
  const { durations, fit, input } = report
  const times = [
    ...Array.from({ length: STEPS + 1 }, (_, k) => start + (k * (stop - start)) / STEPS),
    ...runs.map(([first]) => cells.starts[first]),
    ...Object.values(durations).flatMap((one) => [one.start, one.start + one.value]),
  ].sort((a, b) => a - b)
  const cumulative = durations.t90 && { cumulative: accumulate(cells, report, times) }
  if (!fit?.converged) return { ...cumulative }

  // Beside a background, the fit is of a brightening and no longer of magnitudes.
  const magnitude = input.magnitude && !input.background
  const model = Float64Array.from(runs, ([first, end]) => {
    let [sum, weights] = [0, 0]
    for (let i = first; i < end; i++) {
      const weight = weightOf(i, first)
      sum += weight * meanOfFit(fit, { start: cells.starts[i], stop: cells.stops[i] }, magnitude)
      weights += weight
    }
    return sum / weights
  })
  return { ...cumulative, model }
}
