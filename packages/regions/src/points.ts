import { checkSize, InputError } from '@bayesblocks/core'
import { rangeOf } from './frame'

/** Positions in a plane, in any order. Both coordinates should have the same unit. */
export interface Points {
  x: ArrayLike<number>
  y: ArrayLike<number>
}

const BYTES_PER_POINT = 500

/** @throws InputError unless the points are finite and span an area. */
export function checkPoints({ x, y }: Points): void {
  if (typeof x?.length !== 'number' || typeof y?.length !== 'number') {
    throw new InputError('The points must be given as two arrays of numbers, x and y.')
  }
  if (x.length !== y.length) {
    throw new InputError(
      `There are ${x.length} values of x but ${y.length} of y; they must pair up.`,
    )
  }
  if (x.length < 3) {
    throw new InputError(`Regions need at least three points, but the data have ${x.length}.`)
  }
  checkSize(x.length, 'points', BYTES_PER_POINT * x.length)
  for (let i = 0; i < x.length; i++) {
    if (!Number.isFinite(x[i]) || !Number.isFinite(y[i])) {
      throw new InputError(
        `Point ${i + 1} is (${x[i]}, ${y[i]}), but positions must be finite numbers.`,
      )
    }
  }
  const [[left, right], [bottom, top]] = [rangeOf(x), rangeOf(y)]
  if (left === right && bottom === top) {
    throw new InputError(`All ${x.length} points are at one position, so they cover no area.`)
  }
  // A line runs along one of the two diagonals of the box around it.
  let [offRising, offFalling] = [0, 0]
  for (let i = 0; i < x.length; i++) {
    const across = (x[i] - left) / (right - left)
    const up = (y[i] - bottom) / (top - bottom)
    offRising = Math.max(offRising, Math.abs(across - up))
    offFalling = Math.max(offFalling, Math.abs(across + up - 1))
  }
  if (left === right || bottom === top || Math.min(offRising, offFalling) < 1e-6) {
    throw new InputError(
      `All ${x.length} points lie on one line, to a millionth of their span, so they cover no area.`,
    )
  }
}
