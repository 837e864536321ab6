import { InputError } from '@bayesblocks/core'
import { parseDocument } from 'yaml'
import type { Keywords } from '../../table'
import type { Heading } from '../cells'
import { linesOf } from '../text/encoding'
import { checkColumns } from '../text/limits'

/** A column as the header declares it. */
export interface Declared {
  heading: Heading
  datatype?: string
  /** For cells that hold JSON, such as `int64[2]`. */
  subtype?: string
}

interface Header {
  declared: Declared[]
  separator: number
  keywords: Keywords
  comments: string[]
  /** The byte at which the line of names starts. */
  end: number
}

const MAX_HEADER = 2 ** 21

/** The units that stand for astropy's formats of Time and of TimeDelta. */
const TIME_UNITS = new Map([
  ['mjd', 'MJD'],
  ['jd', 'JD'],
  ['unix', 'unix'],
  ['gps', 'gps'],
  ['cxcsec', 'cxcsec'],
  ['decimalyear', 'yr'],
  ['jyear', 'yr'],
])
const DELTA_UNITS = new Map([
  ['sec', 's'],
  ['jd', 'd'],
])

export function readHeader(bytes: Uint8Array): Header {
  const { yaml, end } = parseYaml(bytes)
  const columns = get(yaml, 'datatype')
  if (!Array.isArray(columns) || columns.length === 0) {
    throw new InputError('The ECSV header lists no columns; mend it, or remove its lines.')
  }
  checkColumns(columns.length)
  const meta = get(yaml, 'meta')
  const serialized = get(meta, '__serialized_columns__')
  const isOurs = textAt(meta, 'software')?.startsWith('bayesblocks ')
  const comments = [get(meta, 'comments')].flat().filter((line) => typeof line === 'string')
  return {
    declared: columns.map((column, i) => declare(column, i + 1, serialized)),
    separator: textAt(yaml, 'delimiter')?.charCodeAt(0) ?? 32,
    keywords: keywordsOf(meta),
    comments: isOurs ? frameComments(get(meta, 'input')) : comments,
    end,
  }
}

function parseYaml(bytes: Uint8Array): { yaml: unknown; end: number } {
  const lines: string[] = []
  let end = bytes.length
  for (const [line, at] of linesOf(bytes)) {
    if (line.trim() !== '' && !line.trimStart().startsWith('#')) {
      end = at
      break
    }
    if (at + line.length > MAX_HEADER) {
      throw new InputError('The ECSV header is over the limit of 2 MiB; shorten its `meta`.')
    }
    if (!/^\s*(?:$|#(?:#| *%ECSV))/i.test(line)) lines.push(line.replace(/^\s*# ?/, ''))
  }
  try {
    const document = parseDocument(lines.join('\n'), { logLevel: 'silent', uniqueKeys: false })
    if (document.errors.length === 0) return { yaml: document.toJS({ mapAsMap: true }), end }
  } catch {
    // Too deep a nest, or too many aliases: damaged like any other.
  }
  throw new InputError('The ECSV header is not valid YAML; mend it, or remove its lines.')
}

/** The pairs of a YAML map, ordered or not. */
function entriesOf(map: unknown): [unknown, unknown][] {
  return [map].flat().flatMap((part) => (part instanceof Map ? [...part] : []))
}

function get(map: unknown, key: string): unknown {
  return map instanceof Map ? map.get(key) : entriesOf(map).find(([name]) => name === key)?.[1]
}

const isScalar = (value: unknown): value is string | number | boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'

function textAt(map: unknown, key: string): string | undefined {
  const value = get(map, key)
  return isScalar(value) && value !== '' ? String(value) : undefined
}

function declare(column: unknown, number: number, serialized: unknown): Declared {
  const [name = '', unit, datatype, subtype] = ['name', 'unit', 'datatype', 'subtype'].map((key) =>
    textAt(column, key),
  )
  const type = subtype ?? datatype
  const heading: Heading = {
    number,
    name,
    ...(type && { type }),
    ...(type?.startsWith('float32') && { single: true }),
    ...timeOf(name, serialized),
    ...(unit && { unit }),
  }
  return { heading, datatype, subtype }
}

/** An astropy Time has no unit, but a format and a scale. */
function timeOf(name: string, serialized: unknown): Pick<Heading, 'unit' | 'scale'> {
  const whole = name.replace(/\.(?:jd[12]|value|data)(?:\.data)?$/, '')
  const time = get(serialized, name) ?? get(serialized, whole)
  const type = /\.(Time|TimeDelta)$/.exec(textAt(time, '__class__') ?? '')?.[1]
  if (!type) return {}
  const format = /\.jd[12](?:\.data)?$/.test(name) ? 'jd' : (textAt(time, 'format') ?? '')
  if (type === 'TimeDelta') return { unit: DELTA_UNITS.get(format) }
  return { unit: TIME_UNITS.get(format), scale: textAt(time, 'scale')?.toUpperCase() ?? 'UTC' }
}

function keywordsOf(meta: unknown): Keywords {
  const keywords = new Map<string, string | number | boolean>()
  const own = entriesOf(meta)
  const nested = own.filter(([key]) => /^(?:keywords|header)$/i.test(String(key)))
  for (const [key, entry] of [...own, ...nested.flatMap(([, map]) => entriesOf(map))]) {
    const value = get(entry, 'value') ?? entry
    const name = String(key).toUpperCase()
    if (isScalar(value) && !keywords.has(name)) keywords.set(name, value)
  }
  return keywords
}

/** The time frame that our own files keep in their header, as the comments that would state it. */
function frameComments(input: unknown): string[] {
  return ['timeUnit', 'timeSystem', 'mjdRef', 'dates', 'triggerTime'].flatMap((key) => {
    const value = get(input, key)
    return value === undefined ? [] : [`${key}: ${[value].flat().join(' and ')}`]
  })
}
