/*
 * astropy's `regular_events`. The binomial fitness N ln(N/M) + (M − N) ln(1 − N/M) is the joint
 * fitness of two channels, full ticks and empty ticks, on one exposure.
 *
 * The end cells are half a tick wide, so one that holds an event has −½ empty ticks, and astropy
 * drops the second term of a block that stays below 0. The search cannot prune such a fitness. But
 * an end block either takes in enough cells to be ordinary, or stops within the opening run of full
 * ticks. There the score is convex in where it stops, so only the run's first and last cell can be
 * best. That leaves at most three ordinary searches for such an end, and nine for two.
 */
import { InputError } from '@bayesblocks/core'
import { optimalBlocks } from '@bayesblocks/segmenter'
import { countCells, runningSums } from './cells'

/** The share of a tick by which a gap may miss a whole number of them, as rounded times do. */
const SLACK = 0.1

/** The ticks in each cell, from midpoint to midpoint: exact multiples of a half. */
function tickWidths(times: Float64Array, dt: number): Float64Array {
  const widths = new Float64Array(times.length)
  for (let i = 1; i < times.length; i++) {
    const gap = (times[i] - times[i - 1]) / dt
    const ticks = Math.round(gap)
    if (ticks < 1 || !(Math.abs(gap - ticks) <= SLACK)) {
      throw new InputError(
        `The times ${times[i - 1]} and ${times[i]} are not a whole number of ticks apart; check \`dt\`, which is ${dt}.`,
      )
    }
    widths[i - 1] += ticks / 2
    widths[i] = ticks / 2
  }
  return widths
}

/**
 * The ways to start from one end, in cells from it: how many are set aside as a block of their own,
 * and the nearest boundary that the search may use.
 */
function openings(empty: Float64Array): [aside: number, nearest: number][] {
  if (empty[0] >= 0) return [[0, 1]]
  const run = runningSums(empty).findIndex((total, at) => at > 0 && total >= 0)
  const ordinary = run < 0 ? empty.length : run
  return [...new Set([0, 1, ordinary - 1])].map((aside) => [aside, aside ? aside + 1 : ordinary])
}

function between(sums: Float64Array, cuts: number[]): Float64Array {
  return Float64Array.from(cuts.slice(1), (to, k) => sums[to] - sums[cuts[k]])
}

/** The best boundaries among two or more rising times, each of whose ticks is full (1) or not (0). */
export function tickBoundaries(
  times: Float64Array,
  full: Float64Array,
  dt: number,
  penalty: number,
): number[] {
  const size = times.length
  const widths = tickWidths(times, dt)
  const empty = widths.map((ticks, i) => ticks - full[i])
  const [allSums, ...channelSums] = [widths, full, empty].map(runningSums)

  function search(cuts: number[]): number[] {
    if (cuts.length === 2) return cuts
    const ticks = between(allSums, cuts)
    const channels = channelSums.map((sums, c) => ({ name: `${c}`, counts: between(sums, cuts) }))
    const cells = { ...countCells(ticks, ticks), channels }
    const { boundaries } = optimalBlocks(cells, { penalty, joint: true, exactUpTo: size })
    return boundaries.map((at) => cuts[at])
  }

  function score(boundaries: number[]): number {
    const ticks = between(allSums, boundaries)
    let total = -penalty * ticks.length
    for (const sums of channelSums) {
      for (const [k, count] of between(sums, boundaries).entries()) {
        if (count > 0) total += count * Math.log(count / ticks[k])
      }
    }
    return total
  }

  let best = [0, size]
  for (const [from, first] of openings(empty)) {
    for (const [aside, nearest] of openings(empty.slice().reverse())) {
      if (from > size - aside) continue
      const cuts = [from]
      for (let at = first; at <= size - nearest; at++) cuts.push(at)
      const found = [...new Set([0, ...search([...cuts, size - aside]), size])]
      if (score(found) > score(best)) best = found
    }
  }
  return best
}
