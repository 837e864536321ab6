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
 *    behind over a whole chunk of cells sleeps through that chunk: see `sleep.ts`.
 * 4. Quiet runs. While no new candidate can take the lead, cells cost a few sums: see `glide.ts`.
 *
 * Where the bound is NaN (a leader with no counts), each test falls through to the exact value.
 */
import type { OnProgress } from '@bayesblocks/core'
import { challenge, duel } from './duel'
import { glide } from './glide'
import { type Shelf, shelve, startChunk, wake } from './sleep'
import {
  advance,
  createStack,
  follow,
  INDEX,
  NOW_X,
  NOW_Y,
  PENALTY,
  push,
  reserve,
  type Search,
  STATE_SIZE,
  STRIDE,
  traceBack,
} from './state'

const CHUNK = 48
/** After a run, the cells to take one by one before trying another. */
const STUMBLE = 3
/** A run of no more cells than this came to nothing. */
const SHORT_RUN = 8
/** Over this many candidates, sleepers are set aside. */
const CROWD = 128
/** Progress is reported after about this many cells and candidates. */
const WORK_PER_REPORT = 2e6
const MOST_ASKED = 32

/** Takes the cells of one chunk one by one, and gives the cell after it. */
function walk(search: Search, from: number, most: number): number {
  const { xs, ys, gaussian, last, upper, lower, state, rivals } = search
  const end = startChunk(search, from, most)
  reserve(upper, CHUNK)
  reserve(lower, CHUNK)
  // Sleepers were measured against the chunk's first leader, so it stays in the running.
  rivals.end = 0
  push(rivals, state, 0)
  for (let cell = from; cell < end; ) {
    state[NOW_X] += xs[cell]
    state[NOW_Y] += ys[cell]
    cell++
    follow(state, gaussian)
    duel(rivals.fields, 0, state, gaussian)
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
 * `lastStarts` is filled with where the last block starts in the best partition up to each boundary.
 */
export function searchPartition(
  xs: Float64Array,
  ys: Float64Array,
  gaussian: boolean,
  penalty: number,
  onProgress?: OnProgress,
  givesUp?: (boundaries: number[]) => boolean,
  lastStarts?: Int32Array,
): number[] {
  const size = xs.length
  const last = lastStarts ?? new Int32Array(size + 1)
  const state = new Float64Array(STATE_SIZE)
  state[PENALTY] = penalty
  const [upper, lower] = [createStack(STRIDE), createStack(STRIDE)]
  const everywhere = last === lastStarts
  const search = {
    xs,
    ys,
    gaussian,
    last,
    everywhere,
    upper,
    lower,
    state,
    rivals: createStack(),
    sleepers: [createStack(), createStack()],
  }
  const shelves: Shelf[] = []

  for (let cell = 0, length = CHUNK, work = 0, asked = 0; cell < size; ) {
    const shelf = shelves.at(-1)
    const to = shelf?.to ?? size
    if (shelf && cell === to) {
      wake(search, shelf)
      shelves.pop()
      continue
    }
    const crowd = (upper.end + lower.end) / STRIDE
    const span = shelf ? (to - shelf.from + 3) >> 2 : crowd
    if (crowd > CROWD && span > CHUNK / 2) {
      shelves.push(shelve(search, cell, Math.min(cell + span, to)))
      continue
    }
    const from = cell
    if (length > 0) cell = walk(search, cell, Math.min(cell + length, to))
    const run = glide(search, cell, to)
    cell += run
    // Where runs come to nothing, they are tried ever less often.
    length = run > CHUNK ? 0 : run > SHORT_RUN ? STUMBLE : Math.min(2 * length || STUMBLE, CHUNK)
    work += (cell - from) * (32 + crowd)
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
