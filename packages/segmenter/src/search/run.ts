// The one loop that every quiet cell passes through. `glide.ts` says why it is exact.
import { BELOW, fence, HEIGHT, LEAST_X, LINE, LONG, MOST_X, PACE, ROOM, WORST } from './fence'
import type { Search } from './state'

export const LONGEST_RUN = 4096
/** The x and y of each boundary of the current run, from its start. */
export const points = new Float64Array(2 * LONGEST_RUN + 2)

/**
 * Sums the run that starts at cell `from` into its points, from `start` up to `end`, and keeps each
 * chord's worst stretch. Gives the point at which a short chord is in doubt; or, negated, the first
 * point that is not part of the run.
 */
export const run = /* @__PURE__ */ runWith(fence, points)

/**
 * V8 takes a closure's arrays as constants, but checks a bundled module's again for each cell. The
 * limits are read where they are used: as locals they would crowd the sums out of the registers.
 */
function runWith(limits: Float64Array, sums: Float64Array) {
  return ({ xs, ys }: Search, from: number, start: number, end: number): number => {
    let worst0 = limits[WORST]
    let worst1 = limits[LONG + WORST]
    let worst2 = limits[BELOW + WORST]
    let worst3 = limits[BELOW + LONG + WORST]
    let x = sums[2 * start - 2]
    let y = sums[2 * start - 1]
    let i = start
    for (; i < end; i++) {
      const dx = xs[from + i - 1]
      const dy = ys[from + i - 1]
      x += dx
      y += dy
      sums[2 * i] = x
      sums[2 * i + 1] = y
      // Half of a number and its size is the larger of it and 0, without a branch to mispredict.
      worst0 = 0.5 * (worst0 + Math.abs(worst0)) + (dy - limits[PACE] * dx)
      worst1 = 0.5 * (worst1 + Math.abs(worst1)) + (dy - limits[LONG + PACE] * dx)
      worst2 = 0.5 * (worst2 + Math.abs(worst2)) - (dy - limits[BELOW + PACE] * dx)
      worst3 = 0.5 * (worst3 + Math.abs(worst3)) - (dy - limits[BELOW + LONG + PACE] * dx)
      const excess = y - limits[LINE] * x
      if (!(excess < limits[ROOM] && -excess < limits[BELOW + ROOM] && x < limits[MOST_X]))
        return -i
      if (!(worst1 < limits[LONG + HEIGHT] && worst3 < limits[BELOW + LONG + HEIGHT])) return -i
      if (!(dx >= limits[LEAST_X] && worst0 < limits[HEIGHT] && worst2 < limits[BELOW + HEIGHT]))
        break
    }
    limits[WORST] = worst0
    limits[LONG + WORST] = worst1
    limits[BELOW + WORST] = worst2
    limits[BELOW + LONG + WORST] = worst3
    return i < end ? i : -i
  }
}
