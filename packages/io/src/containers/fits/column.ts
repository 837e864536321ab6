import { checkSize, InputError } from '@bayesblocks/core'
import { label } from '../../label'
import type { Column } from '../../table'
import { type Heading, lazyColumn } from '../cells'
import { textOf as decoded } from '../text/encoding'
import type { Field } from './fields'
import { ascii, textOf, wordOf } from './header'
import type { StoredTable } from './tables'
import { isPacked, locate, readCell, readElement, readLabels, readRows, viewOf } from './values'

/** FITS 4.0, table 30. A realisation may follow, as in `TT(TAI)`. */
const SCALE = /^(TAI|IAT|TT|TDT|ET|UT1|UTC|UT|GMT|GPS|TCG|TCB|TDB|LOCAL)(?:\(.*\))?$/

export const place = (row: number): string => `Row ${row + 1}`

/** A stored field as a column that decodes on demand. */
export function columnIn(table: StoredTable, field: Field): Column {
  const heading = headingOf(table, field)
  const { rows } = table
  if (field.repeat === 0) return { ...heading, ...emptyCells(rows) }
  if (field.type === 'A') {
    return lazyColumn(heading, rows, (row) => stringAt(table, field, row), place)
  }
  const refuse = (fault: string): never => {
    throw new InputError(`The ${label(field)} ${fault}; choose another.`)
  }
  if (field.type === 'C' || field.type === 'M') {
    const numbers = () => refuse('holds complex numbers, not real numbers')
    return { ...heading, kind: 'text', size: 1, numbers, text: () => '[…]' }
  }
  const size = field.heap ? commonLength(table, field) : isPacked(field) ? 1 : field.repeat
  const arrays = () => readRows(table, field)
  if (size === undefined) return { ...heading, ...emptyCells(rows), arrays }
  return {
    ...heading,
    kind: 'number',
    size,
    numbers(element = 0) {
      if (size === 0) refuse('has rows that differ in length')
      if (element >= size) refuse(`has no element ${element + 1}`)
      return readElement(table, field, element)
    },
    text: (row) => (size === 1 ? numberText(table, field, row) : '[…]'),
    ...(size === 1 && { labels: () => readLabels(table, field) }),
    ...((size !== 1 || field.heap) && { arrays }),
  }
}

function headingOf({ header, primary }: StoredTable, field: Field): Heading {
  const { number, name, form, type } = field
  const axis = wordOf(header, `TCTYP${number}`)
  const system = wordOf(header, 'TIMESYS') || wordOf(primary, 'TIMESYS')
  const scale = SCALE.exec(axis === 'TIME' ? system : axis)?.[1]
  const unit = field.unit || (scale && textOf(header, `TCUNI${number}`))
  return {
    number,
    name,
    type: form,
    ...(unit && { unit }),
    ...(scale && { scale }),
    ...(type === 'E' && { single: true }),
  }
}

function emptyCells(rows: number): Pick<Column, 'kind' | 'size' | 'numbers' | 'text'> {
  const numbers = (): Float64Array => {
    checkSize(rows, 'rows')
    return new Float64Array(rows).fill(Number.NaN)
  }
  return { kind: 'gap', size: 1, numbers, text: () => '' }
}

/** The length of every row on the heap: 0 if they differ, and undefined if all are empty. */
function commonLength(table: StoredTable, { heap, offset }: Field): number | undefined {
  const view = viewOf(table)
  const first = offset + (heap === 'Q' ? 4 : 0)
  const length = table.rows > 0 ? view.getUint32(first) : 0
  for (let row = 1; row < table.rows; row++) {
    if (view.getUint32(first + row * table.rowBytes) !== length) return 0
  }
  return length || undefined
}

function stringAt(table: StoredTable, field: Field, row: number): string {
  try {
    const { at, length } = locate(table, field, row)
    const bytes = table.data.subarray(at, at + length)
    const end = bytes.indexOf(0)
    const text = decoded(bytes, 0, end < 0 ? length : end).trim()
    return text === field.blank ? '' : text
  } catch {
    return '[damaged]'
  }
}

function numberText(table: StoredTable, field: Field, row: number): string {
  const { type, zero, scale } = field
  try {
    const value = readCell(table, field, row)
    if (Number.isNaN(value)) return ''
    if (type === 'K' && scale === 1 && Number.isInteger(zero)) {
      return String(viewOf(table).getBigInt64(locate(table, field, row).at) + BigInt(zero))
    }
    return String(type === 'E' ? shortest(value) : value)
  } catch {
    const at = row * table.rowBytes + field.offset
    return field.heap ? '[damaged]' : ascii(table.data, at, field.width).trim()
  }
}

/** The number of fewest digits that single precision stores as this one: 0.1 for 0.10000000149. */
function shortest(value: number): number {
  for (let digits = 6; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits))
    if (Math.fround(short) === value) return short
  }
  return value
}
