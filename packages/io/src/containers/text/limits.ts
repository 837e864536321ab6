import { InputError } from '@bayesblocks/core'
import { lineOf, narrow } from './encoding'

const MAX_LINE = 2 ** 22
const MAX_COLUMNS = 1e4
const MAX_ROWS = 1e8
export const MAX_FIELDS = 5e8

const isEnd = (byte: number): boolean => byte === 10 || byte === 13

/** A file's narrowed bytes, once no line is over the limit. It looks at few of them. */
export function checkedText(file: Uint8Array): Uint8Array {
  const bytes = narrow(file)
  for (let start = 0; start + MAX_LINE < bytes.length; ) {
    let end = start + MAX_LINE
    while (end >= start && !isEnd(bytes[end])) end--
    if (end < start) {
      throw new InputError(
        `Line ${lineOf(bytes, start)} is over the limit of 4 MiB for one line; give each row a line of its own.`,
      )
    }
    start = end + 1
  }
  return bytes
}

export function checkColumns(count: number): void {
  if (count <= MAX_COLUMNS) return
  throw new InputError(
    `A row has ${count} columns, but the limit is 10,000; give each row a line of its own.`,
  )
}

export function tooManyFields(): InputError {
  return new InputError('The table is over the limit of 5e8 fields; leave out some columns.')
}

/** Refuses too many lines before any is parsed. They are counted only if a sample suggests it. */
export function checkRows(bytes: Uint8Array, width: number): void {
  const most = Math.min(MAX_ROWS, MAX_FIELDS / (width + 1))
  if (bytes.length < 2 * most) return
  const [pieces, size] = [256, 4096]
  let sampled = 0
  for (let k = 0; k < pieces; k++) {
    const from = Math.floor((k * bytes.length) / pieces)
    sampled += countLines(bytes.subarray(from, from + size), Infinity)
  }
  if ((sampled * bytes.length) / (pieces * size) < 0.95 * most) return
  // The margin is for a header. The parser's own count is exact.
  if (countLines(bytes, most + 1e3) <= most + 1e3) return
  if (most < MAX_ROWS) throw tooManyFields()
  throw new InputError('The table is over the limit of 1e8 rows; split it.')
}

/** The lines that are not empty, counted no further than just past `most`. */
function countLines(bytes: Uint8Array, most: number): number {
  let count = 0
  for (let at = 1; at < bytes.length; at++) {
    if (bytes[at] <= 13 && isEnd(bytes[at]) && !isEnd(bytes[at - 1]) && ++count > most) break
  }
  return count
}
