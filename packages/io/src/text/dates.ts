/** Which of day and month comes first in a date such as 03/04/2024. */
export type DateOrder = 'dmy' | 'mdy'

const MONTHS =
  'january february march april may june july august september october november december'
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?=T|$)/i
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i
const DAY_NAME_YEAR = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)(?!\d)/i
const NAME_DAY_YEAR = /^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4})(?!\d)/i
const YEAR_NAME_DAY = /^(\d{4})[-/ ]?([a-z]{3,9})[-/ ]?(\d\d?)(?!\d)/i
const CLOCK =
  /^(?:[T_:]|,? +(?:at )?)(\d\d?)(?::(\d\d)(?::(\d\d))?|(\d\d)(\d\d))([.,]\d+)? ?(?:([ap])\.?m\.?)? ?(?:Z|UTC?|GMT)? ?(?:([+-])(\d\d)(?::?(\d\d))?)?(?: UTC)?$/i

/**
 * The seconds since 1970 of an ISO 8601 date such as `2024-03-01T12:00:00.5+01:00`, or undefined.
 * The time of day is optional, and is UTC unless it has a zone.
 * @internal
 */
export function parseIsoDate(text: string, _timeZone?: string): number | undefined {
  const date = text.trim()
  return /^\d{4}(?:-\d\d-\d\d|\d{4}T)/i.test(date) ? parseDate(date) : undefined
}

/** Whether a date is spelled so that its meaning depends on the order of day and month. */
export function needsOrder(text: string): boolean {
  return YEAR_LAST.test(text.replace(WEEKDAY, ''))
}

/** The seconds since 1970 UTC of a date in any usual spelling, or undefined. */
export function parseDate(field: string, order?: DateOrder): number | undefined {
  if (field.length > 64) return undefined
  const text = field.replace(/\s+/g, ' ').replace(WEEKDAY, '')
  const parts = calendarParts(text, order)
  if (!parts) return undefined
  const [length, yearText, month, day] = parts
  // POSIX's rule for years of two digits.
  const year = Number(yearText) + (yearText.length > 2 ? 0 : Number(yearText) < 69 ? 2000 : 1900)
  const midnight = new Date(0)
  midnight.setUTCFullYear(year, month - 1, day)
  if (midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== day) return undefined
  const seconds = midnight.getTime() / 1000
  return length === text.length ? seconds : addClock(seconds, text.slice(length))
}

type CalendarParts = [length: number, year: string, month: number, day: number]

function calendarParts(text: string, order?: DateOrder): CalendarParts | undefined {
  let m = YEAR_FIRST.exec(text)
  if (m) return [m[0].length, m[1], +m[3], +m[4]]
  m = YEAR_LAST.exec(text)
  if (m && order === 'dmy') return [m[0].length, m[4], +m[3], +m[1]]
  if (m) return order && [m[0].length, m[4], +m[1], +m[3]]
  m = COMPACT.exec(text)
  if (m) return [m[0].length, m[1], +m[2], +m[3]]
  m = YEAR_NAME_DAY.exec(text)
  if (m) return [m[0].length, m[1], monthNamed(m[2]), +m[3]]
  m = DAY_NAME_YEAR.exec(text)
  if (m) return [m[0].length, m[3], monthNamed(m[2]), +m[1]]
  m = NAME_DAY_YEAR.exec(text)
  return m ? [m[0].length, m[3], monthNamed(m[1]), +m[2]] : undefined
}

/** From 1, or 0 for a word that begins no month's name. */
function monthNamed(word: string): number {
  return MONTHS.split(' ').findIndex((name) => name.startsWith(word.toLowerCase())) + 1
}

function addClock(midnight: number, text: string): number | undefined {
  const m = CLOCK.exec(text)
  if (!m) return undefined
  const [fraction, half, sign, zoneHours = '0', zoneMinutes = '0'] = m.slice(6)
  let hour = Number(m[1])
  const minute = Number(m[2] ?? m[4])
  const second = Number(m[3] ?? m[5] ?? 0)
  if (fraction && (m[3] ?? m[5]) === undefined) return undefined
  if (half) {
    if (hour < 1 || hour > 12) return undefined
    hour = (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0)
  }
  if (hour > 24 || minute > 59 || second > 60 || (hour === 24 && minute + second > 0)) {
    return undefined
  }
  if (+zoneHours > 14 || +zoneMinutes > 59) return undefined
  const zone = (sign === '-' ? -1 : 1) * (3600 * +zoneHours + 60 * +zoneMinutes)
  const whole = midnight + 3600 * hour + 60 * minute + second - zone
  return fraction ? whole + Number(`0.${fraction.slice(1)}`) : whole
}
