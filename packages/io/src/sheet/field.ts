import type { Column } from '../table'

/** A column as roles see it: its mask applied, or several columns that make one time. */
export interface Field extends Column {
  stem: string
  /** The columns of the file that it is made of, where there are several. */
  parts?: Column[]
  /** Its place in a column of vectors, from 0, where it is one element of that. */
  element?: number
}
