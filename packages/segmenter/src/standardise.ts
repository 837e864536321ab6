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
): { value: number; error: number } {
  let least = Infinity
  let centre = 0
  for (let i = 0; i < errors.length; i++) {
    if (errors[i] >= least) continue
    least = errors[i]
    centre = values[i]
  }
  let weight = 0
  let sum = 0
  for (let i = 0; i < values.length; i++) {
    const ratio = least / errors[i]
    weight += ratio * ratio
    sum += ratio * ratio * (values[i] - centre)
  }
  return { value: centre + sum / weight, error: least / Math.sqrt(weight) }
}

/** Weights, and weighted values, taken from the mean and in units of its error. */
export function standardise(
  values: Float64Array,
  errors: Float64Array,
): { weights: Float64Array; weighted: Float64Array; chiSquare: number } {
  const { value, error } = weightedMean(values, errors)
  const weights = new Float64Array(values.length)
  const weighted = new Float64Array(values.length)
  let chiSquare = 0
  for (let i = 0; i < values.length; i++) {
    const ratio = error / errors[i]
    if (ratio * WIDEST_RATIO < 1) {
      throw new InputError(
        `An error of ${errors[i]} is over 1e140 times the smallest; leave such points out.`,
      )
    }
    const sigmas = (values[i] - value) / errors[i]
    weights[i] = ratio * ratio
    weighted[i] = ratio * sigmas
    chiSquare += sigmas * sigmas
  }
  return { weights, weighted, chiSquare }
}
