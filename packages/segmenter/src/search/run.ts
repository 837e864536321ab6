// The one loop that every quiet cell passes through. `glide.ts` says why it is exact.
import { BELOW, fence, HEIGHT, LEAST_X, LONG, PER_X, ROOM, TILT, WORST } from './fence'
import { type Search, SLOPE } from './state'

export const LONGEST_RUN = 4096
/** The x and y of each boundary of the current run, from its start. */
export const points = new Float64Array(2 * LONGEST_RUN + 2)

/**
 * Sums the run that starts at cell `from` into its points, from `start` up to `end`, and keeps each
 * chord's worst stretch. Gives the point at which a short chord is in doubt; or, negated, the first
 * point that is not part of the run.
 */
export function run(
  { xs, ys, state }: Search,
  from: number,
  start: number,
  end: number,
  mostX: number,
): number {
  // A local is not looked up again for each cell, as a bundled module's variable is.
  const limits = fence
  const sums = points
  const slope = state[SLOPE]
  const perX = limits[PER_X]
  const leastX = limits[LEAST_X]
  const highest = limits[ROOM]
  const lowest = -limits[BELOW + ROOM]
  const tilt0 = slope + perX * limits[TILT]
  const tilt1 = slope + perX * limits[LONG + TILT]
  const tilt2 = slope - perX * limits[BELOW + TILT]
  const tilt3 = slope - perX * limits[BELOW + LONG + TILT]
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
    worst0 = 0.5 * (worst0 + Math.abs(worst0)) + (dy - tilt0 * dx)
    worst1 = 0.5 * (worst1 + Math.abs(worst1)) + (dy - tilt1 * dx)
    worst2 = 0.5 * (worst2 + Math.abs(worst2)) - (dy - tilt2 * dx)
    worst3 = 0.5 * (worst3 + Math.abs(worst3)) - (dy - tilt3 * dx)
    const excess = y - slope * x
    if (!(excess < highest && excess > lowest && x < mostX)) return -i
    if (!(worst1 < limits[LONG + HEIGHT] && worst3 < limits[BELOW + LONG + HEIGHT])) return -i
    if (!(dx >= leastX && worst0 < limits[HEIGHT] && worst2 < limits[BELOW + HEIGHT])) break
  }
  limits[WORST] = worst0
  limits[LONG + WORST] = worst1
  limits[BELOW + WORST] = worst2
  limits[BELOW + LONG + WORST] = worst3
  return i < end ? i : -i
}
