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
