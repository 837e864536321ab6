import { InputError } from '@bayesblocks/core'
import { quote } from '../../fields'
import type { Keywords } from '../../table'

export const BLOCK = 2880
const CARD = 80
const STRING = /^\s*'((?:[^']|'')*)'/
const REAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i

export function ascii(bytes: Uint8Array, from: number, length: number): string {
  let text = ''
  const to = Math.min(from + length, bytes.length)
  for (let at = from; at < to; at++) text += String.fromCharCode(bytes[at])
  return text
}

/** A number as Fortran writes it, or NaN. */
export function parseReal(text: string): number {
  return REAL.test(text) ? Number(text.replace(/d/i, 'e')) : Number.NaN
}

/** Reads the header at `from` (FITS 4.0, section 4). Of a repeated keyword, the first holds. */
export function readHeader(
  bytes: Uint8Array,
  from: number,
): { header: Keywords; comments: string[]; end: number } {
  const comments: string[] = []
  const header = new Map<string, string | number | boolean>()
  let last: string | undefined
  let pieces: string[] = []
  for (let at = from; at + CARD <= bytes.length; at += CARD) {
    const card = ascii(bytes, at, CARD)
    const name = card.slice(0, 8).trim().toUpperCase()
    const piece = pieces.at(-1)
    if (name === 'CONTINUE' && piece?.endsWith('&')) {
      pieces.splice(-1, 1, piece.slice(0, -1), String(parseValue(card.slice(8))))
      continue
    }
    if (last !== undefined && pieces.length > 1) header.set(last, pieces.join('').trimEnd())
    pieces = []
    if (name === 'END') {
      return { header, comments, end: from + BLOCK * Math.ceil((at + CARD - from) / BLOCK) }
    }
    if (name === 'COMMENT') {
      comments.push(card.slice(8).trim())
      continue
    }
    const isLong = name === 'HIERARCH'
    const equals = isLong ? card.indexOf('=') : 8
    const key = isLong ? card.slice(8, equals).trim().replace(/ +/g, ' ').toUpperCase() : name
    if (card[equals] !== '=' || name === 'HISTORY' || header.has(key)) continue
    const field = card.slice(equals + 1)
    const value = /^TNULL\d/.test(key) ? parseNull(field) : parseValue(field)
    if (value === '') continue
    header.set(key, value)
    last = key
    if (typeof value === 'string') pieces = [value]
  }
  throw new InputError('A FITS header has no END; the file is cut short, so fetch it again.')
}

function parseValue(field: string): string | number | boolean {
  const quoted = STRING.exec(field)
  if (quoted) return quoted[1].replaceAll("''", "'").trimEnd()
  const text = field.split('/', 1)[0].trim()
  if (text === 'T' || text === 'F') return text === 'T'
  const value = parseReal(text)
  return Number.isFinite(value) ? value : text
}

/** A double would round a 64-bit TNULL, and an ASCII table's may be all spaces. */
function parseNull(field: string): string | number | boolean {
  const value = parseValue(field)
  if (value === '' && STRING.test(field)) return ' '
  const digits = /^\s*([+-]?\d+)\s*(?:\/|$)/.exec(field)?.[1]
  return digits && !Number.isSafeInteger(value) ? digits : value
}

export function textOf(header: Keywords, name: string): string | undefined {
  return header.get(name)?.toString().trim()
}

/** A keyword's text in upper case, for comparing; empty when it is absent. */
export function wordOf(header: Keywords, name: string): string {
  return textOf(header, name)?.toUpperCase() ?? ''
}

/** A keyword's number, which some programs write in quotes. Anything else there is an error. */
export function numberOf(header: Keywords, name: string): number | undefined {
  const value = header.get(name)
  if (value === undefined || typeof value === 'number') return value
  const parsed = parseReal(String(value).trim())
  if (Number.isFinite(parsed)) return parsed
  throw new InputError(`The keyword ${name} is ${quote(value)}, but must be a number; mend it.`)
}

/** A keyword that counts something. */
export function sizeOf(header: Keywords, name: string, fallback?: number): number {
  const value = numberOf(header, name) ?? fallback
  if (value !== undefined && Number.isSafeInteger(value) && value >= 0) return value
  throw new InputError(
    `The keyword ${name} is ${value ?? 'missing'}, but must be a size; the file is damaged, so fetch it again.`,
  )
}
