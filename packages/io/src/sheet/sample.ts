import type { Column } from '../table'

/** Up to `most` rows, evenly spread over a table. */
export function spreadRows(rows: number, most: number): number[] {
  const size = Math.min(rows, most)
  return Array.from({ length: size }, (_, k) => Math.floor((k * rows) / size))
}

/** The cells of some rows that are not empty. */
export function sampleOf(column: Column, rows: number, most = 200): string[] {
  return spreadRows(rows, most)
    .map((row) => column.text(row))
    .filter((text) => text !== '')
}

/** A column's numbers, or nothing if it holds other things too. For columns that may go unused. */
export function numbersIfAny(column: Column): Float64Array | undefined {
  if (column.kind !== 'number' || column.size !== 1) return undefined
  try {
    return column.numbers()
  } catch {
    return undefined
  }
}
