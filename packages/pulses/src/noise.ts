import type { Cells } from '@bayesblocks/core'

/** How the `y` of a piece scatters about `expected`, which is its `x` times the true level. */
export interface Noise {
  /** Whether a level must be above 0. */
  positive: boolean
  variance(x: number, expected: number): number
  /** The log likelihood that is gained by giving the piece its own level. */
  gain(x: number, y: number, expected: number): number
}

const counting = (dispersion = 1): Noise => ({
  positive: true,
  variance: (_, expected) => dispersion * expected,
  gain: (_, y, expected) => ((y > 0 ? y * Math.log(y / expected) - y : 0) + expected) / dispersion,
})

const GAUSSIAN: Noise = {
  positive: false,
  variance: (x) => x,
  gain: (x, y, expected) => (y - expected) ** 2 / (2 * x),
}

export function noiseOf(cells: Cells): Noise {
  return cells.mode === 'measures' ? GAUSSIAN : counting(cells.dispersion)
}

/** How far `y` is above `expected`, in sigmas, from the likelihood ratio. */
export function sigmas(noise: Noise, x: number, y: number, expected: number): number {
  return Math.sign(y - expected) * Math.sqrt(2 * Math.max(noise.gain(x, y, expected), 0))
}
