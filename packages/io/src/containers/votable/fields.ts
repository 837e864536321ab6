import { InputError } from '@bayesblocks/core'
import { parseNumber, quote } from '../../fields'
import type { NumericCell } from '../typed'
import { childrenOf, type Element } from './xml'

export interface Field {
  datatype: string
  /** The bits of one element in a binary stream. */
  bits: number
  /** The elements of a cell, or undefined where each cell gives its own number. */
  count?: number
  /** Whether it has more than one dimension. */
  isGrid: boolean
  /** Whether it is kept as text. Complex numbers are. */
  isText: boolean
  /** What stands for a missing element. */
  blank?: string
}

const BITS = new Map(
  Object.entries({
    bit: 1,
    boolean: 8,
    unsignedByte: 8,
    char: 8,
    unicodeChar: 16,
    short: 16,
    int: 32,
    long: 64,
    float: 32,
    double: 64,
    floatComplex: 64,
    doubleComplex: 128,
  }),
)
const INTEGER = /^(?:[+-]?\d+|0x[\da-f]+)$/i

export function fieldOf(element: Element): Field {
  const { datatype = 'char', arraysize, name = '' } = element.attributes
  const bits = BITS.get(datatype)
  const lengths = (arraysize?.trim() || '1').split('x')
  if (!bits || !/^(?:[1-9]\d*x)*(?:\d+|\d*\*)$/.test(lengths.join('x'))) {
    throw new InputError(
      `The VOTable's field ${quote(name)} has the unknown ${bits ? `arraysize ${quote(arraysize)}` : `datatype ${quote(datatype)}`}; mend it.`,
    )
  }
  const count = lengths.reduce((all, length) => all * Number(length), 1)
  return {
    datatype,
    bits,
    count: Number.isNaN(count) ? undefined : count,
    isGrid: lengths.length > 1,
    isText: /char|complex/i.test(datatype),
    blank: childrenOf(element, 'VALUES')[0]?.attributes.null?.trim(),
  }
}

/** A cell from its elements, of which those that equal the field's null are NaN. */
export function cellMaker(field: Field): (elements: (number | bigint)[]) => NumericCell {
  const stated = parseElement(field.blank ?? '', field.datatype)
  const round = field.datatype === 'float' ? Math.fround : Number
  const isBlank = (value: number | bigint) =>
    typeof value === 'bigint' ? value === stated : round(value) === round(Number(stated))
  return (elements) => {
    if (field.count === 1) return isBlank(elements[0]) ? null : elements[0]
    if (elements.length === 0) return null
    return elements.map((value) => (isBlank(value) ? Number.NaN : Number(value)))
  }
}

/** Reads the text of a TD. One that does not fit its type stays text, to be refused if it is used. */
export function cellParser(field: Field): (text: string) => NumericCell {
  const { datatype, count, isText, blank } = field
  const make = cellMaker(field)
  return (given) => {
    const text = given.trim()
    if (text === '' || text === blank) return null
    if (isText) return text
    const words = datatype === 'bit' ? [...text.replace(/\s/g, '')] : text.split(/\s+/)
    const elements = words.map((word) => parseElement(word, datatype))
    const fits = elements.length === (count ?? elements.length)
    return fits && elements.every((value) => value !== undefined) ? make(elements) : text
  }
}

export function parseElement(word: string, datatype: string): number | bigint | undefined {
  if (datatype === 'boolean') {
    if (/^(?:t|true|1)$/i.test(word)) return 1
    if (/^(?:f|false|0)$/i.test(word)) return 0
    return word === '?' ? Number.NaN : undefined
  }
  if (datatype !== 'double' && INTEGER.test(word)) {
    return datatype === 'long' ? BigInt(word) : Number(word)
  }
  const value = parseNumber(word)
  if (!Number.isNaN(value) || /^nan$/i.test(word)) return value
  if (!/^[+-]?inf(?:inity)?$/i.test(word)) return undefined
  return word[0] === '-' ? Number.NEGATIVE_INFINITY : Number.POSITIVE_INFINITY
}
