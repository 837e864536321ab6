import {
  leadOver,
  OptionError,
  scaleOf,
  type TimeFrame,
  taiMinusUtc,
  UNIX_EPOCH_MJD,
} from '@bayesblocks/core'
import { parseIsoDate, secondsIn } from '@bayesblocks/io'
import { shown } from '../options'

/** A date as a time in the file, with what had to be done or assumed to make it one. */
export interface Dated {
  time: number
  note?: string
  warning?: string
}

/** Reads the ISO date that the option `name` gives. It is UTC, unless it or the frame says otherwise. */
export function readDate(frame: TimeFrame, name: string, text: string): Dated {
  const scale = frame.dates ? undefined : scaleOf(frame.timeSystem)
  const ownScale = scale !== undefined && text.toUpperCase().endsWith(scale)
  const date = ownScale
    ? parseIsoDate(text.slice(0, -scale.length))
    : parseIsoDate(text, frame.timeZone)
  if (date === undefined) {
    const words = name === 'origin' ? '"trigger", "start", ' : ''
    throw new OptionError(
      `\`${name}\` is ${shown(text)}, but must be ${words}a finite number, one with a unit such as 2h, or a date such as 2024-03-01T12:00.`,
    )
  }
  if (frame.dates) return { time: date }
  const epoch = epochOf(frame)
  if (!epoch) {
    const lack = frame.mjdRef
      ? "the unit of the data's times is not known; state it with `timeUnit`, or"
      : 'the data state no date for their times;'
    throw new OptionError(`\`${name}\` is a date, but ${lack} give a number.`)
  }
  const timeAt = (lead: number) => (date - epoch.midnight + (lead - epoch.rest)) / epoch.seconds
  if (ownScale) return { time: timeAt(0) }
  if (scale) {
    const lead = leadOver(scale, date)
    if (lead === undefined) {
      throw new OptionError(
        `\`${name}\` is a date in UTC, which cannot be converted to the data's ${scale}; write ${scale} after a date in that scale, or give a number.`,
      )
    }
    const place = scale === 'TDB' ? ", with no correction for the light's travel time" : ''
    return { time: timeAt(lead), note: `Converted the dates given from UTC to ${scale}${place}.` }
  }
  // Days are those of the calendar; a count of seconds may or may not hold the leap seconds.
  const leaps = epoch.seconds < 86400 ? Math.abs(leapsBy(date) - leapsBy(epoch.midnight)) : 0
  return {
    time: timeAt(0),
    note: frame.timeSystem ? undefined : 'Took the times as UTC, to match the dates given.',
    warning: leaps
      ? `If the data's times count leap seconds, the date in \`${name}\` is off by ${leaps} s; give a number to be exact.`
      : undefined,
  }
}

/** A time in the file as a date that `readDate` takes, rounded to the second by `round`. */
export function writeDate(frame: TimeFrame, time: number, round: (x: number) => number) {
  const epoch = frame.dates ? { midnight: 0, rest: 0, seconds: 1 } : epochOf(frame)
  const date = epoch && epoch.midnight + round(epoch.rest + time * epoch.seconds)
  const iso: string | null = new Date(1000 * (date ?? Number.NaN)).toJSON()
  return iso?.replace('.000Z', (!frame.dates && scaleOf(frame.timeSystem)) || 'Z')
}

/** How many leap seconds there have been by a time. They began in 1972, with TAI 10 s ahead. */
function leapsBy(time: number): number {
  return Math.max(taiMinusUtc(time) - 10, 0)
}

/** Time 0 in seconds since 1970, in two parts that keep its digits, and the seconds in a unit. */
function epochOf({ mjdRef, timeUnit }: TimeFrame) {
  const seconds = secondsIn(timeUnit)
  if (!mjdRef || !seconds) return undefined
  return { midnight: 86400 * (mjdRef[0] - UNIX_EPOCH_MJD), rest: 86400 * mjdRef[1], seconds }
}
