/*
 * One short exact search, in about n log n time, for all that `general.ts` does. A page downloads this
 * in place of those searches, which are several times faster but four times as long. `test/plain.ts`
 * is its plain twin.
 *
 * The data are cut into quarters, and those again, and each part keeps only the candidates that
 * could lead within it. About any rates m, a block's fitness is a part that is linear in its counts
 * and live times, plus a gain Σ N ln(N/μ) − N + μ ≥ 0, with μ = m T. Take m from the present leader,
 * which then stays worth at least its linear part. The linear parts of two candidates keep their
 * distance, so one whose gain cannot make that distance up anywhere in the part is left out of it.
 * For measures the gain is (N − μ)² / 2T.
 * One that trails by more than the penalty is dropped for good (PELT).
 *
 * With a shortest block, a candidate enters only once it may start the block that stops next, and the
 * PELT test is against the newest that has entered.
 */
import type { OnProgress } from '@bayesblocks/core'
import type { Tallies } from '../joint/channels'
import { allBoundaries, between, runningTotals } from '../sums'
import { fitness as fitnessOf, traceBack } from './state'

/** What the cells between two boundaries hold, in each channel. Measures are one channel. */
interface Sums extends Pick<Tallies, 'width' | 'exposures' | 'fitness'> {
  countsIn(channel: number, from: number, to: number): number
  gaussian?: boolean
}

const SHORTEST_PART = 4
const LONGEST_PART = 4096
/** Before shorter parts than this, the PELT test costs more than it saves. */
const TESTED_FROM = 64

/** The most gain that a block has while its μ and N only grow and N − μ stays within the limits. */
function mostGain(counts: number, mean: number, least: number, most: number): number {
  const above =
    most <= 0
      ? 0
      : most < 0.5 * mean
        ? (most * most) / (2 * mean)
        : (mean + most) * Math.log1p(most / mean) - most
  const below = least >= 0 ? 0 : Math.min((least * least) / (mean + Math.min(counts, mean)), -least)
  return Math.max(above, below)
}

/**
 * The boundaries, from 0 to `size`, of the partition with the highest fitness less penalties, where
 * a block that stops at boundary t starts no later than `latest[t]`.
 */
function search(
  { width, countsIn, exposures, fitness, gaussian }: Sums,
  size: number,
  penalty: number,
  latest: Int32Array,
  onProgress?: OnProgress,
): number[] {
  /** The best score before each boundary, less a penalty; −Infinity once it is dropped. */
  const scores = new Float64Array(size + 1)
  const last = new Int32Array(size + 1)
  const [rates, slopes, lows, highs] = [0, 1, 2, 3].map(() => new Float64Array(width))
  const linear = (c: number, held: number, mean: number) =>
    gaussian ? slopes[c] * (held - mean / 2) : slopes[c] * held - mean

  /** Those of the candidates that might lead somewhere after `now` and up to `end`. */
  function sift(candidates: number[], now: number, end: number): number[] {
    const leader = last[now]
    const newest = latest[now + 1]
    let floor = scores[leader]
    for (let c = 0; c < width; c++) {
      const [held, time] = [countsIn(c, leader, now), between(exposures[c], leader, now)]
      rates[c] = time > 0 ? (held || 0.5) / time : 1
      slopes[c] = gaussian ? rates[c] : Math.log(rates[c]) + 1
      floor += linear(c, held, rates[c] * time)
      lows[c] = highs[c] = 0
      for (let to = now + 1; to <= end; to++) {
        const excess = countsIn(c, now, to) - rates[c] * between(exposures[c], now, to)
        lows[c] = Math.min(lows[c], excess)
        highs[c] = Math.max(highs[c], excess)
      }
    }
    const kept: number[] = []
    for (const from of candidates) {
      if (scores[from] === -Infinity) continue
      let reach = scores[from]
      for (let c = 0; c < width; c++) {
        const time = between(exposures[c], from, now)
        const held = countsIn(c, from, now)
        const mean = rates[c] * time
        const least = held - mean + lows[c]
        const most = held - mean + highs[c]
        reach += linear(c, held, mean)
        reach += gaussian
          ? Math.max(-least, most) ** 2 / (2 * time)
          : mostGain(held, mean, least, most)
      }
      // A bound that is NaN, for a block with no live time yet, keeps its candidate.
      if (reach < floor && from !== leader) continue
      const tested = end - now >= TESTED_FROM && from < newest && from !== leader
      if (tested && scores[from] + fitness(from, newest) < scores[newest]) scores[from] = -Infinity
      else kept.push(from)
    }
    return kept
  }

  /** Adds the candidates that enter after `now` and by `end`. */
  function enter(candidates: number[], now: number, end: number): void {
    for (let from = latest[now + 1] + 1; from <= latest[end + 1]; from++) candidates.push(from)
  }

  function solve(candidates: number[], start: number, end: number): void {
    if (end - start <= SHORTEST_PART) {
      for (let to = start + 1; to <= end; to++) {
        let best = -Infinity
        for (const from of candidates) {
          const value = scores[from] + fitness(from, to)
          if (value > best) {
            best = value
            last[to] = from
          }
        }
        scores[to] = best - penalty
        enter(candidates, to - 1, to)
      }
      return
    }
    let step = SHORTEST_PART
    while (4 * step < end - start && step < LONGEST_PART) step *= 4
    for (let now = start; now < end; now += step) {
      const stop = Math.min(now + step, end)
      solve(now > 0 ? sift(candidates, now, stop) : [0], now, stop)
      enter(candidates, now, stop)
      if (step < LONGEST_PART) continue
      candidates = candidates.filter((from) => scores[from] > -Infinity)
      onProgress?.(stop / size)
    }
  }

  const first = latest.findIndex((from) => from >= 0)
  scores.fill(-Infinity, 1, first)
  solve([0], first - 1, size)
  return traceBack(last, size)
}

export function searchJointly(
  tallies: Tallies,
  size: number,
  penalty: number,
  latest: Int32Array,
  onProgress?: OnProgress,
): number[] {
  const { width, counts } = tallies
  const countsIn: Sums['countsIn'] = (c, from, to) =>
    counts[to * width + c] - counts[from * width + c]
  return search({ ...tallies, countsIn }, size, penalty, latest, onProgress)
}

export function searchDelayed(
  xs: Float64Array,
  ys: Float64Array,
  gaussian: boolean,
  penalty: number,
  latest: Int32Array,
  onProgress?: OnProgress,
): number[] {
  const [times, counts] = [xs, ys].map((values) => runningTotals(values, allBoundaries(xs.length)))
  const sums: Sums = {
    width: 1,
    exposures: [times],
    gaussian,
    countsIn: (_, from, to) => between(counts, from, to),
    fitness: (from, to) => fitnessOf(between(times, from, to), between(counts, from, to), gaussian),
  }
  return search(sums, xs.length, penalty, latest, onProgress)
}
