import type { OddsMethod } from '@bayesblocks/core'

/** The terms of the paper's odds, for one data set. */
export interface Evidence {
  /** What each cell adds to a block: its counts or, for measures, its weighted value. */
  amounts: Float64Array
  /** Likewise its exposure, or its weight. */
  extents: Float64Array
  /** A block's height is `origin + unit * amount / extent`. */
  origin: number
  unit: number
  /** ln φ of a block of so many cells; −Infinity where φ is not defined. */
  logPhi(amount: number, extent: number, cells: number): number
  /** ln of the most by which putting this much before a block can multiply its φ. */
  logBound(amount: number, extent: number): number
  /** For joint cells: what the channels add to ln φ of the cells from one up to another. */
  colour?: (from: number, to: number) => number
  /** The weight w of the boundary before cell `k`. */
  weightAt(k: number): number
  settings: Omit<OddsMethod, 'name' | 'falseAlarm'>
  warnings: string[]
}
