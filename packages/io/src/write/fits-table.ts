import { finite } from './finite'
import { fixedCard, textCard } from './fits-cards'
import type { Clock } from './fits-clock'
import { sealUnit } from './fits-unit'
import { isInstant } from './table'
import type { Column, DateColumn, Table } from './types'

/** A FITS date has no zone, so the Z is left off. */
const DATE_WIDTH = '2024-03-01T12:00:00.000000'.length

/** A table as a binary extension, with its times on `clock` and `cards` in its header. */
export function tableUnit({ name, columns }: Table, clock: Clock, cards: string[]): Uint8Array {
  const rows = columns[0].values.length
  const widths = columns.map((column) => ('isDate' in column ? DATE_WIDTH : 8))
  const width = widths.reduce((sum, one) => sum + one)
  // The checksum takes whole words.
  const data = new DataView(new ArrayBuffer(4 * Math.ceil((rows * width) / 4)))
  let offset = 0
  for (const [i, column] of columns.entries()) {
    const count = isInstant(column) ? clock.count : Number
    for (let row = 0, at = offset; row < rows; row++, at += width) {
      const value = column.values[row]
      if (value === undefined) data.setFloat64(at, Number.NaN)
      else if (typeof value === 'number') data.setFloat64(at, finite(count(value), column.name))
      else for (let k = 0; k < DATE_WIDTH; k++) data.setUint8(at + k, value.charCodeAt(k))
    }
    offset += widths[i]
  }
  const header = [
    textCard('XTENSION', 'BINTABLE'),
    fixedCard('BITPIX', 8),
    fixedCard('NAXIS', 2),
    fixedCard('NAXIS1', width),
    fixedCard('NAXIS2', rows),
    fixedCard('PCOUNT', 0),
    fixedCard('GCOUNT', 1),
    fixedCard('TFIELDS', columns.length),
    ...columns.flatMap((column, i) => columnCards(column, i + 1, clock)),
    textCard('EXTNAME', upperName(name)),
  ]
  return sealUnit([...header, ...clock.cards, ...cards], new Uint8Array(data.buffer))
}

function columnCards(column: Column | DateColumn, number: number, clock: Clock): string[] {
  const name = textCard(`TTYPE${number}`, upperName(column.name))
  if ('isDate' in column) return [name, textCard(`TFORM${number}`, `${DATE_WIDTH}A`)]
  // Unless it has another type, astropy dates a column named TIME even with no epoch, from 1858.
  const undated = column.name === 'time' ? 'ELAPSED' : undefined
  // It warns of a column of times that has no rows.
  const type = column.values.length > 0 ? clock.type : undefined
  return [
    name,
    textCard(`TFORM${number}`, 'D'),
    textCard(`TUNIT${number}`, column.unit),
    textCard(`TCTYP${number}`, isInstant(column) ? (type ?? undated) : undefined),
  ]
}

function upperName(name: string): string {
  return name.replace(/[A-Z]/g, '_$&').toUpperCase()
}
