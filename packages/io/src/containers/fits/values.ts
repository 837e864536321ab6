import { checkSize, InputError } from '@bayesblocks/core'
import { quote } from '../../fields'
import { label } from '../../label'
import { BYTES, type Field } from './fields'
import { gatherDoubles, gatherShorts } from './gather'
import { ascii, parseReal, sizeOf } from './header'
import type { StoredTable } from './tables'

/** Evenly spaced elements of a table's data. For a bit column, `at` and `step` are in eighths. */
interface Run {
  at: number
  step: number
}

/** Whether a column of bits is read as one binary number, with its first bit the highest. */
export function isPacked({ type, heap, repeat }: Field): boolean {
  return type === 'X' && !heap && repeat <= 32
}

/** One element of every row, as physical values with NaN for those undefined. Linear in the rows. */
export function readElement(table: StoredTable, column: Field, element: number): Float64Array {
  checkSize(table.rows, 'rows')
  if (column.heap) {
    return new Float64Array(table.rows).map((_, row) => readCell(table, column, row, element))
  }
  const run = { at: column.offset + element * (BYTES[column.type] ?? 0), step: table.rowBytes }
  return decode(table, column, run, table.rows)
}

/** One element of one row. */
export function readCell(table: StoredTable, column: Field, row: number, element = 0): number {
  const at = locate(table, column, row).at + element * (BYTES[column.type] ?? 0)
  return decode(table, column, { at, step: 0 }, 1)[0]
}

/** A column of fixed or variable length, as one array for each row. */
export function readRows(table: StoredTable, column: Field): Float64Array[] {
  const step = BYTES[column.type] ?? 0
  let total = 0
  return Array.from({ length: table.rows }, (_, row) => {
    const { at, length } = locate(table, column, row)
    // Rows may share the heap, and so claim far more than the file holds.
    total += length
    checkSize(total, 'values')
    return decode(table, column, { at, step }, isPacked(column) ? 1 : length)
  })
}

/** Whole-number labels such as channels, with −1 for those undefined. */
export function readLabels(table: StoredTable, column: Field): Int32Array {
  const { type, zero, scale, offset } = column
  const { rows, rowBytes } = table
  checkSize(rows, 'rows')
  const labels = new Int32Array(rows)
  if (!'BIJ'.includes(type) || scale !== 1 || column.heap || !Number.isInteger(zero)) {
    const values = readElement(table, column, 0)
    for (let i = 0; i < rows; i++) labels[i] = Number.isNaN(values[i]) ? -1 : Math.round(values[i])
    return labels
  }
  const view = viewOf(table)
  // Keeping to 32-bit integers, apart from the rarer steps, is what makes these loops fast.
  const [first, step] = [offset | 0, rowBytes | 0]
  if (type === 'B') for (let i = 0; i < rows; i++) labels[i] = view.getUint8(first + i * step)
  if (type === 'I') {
    const done = gatherShorts(view, first, step, labels)
    for (let i = done; i < rows; i++) labels[i] = view.getInt16(first + i * step)
  }
  if (type === 'J') for (let i = 0; i < rows; i++) labels[i] = view.getInt32(first + i * step)
  if (zero !== 0 || column.blank !== undefined) {
    const blank = Number(column.blank || Number.NaN)
    for (let i = 0; i < rows; i++) labels[i] = labels[i] === blank ? -1 : labels[i] + zero
  }
  return labels
}

export function viewOf({ data }: StoredTable): DataView {
  return new DataView(data.buffer, data.byteOffset, data.length)
}

/** Where a row's elements start in the table's data, and how many they are. */
export function locate(
  table: StoredTable,
  column: Field,
  row: number,
): { at: number; length: number } {
  const cell = row * table.rowBytes + column.offset
  if (!column.heap) return { at: cell, length: column.repeat }
  const view = viewOf(table)
  const word = (k: number) =>
    column.heap === 'P' ? view.getUint32(cell + 4 * k) : Number(view.getBigUint64(cell + 8 * k))
  const length = word(0)
  const at = sizeOf(table.header, 'THEAP', table.rows * table.rowBytes) + word(1)
  if (length > 0 && at + length * BYTES[column.type] > table.data.length) {
    throw new InputError(
      `Row ${row + 1} of the ${label(column)} points outside its table; the file is damaged, so fetch it again.`,
    )
  }
  return { at, length }
}

function decode(table: StoredTable, column: Field, run: Run, length: number): Float64Array {
  const { type, zero, scale } = column
  const { at, step } = run
  const view = viewOf(table)
  const values = new Float64Array(length)
  // Nearly all the bytes of an event list are of these types, so each has its own loop.
  if (type === 'D') {
    const done = gatherDoubles(view, at, step | 0, values, zero, scale)
    for (let i = done; i < length; i++) values[i] = zero + scale * view.getFloat64(at + i * step)
  } else if (type === 'E') {
    for (let i = 0; i < length; i++) values[i] = zero + scale * view.getFloat32(at + i * step)
  } else if (type === 'I' && column.blank === undefined) {
    for (let i = 0; i < length; i++) values[i] = zero + scale * view.getInt16(at + i * step)
  } else if (type === 'J' && column.blank === undefined) {
    for (let i = 0; i < length; i++) values[i] = zero + scale * view.getInt32(at + i * step)
  } else {
    const read = readerOf(table, column, view)
    for (let i = 0; i < length; i++) values[i] = read(at + i * step)
  }
  return values
}

function readerOf(
  { data, rowBytes }: StoredTable,
  column: Field,
  view: DataView,
): (at: number) => number {
  const { zero, scale } = column
  const blank = Number(column.blank || Number.NaN)
  const physical = (stored: number) => (stored === blank ? Number.NaN : zero + scale * stored)
  switch (column.type) {
    case 'B':
      return (at) => physical(view.getUint8(at))
    case 'I':
      return (at) => physical(view.getInt16(at))
    case 'J':
      return (at) => physical(view.getInt32(at))
    case 'K':
      return (at) => {
        const high = view.getInt32(at) * 2 ** 32
        const low = view.getUint32(at + 4)
        if (high + low === blank && isBlank(view.getBigInt64(at), column)) return Number.NaN
        // TZERO meets the high word first, or a small unsigned value would lose its digits.
        return zero + scale * high + scale * low
      }
    case 'L':
      return (at) => (data[at] === 0 ? Number.NaN : Number(data[at] === 84))
    case 'X':
      if (!isPacked(column)) return (at) => (data[Math.floor(at)] >> (7 - 8 * (at % 1))) & 1
      return (at) => {
        const used = Math.ceil(column.repeat / 8)
        let bits = 0
        for (let k = 0; k < used; k++) bits = (bits << 8) | data[at + k]
        return bits >>> (8 * used - column.repeat)
      }
    default:
      return (at) => zero + scale * parseField(data, at, column, rowBytes)
  }
}

function isBlank(stored: bigint, { blank = '' }: Field): boolean {
  return !/^[+-]?\d+$/.test(blank) || stored === BigInt(blank)
}

function parseField(data: Uint8Array, at: number, column: Field, rowBytes: number): number {
  const field = ascii(data, at, column.width).trim()
  if (field === column.blank || /^nan$/i.test(field)) return Number.NaN
  if (field === '') return 0
  const value = parseReal(field.replace(/(\d)([+-]\d+)$/, '$1e$2'))
  if (Number.isNaN(value)) {
    throw new InputError(
      `Row ${Math.floor(at / rowBytes) + 1}, ${label(column)}: found ${quote(field)}, but it must be a number; mend or remove it.`,
    )
  }
  // Without a point, a field has as many decimals as its format says.
  const decimals = field.includes('.') ? 0 : Number(/^[FED]\d+\.(\d+)/.exec(column.form)?.[1] ?? 0)
  return value / 10 ** decimals
}
