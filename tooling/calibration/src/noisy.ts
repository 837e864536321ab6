// Data whose noise is, or is not, as stated.
import { type SegmentOptions, segment } from '@bayesblocks/analysis'
import type { Dataset, SegmentReport } from '@bayesblocks/core'
import { createRandom } from '@bayesblocks/simulate'
import { randomGamma, randomNormal, randomPoisson } from 'd3-random'

export type Draw = (size: number, random: () => number) => Dataset
/** The signal in sigmas of the true noise, at a share of the data's length. */
type Signal = (at: number) => number

const INFO = { format: 'simulated', reading: 'Simulated.', warnings: [] }
const flat: Signal = () => 0
const filled = (size: number, value: (i: number) => number) =>
  new Float64Array(size).map((_, i) => value(i))

export const step: Signal = (at) => (at < 0.4 ? 0 : 5)
/** Two steps, and three flares that rise at once and fade over a hundredth of the data or more. */
export const busy: Signal = (at) =>
  [0.1, 0.45, 0.8].reduce(
    (sum, start, k) =>
      sum + (at < start ? 0 : 300 * 0.2 ** k * Math.exp((100 * (start - at)) / (k + 1))),
    at > 0.3 && at < 0.7 ? 8 : 0,
  )

/** Values that scatter `ratio` times their errors. If `uneven`, times are random and errors differ. */
export function measures(
  ratio: number,
  { signal = flat, uneven = false, errorless = false } = {},
): Draw {
  return (size, random) => {
    const normal = randomNormal.source(random)()
    const times = filled(size, (i) => (uneven ? size * random() : i)).sort()
    const errors = filled(size, () => (uneven ? 3 ** (random() - 0.5) : 1))
    const values = errors.map((error, i) => ratio * (signal(times[i] / size) + error * normal()))
    return { ...INFO, mode: 'measures', times, values, errors, errorless }
  }
}

/** Gives the mean of one bin's Poisson count, from the mean of all. */
type Flicker = (random: () => number) => (mean: number) => number

export const steady: Flicker = () => (mean) => mean
/** The rate varies log-normally by this share from bin to bin. */
export const flickering =
  (share: number): Flicker =>
  (random) => {
    const normal = randomNormal.source(random)(0, Math.sqrt(Math.log1p(share ** 2)))
    return (mean) => (mean * Math.exp(normal())) / Math.hypot(1, share)
  }
/** The counts scatter `ratio` times as much as Poisson counts. */
export const dispersed =
  (ratio: number): Flicker =>
  (random) => {
    const [gamma, excess] = [randomGamma.source(random), ratio ** 2 - 1]
    return (mean) => gamma(mean / excess, excess)()
  }

/** Counts of about `mean` a bin. If `uneven`, exposures range over a factor of 30. */
export function bins(mean: number, flicker: Flicker, { signal = flat, uneven = false } = {}): Draw {
  return (size, random) => {
    const [poisson, vary] = [randomPoisson.source(random), flicker(random)]
    const starts = filled(size, (i) => i)
    const exposure = filled(size, () => (uneven ? 30 ** -random() : 1))
    const counts = exposure.map((time, i) =>
      poisson(vary(time * (mean + Math.sqrt(mean) * signal(i / size))))(),
    )
    return {
      ...INFO,
      mode: 'bins',
      starts,
      stops: starts.map((start) => start + 1),
      counts,
      exposure,
    }
  }
}

export const changes = ({ blocks }: SegmentReport) => blocks.length > 1
export const warns = ({ warnings }: SegmentReport) =>
  warnings.some((one) => one.includes('times as much'))
/** Whether an edge lies within two cells of that of `step`. */
export const findsStep = ({ blocks, input }: SegmentReport) =>
  blocks.some(({ start }) => Math.abs(start - 0.4 * input.cells) <= 2)

/** The share of simulated data sets whose report passes a test. */
export function shareOf(
  passes: (report: SegmentReport) => boolean,
  draw: Draw,
  {
    size,
    trials,
    seed,
    ...options
  }: { size: number; trials: number; seed: number } & SegmentOptions,
): number {
  const random = createRandom(seed)
  let passed = 0
  for (let trial = 0; trial < trials; trial++)
    if (passes(segment(draw(size, random), options))) passed++
  return passed / trials
}
