import { OptionError } from '@bayesblocks/core'
import { quote } from '../fields'
import { some } from '../label'
import type { Column, Table } from '../table'
import type { Field } from './field'
import type { Sheet } from './sheet'

/** The column with the earliest of `names`, which are in upper case. */
export function findColumn<C extends Column>({ columns }: { columns: C[] }, ...names: string[]) {
  for (const name of names) {
    const column = columns.find((one) => one.name?.toUpperCase() === name)
    if (column) return column
  }
  return undefined
}

/** The field that a user means by a name in any letter case, a number from 1, or `NAME[2]`. */
export function matchField(sheet: Sheet, wanted: string | number): Field | undefined {
  const text = String(wanted)
  const lower = text.toLowerCase()
  const having = (holds: (column: Column) => boolean) =>
    sheet.columns.find((field) => (field.parts ?? [field]).some(holds))
  const found =
    having(({ name }) => name === text) ??
    having(({ name }) => name?.toLowerCase() === lower) ??
    having(({ number }) => String(number) === text) ??
    sheet.columns.find(({ stem }) => stem !== '' && stem === lower)
  const [, name, place] = /^(.+)\[(\d+)\]$/.exec(text) ?? []
  const vector = found || !name ? undefined : matchField(sheet, name)
  return vector && +place >= 1 && +place <= vector.size ? elementOf(vector, +place - 1) : found
}

/** One element of a column of vectors, as a column of its own. */
export function elementOf(vector: Field, element: number): Field {
  const name = `${vector.name ?? vector.number}[${element + 1}]`
  let cells: Float64Array | undefined
  const text = (row: number) => {
    cells ??= vector.numbers(element)
    return Number.isNaN(cells[row]) ? '' : String(cells[row])
  }
  return {
    ...vector,
    name,
    size: 1,
    element,
    labels: undefined,
    text,
    numbers: () => vector.numbers(element),
  }
}

/** The field that the option `option` names. */
export function chosenField(sheet: Sheet, option: string, wanted: string | number): Field {
  const field = matchField(sheet, wanted)
  if (field) return field
  const columns = sheet.columns.flatMap((one): Column[] => one.parts ?? [one])
  const or = columnNames(columns) && `, or a name: ${columnNames(columns)}`
  throw new OptionError(
    `\`${option}\` is ${quote(wanted)}, but must be a number from 1 to ${columns.length}${or}.`,
  )
}

export function columnNames(columns: Column[]): string {
  return some(columns.flatMap(({ name, unnamed }) => (name && !unnamed ? [quote(name)] : [])))
}

/** A table as a message names it. */
export function tableLabel({ name, number, keywords }: Table): string {
  const noun = keywords.has('XTENSION') ? 'HDU' : 'table'
  return name ? `${noun} ${number} (${quote(name)})` : `${noun} ${number}`
}

/** The table that an option names. */
export function chosenTable<T extends Table>(
  tables: T[],
  option: string,
  wanted: string | number,
): T {
  const text = String(wanted).toUpperCase()
  const table = tables.find(
    ({ name, number }) => String(number) === text || name?.toUpperCase() === text,
  )
  if (table) return table
  const choice =
    tables.length > 0
      ? `must be one of ${some(tables.map(tableLabel))}`
      : 'the file has no such table'
  throw new OptionError(`\`${option}\` is ${quote(wanted)}, but ${choice}.`)
}
