import { bisect, InputError, type Interval, type ReportInput } from '@bayesblocks/core'

/** The last of some intervals that holds a time, both ends included; or −1. */
function holding(intervals: readonly Interval[], time: number): number {
  const last = bisect(intervals.length, (k) => intervals[k].start <= time) - 1
  return last >= 0 && time <= intervals[last].stop ? last : -1
}

/**
 * The block of each time, as an index into `blocks`, or −1 outside the data or in a gap. A time on
 * an edge between two blocks is in the later. Times come in any order and as the data set has them:
 * a report's `origin` is taken from them here. Takes log(blocks) steps for each.
 *
 * @param result A report; or any blocks, whose gaps `input.goodTimes` may give.
 * @throws InputError for a time that is not a finite number.
 * @example
 * const indices = blockIndices(dataset.times, segment(dataset, { origin: 'trigger' }))
 */
export function blockIndices(
  times: ArrayLike<number>,
  result: {
    blocks: readonly Interval[]
    input?: Partial<Pick<ReportInput, 'origin' | 'goodTimes'>>
  },
): Int32Array {
  if (!Array.isArray(result?.blocks) || typeof times?.length !== 'number') {
    throw new InputError('Expected a list of times, and then a result that has blocks.')
  }
  const { origin = 0, goodTimes } = result.input ?? {}
  const indices = new Int32Array(times.length)
  for (let i = 0; i < times.length; i++) {
    if (!Number.isFinite(times[i])) {
      throw new InputError(`The time at index ${i} is ${String(times[i])}, but must be finite.`)
    }
    const time = times[i] - origin
    indices[i] = goodTimes && holding(goodTimes, time) < 0 ? -1 : holding(result.blocks, time)
  }
  return indices
}
