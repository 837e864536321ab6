// Magnitudes fall as a source brightens. Turned over they rise, and all else holds as it is.
import type { Background, Burst, Cells, MeasureCells } from '@bayesblocks/core'
import type { Alternative } from './background/find'

export const ON_MAGNITUDES =
  'A pulse is a fall in magnitude, and its amplitude is how far; durations are of that fall, not of flux.'

export function holdsMagnitudes(cells: Cells): cells is MeasureCells & { magnitude: true } {
  return cells?.mode === 'measures' && cells.magnitude === true
}

export function turnCells(cells: MeasureCells): MeasureCells {
  return { ...cells, values: cells.values.map(negate), magnitude: false }
}

/** Turns a result over, or back. Amplitudes count from the background, so only that changes. */
export function turnResult<T extends Pick<Burst, 'background'> & { alternatives?: Alternative[] }>(
  result: T,
): T {
  const { rate, coefficients } = result.background
  const background: Background = {
    ...result.background,
    rate: negate(rate),
    coefficients: coefficients.map(negate),
  }
  const { alternatives } = result
  return {
    ...result,
    background,
    ...(alternatives && { alternatives: alternatives.map(turnResult) }),
  }
}

/** Unlike `-x`, this makes no negative zero. */
const negate = (x: number) => 0 - x
