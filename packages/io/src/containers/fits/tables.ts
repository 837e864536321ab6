import { InputError } from '@bayesblocks/core'
import type { Keywords } from '../../table'
import { type Field, readFields } from './fields'
import { ascii, BLOCK, numberOf, readHeader, sizeOf, textOf, wordOf } from './header'

/** One table of a FITS file. Its data are a view of the file's bytes. */
export interface StoredTable {
  /** The primary header is 0. */
  number: number
  name?: string
  header: Keywords
  primary: Keywords
  rows: number
  rowBytes: number
  fields: Field[]
  comments: string[]
  /** The rows, then the heap. */
  data: Uint8Array
}

const TABLES = ['BINTABLE', 'A3DTABLE', 'TABLE']

export function isFits(bytes: Uint8Array): boolean {
  return ascii(bytes, 0, 9) === 'SIMPLE  ='
}

/** Lists the tables of a FITS file, passing over images. It copies no data. */
export function readTables(bytes: Uint8Array): StoredTable[] {
  const tables: StoredTable[] = []
  let primary: Keywords | undefined
  for (let at = 0, number = 0; at < bytes.length; number++) {
    if (number > 0 && !'XTENSION'.startsWith(ascii(bytes, at, 8))) {
      // Padding may follow the last unit. Anything else could be a damaged table of good times.
      if (bytes.subarray(at).every((byte) => byte === 0 || byte === 32 || byte === 10)) break
      throw new InputError(
        `No FITS extension starts where HDU ${number - 1} ends; the file is damaged, so fetch it again.`,
      )
    }
    const { header, comments, end } = readHeader(bytes, at)
    primary ??= header
    const size = dataSize(header)
    if (header.get('ZTABLE') === true) {
      throw new InputError(`HDU ${number} is a tile-compressed table; expand it with funpack.`)
    }
    if (size > 0 && !(end + size <= bytes.length)) {
      throw new InputError(
        `HDU ${number} promises ${size} bytes, but ${Math.max(0, bytes.length - end)} are left; the file is cut short, so fetch it again.`,
      )
    }
    // A compressed image is stored as a table.
    if (TABLES.includes(wordOf(header, 'XTENSION')) && header.get('ZIMAGE') !== true) {
      const [rowBytes, rows] = [sizeOf(header, 'NAXIS1'), sizeOf(header, 'NAXIS2')]
      if (rows * rowBytes > size) {
        throw new InputError(`The sizes in the header of HDU ${number} disagree; fetch it again.`)
      }
      const fields = readFields(header, rowBytes)
      const data = bytes.subarray(end, end + size)
      const name = textOf(header, 'EXTNAME')
      tables.push({ number, name, header, primary, rows, rowBytes, fields, comments, data })
    }
    at = end + BLOCK * Math.ceil(size / BLOCK)
  }
  return tables
}

/** FITS 4.0, equations 1, 2 and 4. */
function dataSize(header: Keywords): number {
  const axes = sizeOf(header, 'NAXIS')
  const bits = Math.abs(numberOf(header, 'BITPIX') ?? 0)
  if (![8, 16, 32, 64].includes(bits)) {
    throw new InputError(
      'A FITS header has no valid BITPIX; the file is damaged, so fetch it again.',
    )
  }
  if (axes === 0) return 0
  let elements = 1
  for (let axis = header.get('GROUPS') === true ? 2 : 1; axis <= axes; axis++) {
    elements = Math.min(elements * sizeOf(header, `NAXIS${axis}`), Number.MAX_SAFE_INTEGER)
  }
  return (bits / 8) * sizeOf(header, 'GCOUNT', 1) * (sizeOf(header, 'PCOUNT', 0) + elements)
}
