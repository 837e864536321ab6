/*
 * The best partition into a number of blocks that no penalty gives: the recursion with the number
 * as an index, on the few boundaries that can be in it.
 *
 * At any penalty, a partition through boundary t scores no more than the best up to t plus the best
 * from t on. So those that come within some gap of the penalised optimum use only boundaries, and
 * pairs of a boundary and a number, for which that sum does too. The gap is widened until one of
 * them has the number wanted; the best of these is then the best of all.
 */
import { checkSize } from '@bayesblocks/core'
import { traceBack } from '../search/state'
import { latestStarts, type Shortest } from '../shortest'
import type { Runs } from './problem'
import { Starts, type Worths } from './starts'

const STATE_BYTES = 32
/** With more viable boundaries than this, a comb of them first shows how wide the gap need be. */
const MANY = 30_000
const COMB = 2000

/** The best penalised score up to each boundary, and where its last block starts. */
function sweep(worths: Worths, size: number, allows: Shortest['allows'], penalty: number) {
  const latest = latestStarts(size, allows)
  const scores = new Float64Array(size + 1)
  const last = new Int32Array(size + 1)
  const starts = new Starts(worths)
  starts.add(0, 0)
  for (let to = 1, count = 0, guess = -1; to <= size; to++) {
    while (starts.at[count] <= latest[to]) count++
    scores[to] = starts.best(to, count, -Infinity, guess) - penalty
    guess = starts.winner
    if (guess < 0) continue
    last[to] = starts.at[guess]
    starts.add(to, scores[to])
  }
  return { scores, last }
}

const allowsOf = ({ shortest }: Runs) => shortest?.allows ?? (() => true)

/** The best partition at any penalty, one below 0 too. */
export function sweptPartition(runs: Runs, penalty: number): number[] {
  return traceBack(sweep(runs, runs.size, allowsOf(runs), penalty).last, runs.size)
}

/** The best penalised score from the start up to each boundary, or from each to the end. */
function scoresOf(runs: Runs, penalty: number, reversed: boolean): Float64Array {
  const { size, slack, lastStarts } = runs
  const turn = <T>(of: (from: number, to: number) => T) =>
    reversed ? (from: number, to: number) => of(size - to, size - from) : of
  const worth = turn(runs.worth)
  let scores = new Float64Array(size + 1)
  if (lastStarts && penalty >= 0) {
    const last = lastStarts(penalty, reversed)
    for (let to = 1; to <= size; to++) scores[to] = scores[last[to]] + worth(last[to], to) - penalty
  } else scores = sweep({ worth, slack }, size, turn(allowsOf(runs)), penalty).scores
  return reversed ? scores.reverse() : scores
}

interface Bounds {
  penalty: number
  /** The best penalised score from each boundary to the end. */
  after: Float64Array
  /** The least penalised score that is of interest. */
  floor: number
  /** The boundaries that a partition with such a score can have, the first apart. */
  viable: number[]
}

function searchLayers(runs: Runs, count: number, bounds: Bounds): number[] | undefined {
  const { size, slack } = runs
  const { penalty, after, floor, viable } = bounds
  const allows = allowsOf(runs)
  const layers: { at: number[]; from: number[] }[] = []
  let starts = new Starts(runs)
  starts.add(0, 0)
  for (let k = 1, first = 0, states = 0; k <= count; k++) {
    const stops = new Starts(runs)
    const from: number[] = []
    const held = starts.at.length
    while (viable[first] <= starts.at[0]) first++
    if (k === count) first = viable.length - 1
    // A boundary that no block of this layer can pass by much, since a cut there would not suffice.
    let barrier = size
    for (let j = first, usable = 0, guess = -1; j < viable.length - (count - k); j++) {
      const to = viable[j]
      if (to > barrier && allows(barrier, to)) break
      while (usable < held && starts.at[usable] < to && allows(starts.at[usable], to)) usable++
      const needed = floor - after[to]
      const value = starts.best(to, usable, needed + penalty, guess)
      if (starts.winner >= 0) {
        guess = starts.winner
        from.push(guess)
        stops.add(to, value - penalty)
      } else if (barrier === size && usable === held) {
        starts.best(to, held, needed - slack, guess)
        if (starts.winner < 0) barrier = to
      }
    }
    if (from.length === 0) return undefined
    states += from.length
    checkSize(states, 'candidate edges', states * STATE_BYTES)
    layers.push({ at: stops.at, from })
    starts = stops
  }
  const boundaries: number[] = []
  let place = 0
  for (const { at, from } of layers.reverse()) {
    boundaries.push(at[place])
    place = from[place]
  }
  return [0, ...boundaries.reverse()]
}

/**
 * The best partition into `count` blocks, of which there must be one. Any `penalty` gives the same;
 * the quickest is that at which the optimum passes from fewer blocks to more.
 */
export function layeredPartition(
  runs: Runs,
  count: number,
  penalty: number,
  onPass?: () => void,
): number[] {
  const { size, worth, magnitude } = runs
  const [before, after] = [false, true].map((reversed) => scoresOf(runs, penalty, reversed))
  const rounding = 4e-14 * (Math.abs(before[size]) + magnitude + 1)
  const viableOver = (floor: number) => {
    const viable: number[] = []
    for (let at = 1; at <= size; at++) if (before[at] + after[at] >= floor) viable.push(at)
    return viable
  }
  const search = (floor: number, viable: number[]) => {
    onPass?.()
    return searchLayers(runs, count, { penalty, after, floor, viable })
  }
  const scale = Math.abs(penalty) / 8
  let few = new Set([size])
  for (let gap = rounding + scale / 4096; gap < Infinity; ) {
    const viable = viableOver(before[size] - gap)
    const combed = viable.length > MANY + 100 * count && gap < 1e3 * (scale + 1)
    if (!combed) few = new Set(viable)
    const stride = Math.ceil(viable.length / (COMB + 10 * count))
    const tried = viable.filter((at, k) => k % stride === 0 || few.has(at))
    const found = search(before[size] - gap, tried)
    if (found && !combed) return found
    if (found) {
      const reached = found.reduce(
        (sum, to, k) => (k ? sum + worth(found[k - 1], to) - penalty : 0),
        0,
      )
      return search(reached - rounding, viableOver(reached - rounding)) ?? found
    }
    gap += scale > 0 ? Math.min(3 * gap, Math.max(scale, gap / 8)) : 3 * gap
  }
  throw new Error(`No partition has ${count} blocks.`)
}
