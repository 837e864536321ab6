import { checkSize, InputError } from '@bayesblocks/core'
import { SAMPLE } from '../cells'
import { lineEnd, lineOf, nextLine } from './encoding'
import { checkRows, MAX_FIELDS, tooManyFields } from './limits'
import {
  type Fields,
  fieldText,
  fieldTexts,
  isRule,
  newFields,
  SPACE,
  skipBlanks,
  split,
  startsComment,
} from './records'
import { scanNumber, scanPlainRow } from './scan-number'
import { type DecimalMark, kindOf } from './spelling'
import type { Layout } from './types'

/** The rows of a text table. Columns count from 0. */
export interface Rows {
  count: number
  /** Fills `numbers` with the plain ones, and NaN where `text` must be read. Gives how many are NaN. */
  copy(column: number, numbers: Float64Array): number
  text(row: number, column: number): string
  /** Some fields that are no gaps, for a column that starts empty. */
  filled(column: number): string[]
  place(row: number): string
}

type Syntax = Pick<Layout, 'separator' | 'width' | 'start' | 'warnings' | 'literal' | 'least'>

/** Scans every row once. Linear in the size. */
export function scanRows(
  bytes: Uint8Array,
  syntax: Syntax,
  marks: (DecimalMark | undefined)[],
): Rows {
  const { width, separator } = syntax
  checkRows(bytes, width)
  const { rows, values } = scan(bytes, syntax, marks)
  const stride = width + 1
  const offset = (row: number): number => values[row * stride + width]
  const record = newFields(syntax.literal)
  let current = -1
  const text = (row: number, column: number): string => {
    if (row !== current) split(bytes, offset(row), separator, record)
    current = row
    return column < record.count ? fieldText(bytes, record, column) : ''
  }
  return {
    count: rows,
    text,
    place: (row) => `Line ${lineOf(bytes, offset(row))}`,
    copy: (column, numbers) => copyColumn(values, column, stride, numbers),
    filled(column) {
      const fields: string[] = []
      for (let row = 0; row < rows && fields.length < SAMPLE; row++) {
        // Text costs a split of its row, so far down only numbers are looked for.
        if (row > 1e4 && Number.isNaN(values[row * stride + column])) continue
        const field = text(row, column)
        if (kindOf(field) !== 'gap') fields.push(field)
      }
      return fields
    },
  }
}

function copyColumn(
  values: Float64Array,
  column: number,
  stride: number,
  numbers: Float64Array,
): number {
  let others = 0
  for (let row = 0, at = column; row < numbers.length; row++, at += stride) {
    numbers[row] = values[at]
    if (Number.isNaN(values[at])) others++
  }
  return others
}

/** Every field as a number or NaN, row by row, each row followed by its offset in the file. */
function scan(
  bytes: Uint8Array,
  syntax: Syntax,
  marks: (DecimalMark | undefined)[],
): { rows: number; values: Float64Array } {
  const { separator, width, start, warnings, literal } = syntax
  const codes = Uint8Array.from(marks, (mark) => (mark === ',' ? 44 : 46))
  const stride = width + 1
  const record = newFields(literal)
  const { bounds } = record
  const short = { count: 0, at: 0 }
  let values = new Float64Array(0)
  let rows = 0
  let commented = 0
  for (let at = start; at < bytes.length; ) {
    const from = at
    if ((rows + 1) * stride <= values.length) {
      const end = scanPlainRow(bytes, at, separator, codes, values, rows * stride)
      if (end >= 0) {
        values[rows++ * stride + width] = from
        at = nextLine(bytes, end)
        continue
      }
    }
    const lead = skipBlanks(bytes, at, SPACE)
    if (bytes[lead] === 10 || bytes[lead] === 13 || lead >= bytes.length) {
      at = lead + 1
      while (bytes[at] === 10 || bytes[at] === 13) at++
      continue
    }
    if (literal ? bytes[lead] === 35 : startsComment(bytes, lead, separator)) {
      const line = bytes.subarray(lead + 1, lineEnd(bytes, lead))
      split(line, 0, separator, record)
      const fields = record.count === width ? fieldTexts(line, record) : []
      if (fields.some((field) => /^[+-]?\.?\d/.test(field))) commented++
      at = nextLine(bytes, lead + 1 + line.length)
      continue
    }
    at = split(bytes, at, separator, record)
    if (!literal && isEmpty(record)) continue
    const isOdd = record.count !== width || record.unclosed
    // A ruled line may have as many fields as a row.
    if (!literal && (isOdd || mayBeRule(bytes, lead))) {
      const fields = fieldTexts(bytes, record)
      const isHashes = isOdd && fields.length === 1 && /^#+$/.test(fields[0])
      if (isHashes) commented++
      if (isHashes || (isRule(fields) && fields.every((field) => field.length !== 1))) continue
    }
    if (isOdd) {
      checkOddRow(bytes, from, at, record, syntax)
      if (record.count < (syntax.least?.[1] ?? 0) && short.count++ === 0) short.at = from
    }
    if ((rows + 1) * stride > values.length) {
      checkSize(rows + 1, 'rows')
      // The rows so far tell how many to expect.
      const expected = rows === 0 ? 16 : (1.05 * rows * (bytes.length - start)) / (from - start)
      const size = Math.ceil(Math.min(Math.max(expected, 1.2 * rows), 64 * rows + 16, 1e8))
      if ((rows + 1) * stride > MAX_FIELDS) throw tooManyFields()
      const larger = new Float64Array(Math.min(size * stride, MAX_FIELDS))
      larger.set(values)
      values = larger
    }
    const base = rows++ * stride
    for (let i = 0; i < width; i++) {
      values[base + i] =
        i < record.count
          ? scanNumber(bytes, bounds[2 * i], bounds[2 * i + 1], codes[i])
          : Number.NaN
    }
    values[base + width] = from
  }
  if (commented > 0) warnings.push(`Skipped rows that start as comments do (${commented}).`)
  if (short.count > 0) {
    warnings.push(
      `Took the last cells of short rows (${short.count}, from line ${lineOf(bytes, short.at)}) as empty; check that no other cell is missing.`,
    )
  }
  return { rows, values }
}

function mayBeRule(bytes: Uint8Array, at: number): boolean {
  return (bytes[at] === 45 || bytes[at] === 61) && bytes[at + 1] === bytes[at]
}

/** Whether the fields from this one on are all empty. */
function isEmpty({ count, bounds }: Fields, from = 0): boolean {
  for (let i = from; i < count; i++) if (bounds[2 * i + 1] > bounds[2 * i]) return false
  return true
}

/** Throws unless a row differs from the others only by empty fields at its end. */
function checkOddRow(
  bytes: Uint8Array,
  from: number,
  next: number,
  record: Fields,
  { width, least }: Syntax,
): void {
  if (record.unclosed) {
    throw new InputError(`Line ${lineOf(bytes, from)}: a quote is never closed; mend the line.`)
  }
  // A short row with no end of line may have been cut in the middle of a number.
  const fewest = least?.[next > bytes.length ? 1 : 0] ?? width
  if (record.count >= fewest && isEmpty(record, width)) return
  throw new InputError(
    `Line ${lineOf(bytes, from)}: the number of columns is ${record.count}, but ${width} in the other rows; mend the line, or start it with #.`,
  )
}
