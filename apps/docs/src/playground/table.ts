import type { Clock } from '@bayesblocks/common/text/clock'
import { withError } from '@bayesblocks/common/text/numbers'
import { titled } from '@bayesblocks/common/text/units'

/** A table whose rows are put into words only when they are shown. */
export interface Table {
  title: string
  note?: string
  columns: string[]
  length: number
  row(index: number): string[]
}

export type Column<T> = [title: string, show: (item: T, index: number) => string]

export const NUMBER: Column<unknown> = ['#', (_, i) => String(i + 1)]

export function table<T>(title: string, items: T[], columns: Column<T>[], note?: string): Table {
  const row = (i: number) => columns.map(([, show]) => show(items[i], i))
  return { title, note, columns: columns.map(([name]) => name), length: items.length, row }
}

export function plusMinus(value: number, error: number, scale = 1): string {
  return withError(value * scale, error * scale).join(' ± ')
}

/** A column of dates, where dated data are shown as offsets. */
export function dated<T>({ date }: Clock, name: string, timeOf: (item: T) => number): Column<T>[] {
  return date ? [[titled(name, 'UTC'), (item) => date(timeOf(item))]] : []
}

/** A table of rows that are already text. */
export function textTable(
  title: string,
  { titles, rows }: { titles: string[]; rows: string[][] },
  note?: string,
): Table {
  return { title, note, columns: titles, length: rows.length, row: (i) => rows[i] }
}
