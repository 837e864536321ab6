/*
 * The exact optimal partition, in near-linear time. `test/plain.ts` is its plain twin.
 *
 * Boundary t is the point (x, y) of running totals: live time and counts, or weight and weighted
 * value. A block is worth f(Δx, Δy), which is convex, and F(t) = max over s of F(s) + f − penalty.
 * Four things spare nearly all of that maximum, and none can change it:
 *
 * 1. Hull. As a function of the point s, F(last[s]) + f(last[s] → s) + f(s → t) is convex. So once
 *    s lies within the hull of the points from last[s] to now, a corner of that hull does as well
 *    at every later t. One stack holds the upper corners and one the lower. The earliest of the
 *    best candidates is always a corner, so ties lose nothing.
 * 2. PELT. f is subadditive, so a candidate that trails by more than the penalty never recovers.
 * 3. Bounds. About the leader's slope m, f ≤ a Δy + b Δx + (Δy − m Δx)² / spread, which needs no
 *    logarithm; and the leader is worth at least the linear part. A candidate that the bound keeps
 *    behind over a whole chunk of cells sleeps through that chunk.
 * 4. Quiet runs. While no candidate can come near the leader, cells cost a few sums: see `glide.ts`.
 *
 * Where the bound is NaN (a leader with no counts), each test falls through to the exact value.
 */
import type { OnProgress } from '@bayesblocks/core'
import { glide, LONGEST_RUN } from './glide'
import {
  advance,
  fitness,
  follow,
  HIGH,
  INDEX,
  LIMIT,
  LOW,
  moveOrigin,
  NOW_X,
  NOW_Y,
  PENALTY,
  reserve,
  SCORE,
  type Search,
  SLOPE,
  STATE_SIZE,
  STRIDE,
  type Stack,
  spread,
  TANGENT_X,
  TANGENT_Y,
  traceBack,
  VALUE,
  X,
  Y,
} from './state'

const CHUNK = 48
/** After a quiet run, the cells to take one by one before trying another. */
const STUMBLE = 3
/** A chunk ends before a cell this much smaller than its sum, which would round the cell away. */
const SMALL_CELL = 1e-6
/** Progress is reported after about this many cells and candidates. */
const WORK_PER_REPORT = 2e6
const MOST_ASKED = 32

/** Gives the lead to a candidate if its exact value is higher. */
function duel(fields: Float64Array, at: number, state: Float64Array, gaussian: boolean): void {
  if (fields[at + INDEX] === state[INDEX]) return
  const x = state[NOW_X] - fields[at + X]
  const y = state[NOW_Y] - fields[at + Y]
  if (fields[at + SCORE] + fitness(x, y, gaussian) <= state[VALUE]) return
  for (let field = X; field <= INDEX; field++) state[field] = fields[at + field]
  follow(state, gaussian)
}

/** Lets every candidate that is awake, and that the bound does not rule out, duel the leader. */
function challenge(stack: Stack, state: Float64Array, gaussian: boolean): void {
  const { fields, end } = stack
  for (let at = stack.floor; at < end; at += STRIDE) {
    const x = state[NOW_X] - fields[at + X]
    const y = state[NOW_Y] - fields[at + Y]
    const expected = state[SLOPE] * x
    const excess = y - expected
    const slack = state[VALUE] - fields[at + SCORE] - state[TANGENT_Y] * y - state[TANGENT_X] * x
    if (!(excess * excess < slack * spread(x, y, expected, gaussian))) {
      duel(fields, at, state, gaussian)
    }
  }
}

/** Before a chunk: moves the origin to now, applies the PELT test, and decides who sleeps. */
function review(stack: Stack, state: Float64Array, gaussian: boolean): void {
  const { fields, end } = stack
  let kept = 0
  let floor = -1
  for (let at = 0; at < end; at += STRIDE) {
    const x = state[NOW_X] - fields[at + X]
    const y = state[NOW_Y] - fields[at + Y]
    const score = fields[at + SCORE]
    if (fields[at + INDEX] !== state[INDEX]) {
      const expected = state[SLOPE] * x
      const excess = y - expected
      const slack = state[VALUE] - score - state[TANGENT_Y] * y - state[TANGENT_X] * x
      const width = spread(x, y, expected, gaussian)
      if (excess * excess < (slack - state[PENALTY]) * width) continue
      const reach = Math.max(excess + state[HIGH], -excess - state[LOW])
      if (!(reach * reach < slack * width)) {
        if (x > 0 && score + fitness(x, y, gaussian) < state[VALUE] - state[PENALTY]) continue
        if (floor < 0) floor = kept
      }
    }
    fields[kept + X] = -x
    fields[kept + Y] = -y
    fields[kept + SCORE] = score
    fields[kept + INDEX] = fields[at + INDEX]
    fields[kept + LIMIT] = fields[at + LIMIT]
    kept += STRIDE
  }
  stack.floor = floor < 0 ? kept : floor
  stack.end = kept
  reserve(stack, CHUNK)
}

/** Finds where the chunk that starts at cell `from` ends, and how far it strays from the leader. */
function scout(
  xs: Float64Array,
  ys: Float64Array,
  from: number,
  most: number,
  state: Float64Array,
): number {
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

function startStack(): Stack {
  return { fields: Float64Array.of(0, 0, 0, 0, Infinity), floor: 0, end: STRIDE }
}

/** Takes the cells of one chunk one by one, and gives the cell after it. */
function walk(
  { xs, ys, gaussian, last, upper, lower, state, firstLeader }: Search,
  from: number,
  length: number,
): number {
  const end = scout(xs, ys, from, Math.min(from + length, xs.length), state)
  review(upper, state, gaussian)
  review(lower, state, gaussian)
  moveOrigin(state)
  // Sleepers were measured against the chunk's first leader, so it stays in the running.
  for (let field = X; field <= INDEX; field++) firstLeader[field] = state[field]
  for (let cell = from; cell < end; ) {
    state[NOW_X] += xs[cell]
    state[NOW_Y] += ys[cell]
    cell++
    follow(state, gaussian)
    if (state[INDEX] !== firstLeader[INDEX]) duel(firstLeader, 0, state, gaussian)
    challenge(upper, state, gaussian)
    challenge(lower, state, gaussian)
    last[cell] = state[INDEX]
    advance(upper, 1, cell, state)
    advance(lower, -1, cell, state)
  }
  return end
}

/**
 * The boundaries, from 0 to the number of cells, of the partition with the highest total fitness
 * less `penalty` for each block. Every `xs[i]` is above 0; `ys[i]` is 0 or more unless `gaussian`.
 * Now and then `givesUp` sees the best partition so far, and may make that the result.
 * `last` is filled with where the last block starts in the best partition up to each boundary.
 */
export function searchPartition(
  xs: Float64Array,
  ys: Float64Array,
  gaussian: boolean,
  penalty: number,
  onProgress?: OnProgress,
  givesUp?: (boundaries: number[]) => boolean,
  last = new Int32Array(xs.length + 1),
): number[] {
  const size = xs.length
  const state = new Float64Array(STATE_SIZE)
  state[PENALTY] = penalty
  const [upper, lower] = [startStack(), startStack()]
  const search = {
    xs,
    ys,
    gaussian,
    last,
    upper,
    lower,
    state,
    firstLeader: new Float64Array(STRIDE),
  }

  for (let cell = 0, length = CHUNK, work = 0, asked = 0; cell < size; ) {
    const from = cell
    cell = walk(search, cell, length)
    let run = LONGEST_RUN
    const start = cell
    while (run === LONGEST_RUN && cell < size && cell - start < 64 * LONGEST_RUN) {
      run = glide(search, cell)
      cell += run
    }
    // Where runs come to nothing, they are tried ever less often.
    length = cell - start > 4 * STUMBLE ? STUMBLE : Math.min(2 * length, CHUNK)
    work += (cell - from) * (32 + (upper.end + lower.end) / STRIDE)
    if (work < WORK_PER_REPORT) continue
    onProgress?.(cell / size)
    work = 0
    if (!givesUp || cell < asked + size / MOST_ASKED) continue
    asked = cell
    const sofar = traceBack(last, cell)
    if (givesUp(sofar)) return sofar
  }

  return traceBack(last, size)
}
