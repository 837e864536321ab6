import type { MapInput, ReportInput } from '@bayesblocks/core'

/** One column of a table, in no file format yet. */
export interface Column {
  name: string
  unit?: string
  /** A row that has none is an empty cell, or in FITS a NaN. */
  values: ArrayLike<number | undefined>
}

/** The times of another column as ISO dates in UTC. */
export interface DateColumn {
  name: string
  isDate: true
  values: string[]
}

export interface Table<C = Column | DateColumn> {
  name: string
  columns: C[]
}

export type Tables<C = Column> = [Table<C>, ...Table<C>[]]

/** A report as every tabular format sees it. */
export interface Tabulation {
  /** The main result comes first; a format with room for one table writes only that. */
  tables: Tables<Column | DateColumn>
  software: string
  input: ReportInput | MapInput
  /** All else, as plain data under names of at most eight letters. */
  notes: Record<string, unknown>
}
