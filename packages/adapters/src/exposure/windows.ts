import { EmptyRangeError, InputError, type Interval, OptionError } from '@bayesblocks/core'
import { countBelow } from '../arrays/columns'
import { ALL_TIME } from './intervals'

/** When the instrument was observing. With both, the good times are cut to the range. */
export interface WindowOptions {
  start?: number
  stop?: number
  /** In any order. Those that overlap or touch are joined. */
  goodTimes?: readonly Interval[]
}

/** An interval, and the run of sorted times that it holds, both of its ends included. */
export interface Window extends Interval {
  from: number
  to: number
}

/** Checks the two ends of a range, named as the caller knows them, and opens those not given. */
export function checkEnds(ends: Record<string, number | undefined>): Interval {
  for (const [name, value] of Object.entries(ends)) {
    if (value !== undefined && !Number.isFinite(value)) {
      throw new OptionError(`\`${name}\` is ${String(value)}, but it must be a finite number.`)
    }
  }
  const [[first, start = -Infinity], [second, stop = Infinity]] = Object.entries(ends)
  if (start < stop) return { start, stop }
  throw new OptionError(`\`${first}\` is ${start}, but it must be below \`${second}\`, ${stop}.`)
}

/**
 * The good times within a range: sorted, disjoint, and each of some length. There may be none.
 *
 * @internal
 */
export function joinGoodTimes(goodTimes: readonly Interval[], range = ALL_TIME): Interval[] {
  goodTimes.forEach((interval, i) => {
    const { start, stop } = interval ?? {}
    if (Number.isFinite(start) && Number.isFinite(stop) && start <= stop) return
    throw new InputError(
      `The good-time interval at index ${i} has start ${start} and stop ${stop}, but needs two finite times in order.`,
    )
  })
  const joined: Interval[] = []
  for (const interval of goodTimes.toSorted((a, b) => a.start - b.start)) {
    const start = Math.max(interval.start, range.start)
    const stop = Math.min(interval.stop, range.stop)
    if (start >= stop) continue
    const last = joined.at(-1)
    if (last && start <= last.stop) last.stop = Math.max(last.stop, stop)
    else joined.push({ start, stop })
  }
  return joined
}

/** As `joinGoodTimes`, but there must be some. */
export function cutGoodTimes(goodTimes: readonly Interval[], range: Interval): Interval[] {
  const joined = joinGoodTimes(goodTimes, range)
  if (joined.length > 0) return joined
  if (range.start > -Infinity || range.stop < Infinity) {
    throw new EmptyRangeError('There is no good time in the range asked for.')
  }
  throw new InputError('There is no good time, so there is nothing to analyse.')
}

/**
 * Shares sorted times among the stated intervals. An end that nothing states is infinite.
 * The warning counts the times that fall outside, as `what`.
 */
export function findWindows(
  times: Float64Array,
  { start, stop, goodTimes }: WindowOptions,
  what: string,
): { windows: Window[]; warnings: string[] } {
  const range = checkEnds({ start, stop })
  const windows = (goodTimes ? cutGoodTimes(goodTimes, range) : [range]).map((interval) => ({
    ...interval,
    from: countBelow(times, interval.start),
    to: countBelow(times, interval.stop, true),
  }))
  const outside = windows.reduce((left, { from, to }) => left - (to - from), times.length)
  const where = goodTimes ? 'the good times' : 'the stated range'
  const warning = `Left out ${outside} of ${times.length} ${what} for lying outside ${where}.`
  return { windows, warnings: outside > 0 ? [warning] : [] }
}

/** The error for events that give no length of time, where no window gives one either. */
export function tooFewTimes(events: number): InputError {
  const cause =
    events > 1
      ? `All ${events} events have the same time`
      : ['There are no events', 'There is only one event'][events]
  return new InputError(
    `${cause}, so there is no rate without a window; give both \`start\` and \`stop\`.`,
  )
}
