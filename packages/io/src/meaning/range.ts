import { median } from '@bayesblocks/core'

/** The least and the greatest of some numbers, passing over NaN and those in `without`. */
export function rangeOf(values: Float64Array, without?: Set<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity]
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (value < low && !without?.has(value)) low = value
    if (value > high && !without?.has(value)) high = value
  }
  return [low, high]
}

/** The median step from one time to the next. */
export function spacingOf(times: Float64Array): number {
  const head = times.subarray(0, 20001)
  return median(
    head
      .subarray(1)
      .map((next, i) => next - head[i])
      .filter((step) => step > 0),
  )
}
