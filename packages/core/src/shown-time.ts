// Tables and figures share these rules, so that they show a report's times alike.
import type { Interval } from './cells'
import type { ReportInput } from './report'

const CALENDAR_UNITS = [
  { unit: 'yr', scale: 31_557_600 },
  { unit: 'd', scale: 86400 },
  { unit: 'h', scale: 3600 },
]

/**
 * The unit in which lengths of time are shown, and how many of the data's units make one. Dated
 * data are in seconds, but are shown in the longest unit that they span three times.
 *
 * @internal
 */
export function shownUnit(
  axis: Interval & Pick<ReportInput, 'timeUnit' | 'dates' | 'originDate'>,
): { unit?: string; scale: number } {
  const calendar = axis.dates || axis.originDate ? CALENDAR_UNITS : []
  const span = axis.stop - axis.start
  return calendar.find(({ scale }) => span >= 3 * scale) ?? { unit: axis.timeUnit, scale: 1 }
}

/**
 * Whether times are so large, for their range, that they are best shown from an offset.
 *
 * @internal
 */
export function needsOffset({ start, stop }: Interval): boolean {
  return Math.abs(start) >= 1e5 && Math.abs(start) > 10 * (stop - start)
}

/**
 * The time from which a figure counts. Where times are large, that is the trigger if it is near, or
 * else the start, from which the tables always count.
 *
 * @internal
 */
export function shownZero(input: ReportInput): number {
  const { start, stop, triggerTime, dates, originDate } = input
  if (dates || originDate || !needsOffset(input)) return 0
  const near =
    triggerTime !== undefined &&
    !needsOffset({ start: start - triggerTime, stop: stop - triggerTime })
  return near ? triggerTime : Math.floor(start)
}

const MOST_CUTS = 6

/**
 * The gaps that a linear time axis cuts short, in order: those that each take a twelfth of `range`,
 * if they are few and together take two fifths of it.
 *
 * @internal
 */
export function longGaps({ goodTimes }: ReportInput, range: Interval): Interval[] {
  const share = ({ start, stop }: Interval) => (stop - start) / (range.stop - range.start)
  const gaps = goodTimes
    .slice(1)
    .map(({ start }, i) => ({ start: goodTimes[i].stop, stop: start }))
    .filter((gap) => gap.start > range.start && gap.stop < range.stop && share(gap) >= 1 / 12)
  const cut = gaps.reduce((sum, gap) => sum + share(gap), 0)
  return gaps.length <= MOST_CUTS && cut >= 0.4 ? gaps : []
}

const SECONDS: Record<string, number> = { ms: 1e-3, s: 1, ks: 1e3, min: 60, h: 3600, d: 86400 }

/**
 * The seconds in a report's unit of time, where a date can be shown for it.
 *
 * @internal
 */
export function secondsInUnit(unit = ''): number | undefined {
  return Object.hasOwn(SECONDS, unit) ? SECONDS[unit] : undefined
}
