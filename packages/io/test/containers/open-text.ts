import type { Container } from '../../src/container'
import type { ReadOptions } from '../../src/read-options'
import type { Table } from '../../src/table'

/** The tables in a text that the container must recognise. */
export function openText(container: Container, text: string, options: ReadOptions = {}): Table[] {
  const bytes = new TextEncoder().encode(text)
  if (!container.recognises(bytes)) throw new Error(`${container.name} does not recognise it.`)
  return container.open(bytes, options)
}

export const namesOf = ({ columns }: Table) => columns.map(({ name }) => name)
export const unitsOf = ({ columns }: Table) => columns.map(({ unit }) => unit)

/** Each column's numbers, or its text where it holds none. */
export function cellsOf({ columns, rows }: Table): (number | string)[][] {
  return columns.map((column) =>
    column.kind === 'number'
      ? [...column.numbers()]
      : Array.from({ length: rows }, (_, row) => column.text(row)),
  )
}
