/** What each run of rows is worth as one block. A search needs to know nothing else of the data. */
export interface Worth {
  /** The number of rows. */
  size: number
  /**
   * The highest log likelihood of the rows from `from` up to `to`, less terms that every partition
   * shares. Where that is under `floor`, any upper bound of it that is under `floor` may be given.
   */
  of(from: number, to: number, floor?: number): number
  /** The most that a cut can lose: of(a, c) ≤ of(a, b) + of(b, c) + `cutLoss`. */
  cutLoss: number
}

/** A sloped block's level at its ends, and its change in a unit of time: for an exponential, of ln level. */
export interface Trend {
  start: number
  startError: number
  stop: number
  stopError: number
  change: number
  changeError: number
}

/** A likelihood with a level and a slope. It is asked only about two rows or more. */
export interface Slope {
  of(from: number, to: number): number
  fit(from: number, to: number): Trend
}
