import { InputError } from '@bayesblocks/core'
import { kindOf } from '../containers/text/spelling'
import { quote } from '../fields'
import type { Reading } from '../reading'
import type { Field } from '../sheet/field'
import { labelOf, type Sheet } from '../sheet/sheet'
import { type DateOrder, needsOrder, parseDate, parseStamp } from '../time/dates'
import { zoneNamed } from '../time/zones'

/** A column's times: its numbers, or its dates or times of day in seconds. NaN where empty. */
export interface Stamps {
  times: Float64Array
  /** For dates: what the local clock showed, in which days are even though some have 23 hours. */
  walls?: Float64Array
}

export function readStamps(reading: Reading, field: Field): Stamps {
  if (field.size !== 1) {
    throw new InputError(
      `There must be one time in each row of ${labelOf(field)}; \`timeColumn\` chooses another.`,
    )
  }
  if (field.kind === 'clock') return { times: clockTimes(reading, field) }
  return field.kind === 'date' ? dateTimes(reading, field) : { times: field.numbers() }
}

/** The error for a cell that is not what its role needs. `wanted` completes "must be". */
export function badCell(
  sheet: Sheet,
  field: Field,
  row: number,
  wanted: string,
  remedy = 'mend or remove it',
) {
  return new InputError(
    `${sheet.place(row)}, ${labelOf(field)}: found ${quote(field.text(row))}, but it must be ${wanted}; ${remedy}.`,
  )
}

function dateTimes({ sheet, options, warnings }: Reading, field: Field): Stamps {
  const order = options.dateOrder ?? provenOrder(sheet, field)
  const zone = options.timeZone === undefined ? undefined : zoneNamed(options.timeZone)
  const times = new Float64Array(sheet.rows).fill(Number.NaN)
  const walls = times.slice()
  const twice = new Map<number, number>()
  const leaps = new Set<number>()
  const inLeap = new Set<number>()
  for (let row = 0; row < sheet.rows; row++) {
    const text = field.text(row)
    const stamp = parseStamp(text, order)
    if (!stamp) {
      if (kindOf(text) === 'gap') continue
      const like = { dmy: '31/01/2024', mdy: '01/31/2024', iso: '2024-01-31' }[order ?? 'iso']
      throw badCell(sheet, field, row, `a date such as ${like} 12:00:00, with any zone as +01:00`)
    }
    walls[row] = stamp.wall
    if (zone && stamp.offset === undefined) {
      // Where the clocks skip midnight, the day starts an hour on.
      const [first = text.includes(':') ? undefined : zone(stamp.wall + 3600)[0], second] = zone(
        stamp.wall,
      )
      if (first === undefined)
        throw badCell(
          sheet,
          field,
          row,
          'a time that the clocks of `timeZone` showed',
          'check the zone',
        )
      times[row] = first
      if (second !== undefined) twice.set(row, second)
    } else times[row] = stamp.wall - (stamp.offset ?? 0)
    // A 60 that ends any other minute is a rounded 59.9.
    if (stamp.leap && /-0[17]-01T00:00/.test(new Date(1000 * times[row]).toJSON())) {
      leaps.add(Math.floor(times[row]))
      inLeap.add(row)
    }
  }
  settleTwice(times, twice)
  if (leaps.size === 0) return { times, walls }
  for (let row = 0; row < times.length; row++) {
    const passed = [...leaps].filter((leap) => times[row] >= leap).length - Number(inLeap.has(row))
    times[row] += passed
    walls[row] += passed
  }
  warnings.push(
    'Counted the leap second as a second, so the dates after it are shown one second late.',
  )
  return { times, walls }
}

/** The hour that comes twice is the later one from where the rows fall back, or else halfway. */
function settleTwice(times: Float64Array, later: Map<number, number>): void {
  const finite = times.filter(Number.isFinite)
  const rows = [...later.keys()]
  if (finite[0] > finite[finite.length - 1]) rows.reverse()
  for (let from = 0, to = 1; from < rows.length; from = to++) {
    while (to < rows.length && Math.abs(times[rows[to]] - times[rows[from]]) < 86400) to++
    const run = rows.slice(from, to)
    const fall = run.findIndex((row, k) => k > 0 && times[row] < times[run[k - 1]])
    const isOneTime = run.every((row) => times[row] === times[run[0]])
    const split = fall > 0 ? fall : isOneTime ? Math.ceil(run.length / 2) : run.length
    for (const row of run.slice(split)) times[row] = Number(later.get(row))
  }
}

/** The order that some date proves, by a day above 12. */
function provenOrder(sheet: Sheet, field: Field): DateOrder | undefined {
  let unsure: number | undefined
  let same: DateOrder | undefined
  for (let row = 0; row < sheet.rows; row++) {
    const text = field.text(row)
    if (!needsOrder(text)) continue
    const [dmy, mdy] = [parseDate(text, 'dmy'), parseDate(text, 'mdy')]
    if (dmy === mdy) same = 'dmy'
    else if (dmy === undefined) return 'mdy'
    else if (mdy === undefined) return 'dmy'
    else unsure ??= row
  }
  if (unsure === undefined) return same
  throw new InputError(
    `${sheet.place(unsure)}, ${labelOf(field)}: day and month could be swapped in ${quote(field.text(unsure))}; set \`dateOrder\` to dmy or mdy.`,
  )
}

/** Times such as 13:05:20 with no date. Falling times may have passed midnight. */
function clockTimes({ sheet, options, notes }: Reading, field: Field): Float64Array {
  let last = 0
  return new Float64Array(sheet.rows).map((_, row) => {
    const text = field.text(row)
    if (kindOf(text) === 'gap') return Number.NaN
    const [, hours, rest] = /^(\d+)(:\d\d:\d\d(?:[.,]\d+)?)$/.exec(text) ?? []
    const seconds = rest
      ? 3600 * Number(hours) + (parseDate(`1970-01-01 0${rest}`) ?? Number.NaN)
      : (parseDate(`1970-01-01 ${text}`) ?? Number.NaN)
    if (Number.isNaN(seconds))
      throw badCell(sheet, field, row, 'a time of day, as hours:minutes:seconds')
    if (row === 0 && /^\d+:\d\d$/.test(text))
      notes.push(`Took ${quote(text)} as hours and minutes.`)
    if (seconds < last && options.wrap === undefined) {
      throw badCell(
        sheet,
        field,
        row,
        'a time of day later than the row above, or have a date',
        'if midnight passes, set `wrap` to 86400',
      )
    }
    last = seconds
    return seconds
  })
}
