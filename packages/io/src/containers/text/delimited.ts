import { InputError, OptionError } from '@bayesblocks/core'
import { quote } from '../../fields'
import { label } from '../../label'
import type { ReadOptions } from '../../read-options'
import type { Column, Table } from '../../table'
import { SAMPLE, tableOf } from '../cells'
import { findLayout } from './layout'
import { type Rows, scanRows } from './rows'
import {
  commonKind,
  type DecimalMark,
  kindOf,
  marksOf,
  provenMark,
  spelledNumber,
} from './spelling'
import type { Layout } from './types'

const isCompactDate = (field: string): boolean => /^(?:19|20)\d\d[01]\d[0-3]\d$/.test(field)

/** Reads narrowed bytes as separated fields in one pass, making strings only on demand. */
export function parseDelimited(bytes: Uint8Array, options: ReadOptions): Table {
  const layout = findLayout(bytes, options)
  const { names, units, comments, notes, warnings } = layout
  const marks =
    options.decimalMark === undefined
      ? decimalMarks(layout)
      : statedMarks(layout, options.decimalMark)
  const rows = scanRows(bytes, layout, marks)
  const columns = marks.map((mark, i): Column => {
    const name = names?.[i]
    const fields = layout.sample.map((row) => row[i] ?? '')
    let kind = commonKind(fields.slice(0, SAMPLE))
    if (kind === 'gap') kind = rows.count === 0 ? 'number' : commonKind(rows.filled(i))
    if (/^(?:date|day)$/i.test(name ?? '') && rows.count > 0 && fields.every(isCompactDate)) {
      kind = 'date'
    }
    const pointed = fields.filter((field) => field.includes('.')).length
    if (
      mark === ',' &&
      !options.decimalMark &&
      kind === 'number' &&
      pointed > 0 &&
      !provenMark(fields)
    ) {
      // Where every number has a point, they could yet be decimals.
      const sentences = pointed < fields.length ? notes : warnings
      sentences.push(
        `Took the points in column ${i + 1} to mark thousands, as others have decimal commas.`,
      )
    }
    const column: Column = {
      number: i + 1,
      name,
      unit: units?.[i] || undefined,
      kind,
      size: 1,
      numbers: () => numbersOf(rows, column, mark),
      text: (row) => rows.text(row, i),
    }
    return column
  })
  return tableOf({ rows: rows.count, columns, place: rows.place, comments, notes, warnings })
}

/** A column's numbers, with a second look at each field that the scan could not read. */
function numbersOf(rows: Rows, column: Column, known?: DecimalMark): Float64Array {
  const values = new Float64Array(rows.count)
  if (rows.copy(column.number - 1, values) === 0) return values
  let mark = known
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(values[row])) continue
    const text = column.text(row)
    if (text === '') continue
    if (!mark && /,\d/.test(text) && kindOf(text) === 'number') mark = laterMark(rows, column, row)
    values[row] = spelledNumber(text, mark ?? '.')
    const kind = Number.isNaN(values[row]) ? kindOf(text) : undefined
    if (kind === undefined || kind === 'gap' || kind === 'limit') continue
    const wanted =
      kind === 'number'
        ? `written with the decimal mark "${mark ?? '.'}", like the rest`
        : 'a finite number'
    throw new InputError(
      `${rows.place(row)}, ${label(column)}: found ${quote(text)}, but it must be ${wanted}; mend or remove it.`,
    )
  }
  return values
}

/** The mark of a column whose first rows showed none, from a row with a comma onwards. */
function laterMark(rows: Rows, column: Column, from: number): DecimalMark {
  for (let row = from; row < rows.count; row++) {
    const mark = provenMark([column.text(row)])
    if (mark) return mark
  }
  throw new InputError(
    `${rows.place(from)}, ${label(column)}: the comma in ${quote(column.text(from))} may mark decimals or thousands; set \`decimalMark\` to comma for the first, or to point for the second.`,
  )
}

function statedMarks({ width }: Layout, stated: string): DecimalMark[] {
  if (stated !== 'point' && stated !== 'comma') {
    throw new OptionError(`\`decimalMark\` is ${quote(stated)}, but must be point or comma.`)
  }
  return new Array(width).fill(stated === 'point' ? '.' : ',')
}

/** Each column's mark by its own numbers, else by the others', else by the separator. */
function decimalMarks({ sample, width, separator }: Layout): (DecimalMark | undefined)[] {
  const columns = Array.from({ length: width }, (_, i) => sample.map((fields) => fields[i] ?? ''))
  const own = columns.map(provenMark)
  const [point, comma] = [own.includes('.'), own.includes(',')]
  const hasCommas = (fields: string[]): boolean =>
    fields.some((field) => field.includes(',') && marksOf(field).length > 0)
  return own.map((mark, i) => {
    if (mark || point === comma)
      return mark ?? (separator === 59 && hasCommas(columns[i]) ? ',' : undefined)
    return point ? '.' : ','
  })
}
