/*
 * The recursion itself, over a few cells. Fitness is subadditive, so a block gains no more than its
 * new cells are worth alone. A start is therefore weighed again only once that could have brought it
 * level with the best. Of equal starts the earliest wins, as in `test/plain.ts`, the plain twin.
 */
import type { Tallies } from './channels'

export interface Recursion {
  fitness: Tallies['fitness']
  penalty: number
  /** A block that stops at boundary t starts no later than `latest[t]`. */
  latest: Int32Array
  /** The best score before each boundary, less a penalty. */
  scores: Float64Array
  /** Where the last block of that partition starts. */
  last: Int32Array
  /** The total fitness of the cells before each boundary, each as a block of its own. */
  alone: Float64Array
  /** A start's score and block are worth no more than this plus `alone` at the block's stop. */
  ceilings: Float64Array
}

export function makeRecursion(
  { fitness }: Tallies,
  size: number,
  penalty: number,
  latest: Int32Array,
): Recursion {
  const [scores, alone, ceilings] = [0, 1, 2].map(() => new Float64Array(size + 1))
  return { fitness, penalty, latest, scores, last: new Int32Array(size + 1), alone, ceilings }
}

/** Gives each boundary after `now`, up to `end`, the value of the leader at `now`. */
function follow({ fitness, latest, scores, last, alone }: Recursion, now: number, end: number) {
  const leader = last[now]
  for (let to = now + 1; to <= end; to++) {
    alone[to] = alone[to - 1] + fitness(to - 1, to)
    scores[to] = latest[to] < 0 ? -Infinity : scores[leader] + fitness(leader, to)
    last[to] = leader
  }
}

/** Lets a start try for the boundaries after `after`, up to `end`. */
function challenge(recursion: Recursion, from: number, after: number, end: number, slack: number) {
  const { fitness, latest, scores, last, alone, ceilings } = recursion
  let ceiling = ceilings[from] + slack
  for (let to = after + 1; to <= end; to++) {
    if (ceiling + alone[to] < scores[to] || from > latest[to]) continue
    const value = scores[from] + fitness(from, to)
    ceilings[from] = value - alone[to]
    ceiling = ceilings[from] + slack
    if (value > scores[to] || (value === scores[to] && from < last[to])) {
      scores[to] = value
      last[to] = from
    }
  }
}

/**
 * Scores the boundaries after `now`, up to `end`, from their own starts and the earlier `starts` from
 * `first` up to `stop`.
 *
 * @param slack - More than rounding can have done to a score.
 */
export function solveLeaf(
  recursion: Recursion,
  now: number,
  end: number,
  starts: Int32Array,
  first: number,
  stop: number,
  slack: number,
): void {
  const { penalty, scores, last, alone, ceilings } = recursion
  follow(recursion, now, end)
  for (let k = first; k < stop; k++) {
    if (starts[k] !== last[now]) challenge(recursion, starts[k], now, end, slack)
  }
  for (let from = now; from < end; from++) {
    ceilings[from] = scores[from] - alone[from]
    challenge(recursion, from, from, end, slack)
    scores[from + 1] -= penalty
  }
}
