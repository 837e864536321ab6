import { type ReportInput, secondsInUnit, UNIX_EPOCH_MJD } from '@bayesblocks/core'
import { plain } from './text'

/** A date without the zeros at its end. */
export function shortDate(unixTime: number): string | undefined {
  const iso: string | null = new Date(Math.round(1000 * unixTime)).toJSON()
  return iso?.replace(/(?:(?:T00:00)?:00)?\.000Z$|Z$/, '').replace('T', ' ')
}

/** What the report's time `zero` is called: the trigger, a day's number, a date, or the file's own number. */
export function zeroName(input: ReportInput, zero: number): string | undefined {
  const { origin = 0, triggerTime, mjdRef, timeUnit = '', timeSystem, originDate } = input
  if (zero === triggerTime) return 'trigger'
  const seconds = secondsInUnit(timeUnit)
  const scale = timeSystem ? ` ${plain(timeSystem.toUpperCase(), 8)}` : ''
  if (originDate) return `${shortDate(origin + zero)} UTC`
  if (mjdRef && timeUnit === 'd') {
    const mjd = Number((mjdRef[0] + mjdRef[1] + zero).toFixed(6))
    return `${mjd % 1 === 0.5 || mjd < 0 ? `JD ${mjd + 2400000.5}` : `MJD ${mjd}`}${scale}`
  }
  const date =
    mjdRef &&
    seconds &&
    shortDate(86400 * (mjdRef[0] - UNIX_EPOCH_MJD + mjdRef[1]) + zero * seconds)
  if (date) return date + scale
  const number = Number((origin + zero).toPrecision(15))
  return number === 0 ? undefined : `t = ${String(number).replace('-', '−')}`
}

/** The title of an axis that counts from `zero`, or from `further` beyond it, without its unit. */
export function timeName(input: ReportInput, zero: number, further: number): string {
  const name = zeroName(input, zero)
  if (further === 0)
    return name?.match(/^(M?JD) 0(?: |$)/)?.[1] ?? (name ? `Time since ${name}` : 'Time')
  const [sign, size] = [further < 0 ? '−' : '+', Math.abs(further)]
  if (!name || /^(?:t =|M?JD)/.test(name)) return `Time since ${zeroName(input, zero + further)}`
  return `Time since ${name} ${sign} ${size} ${plain(input.timeUnit ?? '', 8)}`.trim()
}
