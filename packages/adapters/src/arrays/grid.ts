/** A gap or an overlap under this share of the narrower cell comes from rounded edges. */
export const ROUNDING = 1e-3

/** Closes the gaps that are only rounding, and every overlap, by moving the earlier cell's stop. */
export function joinEdges(starts: Float64Array, stops: Float64Array): void {
  for (let i = 1; i < starts.length; i++) {
    const narrower = Math.min(stops[i - 1] - starts[i - 1], stops[i] - starts[i])
    const slack = ROUNDING * narrower + 2 * Number.EPSILON * Math.abs(starts[i])
    if (starts[i] - stops[i - 1] <= slack) stops[i - 1] = starts[i]
  }
}

export function widthsOf(starts: Float64Array, stops: Float64Array): Float64Array {
  const widths = new Float64Array(stops.length)
  for (let i = 0; i < widths.length; i++) widths[i] = stops[i] - starts[i]
  return widths
}

/** The live time between the centres of neighbouring cells, for cells centred on their middles. */
export function spansOf(exposure: Float64Array): Float64Array {
  const spans = new Float64Array(exposure.length - 1)
  for (let i = 0; i < spans.length; i++) spans[i] = 0.5 * (exposure[i] + exposure[i + 1])
  return spans
}
