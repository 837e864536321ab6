// Dates that are spread over several columns, or packed into one number, become one field.
import type { Column } from '../table'
import type { Field } from './field'
import { sampleOf } from './sample'

const PARTS = {
  year: /^(?:year|yr|yyyy|yy|jahr)$/,
  month: /^(?:month|mon|mo|mm|monat)$/,
  day: /^(?:day|dd|da|dy|dom|day of month|tag)$/,
  dayOfYear: /^(?:doy|ddd|day ?of ?year|yday|jday|julian day|day (?:no|num|number))$/,
  hour: /^(?:hours?|hr|hh|h)$/,
  minute: /^(?:minutes?|min|mn|mi|mm)$/,
  second: /^(?:seconds?|secs?|ss)$/,
}
const COMPACT = /^((?:19|20)\d\d[01]\d[0-3]\d)(?:([0-2]\d)([0-5]\d)?([0-5]\d)?)?$/
const ORDINAL = /^((?:19|20)\d\d)([0-3]\d\d)$/
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ')

const pad = (text: string | number, size = 2) => String(text).padStart(size, '0')

export function joinDates(all: Field[], rows: number): Field[] {
  if (rows === 0) return all
  let fields = all.map((field) => unpackDate(field, rows) ?? unpackClock(field, rows) ?? field)
  const join = (joined: (Omit<Field, 'parts'> & { parts: Field[] }) | undefined) => {
    if (!joined) return
    const rest = fields.filter((field) => !joined.parts.slice(1).includes(field))
    const parts = joined.parts.flatMap((part): Column[] => part.parts ?? [part])
    fields = rest.map((field) => (field === joined.parts[0] ? { ...joined, parts } : field))
  }
  join(calendarDate(fields, rows))
  for (const date of fields.filter(({ kind }) => kind === 'date')) {
    if (!date.text(0).includes(':')) join(withClock(date, fields) ?? withHours(date, fields))
  }
  return fields
}

/** A column of numbers such as 20240301, under a name that says it is a date. */
function unpackDate(field: Field, rows: number): Field | undefined {
  if (
    field.kind !== 'number' ||
    !/^(?:(?:obs )?date(?: ?time| obs)?|day|y+m+d+.*)$/.test(field.stem)
  ) {
    return undefined
  }
  const cells = sampleOf(field, rows)
  if (cells.every((cell) => ORDINAL.test(cell) && Number(cell) % 1000 <= 366)) {
    return {
      ...field,
      kind: 'date',
      stem: 'date',
      text: (row) => field.text(row).replace(ORDINAL, '$1-$2'),
    }
  }
  if (!cells.every((cell) => COMPACT.test(cell))) return undefined
  const text = (row: number) =>
    field
      .text(row)
      .replace(COMPACT, (_, day, h, m = '00', s = '00') => (h ? `${day}T${h}:${m}:${s}` : day))
  return { ...field, kind: 'date', stem: 'date', text }
}

/** A time of day such as 0959, by its name or because no other reading explains the numbers. */
function unpackClock(field: Field, rows: number): Field | undefined {
  const named =
    /^(?:.* )?hh?mm(ss)?$/.exec(field.unit?.toLowerCase() ?? '') ??
    /^(?:.* )?hh?mm(ss)?$/.exec(field.stem)
  if (field.kind !== 'number' || !(named || /^(?:time|ut|utc|clock)$/.test(field.stem))) {
    return undefined
  }
  if (!named && (field.unit ?? 'utc').toLowerCase() !== 'utc') return undefined
  const cells = sampleOf(field, rows, 1500)
  const longest = cells.reduce((most, { length }) => Math.max(most, length), 0)
  const digits = named?.[1] || (!named && longest > 4) ? 6 : 4
  const valid = digits === 6 ? /^(?:[01]\d|2[0-4])[0-5]\d[0-5]\d$/ : /^(?:[01]\d|2[0-4])[0-5]\d$/
  if (!named && !(cells.every((cell) => valid.test(pad(cell, digits))) && skipsSixties(cells))) {
    return undefined
  }
  const text = (row: number) => {
    const cell = field.text(row)
    return /^\d+$/.test(cell) ? `${pad(cell, digits).padEnd(6, '0').match(/../g)?.join(':')}` : cell
  }
  return { ...field, kind: 'clock', stem: 'time', unit: undefined, text }
}

/** Whether numbers pass a hundred, yet so many end below 60 that chance cannot be the cause. */
function skipsSixties(cells: string[]): boolean {
  const distinct = new Set(cells.map(Number))
  const hundreds = new Set([...distinct].map((value) => Math.floor(value / 100)))
  const endings = new Set([...distinct].map((value) => value % 100))
  const isPadded = cells.some((cell) => /^0\d{3}/.test(cell))
  const isRound = [...endings].every((ending) => ending % 25 === 0)
  return hundreds.size > 1 && (isPadded || (!isRound && distinct.size >= 20))
}

function numbered(fields: Field[], part: keyof typeof PARTS, ...others: (Field | undefined)[]) {
  const found = fields.filter((field) => PARTS[part].test(field.stem) && !others.includes(field))
  return found.find(({ kind }) => kind === 'number' || (part === 'month' && kind === 'text'))
}

/** A year with a day of the year, or with a month and perhaps a day. */
function calendarDate(fields: Field[], rows: number) {
  const year = numbered(fields, 'year')
  const month = numbered(fields, 'month')
  const day = month
    ? numbered(fields, 'day')
    : (numbered(fields, 'dayOfYear') ?? numbered(fields, 'day'))
  if (
    !year ||
    !(month || day) ||
    !sampleOf(year, rows).every((y) => /^(?:\d\d){1,2}(?:\.0*)?$/.test(y))
  ) {
    return undefined
  }
  const parts = [year, month, day].filter((part) => part !== undefined)
  const text = (row: number): string => {
    const cells = parts.map((part) => part.text(row))
    if (cells.includes('')) return ''
    const name = MONTHS.indexOf(month?.text(row).slice(0, 3).toLowerCase() ?? '') + 1
    const [y, d] = [Number(cells[0]), Number(day?.text(row) ?? 1)]
    const whole = y < 100 ? y + (y < 69 ? 2000 : 1900) : y
    const date = month
      ? `${whole}-${pad(name || Number(month.text(row)))}-${pad(Math.floor(d))}`
      : `${whole}-${pad(Math.floor(d), 3)}`
    return d % 1 > 0
      ? `${date}T${new Date(Math.round(864e5 * (d % 1))).toJSON().slice(11, 23)}`
      : date
  }
  return { ...year, kind: 'date' as const, stem: 'calendar', unit: undefined, parts, text }
}

/** A date with the columns that hold its time of day, AM or PM, and zone. */
function withClock(date: Field, fields: Field[]) {
  const clocks = fields.filter(({ kind }) => kind === 'clock')
  const clock =
    clocks.find(({ number, stem }) => number === date.number + 1 && !/dur|elaps/.test(stem)) ??
    clocks.find(({ stem }) => /^(?:time\b|utc?$|clock$)/.test(stem))
  if (!clock) return undefined
  const parts = [date, clock]
  for (const next of fields.filter(({ number }) => number > clock.number)) {
    const isZone = /^(?:[ap]m|Z|UTC|GMT|[+-]\d\d:?\d\d|[A-Z]{1,2}[SDE]T)$/i.test(next.text(0))
    if (!(isZone && (!next.name || /zone|tz|offset|am.?pm/i.test(next.name)))) break
    parts.push(next)
  }
  const text = (row: number) => {
    const cells = parts.map((part) => part.text(row))
    return cells.includes('') ? '' : cells.join(' ')
  }
  return { ...date, stem: /^(?:date|calendar)$/.test(date.stem) ? 'time' : date.stem, parts, text }
}

/** A date with columns of hours, and perhaps of minutes and seconds. */
function withHours(date: Field, fields: Field[]) {
  const hour = numbered(fields, 'hour')
  if (!hour || hour.stem === 'hours') return undefined
  const minute = numbered(fields, 'minute')
  const parts = [date, hour, minute, minute && numbered(fields, 'second')].filter((part) => !!part)
  const text = (row: number) => {
    const [day, ...cells] = parts.map((part) => part.text(row))
    if (day === '' || cells.includes('')) return ''
    const [h, m = 60 * (h % 1), s = 60 * (m % 1)] = cells.map(Number)
    return `${day} ${pad(Math.floor(h))}:${pad(Math.floor(m))}:${pad(s.toFixed(6), 9)}`
  }
  return { ...date, parts, text }
}
