import { checkSize, InputError } from '@bayesblocks/core'
import { damaged, hasMagic, viewOf } from '../binary'
import { type Field, parseDtype, parseShape, product } from './dtype'
import { parseLiteral } from './literal'

export const MAGIC = '\x93NUMPY'
const LONGEST_HEADER = 2 ** 20

export interface NumpyArray {
  fields: Field[]
  /** The bytes of one item. */
  size: number
  shape: number[]
  fortran: boolean
  data: Uint8Array
  /** The bytes that follow the array. */
  extra: number
}

/** What a .npy file says of its array (numpy.lib.format, versions 1 to 3). */
export function parseArray(bytes: Uint8Array): NumpyArray {
  try {
    const version = bytes[6]
    if (!hasMagic(bytes, MAGIC) || !(version >= 1 && version <= 3)) throw new Error('No version')
    const view = viewOf(bytes)
    const length = version === 1 ? view.getUint16(8, true) : view.getUint32(8, true)
    if (length > LONGEST_HEADER) throw new Error('Long header')
    const start = (version === 1 ? 10 : 12) + length
    const decoder = new TextDecoder(version === 3 ? 'utf-8' : 'latin1')
    const header = parseLiteral(decoder.decode(bytes.subarray(start - length, start)))
    if (!(header instanceof Map)) throw new Error('No header')
    const fortran = header.get('fortran_order')
    if (typeof fortran !== 'boolean') throw new Error('No order')
    const { fields, size } = parseDtype(header.get('descr'))
    const shape = parseShape(header.get('shape'))
    checkSize(Math.max(...shape), 'rows in the NumPy array')
    const end = start + product(shape) * size
    if (!(end <= bytes.length)) throw new Error('Short data')
    const data = bytes.subarray(start, end)
    return { fields, size, shape, fortran, data, extra: bytes.length - end }
  } catch (error) {
    throw error instanceof InputError ? error : damaged('NumPy', error)
  }
}
