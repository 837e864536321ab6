/*
 * Of the boundaries of a run, only corners of its hull can start a later block, so only they need a
 * score. Seen from the latest rival, which no last block starts after, a corner is steeper (or, on
 * the lower side, shallower) than every later point.
 */
import { challenge, lead } from './duel'
import { LONGEST_RUN, points } from './run'
import {
  advance,
  DRAWN,
  follow,
  INDEX,
  NOW_X,
  NOW_Y,
  reserve,
  type Search,
  STRIDE,
  type Stack,
  X,
  Y,
} from './state'

/** The points that may be corners: of the upper hull, and from `LONGEST_RUN` on, of the lower. */
const records = new Int32Array(2 * LONGEST_RUN)

/** Finds the leader at point `i` of the run that starts at cell `from`. */
function settle({ state, gaussian, rivals, last }: Search, from: number, i: number): void {
  state[NOW_X] = points[2 * i]
  state[NOW_Y] = points[2 * i + 1]
  follow(state, gaussian)
  if (rivals.end > STRIDE) challenge(rivals, state, gaussian)
  last[from + i] = state[INDEX]
}

/** The loops over a run's points, with their arrays as constants: see `run.ts`. */
function cornersWith(sums: Float64Array, kept: Int32Array) {
  /** Adds those of the records from `first` up to `end` that are corners of the run's own hull. */
  function addSide(
    search: Search,
    stack: Stack,
    side: number,
    from: number,
    first: number,
    end: number,
  ): void {
    let top = first
    for (let k = first + 1; k < end; k++) {
      const i = kept[k]
      const x = sums[2 * i]
      const y = sums[2 * i + 1]
      for (; top > first; top--) {
        const near = 2 * kept[top]
        const far = 2 * kept[top - 1]
        const rise = (sums[near + 1] - y) * (sums[far] - sums[near])
        const fall = (sums[far + 1] - sums[near + 1]) * (sums[near] - x)
        if (side * (rise - fall) > 0) break
      }
      kept[++top] = i
    }
    reserve(stack, top + 1 - first)
    for (; top >= first; top--) {
      settle(search, from, kept[top])
      advance(stack, side, from + kept[top], search.state)
    }
  }

  return function addCorners(search: Search, from: number, length: number): void {
    const { state, rivals } = search
    const { fields } = rivals
    let latest = 0
    for (let at = STRIDE; at < rivals.end; at += STRIDE) {
      if (fields[at + INDEX] > fields[latest + INDEX]) latest = at
    }
    const anchorX = fields[latest + X]
    const anchorY = fields[latest + Y]
    let above = 0
    let below = LONGEST_RUN
    kept[above++] = kept[below++] = length
    let high = (sums[2 * length + 1] - anchorY) / (sums[2 * length] - anchorX)
    let low = high
    for (let i = length - 1; i > 0; i--) {
      const x = sums[2 * i] - anchorX
      const y = sums[2 * i + 1] - anchorY
      if (y > high * x) {
        high = y / x
        kept[above++] = i
      } else if (y < low * x) {
        low = y / x
        kept[below++] = i
      }
    }
    state[DRAWN] = 0
    addSide(search, search.upper, 1, from, 0, above)
    addSide(search, search.lower, -1, from, LONGEST_RUN, below)
    if (!state[DRAWN] && !search.everywhere) return
    // A draw goes to whoever led at the boundary before, so then every boundary is settled in turn.
    lead(fields, 0, state)
    for (let i = 1; i <= length; i++) settle(search, from, i)
  }
}

/** Adds the corners of the run of `length` cells from `from`, and leaves the state at its end. */
export const addCorners = /* @__PURE__ */ cornersWith(points, records)
