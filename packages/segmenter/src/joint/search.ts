/*
 * The exact optimal partition of several channels, in near-linear time. `test/plain.ts` is its plain
 * twin.
 *
 * The data are cut into quarters, and those again. Three things spare nearly all the blocks, and each
 * passes over a start only if it trails by more than rounding could explain:
 *
 * 1. Bounds. Each part keeps only the starts that could lead within it. A finished part stands for
 *    all its starts as one run, which is opened only when its bound fails: see `bounds.ts`.
 * 2. Ceilings, in the smallest parts: see `leaf.ts`.
 * 3. PELT. A start that trails by more than the penalty never recovers. With a shortest block, the
 *    test is against the newest start that the next block may have.
 */
import type { OnProgress } from '@bayesblocks/core'
import { traceBack } from '../search/state'
import { mightHoldLeader, siftStarts } from './bounds'
import type { Tallies } from './channels'
import { makeRecursion, solveLeaf } from './leaf'
import { absorb, closeLeaf, lengthOf, makeParts, openPart, partAt } from './parts'

/** A run within this many of a part's lengths is left whole, for the part's quarters to try. */
const NEAR = 2
/** The starts this close before a leaf have too few counts to be worth a bound. */
const CLOSE = 4
const REPORTED_LEVEL = 4

/**
 * The boundaries, from 0 to `size`, of the partition with the highest fitness less penalties, where
 * a block that stops at boundary t starts no later than `latest[t]`.
 */
export function searchJointly(
  tallies: Tallies,
  size: number,
  penalty: number,
  latest: Int32Array,
  onProgress?: OnProgress,
): number[] {
  const { width, counts, fitness } = tallies
  const recursion = makeRecursion(tallies, size, penalty, latest)
  const { scores, last } = recursion
  const parts = makeParts(tallies, size)
  /** The single starts that each open part keeps, one part after another, up to `filled`. */
  let starts = new Int32Array(1024)
  let filled = 0
  /** Likewise the runs, as first start and level. */
  const runs: number[] = []
  let stacked = 0
  /** The starts before this one are dropped for good. */
  let oldest = 0

  /** More than rounding can have done to the scores up to a boundary. */
  function slackAt(to: number): number {
    let total = 0
    for (let c = 0; c < width; c++) total += counts[to * width + c]
    return 1e-9 + 1e-11 * total + 1e-14 * penalty
  }

  function dropOldest(newest: number, slack: number): void {
    const needed = scores[newest] - slack
    while (oldest < newest && scores[oldest] + fitness(oldest, newest) < needed) oldest++
  }

  function reserve(more: number): void {
    if (filled + more <= starts.length) return
    const longer = new Int32Array(2 * (filled + more))
    longer.set(starts)
    starts = longer
  }

  /** Keeps what might lead, of a run, in the part from `now` to `end`. */
  function siftRun(start: number, level: number, part: number, now: number, end: number): void {
    const stop = start + lengthOf(level)
    if (stop <= oldest || start > latest[end]) return
    if (stop < now && !mightHoldLeader(parts, part, now, partAt(parts, start, level), stop)) return
    const length = end - now
    const isLeaf = part < parts.firsts[1]
    if (!isLeaf && stop - start <= length && now - stop <= NEAR * length) {
      runs[stacked++] = start
      runs[stacked++] = level
    } else if (level > 0) {
      const step = lengthOf(level - 1)
      for (let from = start; from < stop; from += step) siftRun(from, level - 1, part, now, end)
    } else {
      reserve(stop - start)
      const list = starts
      const newest = Math.min(stop - 1, latest[end])
      let at = filled
      for (let from = Math.max(start, oldest); from <= newest; from++) list[at++] = from
      filled = at
    }
  }

  /** Stacks what a part keeps of its parent's starts and runs, which are on top from the given places on. */
  function sift(firstStart: number, firstRun: number, level: number, now: number, end: number) {
    const part = partAt(parts, now, level)
    const ownStart = filled
    const ownRun = stacked
    reserve(ownStart - firstStart)
    let at = filled
    for (let k = firstStart, list = starts, least = oldest; k < ownStart; k++) {
      if (list[k] >= least) list[at++] = list[k]
    }
    filled = at
    for (let k = firstRun; k < ownRun; k += 2) siftRun(runs[k], runs[k + 1], part, now, end)
    let near = filled
    while (level === 0 && near > ownStart && starts[near - 1] >= now - CLOSE) near--
    at = siftStarts(parts, part, now, scores, starts, ownStart, near)
    while (near < filled) starts[at++] = starts[near++]
    filled = at
  }

  function solve(firstStart: number, firstRun: number, level: number, now: number): void {
    const end = Math.min(now + lengthOf(level), size)
    const part = partAt(parts, now, level)
    const ownStart = filled
    const ownRun = stacked
    const slack = slackAt(end)
    if (level === 1) dropOldest(latest[now + 1], slack)
    // The whole is never tried as a run.
    if (level < parts.top) {
      openPart(parts, part, now, end, last[now], scores[last[now]] - slack)
      sift(firstStart, firstRun, level, now, end)
    }
    if (level === 0) {
      solveLeaf(recursion, now, end, starts, ownStart, filled, slack)
      closeLeaf(parts, part, scores, now, end)
    } else {
      const step = lengthOf(level - 1)
      for (let start = now; start < end; start += step) {
        solve(ownStart, ownRun, level - 1, start)
        absorb(parts, part, end, partAt(parts, start, level - 1), Math.min(start + step, end))
        runs[stacked++] = start
        runs[stacked++] = level - 1
      }
    }
    filled = ownStart
    stacked = ownRun
    if (level === REPORTED_LEVEL) onProgress?.(end / size)
  }

  solve(0, 0, parts.top, 0)
  return traceBack(last, size)
}
