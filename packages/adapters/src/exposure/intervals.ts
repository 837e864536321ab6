import type { Interval } from '@bayesblocks/core'
import { countBelow } from '../arrays/columns'

export const ALL_TIME: Interval = { start: -Infinity, stop: Infinity }

export function lengthOf(intervals: readonly Interval[]): number {
  return intervals.reduce((sum, { start, stop }) => sum + (stop - start), 0)
}

/**
 * The time that two lists of sorted, disjoint intervals have in common.
 *
 * @internal
 */
export function intersect(some: readonly Interval[], others: readonly Interval[]): Interval[] {
  const common: Interval[] = []
  for (let i = 0, k = 0; i < some.length && k < others.length; ) {
    const start = Math.max(some[i].start, others[k].start)
    const stop = Math.min(some[i].stop, others[k].stop)
    if (start < stop) common.push({ start, stop })
    if (some[i].stop < others[k].stop) i++
    else k++
  }
  return common
}

/**
 * The test of whether a time lies in some sorted, disjoint intervals, their ends included.
 *
 * @internal
 */
export function liesIn(intervals: readonly Interval[]): (time: number) => boolean {
  const starts = Float64Array.from(intervals, ({ start }) => start)
  return (time) => time <= intervals[countBelow(starts, time, true) - 1]?.stop
}
