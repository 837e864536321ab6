import { InputError } from '@bayesblocks/core'
import type { NumericCell } from '../typed'
import { cellParser, type Field } from './fields'
import { streamCells } from './stream'
import { childrenOf, type Element } from './xml'

const CONVERT = 'convert it in Python with astropy.table.Table.read(FILE).write("data.ecsv")'

/** The cells of each field of a TABLE, in whichever way its DATA is written. */
export function cellsOf(table: Element, fields: Field[]): NumericCell[][] {
  const data = childrenOf(table, 'DATA')[0]?.children.find(({ name }) => name !== 'INFO')
  if (!data) return fields.map(() => [])
  if (data.name === 'TABLEDATA') return textCells(data.rows, fields)
  const [stream] = childrenOf(data, 'STREAM')
  const unread = (what: string) =>
    new InputError(`The VOTable has ${what}, which is not read; ${CONVERT}.`)
  if (!/^BINARY2?$/.test(data.name)) {
    throw unread(`its rows in ${data.name === 'FITS' ? 'a FITS stream' : 'an unknown form'}`)
  }
  if (stream?.attributes.href) throw unread('its rows in a remote stream')
  if (stream && (stream.attributes.encoding ?? 'base64') !== 'base64') {
    throw unread('a stream in another encoding than base64')
  }
  // Writers disagree on whether the length of such an array counts elements or slices.
  if (fields.some(({ count, isGrid }) => isGrid && count === undefined)) {
    throw unread('a binary array of several dimensions and varying size')
  }
  return streamCells(stream?.text ?? '', fields, data.name === 'BINARY2')
}

function textCells(rows: string[][], fields: Field[]): NumericCell[][] {
  const odd = rows.findIndex((row) => row.length !== fields.length)
  if (odd >= 0) {
    throw new InputError(
      `Row ${odd + 1} of the VOTable has ${rows[odd].length} cells for ${fields.length} fields; mend or remove it.`,
    )
  }
  return fields.map(cellParser).map((parse, i) => rows.map((row) => parse(row[i])))
}
