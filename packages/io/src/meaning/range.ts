import { median } from '@bayesblocks/core'

/** The least and the greatest of some numbers, passing over NaN. */
export function rangeOf(values: Float64Array): [number, number] {
  let low = Infinity
  let high = -Infinity
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i]
    if (values[i] > high) high = values[i]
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
