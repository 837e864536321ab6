/** What a column holds. A `clock` is a time of day with no date, and a `gap` column is empty. */
export type Kind = 'number' | 'date' | 'clock' | 'text' | 'gap'

/** The values of a header's keywords, by their names in upper case. */
export type Keywords = ReadonlyMap<string, string | number | boolean>

/** One column, as its file states it. Nothing is decoded until it is asked for. */
export interface Column {
  /** From 1. */
  number: number
  /** Absent when the file has no header. */
  name?: string
  /** True where the name follows from the file's syntax, so that messages give the number. */
  unnamed?: boolean
  /** What an unnamed column holds, where a label or a comment says. It is for axes, not for roles. */
  title?: string
  /** Only a unit that the container states. One inside the name is found later. */
  unit?: string
  /** Truth values are numbers, 1 and 0, where the container has a type for them. */
  kind: Kind
  /** The container's own name for the type, such as `1E`. */
  type?: string
  /** The numbers in each row: 1, or the length of a vector. 0 where the rows differ in length. */
  size: number
  /** True for numbers that are stored in single precision. */
  single?: boolean
  /** The time scale, such as `TT`, where the container marks the column as a time. */
  scale?: string
  /**
   * A new array of one element of every row. NaN stands for a cell that is empty or masked, or
   * that holds a limit such as `< 8e-8`, which `text` gives.
   *
   * @throws InputError for any other cell that is no number, naming its place.
   */
  numbers(element?: number): Float64Array
  /** A cell as text, trimmed; empty where it is masked. Never throws. */
  text(row: number): string
  /** The same as `numbers`, rounded, with −1 for NaN, where that is quicker than converting. */
  labels?(): Int32Array
  /** One array for each row, where rows may differ in length. */
  arrays?(): Float64Array[]
}

/** The rows of any container, before their columns have roles. */
export interface Table {
  /** What `hdu` takes: in FITS the primary header is 0; elsewhere tables count from 1. */
  number: number
  name?: string
  rows: number
  columns: Column[]
  /** The table's own keywords. */
  keywords: Keywords
  /** The keywords of the file as a whole, such as a primary header's. */
  inherited?: Keywords
  /** The comments and titles above the first row, without their marks. */
  comments: string[]
  /** Where a row is, for a message: "Line 7". */
  place(row: number): string
  /** Sentences on how the bytes were read, which call for nothing from the user. */
  notes: string[]
  /** Sentences on what was dropped or guessed, which the user should check. */
  warnings: string[]
}
