import type { ReadOptions } from './read-options'
import type { Table } from './table'

/** A way to store tables. It knows its own syntax, and nothing of what the columns mean. */
export interface Container {
  name: string
  recognises(bytes: Uint8Array): boolean
  /** Whether `decimalMark` applies. */
  usesDecimalMark?: boolean
  /** The options only settle a syntax that is in doubt, such as whether `1,5` is two columns. */
  open(bytes: Uint8Array, options: ReadOptions): Table[]
}

/** A container whose library is large, and is loaded only when a file needs it. */
export interface LazyContainer {
  name: string
  /** As a message calls such a file: "a VOTable". */
  title: string
  recognises(bytes: Uint8Array): boolean
  load(bytes: Uint8Array): Promise<Table[]>
}
