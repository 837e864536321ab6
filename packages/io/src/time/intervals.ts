import { bisect, type Interval } from '@bayesblocks/core'

/** The same times as sorted intervals that do not overlap. */
export function unite(intervals: Interval[]): Interval[] {
  const united: Interval[] = []
  for (const { start, stop } of intervals.toSorted((a, b) => a.start - b.start)) {
    const last = united.at(-1)
    if (last && start <= last.stop) last.stop = Math.max(last.stop, stop)
    else united.push({ start, stop })
  }
  return united
}

/** The share of `start` to `stop` that lies in united intervals; 0 or 1 for an instant. */
export function shareInside(intervals: Interval[], start: number, stop: number): number {
  const low = bisect(intervals.length, (k) => intervals[k].stop < start)
  let inside = 0
  for (let k = low; k < intervals.length && intervals[k].start <= stop; k++) {
    if (start === stop) return 1
    inside += Math.min(stop, intervals[k].stop) - Math.max(start, intervals[k].start)
  }
  return inside > 0 ? inside / (stop - start) : 0
}
