// What the search keeps: two stacks of candidates and the leader, as flat arrays of doubles.

// A candidate's fields. Its point is relative to the start of the current chunk.
export const X = 0
export const Y = 1
export const SCORE = 2
export const INDEX = 3
/** The slope from the candidate to now at which it stops being a corner. */
export const LIMIT = 4
export const STRIDE = 5

// The state is the leading candidate, in the fields above, followed by these.
export const NOW_X = 5
export const NOW_Y = 6
export const VALUE = 7
export const SLOPE = 8
export const TANGENT_Y = 9
export const TANGENT_X = 10
/** The range, over the coming chunk, of y − m x. */
export const LOW = 11
export const HIGH = 12
export const PENALTY = 13
/** Set to 1 when a duel is drawn, or all but. */
export const DRAWN = 14
export const STATE_SIZE = 15

/** Cells are not summed past one this much smaller than their sum, which would round it away. */
export const SMALL_CELL = 1e-6

export interface Stack {
  fields: Float64Array
  /** Offsets into `fields`: of the first candidate that is awake, and past the last one. */
  floor: number
  end: number
}

export interface Search {
  xs: Float64Array
  ys: Float64Array
  gaussian: boolean
  /** Where the last block of the best partition up to a boundary starts. */
  last: Int32Array
  /** Whether `last` is wanted for every boundary, or only for those that can start a block. */
  everywhere: boolean
  upper: Stack
  lower: Stack
  state: Float64Array
  /** The first leader of a chunk or run; in a run, then all who may take the lead from it. */
  rivals: Stack
  /** The candidates set aside from the upper and the lower stack. */
  sleepers: Stack[]
}

/** The boundaries of the best partition up to `end`, from where each one's last block starts. */
export function traceBack(last: Int32Array, end: number): number[] {
  const boundaries = [end]
  for (let at = end; at > 0; at = last[at]) boundaries.push(last[at])
  return boundaries.reverse()
}

export function fitness(x: number, y: number, gaussian: boolean): number {
  if (gaussian) return (0.5 * y * y) / x
  return y > 0 ? y * Math.log(y / x) : 0
}

/**
 * The denominator of the bound, from ln(1 + u) ≤ u (6 + u) / (6 + 4u). It never falls as the block
 * grows, and is 0 for an empty one.
 */
export function spread(x: number, y: number, expected: number, gaussian: boolean): number {
  return gaussian ? 2 * x : expected * (1 + (3 * y) / (2 * expected + y + 1e-300))
}

/** Brings the leader's value and tangent up to now. */
export function follow(state: Float64Array, gaussian: boolean): void {
  const y = state[NOW_Y] - state[Y]
  const slope = y / (state[NOW_X] - state[X])
  state[SLOPE] = slope
  if (gaussian) {
    state[VALUE] = state[SCORE] + 0.5 * y * slope
    state[TANGENT_Y] = slope
    state[TANGENT_X] = -0.5 * slope * slope
  } else {
    const log = Math.log(slope)
    state[VALUE] = y > 0 ? state[SCORE] + y * log : state[SCORE]
    state[TANGENT_Y] = log + 1
    state[TANGENT_X] = -slope
  }
}

/** Drops the corners that now has hidden, and adds now. `side` is 1 above and −1 below. */
export function advance(stack: Stack, side: number, index: number, state: Float64Array): void {
  const { fields } = stack
  const nowX = state[NOW_X]
  const nowY = state[NOW_Y]
  let limit = side * state[SLOPE]
  let at = stack.end - STRIDE
  for (; at >= 0; at -= STRIDE) {
    const x = nowX - fields[at + X]
    const y = side * (nowY - fields[at + Y])
    if (y < fields[at + LIMIT] * x) {
      if (fields[at + INDEX] > state[INDEX]) limit = Math.min(limit, y / x)
      break
    }
  }
  at += STRIDE
  fields[at + X] = nowX
  fields[at + Y] = nowY
  fields[at + SCORE] = state[VALUE] - state[PENALTY]
  fields[at + INDEX] = index
  fields[at + LIMIT] = limit
  stack.floor = Math.min(stack.floor, at)
  stack.end = at + STRIDE
}

/** Makes sure that `count` more candidates fit. */
export function reserve(stack: Stack, count: number): void {
  const { fields, end } = stack
  if (end + count * STRIDE <= fields.length) return
  stack.fields = new Float64Array(2 * (end + count * STRIDE))
  stack.fields.set(fields)
}

/** Moves the origin of the leader's point to now. */
export function moveOrigin(state: Float64Array): void {
  state[X] -= state[NOW_X]
  state[Y] -= state[NOW_Y]
  state[NOW_X] = 0
  state[NOW_Y] = 0
}

/** A stack that is empty or, if it ends at `STRIDE`, holds boundary 0. */
export function createStack(end = 0): Stack {
  return { fields: Float64Array.of(0, 0, 0, 0, Infinity), floor: 0, end }
}

/** Copies a candidate onto a stack. */
export function push(stack: Stack, from: Float64Array, at: number): void {
  reserve(stack, 1)
  const { fields, end } = stack
  fields[end + X] = from[at + X]
  fields[end + Y] = from[at + Y]
  fields[end + SCORE] = from[at + SCORE]
  fields[end + INDEX] = from[at + INDEX]
  fields[end + LIMIT] = from[at + LIMIT]
  stack.end = end + STRIDE
}
