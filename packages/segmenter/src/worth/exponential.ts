// The mean of exp(a t) within h of t is exp(a t + swell(a h)).

/**
 * The most e-foldings in one block. Without a limit, counts in one end cell have no best fit. Any
 * part of a block has fewer, which pruning relies on.
 */
export const MOST_FOLDS = 30

const SERIES_BELOW = 0.05

/** ln(sinh y / y). */
export function swell(y: number): number {
  const s = y * y
  if (Math.abs(y) < SERIES_BELOW) return s * (1 / 6 - s * (1 / 180 - s * (1 / 2835)))
  return Math.log(Math.sinh(y) / y)
}

/** The derivative of `swell`. */
export function swellSlope(y: number): number {
  const s = y * y
  if (Math.abs(y) < SERIES_BELOW) return y * (1 / 3 - s * (1 / 45 - s * (2 / 945)))
  return 1 / Math.tanh(y) - 1 / y
}

/** The second derivative of `swell`, from the first. */
export function swellBend(y: number, slope: number): number {
  return y === 0 ? 1 / 3 : 1 - slope * slope - (2 * slope) / y
}
