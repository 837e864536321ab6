/** The kinds of data that count photons. */
export type CountMode = 'events' | 'bins' | 'spills'

/** The kinds of data: the three that count photons, and values with Gaussian errors. */
export type Mode = CountMode | 'measures'

/** A stretch of time. */
export interface Interval {
  start: number
  stop: number
}

/** Receives the share of the work that is done, from 0 to 1. */
export type OnProgress = (fraction: number) => void

/** What cells of every mode have. There is at least one cell, and cells are in time order. */
export interface CellGrid {
  /** Where each cell starts, in the data's own time. May share its memory with `stops`. */
  starts: Float64Array
  /** Where each cell stops. A gap follows cell `i` when `stops[i] < starts[i + 1]`. */
  stops: Float64Array
  /** What was dropped, guessed or approximated in making the cells. */
  warnings: string[]
}

/** One energy channel or detector, on the same cells as the others. */
export interface CellChannel {
  name: string
  counts: Float64Array
  /** This channel's own live time in each cell, which may be 0. Absent when it is the cells'. */
  exposure?: Float64Array
}

/** Cells of counted photons. */
export interface CountCells extends CellGrid {
  mode: CountMode
  /** The counts in each cell, summed over channels. */
  counts: Float64Array
  /** The live time of each cell, always above 0. */
  exposure: Float64Array
  /** `spans[i]` is the live time between the centres of cells `i` and `i + 1`. */
  spans: Float64Array
  /** The period of the clock. Absent for the limit of an infinitely fine one. */
  tick?: number
  /** For events: true when the outer edges were stated, false when the events set them. */
  windowed?: boolean
  /** For spills: the counts in one spill. */
  spill?: number
  channels?: CellChannel[]
  /** The variance of counts over their mean, where it is not Poisson's 1, as for weighted events. */
  dispersion?: number
  /** Where it changes: each cell's own, as a multiple of `dispersion`. */
  localDispersion?: Float64Array
}

/** Cells of measured values. */
export interface MeasureCells extends CellGrid {
  mode: 'measures'
  /** The weighted mean of the values in each cell. */
  values: Float64Array
  /** The one-sigma error of that mean, always above 0. */
  errors: Float64Array
  /** How many measurements each cell holds. */
  points: Uint32Array
  /** When each cell was measured. Where absent, at its middle. */
  centres?: Float64Array
  /** True where the values are magnitudes, so that brighter is smaller. */
  magnitude?: boolean
}

/** Any data, as the ordered list of cells that blocks are made of. Treat it as read-only. */
export type Cells = CountCells | MeasureCells
