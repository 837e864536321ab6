/** Log likelihood that a fit may leave ungained. */
const TOLERANCE = 1e-11
const MOST_STEPS = 100

/** A function's slope at a point, and its curvature, which is above 0 at a peak. */
export interface Local {
  gradient: number
  curvature: number
}

/** The peak between `low` and `high` that lies uphill of `start`: Newton's steps, kept in a bracket. */
export function climb<L extends Local>(
  at: (x: number) => L,
  low: number,
  high: number,
  start: number,
): { x: number; local: L } {
  let lowTried = false
  let highTried = false
  for (let x = start, step = 0; ; step++) {
    const local = at(x)
    const { gradient, curvature } = local
    if (gradient > 0) {
      low = x
      lowTried = true
    } else {
      high = x
      highTried = true
    }
    const level = gradient * gradient <= TOLERANCE * curvature && curvature < Infinity
    let next = curvature > 0 ? x + gradient / curvature : Number.NaN
    if (!(next > low && next < high)) {
      if (gradient > 0) next = highTried ? 0.5 * (low + high) : high
      else next = lowTried ? 0.5 * (low + high) : low
    }
    if (level || next === x || step === MOST_STEPS) return { x, local }
    x = next
  }
}
