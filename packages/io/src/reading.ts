import type { Profile } from './profiles/types'
import type { ReadOptions } from './read-options'
import type { Field } from './sheet/field'
import type { Sheet } from './sheet/sheet'

/** What a column was taken for. */
export interface ColumnUse {
  /** Such as `time` or `counts`; `unused` for a column that has none. */
  role: string
  /** Why, as the end of a sentence. */
  reason: string
  /** The option that changes the choice. */
  option?: string
}

/** One table on its way to a data set, and the account of how it was read. */
export interface Reading {
  sheet: Sheet
  /** The file's other tables. */
  others: Sheet[]
  profile: Profile
  options: ReadOptions
  /** How it was read, where that calls for nothing from the user. */
  notes: string[]
  /** What the user should check. */
  warnings: string[]
  /** By the number of the column. */
  uses: Map<number, ColumnUse>
}

export function recordUse({ uses }: Reading, field: Field, use: ColumnUse): void {
  for (const { number } of field.parts ?? [field]) uses.set(number, use)
}
