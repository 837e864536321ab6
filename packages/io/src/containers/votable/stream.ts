import { damaged, viewOf } from '../binary'
import { textOf } from '../text/encoding'
import type { NumericCell } from '../typed'
import { cellMaker, type Field, parseElement } from './fields'

/** The cells of each field in a base64 stream. In BINARY2, each row begins with flags for nulls. */
export function streamCells(base64: string, fields: Field[], hasFlags: boolean): NumericCell[][] {
  const bytes = fromBase64(base64)
  const view = viewOf(bytes)
  const readers = fields.map((field) => cellReader(bytes, field))
  const cells = fields.map((): NumericCell[] => [])
  let at = 0
  const take = (length: number) => {
    if (at + length > bytes.length) throw damaged('VOTable')
    at += length
    return at - length
  }
  while (at < bytes.length) {
    const row = take(hasFlags ? Math.ceil(fields.length / 8) : 0)
    for (const [i, field] of fields.entries()) {
      const count = field.count ?? view.getUint32(take(4))
      const start = take(Math.ceil((count * field.bits) / 8))
      cells[i].push(hasFlags && bitAt(bytes, row, i) ? null : readers[i](start, count))
    }
    if (at === row) throw damaged('VOTable')
  }
  return cells
}

function fromBase64(text: string): Uint8Array {
  try {
    const binary = atob(text)
    return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i))
  } catch (error) {
    throw damaged('VOTable', error)
  }
}

function bitAt(bytes: Uint8Array, start: number, bit: number): number {
  return (bytes[start + (bit >> 3)] >> (7 - (bit & 7))) & 1
}

function cellReader(bytes: Uint8Array, field: Field): (at: number, count: number) => NumericCell {
  const { datatype, bits, blank } = field
  if (field.isText) {
    const wide = datatype === 'unicodeChar' ? new TextDecoder('utf-16be') : undefined
    return (at, count) => {
      if (datatype.endsWith('Complex')) return '[…]'
      const cell = bytes.subarray(at, at + (count * bits) / 8)
      const text = (wide?.decode(cell) ?? textOf(cell)).split('\0', 1)[0].trim()
      return text === blank ? null : text
    }
  }
  const view = viewOf(bytes)
  const readers: Record<string, (at: number, k: number) => number | bigint> = {
    // astropy writes a lone bit in the middle of its byte.
    bit: (at, k) => (field.count === 1 ? Math.sign(bytes[at]) : bitAt(bytes, at, k)),
    boolean: (at, k) => parseElement(String.fromCharCode(bytes[at + k]), datatype) ?? Number.NaN,
    unsignedByte: (at, k) => bytes[at + k],
    short: (at, k) => view.getInt16(at + 2 * k),
    int: (at, k) => view.getInt32(at + 4 * k),
    long: (at, k) => view.getBigInt64(at + 8 * k),
    float: (at, k) => view.getFloat32(at + 4 * k),
    double: (at, k) => view.getFloat64(at + 8 * k),
  }
  const read = readers[datatype]
  const make = cellMaker(field)
  return (at, count) => {
    const elements: (number | bigint)[] = []
    for (let k = 0; k < count; k++) elements.push(read(at, k))
    return make(elements)
  }
}
