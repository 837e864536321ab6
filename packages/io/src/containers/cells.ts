import { checkSize, InputError } from '@bayesblocks/core'
import { quote } from '../fields'
import { label } from '../label'
import type { Column, Table } from '../table'
import { commonKind, kindOf, spelledNumber } from './text/spelling'

/** How many rows are looked at to tell what a column holds. */
export const SAMPLE = 100

/** What a container states of a column. */
export type Heading = Pick<Column, 'number'> &
  Partial<Pick<Column, 'name' | 'unnamed' | 'title' | 'unit' | 'type' | 'single' | 'scale'>>

/** A column of cells that are already parsed: numbers, truth values, text, null, or vectors. */
export function columnOf(
  heading: Heading,
  cells: ArrayLike<unknown>,
  place: Table['place'],
): Column {
  return lazyColumn(heading, cells.length, (row) => cells[row], place)
}

/** The same, for cells that are made when they are asked for. */
export function lazyColumn(
  heading: Heading,
  rows: number,
  cellAt: (row: number) => unknown,
  place: Table['place'],
): Column {
  const filled: unknown[] = []
  for (let row = 0; row < rows && filled.length < SAMPLE; row++) {
    const cell = cellAt(row)
    if (textOf(cell) !== '') filled.push(cell)
  }
  const first = filled.find(Array.isArray)
  let size = first?.length ?? 1
  for (let row = 0; first && size > 0 && row < rows; row++) {
    const cell = cellAt(row)
    if (Array.isArray(cell) ? cell.length !== size : textOf(cell) !== '') size = 0
  }
  const refuse = (row: number, found: unknown, wanted: string): never => {
    throw new InputError(
      `${place(row)}, ${label(heading)}: found ${quote(found)}, but it must be ${wanted}; mend or remove it.`,
    )
  }
  const numberIn = (cell: unknown, row: number): number => {
    if (typeof cell === 'number') return cell
    const text = textOf(cell)
    const value = spelledNumber(text, '.')
    const isSound = !Number.isNaN(value) || /^(?:gap|limit)$/.test(kindOf(text))
    return isSound ? value : refuse(row, text, 'a finite number')
  }
  const arrays = (): Float64Array[] =>
    Array.from({ length: rows }, (_, row) =>
      Float64Array.from([cellAt(row) ?? []].flat(), (cell) => numberIn(cell, row)),
    )
  const elements = filled.flatMap((cell) => (Array.isArray(cell) ? cell.slice(0, 4) : [cell]))
  return {
    ...heading,
    kind: commonKind(elements.map((cell) => (isInfinite(cell) ? '0' : textOf(cell)))),
    size,
    text: (row) => textOf(cellAt(row)),
    numbers(element = 0) {
      if (size === 0) {
        throw new InputError(
          `The ${label(heading)} has rows that differ in length; choose another.`,
        )
      }
      checkSize(rows, 'rows')
      const values = new Float64Array(rows)
      for (let row = 0; row < rows; row++) {
        const cell = cellAt(row)
        values[row] = numberIn(first && Array.isArray(cell) ? cell[element] : cell, row)
      }
      return values
    },
    ...(first && { arrays }),
  }
}

const isInfinite = (cell: unknown): boolean => cell === Infinity || cell === -Infinity

function textOf(cell: unknown): string {
  if (cell === null || cell === undefined || Number.isNaN(cell)) return ''
  if (typeof cell === 'boolean') return cell ? '1' : '0'
  return typeof cell === 'object' ? '[…]' : String(cell).trim()
}

/** A table with nothing stated but what is given. */
export function tableOf(given: Pick<Table, 'rows' | 'columns' | 'place'> & Partial<Table>): Table {
  return { number: 1, keywords: new Map(), comments: [], notes: [], warnings: [], ...given }
}
