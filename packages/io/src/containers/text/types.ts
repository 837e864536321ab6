/** How a file's rows are laid out, as its first lines show. */
export interface Layout {
  separator: number
  width: number
  /** The byte at which the rows start. */
  start: number
  names?: (string | undefined)[]
  units?: string[]
  /** The fields of the first rows. */
  sample: string[][]
  comments: string[]
  notes: string[]
  warnings: string[]
  /** True where only `#` starts a comment, only at the start of a line, and every row counts. */
  literal?: boolean
  /** The fewest fields that a row may have, and the fewest that call for no warning. */
  least?: [allowed: number, quiet: number]
}
