import { InputError } from '@bayesblocks/core'

/** Beyond this ratio of two errors, the ratio of their weights would leave the range of doubles. */
const WIDEST_RATIO = 1e140

/** With total counts or χ² above this, rounding reaches a hundredth of a unit of log likelihood. */
export const ROUNDING_MATTERS = 1e13
export const ROUNDING_DOUBT =
  'The signal is so far above the noise that rounding may have moved, added or lost an edge.'

/** The weighted mean of some measurements and its error, safe from any offset or scale. */
export function weightedMean(
  values: Float64Array,
  errors: Float64Array,
  surest = 0,
): { value: number; error: number } {
  const size = values.length
  const least = errors[surest]
  const centre = values[surest]
  let weight = 0
  let sum = 0
  for (let i = 0; i < size; i++) {
    const own = errors[i]
    // The sums are about the surest point, which is sought only if the first is not.
    if (own < least) return weightedMean(values, errors, leastFrom(errors, i))
    const ratio = least / own
    weight += ratio * ratio
    sum += ratio * ratio * (values[i] - centre)
  }
  return { value: centre + sum / weight, error: least / Math.sqrt(weight) }
}

/** Where the least of the errors from `from` on first stands. */
function leastFrom(errors: Float64Array, from: number): number {
  let at = from
  let least = errors[at]
  for (let i = from; i < errors.length; i++) {
    if (errors[i] >= least) continue
    least = errors[i]
    at = i
  }
  return at
}

/** Weights, and weighted values, taken from the mean and in units of its error. */
export function standardise(
  values: Float64Array,
  errors: Float64Array,
): { weights: Float64Array; weighted: Float64Array; chiSquare: number } {
  const { value, error } = weightedMean(values, errors)
  const weights = new Float64Array(values.length)
  const weighted = new Float64Array(values.length)
  return { weights, weighted, chiSquare: weigh(values, errors, value, error, weights, weighted) }
}

/** Fills both arrays, and gives χ². With anything after the loop, V8 would leave its fast code at each call. */
function weigh(
  values: Float64Array,
  errors: Float64Array,
  value: number,
  error: number,
  weights: Float64Array,
  weighted: Float64Array,
): number {
  let chiSquare = 0
  for (let i = 0, size = values.length; i < size; i++) {
    const own = errors[i]
    const ratio = error / own
    if (ratio * WIDEST_RATIO < 1) {
      throw new InputError(
        `An error of ${own} is over 1e140 times the smallest; leave such points out.`,
      )
    }
    const sigmas = (values[i] - value) / own
    weights[i] = ratio * ratio
    weighted[i] = ratio * sigmas
    chiSquare += sigmas * sigmas
  }
  return chiSquare
}
