import type { Dataset } from '@bayesblocks/core'
import type { TableOutline } from '../outline'
import type { ReadOptions } from '../read-options'
import type { Sheet } from '../sheet/sheet'

/** A kind of text file that is no table. */
export interface TextFormat {
  name: string
  recognises(bytes: Uint8Array): boolean
  read(bytes: Uint8Array, options: ReadOptions): Dataset
  outline(bytes: Uint8Array): TableOutline[]
}

/** A kind of FITS table whose rows are not one event or one bin each. */
export interface Layout {
  recognises(table: Sheet): boolean
  /** `detectors` is among the options only for a layout that asks for it. */
  usesDetectors?: boolean
  read(table: Sheet, others: Sheet[], options: ReadOptions): Dataset
}
