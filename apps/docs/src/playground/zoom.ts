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
export function between({ start, stop }: Interval, from: number, to: number): Interval {
  return { start: start + from * (stop - start), stop: start + to * (stop - start) }
}

/** Likewise on a logarithmic axis that counts from `zero`. The part stops at the ends of `whole`. */
export function betweenLogs(
  axis: Interval,
  from: number,
  to: number,
  zero: number,
  whole: Interval,
): Interval {
  const logs = ({ start, stop }: Interval) => ({
    start: Math.log(Math.max(start - zero, 1e-12 * (stop - zero))),
    stop: Math.log(stop - zero),
  })
  const part = confine(between(logs(axis), from, to), logs(whole))
  return part ? { start: zero + Math.exp(part.start), stop: zero + Math.exp(part.stop) } : whole
}

/**
 * The times between two shares of an axis as it is drawn, where gaps may be cut short. `timeAt` gives
 * the time at each of a figure's `width` pixels, and is constant in its margins.
 */
export function drawnPart(
  timeAt: (x: number) => number,
  width: number,
  from: number,
  to: number,
): Interval {
  const pixels = Array.from({ length: Math.ceil(width) + 1 }, (_, x) => timeAt(x))
  const [left, right] = [pixels.lastIndexOf(pixels[0]), pixels.indexOf(timeAt(Infinity))]
  const { start, stop } = between({ start: left, stop: right }, from, to)
  return { start: timeAt(start), stop: timeAt(stop) }
}

/** A range as a flag takes it, with no more digits than place each end to 1e-6 of its width. */
export function asText({ start, stop }: Interval): string {
  const round = (end: number) => {
    const digits = 7 + Math.ceil(Math.log10(Math.max(Math.abs(end) / (stop - start), 1)))
    return Number(end.toPrecision(Math.min(digits, 17)))
  }
  return `${round(start)}:${round(stop)}`
}
