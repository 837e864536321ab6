import { type Interval, needsOffset, type ReportInput, shownUnit } from '@bayesblocks/core'
import { magnitude, toPlace } from './numbers'
import { suffix } from './units'

/** How the times of one report are shown. */
export interface Clock {
  /** What is taken from every time before it is shown; 0 unless times are large. */
  offset: number
  /** What follows a time that is shown: a unit, or UTC after a date. */
  label?: string
  /** The unit in which lengths of time, and rates, are shown. */
  unit?: string
  /** How many of the report's units that is. */
  scale: number
  /** A time in the unit of `label`. */
  show(time: number): string
  /** A time as a flag takes it: with its unit, where that is not the one of a bare number. */
  time(time: number): string
  /** Likewise for a length, from its digits in `unit`. */
  length(digits: string): string
  /** A time in a sentence: with its label, and its date if `date` gives one. */
  tell(time: number): string
  /** The date of a time, where dated data are shown as offsets. */
  date?(time: number): string
}

type Axis = Interval &
  Pick<ReportInput, 'timeUnit' | 'dates' | 'timeZone' | 'origin' | 'originDate'>

const DAY = 86400

/** Shows times on `axis` to a ten-thousandth of it, and a step of `finest` to two digits. */
export function makeClock(axis: Axis, finest: number): Clock {
  const { start, stop, dates, timeZone, origin = 0, originDate } = axis
  const span = stop - start
  const { unit, scale } = shownUnit(axis)
  const step = finest > 0 ? finest / scale : 10
  const place = Math.min(magnitude(span / scale) - 4, magnitude(step) - 1, 0)
  const length = (digits: string) => (scale === 1 ? digits : `${digits}${unit}`)
  const precision = Math.min(span / 100, finest > 0 ? finest : 1)
  // Typed back, a date without a Z would be taken in the zone that was given.
  const date = (time: number) =>
    timeZone
      ? `${showDate(origin + time, Math.min(precision, DAY))}Z`
      : showDate(origin + time, precision)
  if (dates) {
    const tell = (time: number) => `${date(time)} UTC`
    return { offset: 0, label: 'UTC', unit, scale, show: date, time: date, length, tell }
  }
  const offset = !originDate && needsOffset(axis) ? Math.floor(start) : 0
  const show = (time: number) => toPlace((time - offset) / scale, place)
  return {
    offset,
    label: unit,
    unit,
    scale,
    show,
    time: (time) => length(show(time)),
    length,
    tell: (time) => `${show(time)}${suffix(unit)}${originDate ? ` (${date(time)} UTC)` : ''}`,
    ...(originDate && { date }),
  }
}

/** The title of a last column of dates, and its cells: none unless dated data are shown as offsets. */
export function dateColumn({ date }: Clock, name: string) {
  return {
    title: date ? [`${name} (UTC)`] : [],
    cell: (time: number) => (date ? [date(time)] : []),
  }
}

/** A date to the day, minute, second or a decimal of one: enough to tell `precision` seconds. */
function showDate(time: number, precision: number): string {
  const decimals = precision >= 10 ? 0 : Math.min(1 - magnitude(precision || 1), 6)
  const rounded = Number(time.toFixed(decimals))
  const whole = Math.floor(rounded)
  const iso: string | null = new Date(1000 * whole).toJSON()
  if (!iso) return String(time)
  const [day, clock] = iso.split('T')
  if (precision >= 10 * DAY) return day
  if (precision >= 600) return `${day}T${clock.slice(0, 5)}`
  return `${day}T${clock.slice(0, 8)}${(rounded - whole).toFixed(decimals).slice(1)}`
}
