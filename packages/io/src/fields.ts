import { InputError } from '@bayesblocks/core'
import { narrow, textOf } from './containers/text/encoding'

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i

/** The finite decimal number that a field spells, or NaN. `Number` alone takes "" and "0x10". */
export function parseNumber(field: string): number {
  const value = DECIMAL.test(field) ? Number(field) : Number.NaN
  return Number.isFinite(value) ? value : Number.NaN
}

/** Writes as \uXXXX each character that `unsafe` matches. */
export function escapeCharacters(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (found) =>
    found
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join(''),
  )
}

/** A user's text for a message: short, on one line, in double quotes, with no control codes. */
export function quote(value: unknown): string {
  const text = String(value)
  const short = text.length > 40 ? `${text.slice(0, 40)}…` : text
  return escapeCharacters(JSON.stringify(short), /[\p{C}\p{Zl}\p{Zp}`]/gu)
}

/** The text of a small file in any common encoding, without its byte order mark. */
export function decode(bytes: Uint8Array): string {
  if (bytes.length > 5e8) {
    throw new InputError('The file is over the limit of 500 MB for text; split it.')
  }
  return textOf(narrow(bytes))
}
