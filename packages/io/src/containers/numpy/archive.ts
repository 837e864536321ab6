import { InputError } from '@bayesblocks/core'
import { quote } from '../../fields'
import type { Column, Table } from '../../table'
import { tableOf } from '../cells'
import { rowPlace } from '../typed'
import { unzip } from '../zip'
import { arrayTable, axesOf } from './array'
import { parseArray } from './header'

/** What np.savez calls the arrays that it is given without a name. */
const UNNAMED = /^arr_\d+$/

/**
 * The tables of a .npz file. Plain arrays of one dimension and one length are the columns of a
 * table, single values are keywords, and any other array is a table of its own.
 */
export function archiveTables(bytes: Uint8Array): Table[] {
  const tables: Table[] = []
  const byLength = new Map<number, Table>()
  const inherited = new Map<string, string | number>()
  const refused = new Map<string, InputError>()
  for (const [file, contents] of unzip(bytes, /\.npy$/, 'NumPy')) {
    const name = file.slice(0, -4)
    try {
      const array = parseArray(contents)
      const table = { ...arrayTable(array), name }
      const [first] = table.columns
      const joined = byLength.get(table.rows)
      if (!first || first.name !== undefined || axesOf(array).length === 2) tables.push(table)
      else if (table.rows === 1) inherited.set(name.toUpperCase(), keywordOf(first))
      else if (joined) append(joined, name, first)
      else {
        const started = tableOf({ rows: table.rows, columns: [], place: rowPlace })
        append(started, name, first)
        byLength.set(table.rows, started)
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      refused.set(name, error)
    }
  }
  const all = [...byLength.values(), ...tables]
  if (all.length === 0) {
    const [reason] = refused.values()
    throw reason ?? new InputError('The NumPy file holds only single values; save arrays in it.')
  }
  const warnings = [...refused].map(([name, { message }]) => `Left out ${quote(name)}. ${message}`)
  return all.map((table, i) => ({
    ...table,
    number: i + 1,
    name: table.name ?? (table.columns.length === 1 ? table.columns[0].name : undefined),
    inherited,
    warnings: [...table.warnings, ...warnings],
  }))
}

function append({ columns }: Table, name: string, column: Column): void {
  columns.push({ ...column, number: columns.length + 1, ...(!UNNAMED.test(name) && { name }) })
}

function keywordOf(column: Column): string | number {
  if (column.unit) return `${column.text(0)} ${column.unit}`
  return column.kind === 'number' ? column.numbers()[0] : column.text(0)
}
