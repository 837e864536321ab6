/*
 * Who cannot lead during a chunk of cells, and so sleeps through it. The leader is worth at least
 * its tangent, and a candidate at most its own tangent plus the bound at the chunk's widest excess.
 *
 * A crowd of candidates, as on a smooth ramp, is thinned for a long chunk, then for each quarter of
 * that, and so on, with the sleepers set aside. Each is then looked at about as often as it comes near.
 */
import { sum } from '../sums'
import {
  fitness,
  HIGH,
  INDEX,
  LOW,
  moveOrigin,
  NOW_X,
  NOW_Y,
  PENALTY,
  push,
  reserve,
  SCORE,
  type Search,
  SLOPE,
  SMALL_CELL,
  STRIDE,
  type Stack,
  spread,
  TANGENT_X,
  TANGENT_Y,
  VALUE,
  X,
  Y,
} from './state'

/** Candidates that are off the stacks while the search takes the cells from `from` up to `to`. */
export interface Shelf {
  from: number
  to: number
  /** Where they start among the sleepers of each side. */
  upper: number
  lower: number
}

/** Finds where the chunk that starts at cell `from` ends, and how far it strays from the leader. */
function scout({ xs, ys, state }: Search, from: number, most: number): number {
  const slope = state[SLOPE]
  let x = 0
  let excess = 0
  let low = 0
  let high = 0
  let cell = from
  for (; cell < most && xs[cell] >= SMALL_CELL * x; cell++) {
    x += xs[cell]
    excess += ys[cell] - slope * xs[cell]
    // The smaller and the larger, without a branch to mispredict.
    low = 0.5 * (low + excess - Math.abs(low - excess))
    high = 0.5 * (high + excess + Math.abs(high - excess))
  }
  state[LOW] = low
  state[HIGH] = high
  return cell
}

/** Moves a stack's origin to now, applies the PELT test, and decides who sleeps. */
function review(stack: Stack, { state, gaussian }: Search, sleepers = stack): void {
  const { fields, end } = stack
  let floor = -1
  stack.end = 0
  for (let at = 0; at < end; at += STRIDE) {
    const x = state[NOW_X] - fields[at + X]
    const y = state[NOW_Y] - fields[at + Y]
    const score = fields[at + SCORE]
    let into = stack
    if (fields[at + INDEX] !== state[INDEX]) {
      const expected = state[SLOPE] * x
      const excess = y - expected
      const slack = state[VALUE] - score - state[TANGENT_Y] * y - state[TANGENT_X] * x
      const width = spread(x, y, expected, gaussian)
      if (excess * excess < (slack - state[PENALTY]) * width) continue
      const reach = Math.max(excess + state[HIGH], -excess - state[LOW])
      if (reach * reach < slack * width) into = sleepers
      else if (x > 0 && score + fitness(x, y, gaussian) < state[VALUE] - state[PENALTY]) continue
      else if (floor < 0) floor = stack.end
    }
    fields[at + X] = -x
    fields[at + Y] = -y
    push(into, fields, at)
  }
  stack.floor = floor < 0 ? stack.end : floor
}

/** Starts a chunk at cell `from`, and gives its end, which is `most` at the latest. */
export function startChunk(
  search: Search,
  from: number,
  most: number,
  upper?: Stack,
  lower?: Stack,
): number {
  const to = scout(search, from, most)
  review(search.upper, search, upper)
  review(search.lower, search, lower)
  moveOrigin(search.state)
  return to
}

/** Starts a chunk, and takes its sleepers off the stacks. */
export function shelve(search: Search, from: number, most: number): Shelf {
  const [upper, lower] = search.sleepers
  return {
    from,
    upper: upper.end,
    lower: lower.end,
    to: startChunk(search, from, most, upper, lower),
  }
}

/** Puts the sleepers from `first` on back under a stack, and moves them by `x` and `y` to its origin. */
function restore(stack: Stack, sleepers: Stack, first: number, x: number, y: number): void {
  const { fields, end } = sleepers
  for (let at = first; at < end; at += STRIDE) {
    fields[at + X] += x
    fields[at + Y] += y
  }
  reserve(stack, (end - first) / STRIDE)
  stack.fields.copyWithin(end - first, 0, stack.end).set(fields.subarray(first, end))
  stack.end += end - first
  sleepers.end = first
}

/** Ends a shelf's chunk. */
export function wake(search: Search, { from, to, upper, lower }: Shelf): void {
  const x = search.state[NOW_X] - sum(search.xs, from, to)
  const y = search.state[NOW_Y] - sum(search.ys, from, to)
  restore(search.upper, search.sleepers[0], upper, x, y)
  restore(search.lower, search.sleepers[1], lower, x, y)
}
