import { InputError, type Point } from '@bayesblocks/core'

/** A shift and one scale that put the work inside a unit square about the origin. */
export interface Frame {
  centre: Point
  size: number
}

export function rangeOf(values: ArrayLike<number>): [low: number, high: number] {
  let low = Infinity
  let high = -Infinity
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i]
    if (values[i] > high) high = values[i]
  }
  return [low, high]
}

/** @throws InputError if areas in this frame could not be computed. */
export function frameAround(x: ArrayLike<number>, y: ArrayLike<number>): Frame {
  const [[left, right], [bottom, top]] = [rangeOf(x), rangeOf(y)]
  const [width, height] = [right - left, top - bottom]
  const [least, size] = [Math.min(width, height), Math.max(width, height)]
  if (!(least > 1e-100 && size < 1e100 && size < 1e6 * least)) {
    const [across, up] = [width, height].map((span) => Number(span.toPrecision(3)))
    throw new InputError(
      `The field spans ${across} in x and ${up} in y, which is too extreme for areas; rescale the coordinates to similar units.`,
    )
  }
  return { centre: [left + width / 2, bottom + height / 2], size }
}

export function intoFrame({ centre, size }: Frame, [x, y]: Point): Point {
  return [(x - centre[0]) / size, (y - centre[1]) / size]
}

export function outOfFrame({ centre, size }: Frame, [x, y]: Point): Point {
  return [centre[0] + x * size, centre[1] + y * size]
}
