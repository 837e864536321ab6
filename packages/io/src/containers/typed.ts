import { InputError } from '@bayesblocks/core'
import { quote } from '../fields'
import { label } from '../label'
import type { Column, Kind, Table } from '../table'
import { type Heading, lazyColumn } from './cells'

/** Where a row is in a file that has no lines. */
export const rowPlace: Table['place'] = (row) => `Row ${row + 1}`

/** A column of a numeric type. A 64-bit integer stays a bigint, so that its text is exact. */
export function numberColumn(
  heading: Heading,
  rows: number,
  size: number,
  at: (row: number, element: number) => number | bigint,
): Column {
  return {
    ...heading,
    kind: 'number',
    size,
    numbers(element = 0) {
      const values = new Float64Array(rows)
      for (let row = 0; row < rows; row++) values[row] = Number(at(row, element))
      return values
    },
    text(row) {
      if (size !== 1) return '[…]'
      const value = at(row, 0)
      return Number.isNaN(value) ? '' : String(value)
    },
  }
}

/** A column whose cells are spelled out on demand. Without a `kind`, the first cells tell it. */
export function textColumn(
  heading: Heading,
  rows: number,
  text: (row: number) => string,
  kind?: Kind,
): Column {
  return { ...lazyColumn(heading, rows, text, rowPlace), ...(kind && { kind }) }
}

/** A number, a vector, null for a masked cell, or the text of a cell that should be a number. */
export type NumericCell = number | bigint | number[] | string | null

/** A column of a numeric type whose cells are already parsed, and may differ in length. */
export function numericColumn(heading: Heading, cells: NumericCell[]): Column {
  const lengths = new Set<number>()
  for (const cell of cells) {
    if (Array.isArray(cell)) lengths.add(cell.length)
    else if (cell !== null && typeof cell !== 'string') lengths.add(1)
  }
  const size = lengths.size > 1 ? 0 : ([...lengths][0] ?? 1)
  const checked = (row: number) => {
    const cell = cells[row]
    if (typeof cell !== 'string') return cell
    throw new InputError(
      `${rowPlace(row)}, ${label(heading)}: found ${quote(cell)}, which does not fit its type; mend or remove it.`,
    )
  }
  const column = numberColumn(heading, cells.length, size, (row, element) => {
    if (size === 0) {
      throw new InputError(`The rows of ${label(heading)} differ in length; choose another column.`)
    }
    const cell = checked(row)
    return (Array.isArray(cell) ? cell[element] : cell) ?? Number.NaN
  })
  const arrays = () => cells.map((_, row) => Float64Array.from([checked(row) ?? []].flat(), Number))
  return {
    ...column,
    ...(size !== 1 && { arrays }),
    text(row) {
      const cell = cells[row]
      return cell === null || typeof cell === 'string' ? (cell ?? '') : column.text(row)
    },
  }
}
