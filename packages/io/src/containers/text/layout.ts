import { InputError } from '@bayesblocks/core'
import { quote } from '../../fields'
import { isKnown } from '../../names/vocabulary'
import type { ReadOptions } from '../../read-options'
import { lineEnd, nextLine, textOf } from './encoding'
import { settle } from './heading'
import { SPACE } from './records'
import { type FieldKind, kindOf } from './spelling'
import { attempt, type Trial } from './trial'
import type { Layout } from './types'

const SEPARATORS = [9, 59, 44, 124, SPACE]

/** Finds the separator, the header and the first row. */
export function findLayout(bytes: Uint8Array, options: ReadOptions): Layout {
  const firstEnd = lineEnd(bytes, 0)
  const declared = /^"?sep=(.)"?[,;\s]*$/i.exec(textOf(bytes, 0, Math.min(firstEnd, 80)))
  const from = declared ? nextLine(bytes, firstEnd) : 0
  const given = declared?.[1].charCodeAt(0)
  const known = new Map<string, FieldKind>()
  const kind = (field: string): FieldKind =>
    known.get(field) ?? (known.set(field, kindOf(field)).get(field) as FieldKind)
  const trials = (given ? [given] : SEPARATORS).map((by) => attempt(bytes, from, by, kind))
  const best = trials.reduce((a, b) => (b.score > a.score ? b : a))
  if (given || options.decimalMark === 'point' || !mayBeDecimals(trials[2]))
    return settle(bytes, best)

  const pairs = settle(bytes, trials[2])
  if (!readsAsDecimals(trials[2], pairs, options)) return pairs
  const single = settle(bytes, trials[0])
  if (!single.names && !options.decimalMark)
    single.warnings.push('Took the comma in each line as a decimal mark.')
  return single
}

/** Whether every row is like `1,5`: two whole numbers, or one number with a decimal comma. */
function mayBeDecimals({ lines, first }: Trial): boolean {
  const rows = lines.slice(first).map(({ fields }) => fields.join('\n'))
  return (
    rows.some((row) => row.includes('\n')) &&
    rows.every((row) => /^[+-]?\d+(?:\n\d+(?:[ed][+-]?\d+)?)?$/i.test(row))
  )
}

function readsAsDecimals({ lines, first }: Trial, pairs: Layout, options: ReadOptions): boolean {
  if (pairs.names) return pairs.names.length === 1
  if (options.decimalMark === 'comma') return true
  const above = lines[first - 1]?.fields
  const rows = lines.slice(first).map(({ fields }) => fields)
  if (above?.length === 1 && isKnown(above[0])) return true
  if (rows.some(([whole, part]) => whole === '-0' || /^0\d|[ed]/i.test(part ?? ''))) return true
  if ((options.timeColumn ?? options.countsColumn) !== undefined) return false
  if (options.mode) return options.mode === 'events' || options.mode === 'spills'
  const step = Number(rows[1]?.[0]) - Number(rows[0][0])
  const even = step > 0 && rows.every(([time], i) => Number(time) === Number(rows[0][0]) + i * step)
  // Twenty values do not fall one to each whole number by chance.
  if (even && rows.length >= 20 && rows.some((row) => row[1] !== rows[0][1])) return false
  const example = rows.find((row) => row.length === 2)?.join(',')
  throw new InputError(
    `${quote(example)} may be one number with a decimal comma, or two columns; set \`mode\` to events for the first, or to bins for the second.`,
  )
}
