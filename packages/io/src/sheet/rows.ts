import { InputError } from '@bayesblocks/core'
import { parseNumber, quote } from '../fields'
import { some } from '../label'
import type { Column, Table } from '../table'
import type { Field } from './field'
import { chosenField } from './find'
import { labelOf, type Sheet } from './sheet'

/** A new array of the given rows. */
export function pick<T extends Float64Array | Int32Array>(values: T, rows: ArrayLike<number>): T {
  const picked = values.slice(0, rows.length) as T
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]]
  return picked
}

/** The rows below `size` that `keep` agrees to. */
export function rowsWhere(size: number, keep: (row: number) => boolean): Uint32Array {
  const rows = new Uint32Array(size)
  let kept = 0
  for (let row = 0; row < size; row++) if (keep(row)) rows[kept++] = row
  return rows.subarray(0, kept)
}

/** The rows of a sheet that meet the conditions of `where`, and a note of how many did. */
export function keepWhere(sheet: Sheet, where: string[]): Sheet {
  const conditions = new Map<Field, string[]>()
  for (const condition of where) {
    const at = condition.indexOf('=')
    const field = chosenField(sheet, 'where', condition.slice(0, at).trim())
    const value = condition.slice(at + 1).replace(/^=?\s*(["']?)(.*?)\1\s*$/, '$2')
    conditions.set(field, [...(conditions.get(field) ?? []), value])
  }
  const tests = [...conditions].map(([field, values]) => {
    const each = values.map((value) => testFor(field, value, sheet.rows))
    return (row: number) => each.some((test) => test(row))
  })
  const rows = rowsWhere(sheet.rows, (row) => tests.every((test) => test(row)))
  if (rows.length === 0) throw new InputError('No row meets all the conditions of `where`.')
  return {
    ...sheet,
    rows: rows.length,
    place: (row) => sheet.place(rows[row]),
    notes: [...sheet.notes, `Kept the ${rows.length} of ${sheet.rows} rows that meet \`where\`.`],
    columns: sheet.columns.map((field) => ({
      ...field,
      labels: undefined,
      text: (row) => field.text(rows[row]),
      numbers: (element) => pick(field.numbers(element), rows),
    })),
  }
}

/** Letter case counts only where the column has the value as written: g and G may be two filters. */
function testFor(field: Field, value: string, rows: number): (row: number) => boolean {
  const truth = { true: 1, false: 0 }[value.toLowerCase()]
  const number = truth ?? parseNumber(value)
  const round = field.single ? Math.fround : Number
  const tests = [
    (text: string) => text === value || round(parseNumber(text)) === round(number),
    (text: string) => text.toLowerCase() === value.toLowerCase(),
  ]
  const seen = new Set<string>()
  for (const test of tests) {
    for (let row = 0; row < rows; row++) {
      if (test(field.text(row))) return (other) => test(field.text(other))
      if (seen.size < 13) seen.add(field.text(row))
    }
  }
  throw new InputError(
    `\`where\` asks for ${quote(value)}, but ${labelOf(field)} holds ${some([...seen].map(quote))}.`,
  )
}

/** Tables with the same columns as one, in the order given. */
export function stack(tables: Table[]): Table {
  const locate = (row: number): [Table, number] => {
    let [k, rest] = [0, row]
    while (k < tables.length - 1 && rest >= tables[k].rows) rest -= tables[k++].rows
    return [tables[k], rest]
  }
  const rows = tables.reduce((sum, table) => sum + table.rows, 0)
  const columns = tables[0].columns.map(
    (column, k): Column => ({
      ...column,
      labels: undefined,
      text(row) {
        const [table, own] = locate(row)
        return table.columns[k].text(own)
      },
      numbers: (element) =>
        Float64Array.from(tables.flatMap((table) => [...table.columns[k].numbers(element)])),
    }),
  )
  return {
    ...tables[0],
    name: undefined,
    rows,
    columns,
    place: (row) => locate(row)[0].place(locate(row)[1]),
  }
}
