import type { ReportInput } from '@bayesblocks/core'

type Axis = Pick<ReportInput, 'start' | 'stop' | 'dates' | 'origin' | 'originDate'>

/** The years 1 to 9999, beyond which other programs read no ISO date. */
const FIRST = -62135596800
const LAST = 253402300800

/**
 * The name of each field or column that holds points in time, and the name of their dates.
 *
 * @internal
 */
export const DATE_NAMES: ReadonlyMap<string, string> = new Map([
  ['start', 'startDate'],
  ['stop', 'stopDate'],
  ['time', 'date'],
  ['peakTime', 'peakDate'],
  ['changePoint', 'changePointDate'],
  ['triggerTime', 'triggerDate'],
  ['startLow', 'startLowDate'],
  ['startHigh', 'startHighDate'],
  ['starts', 'startDates'],
  ['stops', 'stopDates'],
  ['times', 'dates'],
  ['edges', 'edgeDates'],
])

/** The Unix time of a report's time 0, where the input had dates. */
export function unixZeroOf({ start, stop, dates, origin, originDate }: Axis): number | undefined {
  const zero = dates ? 0 : originDate ? origin : undefined
  return zero !== undefined && zero + start >= FIRST && zero + stop < LAST ? zero : undefined
}

/**
 * A time of a report as a date such as `2024-03-01T12:00:00.000000Z`, where the input had dates.
 * @internal
 */
export function dateAt(input: Axis, time: number): string | undefined {
  const zero = unixZeroOf(input)
  return zero === undefined ? undefined : `${isoDate(zero + time)}Z`
}

/** A Unix time in UTC, without a zone. One width serves all, since pandas refuses a mixture. */
export function isoDate(time: number): string {
  const whole = Math.floor(time)
  const micros = Math.round((time - whole) * 1e6)
  const second = new Date(1000 * (whole + Math.floor(micros / 1e6))).toISOString().slice(0, -5)
  return `${second}.${String(micros % 1e6).padStart(6, '0')}`
}
