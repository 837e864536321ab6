import type { Column } from '../../table'
import { viewOf } from '../binary'
import type { Heading } from '../cells'
import { isoDay, isoTime } from '../iso'
import { textOf } from '../text/encoding'
import { numberColumn, textColumn } from '../typed'
import type { Field } from './dtype'

/** Where a column's cells lie: its first byte, and the steps between rows and between elements. */
export interface Stride {
  rows: number
  size: number
  start: number
  row: number
  element: number
}

const NOT_A_TIME = -(2n ** 63n)
const SUBSECONDS = ['s', 'ms', 'us', 'ns', 'ps', 'fs', 'as']
const SECONDS: Record<string, bigint> = { h: 3600n, m: 60n }
const DAYS: Record<string, bigint> = { W: 7n, D: 1n }
const MONTHS: Record<string, bigint> = { Y: 12n, M: 1n }
/** The ticks that are not units as they stand. A year and a month are NumPy's mean ones. */
const LENGTHS: Record<string, [unit: string, factor: number]> = {
  Y: ['d', 365.2425],
  M: ['d', 30.436875],
  W: ['d', 7],
  D: ['d', 1],
  m: ['min', 1],
  ps: ['ns', 1e-3],
  fs: ['ns', 1e-6],
  as: ['ns', 1e-9],
}

export function fieldColumn(
  named: Heading,
  field: Field,
  data: Uint8Array,
  stride: Stride,
): Column {
  const { letter, width, little, multiple, tick } = field
  const { rows, size } = stride
  const heading = { ...named, type: field.type }
  const view = viewOf(data)
  const offset = (row: number, element = 0) =>
    stride.start + field.offset + row * stride.row + element * stride.element
  if ('biuf'.includes(letter)) {
    const read = numberReader(view, field)
    if (letter === 'f' && width < 8) heading.single = true
    return numberColumn(heading, rows, size, (row, element) => read(offset(row, element)))
  }
  if (letter === 'm') {
    const [unit, factor] = LENGTHS[tick ?? ''] ?? [tick, 1]
    return numberColumn({ ...heading, ...(unit && { unit }) }, rows, size, (row, element) => {
      const ticks = view.getBigInt64(offset(row, element), little)
      return ticks === NOT_A_TIME ? Number.NaN : Number(ticks) * multiple * factor
    })
  }
  if (size !== 1 || letter === 'V') return textColumn(heading, rows, () => '[…]', 'text')
  if (letter === 'M') {
    const date = (row: number) => dateOf(view.getBigInt64(offset(row), little), field)
    return textColumn(heading, rows, date, 'date')
  }
  return textColumn(heading, rows, (row) => {
    const cell = data.subarray(offset(row), offset(row) + width)
    return (letter === 'S' ? textOf(cell) : utf32(cell, little)).split('\0', 1)[0].trim()
  })
}

function numberReader(view: DataView, field: Field): (at: number) => number | bigint {
  const { letter, width, little } = field
  const readers: Record<string, (at: number) => number | bigint> = {
    b1: (at) => Math.sign(view.getUint8(at)),
    i1: (at) => view.getInt8(at),
    i2: (at) => view.getInt16(at, little),
    i4: (at) => view.getInt32(at, little),
    i8: (at) => view.getBigInt64(at, little),
    u1: (at) => view.getUint8(at),
    u2: (at) => view.getUint16(at, little),
    u4: (at) => view.getUint32(at, little),
    u8: (at) => view.getBigUint64(at, little),
    f2: (at) => halfFloat(view.getUint16(at, little)),
    f4: (at) => view.getFloat32(at, little),
    f8: (at) => view.getFloat64(at, little),
  }
  return readers[letter + width]
}

function halfFloat(bits: number): number {
  const sign = bits >> 15 ? -1 : 1
  const exponent = (bits >> 10) & 31
  const fraction = bits & 1023
  if (exponent === 31) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24)
}

function utf32(cell: Uint8Array, little: boolean): string {
  const view = viewOf(cell)
  let text = ''
  for (let at = 0; at < cell.length; at += 4) {
    const point = view.getUint32(at, little)
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point)
  }
  return text
}

function dateOf(stored: bigint, { multiple, tick }: Field): string {
  if (stored === NOT_A_TIME || tick === undefined) return ''
  const ticks = stored * BigInt(multiple)
  if (tick in DAYS) return isoDay(ticks * DAYS[tick])
  if (tick in SECONDS) return isoTime(ticks * SECONDS[tick], 0)
  if (!(tick in MONTHS)) return isoTime(ticks, 3 * SUBSECONDS.indexOf(tick))
  const days = Date.UTC(1970, Number(ticks * MONTHS[tick])) / 864e5
  return Number.isNaN(days) ? `${ticks} ticks from 1970` : isoDay(BigInt(days))
}
