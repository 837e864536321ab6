import { InputError } from '@bayesblocks/core'
import type { Literal } from './literal'

/** One field of a record. An array that has no records has one field, with no name. */
export interface Field {
  name?: string
  /** As NumPy writes it: `<f8`. */
  type: string
  letter: string
  little: boolean
  /** The bytes of one element. */
  width: number
  /** The elements of a sub-array. */
  count: number
  offset: number
  /** Of dates and lengths of time: `10ms` is 10 of the tick `ms`. */
  multiple: number
  tick?: string
}

const TYPE = /^([<>|=]?)([a-zA-Z])(\d*)(?:\[(\d*)([YMWDhm]|[munpfa]?s)\])?$/
const KNOWN = /^(?:b1|[iu][1248]|f[248]|[Mm]8|[SUV]\d+)$/
const REFUSED: Record<string, string> = {
  O: 'pickled Python objects, which are not safe to read; save it as numbers, with np.save(FILE, array.astype(float))',
  c: 'complex numbers; save the part that you want, with np.save(FILE, array.real)',
  f: 'long doubles, whose layout depends on the machine; save it with np.save(FILE, array.astype(float))',
}

/** The fields that a header's `descr` lists, with nested records flattened and padding left out. */
export function parseDtype(descr: Literal | undefined): { fields: Field[]; size: number } {
  if (typeof descr === 'string') {
    const field = scalar(descr)
    return { fields: [field], size: field.width }
  }
  if (!Array.isArray(descr)) throw new TypeError('No dtype')
  const fields: Field[] = []
  let size = 0
  for (const entry of descr) {
    if (!Array.isArray(entry)) throw new TypeError('No field')
    const [titled, type, shape = []] = entry
    const name = String(Array.isArray(titled) ? titled[1] : titled)
    const count = product(parseShape(shape))
    const inner = parseDtype(type)
    if (Array.isArray(type) && count !== 1) {
      throw new InputError(
        'The NumPy array has arrays of records inside its records; save the fields that you want with np.savez.',
      )
    }
    for (const field of inner.fields) {
      if (name === '' && field.letter === 'V') continue
      fields.push({
        ...field,
        name: field.name === undefined ? name : `${name}.${field.name}`,
        count: field.count * count,
        offset: size + field.offset,
      })
    }
    size += inner.size * count
  }
  return { fields, size }
}

export function parseShape(shape: Literal | undefined): number[] {
  const lengths = Array.isArray(shape) ? shape : [shape]
  if (lengths.every((length) => typeof length === 'number')) return lengths
  throw new TypeError('No shape')
}

export function product(lengths: number[]): number {
  return lengths.reduce((all, length) => all * length, 1)
}

function scalar(type: string): Field {
  const [, order, letter, digits, multiple, tick] = TYPE.exec(type) ?? []
  if (!KNOWN.test(letter + digits)) {
    if (letter in REFUSED) throw new InputError(`The NumPy array holds ${REFUSED[letter]}.`)
    throw new TypeError('Unknown dtype')
  }
  const width = Number(digits) * (letter === 'U' ? 4 : 1)
  const little = order !== '>'
  return { type, letter, little, width, count: 1, offset: 0, multiple: Number(multiple || 1), tick }
}
