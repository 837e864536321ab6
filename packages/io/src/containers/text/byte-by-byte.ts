import { checkSize, InputError } from '@bayesblocks/core'
import type { Table } from '../../table'
import { type Heading, lazyColumn, tableOf } from '../cells'
import { headOf, lineEnd, lineOf, linesOf, nextLine, textOf } from './encoding'
import { checkRows } from './limits'

const TITLE = /^Byte-by-byte Description/im
const ENTRY = /^\s*(\d+)(?:\s*-\s*(\d+))?\s+([AIFE]\d+(?:\.\d+)?)\s+(\S+)\s+(\S+)\s*(.*)$/
const RULE = /^(?:-{20,}|={20,})\s*$/

interface Field {
  heading: Heading
  from: number
  to: number
  /** What stands for no value, from an explanation that starts `?=-9.99`. */
  blank?: string
}

/** Whether a file is a journal's machine-readable table (AAS, CDS), whose head describes its bytes. */
export function isDescribed(bytes: Uint8Array): boolean {
  return TITLE.test(headOf(bytes, 32768))
}

/** Reads the rows, which follow the last ruled line, by the places that the description gives. */
export function parseDescribed(bytes: Uint8Array): Table {
  checkRows(bytes, 1)
  const comments: string[] = []
  const fields: Field[] = []
  let rules: number | undefined
  let start = bytes.length
  for (const [line, at] of linesOf(bytes.subarray(0, 2 ** 20))) {
    if (RULE.test(line)) {
      if (rules !== undefined) rules++
      start = nextLine(bytes, lineEnd(bytes, at))
    } else if (TITLE.test(line)) {
      if (rules !== undefined) throw noRows()
      rules = 0
    } else if (rules === undefined) comments.push(line.trim())
    else if (rules <= 2) fields.push(...fieldIn(line, fields.length + 1))
  }
  const offsets: number[] = []
  for (const [line, at] of linesOf(bytes.subarray(start))) {
    if (line.trim() !== '') checkSize(offsets.push(start + at), 'rows')
  }
  if (
    fields.length === 0 ||
    offsets.length === 0 ||
    textOf(bytes, offsets[0], offsets[0] + 5) === '(End)'
  ) {
    throw noRows()
  }
  const place = (row: number): string => `Line ${lineOf(bytes, offsets[row])}`
  const columns = fields.map(({ heading, from, to, blank }) => {
    const cellAt = (row: number): string => {
      const at = offsets[row]
      const cell = textOf(bytes, at + from, Math.min(at + to, lineEnd(bytes, at))).trim()
      return cell === blank || Number(cell) === Number(blank) ? '' : cell
    }
    return lazyColumn(heading, offsets.length, cellAt, place)
  })
  return tableOf({ rows: offsets.length, columns, place, comments })
}

function fieldIn(line: string, number: number): Field[] {
  const [, first, last = first, type, unit, name, explanation] = ENTRY.exec(line) ?? []
  if (!first) return []
  const heading = { number, name, type, ...(!/^-+$/.test(unit) && { unit }) }
  const blank = /^\S*\?=(\S+)/.exec(explanation)?.[1]
  return [{ heading, from: Number(first) - 1, to: Number(last), blank }]
}

function noRows(): InputError {
  return new InputError(
    'The file describes tables byte by byte, but does not hold one with its rows; give the table itself, as FITS or CSV.',
  )
}
