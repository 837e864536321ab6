import { lineEnd, nextLine, textOf } from './encoding'
import { scanNumber } from './scan-number'

/** As a separator, any run of spaces and tabs. */
export const SPACE = 32
const QUOTE = 34
const HASH = 35
const SEMICOLON = 59

/** Where the fields of one record lie. It is reused from row to row. */
export interface Fields {
  count: number
  /** The first byte of each field and the byte after it, without quotes or padding. */
  bounds: number[]
  /** A quote opened a field and never closed it. */
  unclosed: boolean
  /** True where only separators and quotes have a meaning, as in ECSV. */
  literal: boolean
}

export const newFields = (literal = false): Fields => ({
  count: 0,
  bounds: [],
  unclosed: false,
  literal,
})

/** What a spreadsheet shows in place of a value: `#N/A`, `#DIV/0!`, or `####` in a narrow cell. */
const CELL_ERROR = /^#(?:N\/A\b|[A-Z/0_]+[!?]|#{2,}(?:\s*$|\s*[,;\t|]|\s+[+-]?\.?\d))/

/** Whether a comment starts at this byte: `#`, `%`, `!`, `//`, or IDL's `;`. */
export function startsComment(bytes: Uint8Array, at: number, separator: number): boolean {
  const byte = bytes[at]
  if (byte === SEMICOLON) {
    // Where semicolons part the fields, a row may start with an empty one.
    return (
      separator !== SEMICOLON || /^;+ +\p{L}[^;]*$/u.test(textOf(bytes, at, lineEnd(bytes, at)))
    )
  }
  if (byte === HASH) {
    const head = bytes.subarray(at, at + 200)
    return !CELL_ERROR.test(textOf(head, 0, lineEnd(head, 0)))
  }
  return byte === 37 || byte === 33 || (byte === 47 && bytes[at + 1] === 47)
}

/** The first byte from `from` on that is neither a space nor a padding tab. */
export function skipBlanks(bytes: Uint8Array, from: number, separator: number): number {
  let at = from
  while (bytes[at] === 32 || (bytes[at] === 9 && separator !== 9)) at++
  return at
}

/** Finds the fields of the record at `from` (RFC 4180), and returns where the next one starts. */
export function split(bytes: Uint8Array, from: number, separator: number, fields: Fields): number {
  const { bounds, literal } = fields
  const size = bytes.length
  const spaced = separator === SPACE
  let count = 0
  let at = from
  fields.unclosed = false
  for (;;) {
    at = skipBlanks(bytes, at, separator)
    if (spaced) {
      const isMark = bytes[at] === HASH || bytes[at] === SEMICOLON
      if (isMark && count > 0 && !literal && startsComment(bytes, at, SPACE))
        at = lineEnd(bytes, at)
      if (at >= size || bytes[at] === 10 || bytes[at] === 13) break
    }
    let start = at
    let closed = -1
    if (bytes[at] === QUOTE) {
      closed = closingQuote(bytes, at)
      if (closed < 0) fields.unclosed = true
      else at = closed + 1
    } else if (spaced && (bytes[at] | 2) === 62 && !literal) {
      // The < or > of a limit belongs to the number after it.
      at = skipBlanks(bytes, at + 1, separator)
    }
    let end = -1
    for (; at < size; at++) {
      const byte = bytes[at]
      if (byte === separator) break
      if (byte > HASH) continue
      if (byte === 10 || byte === 13 || (spaced && byte === 9)) break
      if (byte === HASH && !literal && bytes[at - 1] <= 32 && endsNumber(bytes, start, at)) {
        end = at
        at = lineEnd(bytes, at)
        break
      }
    }
    if (end < 0) end = at
    while (end > start && (bytes[end - 1] === 32 || bytes[end - 1] === 9)) end--
    if (closed >= 0 && end === closed + 1) {
      start++
      end--
    }
    bounds[2 * count] = start
    bounds[2 * count++ + 1] = end
    if (spaced) continue
    if (bytes[at] !== separator) break
    at++
  }
  fields.count = count
  return nextLine(bytes, at)
}

function closingQuote(bytes: Uint8Array, opening: number): number {
  let at = bytes.indexOf(QUOTE, opening + 1)
  while (at >= 0 && bytes[at + 1] === QUOTE) at = bytes.indexOf(QUOTE, at + 2)
  return at
}

/** Between separators, a `#` starts a comment only after a number: "ticket # 5" is text. */
function endsNumber(bytes: Uint8Array, start: number, hash: number): boolean {
  let end = hash
  while (end > start && bytes[end - 1] <= 32) end--
  return end - start < 40 && !Number.isNaN(scanNumber(bytes, start, end, 46))
}

export function fieldText(bytes: Uint8Array, { bounds }: Fields, index: number): string {
  return textOf(bytes, bounds[2 * index], bounds[2 * index + 1])
    .replaceAll('""', '"')
    .trim()
}

export function fieldTexts(bytes: Uint8Array, fields: Fields): string[] {
  return Array.from({ length: fields.count }, (_, i) => fieldText(bytes, fields, i))
}

/** A line such as `-----` or `=== ===`, drawn under a header, or a database's `(20 rows)`. */
export function isRule(fields: string[]): boolean {
  return /^(?:[-=+:|_*~ ]{4,}|\(\d+ ?rows?\))$/.test(fields.join(''))
}
