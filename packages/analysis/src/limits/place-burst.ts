import type { Cells, Interval, ReportInput } from '@bayesblocks/core'

export const liveTime = ({ goodTimes }: ReportInput) =>
  goodTimes.reduce((sum, { start, stop }) => sum + (stop - start), 0)

/** A burst whose middle is at `share` of the good time, moved to lie within the data. */
export function placeInGoodTime(input: ReportInput, duration: number, share: number): Interval {
  let left = duration / 2 + share * (liveTime(input) - duration)
  for (const { start, stop } of input.goodTimes) {
    const from = start + left - duration / 2
    if (left <= stop - start) return { start: from, stop: from + duration }
    left -= stop - start
  }
  return { start: input.stop - duration, stop: input.stop }
}

/**
 * The cells whose instants a burst covers, when it is put over a random one. The cell of a
 * measurement with no width reaches far into a gap, but sees all of a burst or none of it.
 */
export function placeOverInstants(
  { starts, stops }: Cells,
  instants: Float64Array,
  duration: number,
  random: () => number,
): Interval {
  let first = Math.floor(random() * instants.length)
  let last = first
  const wanted = instants[first] - random() * duration
  const start = Math.max(starts[0], Math.min(wanted, stops[stops.length - 1] - duration))
  while (instants[first - 1] >= start) first--
  while (instants[last + 1] < start + duration) last++
  return { start: starts[first], stop: stops[last] }
}

/** The share of the bursts between the first instant and the last that cover one. */
export function shareSeen(instants: Float64Array, duration: number): number {
  let seen = 0
  for (let i = 1; i < instants.length; i++)
    seen += Math.min(instants[i] - instants[i - 1], duration)
  return seen / (instants[instants.length - 1] - instants[0])
}
