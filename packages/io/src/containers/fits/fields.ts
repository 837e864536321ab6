import { InputError } from '@bayesblocks/core'
import { quote } from '../../fields'
import type { Keywords } from '../../table'
import { numberOf, sizeOf, textOf, wordOf } from './header'

/** Where a column lies in each row, and how it is coded. */
export interface Field {
  /** From 1. */
  number: number
  name: string
  form: string
  unit?: string
  /** The binary type letter of one element, or `'text'` for a number in an ASCII table. */
  type: string
  /** The elements in each row, unless they are on the heap. */
  repeat: number
  /** The kind of descriptor, for arrays of variable length. */
  heap?: 'P' | 'Q'
  offset: number
  width: number
  zero: number
  scale: number
  /** The stored value that means "undefined". */
  blank?: string
}

/** The bytes in one element of each binary type. */
export const BYTES: Record<string, number> = {
  X: 1 / 8,
  L: 1,
  A: 1,
  B: 1,
  I: 2,
  J: 4,
  K: 8,
  E: 4,
  D: 8,
  C: 8,
  M: 16,
  P: 8,
  Q: 16,
}

/** The columns of a binary or ASCII table (FITS 4.0, sections 7.2 and 7.3). */
export function readFields(header: Keywords, rowBytes: number): Field[] {
  const isAscii = wordOf(header, 'XTENSION') === 'TABLE'
  const count = sizeOf(header, 'TFIELDS')
  const columns: Field[] = []
  let used = 0
  for (let number = 1; number <= count; number++) {
    const form = wordOf(header, `TFORM${number}`).replaceAll(' ', '')
    const layout = isAscii
      ? asciiLayout(form, sizeOf(header, `TBCOL${number}`) - 1)
      : binaryLayout(form, used)
    if (!layout) {
      throw new InputError(
        `TFORM${number} is ${quote(form)}, which is no FITS column type; the file is damaged, so fetch it again.`,
      )
    }
    used = Math.max(used, layout.offset + layout.width)
    columns.push({
      number,
      name: textOf(header, `TTYPE${number}`) ?? `col${number}`,
      form,
      unit: textOf(header, `TUNIT${number}`),
      zero: numberOf(header, `TZERO${number}`) ?? 0,
      scale: numberOf(header, `TSCAL${number}`) ?? 1,
      blank: textOf(header, `TNULL${number}`),
      ...layout,
      repeat: layout.heap ? layout.repeat : Math.min(layout.repeat, shapeSize(header, number)),
    })
  }
  if (used > rowBytes) {
    throw new InputError(
      `A table's columns take ${used} bytes, but its rows have ${rowBytes}; the file is damaged, so fetch it again.`,
    )
  }
  return columns
}

/** The elements that TDIM gives a shape to. Any after them are fill. */
function shapeSize(header: Keywords, number: number): number {
  const axes = /^\(([\d, ]+)\)$/.exec(wordOf(header, `TDIM${number}`))?.[1].split(',')
  return axes?.reduce((size, axis) => size * Number(axis), 1) ?? Infinity
}

type Layout = Pick<Field, 'type' | 'repeat' | 'heap' | 'offset' | 'width'>

function binaryLayout(form: string, offset: number): Layout | undefined {
  // The standard leaves the meaning of anything after the type open, as in 1E15.7 or 20A10.
  const [, count, heap, type] = /^(\d*)([PQ]?)([XLABIJKEDCM])/.exec(form) ?? []
  if (!type) return undefined
  const repeat = count === '' ? 1 : Number(count)
  const width = Math.ceil(repeat * BYTES[heap || type])
  return { type, repeat, offset, width, ...((heap === 'P' || heap === 'Q') && { heap }) }
}

function asciiLayout(form: string, offset: number): Layout | undefined {
  const [, letter, digits] = /^([AIFED])(\d+)/.exec(form) ?? []
  if (!letter || offset < 0) return undefined
  const width = Number(digits)
  return letter === 'A'
    ? { type: 'A', repeat: width, offset, width }
    : { type: 'text', repeat: 1, offset, width }
}
