import type { Interval } from '@bayesblocks/core'
import type { TimeAxis } from './time-axis'

/** A corner of a line. A height of NaN lifts the pen. */
export type Point = [time: number, height: number]

/** Stretches of time in order, in columns. */
export interface Stretches {
  starts: ArrayLike<number>
  stops: ArrayLike<number>
}

export const LIFT: Point = [Number.NaN, Number.NaN]

/**
 * A line through `count` points in time order, cut down to the first, lowest, highest and last of
 * each column of the axis, which draws the same picture (Jugel et al. 2014, M4).
 */
export function trace(axis: TimeAxis, count: number, pointAt: (i: number) => Point): Point[] {
  const line: Point[] = []
  let kept: Point[] = []
  let column = Number.NaN
  const flush = () => line.push(...[...new Set(kept)].sort((a, b) => a[0] - b[0]))
  for (let i = 0; i < count; i++) {
    const point = pointAt(i)
    if (!Number.isFinite(point[1])) continue
    const next = columnOf(axis, point[0])
    if (next !== column) {
      flush()
      column = next
      kept = [point, point, point, point]
    }
    if (point[1] < kept[1][1]) kept[1] = point
    if (point[1] > kept[2][1]) kept[2] = point
    kept[3] = point
  }
  flush()
  return line
}

/**
 * A thinned line of steps, which is broken at every gap that is wide enough to see. A stretch that
 * has a curve follows that, in place of its height.
 */
export function steps(
  axis: TimeAxis,
  { starts, stops }: Stretches,
  heights: ArrayLike<number>,
  curves: (Point[] | undefined)[] = [],
) {
  const parts: Point[][] = []
  for (let first = 0, end = 1; end <= starts.length; end++) {
    const joined =
      end < starts.length &&
      Number.isNaN(heights[end]) === Number.isNaN(heights[first]) &&
      (axis.share(starts[end]) - axis.share(stops[end - 1])) * axis.columns < 1
    if (joined) continue
    if (stops[end - 1] > axis.start && starts[first] < axis.stop) {
      const corners: Point[] = []
      for (let i = first; i < end; i++) {
        const curve = curves[i]
        if (curve) corners.push(...curve)
        else corners.push([starts[i], heights[i]], [stops[i], heights[i]])
      }
      parts.push(
        trace(axis, corners.length, (k) => corners[k]),
        [LIFT],
      )
    }
    first = end
  }
  return parts.flat()
}

/** A stretch of time with a lower and an upper height. */
export interface Box extends Interval {
  low: number
  high: number
}

/** The boxes on the axis, with those that lie in one column merged into their envelope. */
export function envelope(axis: TimeAxis, count: number, boxAt: (i: number) => Box): Box[] {
  const boxes: Box[] = []
  for (let i = 0; i < count; i++) {
    const box = boxAt(i)
    if (box.stop < axis.start || box.start > axis.stop || Number.isNaN(box.low)) continue
    const last = boxes.at(-1)
    if (last && columnOf(axis, last.start) === columnOf(axis, box.stop)) {
      last.stop = box.stop
      last.low = Math.min(last.low, box.low)
      last.high = Math.max(last.high, box.high)
    } else boxes.push({ ...box })
  }
  return boxes
}

/** All that lies beyond an end of the axis shares one column. */
function columnOf({ share, columns }: TimeAxis, time: number): number {
  return Math.min(Math.max(Math.floor(share(time) * columns), -1), columns)
}
