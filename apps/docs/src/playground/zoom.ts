import type { Interval } from '@bayesblocks/core'

/** Moves a range inside `whole`. All of it is `undefined`; none is too narrow to tell its ends apart. */
export function confine({ start, stop }: Interval, whole: Interval): Interval | undefined {
  const span = whole.stop - whole.start
  const least = 1e-13 * Math.max(Math.abs(whole.start), Math.abs(whole.stop))
  const width = Math.max(stop - start, least, 1e-9 * span)
  if (width >= span) return undefined
  const from = Math.max(Math.min(start, whole.stop - width), whole.start)
  return { start: from, stop: from + width }
}

/** The part of an axis between two shares of its length, which may lie beyond 0 and 1. */
export function between(
  { start, stop }: Interval,
  from: number,
  to: number,
  log: boolean,
): Interval {
  const at = (share: number) =>
    log ? start * (stop / start) ** share : start + share * (stop - start)
  return { start: at(from), stop: at(to) }
}
