import { OptionError } from '@bayesblocks/core'
import { fieldText, newFields, SPACE, split } from '../containers/text/records'
import { scanNumber, scanPlainRow } from '../containers/text/scan-number'
import { kindOf, marksOf, spelledNumber } from '../containers/text/spelling'
import { quote } from '../fields'
import type { ReadOptions } from '../read-options'
import { needsOrder, parseStamp } from '../time/dates'
import { zoneNamed } from '../time/zones'
import type { Columns } from './columns'
import { type Heading, joinClocks } from './heading'
import type { Row } from './order'

/** Reads the line from `from` to `to` as a row, or gives the reason why it is none. */
export type RowParser = (bytes: Uint8Array, from: number, to: number, line: number) => Row | string

export function createRowParser(heading: Heading, columns: Columns, o: ReadOptions): RowParser {
  const { separator, row: first, names } = heading
  const sample = first[columns.time] ?? ''
  const hasDates = kindOf(sample) === 'date'
  if (hasDates && needsOrder(sample) && !o.dateOrder) {
    throw new OptionError(`The date ${quote(sample)} needs \`dateOrder\`: dmy or mdy.`)
  }
  const idle = (['timeZone', 'dateOrder'] as const).find((name) => !hasDates && o[name])
  if (idle) throw new OptionError(`\`${idle}\` applies only to dates; leave it out.`)
  const zone = o.timeZone === undefined ? undefined : zoneNamed(o.timeZone)
  const showsComma = separator === 59 || first.some((field) => /^[+-]?\d+,\d+$/.test(field))
  const takesComma = o.decimalMark ? o.decimalMark === 'comma' : showsComma
  const width = names?.length ?? first.length
  const fields = newFields()
  let fault = ''
  let latest = -Infinity

  function read(bytes: Uint8Array, index: number, what: string, isDate = false): number {
    if (index < 0) return Number.NaN
    if (index >= fields.count) {
      fault ||= `It has no ${what}.`
      return Number.NaN
    }
    const { bounds } = fields
    let value = isDate
      ? Number.NaN
      : scanNumber(bytes, bounds[2 * index], bounds[2 * index + 1], 46)
    if (!Number.isNaN(value)) return value
    const text = fieldText(bytes, fields, index)
    if (isDate) value = dateOf(text)
    else if (takesComma) value = spelledNumber(text, ',')
    // A comma could mark decimals or thousands.
    else if (o.decimalMark || !marksOf(text).includes(',') || !text.includes(',')) {
      value = spelledNumber(text, '.')
    } else fault ||= `The comma in ${quote(text)} may mark decimals; set \`decimalMark\`.`
    if (Number.isNaN(value))
      fault ||= `${quote(text)} is not a ${isDate ? 'date' : 'number'}, as the ${what} must be.`
    return value
  }

  function dateOf(text: string): number {
    const stamp = parseStamp(text, o.dateOrder)
    if (!stamp) return Number.NaN
    if (stamp.offset !== undefined || !zone) return stamp.wall - (stamp.offset ?? 0)
    // The hour that comes twice, when summer time ends.
    const readings = zone(stamp.wall)
    latest = readings.find((time) => time >= latest) ?? readings[0] ?? Number.NaN
    return latest
  }

  const marks = new Uint8Array(width).fill(46)
  const numbers = new Float64Array(width)
  const plain = (index: number): number => (index < 0 ? Number.NaN : numbers[index])
  const check = (row: Row) => (columns.counts < 0 ? row : (faultOfBin(row) ?? row))

  const parseAny = (bytes: Uint8Array, line: number): Row | string => {
    split(bytes, 0, separator, fields)
    if (hasDates && separator === SPACE) joinClocks(bytes, fields)
    const { bounds } = fields
    while (fields.count > width && bounds[2 * fields.count - 2] === bounds[2 * fields.count - 1]) {
      fields.count--
    }
    if (fields.count > width) return `It has ${fields.count} fields, not ${width}.`
    fault = ''
    const row = {
      line,
      time: read(bytes, columns.time, 'time', hasDates),
      stop: read(bytes, columns.stop, 'stop', hasDates),
      counts: read(bytes, columns.counts, 'counts'),
      exposure: read(bytes, columns.exposure, 'exposure'),
      fraction: read(bytes, columns.fraction, 'live fraction'),
      width: read(bytes, columns.width, 'width'),
    }
    return fault || check(row)
  }

  return (bytes, from, to, line) => {
    if (hasDates || scanPlainRow(bytes, from, separator, marks, numbers, 0) !== to) {
      // An open quote must not run on into the lines that follow.
      return parseAny(bytes.subarray(from, to), line)
    }
    return check({
      line,
      time: plain(columns.time),
      stop: plain(columns.stop),
      counts: plain(columns.counts),
      exposure: plain(columns.exposure),
      fraction: plain(columns.fraction),
      width: plain(columns.width),
    })
  }
}

function faultOfBin({ time, stop, counts, exposure, fraction, width }: Row): string | undefined {
  if (!Number.isSafeInteger(counts) || counts < 0)
    return `The counts are ${counts}, but must be a whole number from 0.`
  if (stop <= time || width <= 0) return 'The bin does not stop after it starts.'
  if (exposure < 0 || fraction < 0) return 'The exposure is negative.'
  if (counts > 0 && (exposure === 0 || fraction === 0)) return 'It has counts but no exposure.'
  return undefined
}
