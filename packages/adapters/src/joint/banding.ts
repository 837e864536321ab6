/**
 * What one channel of a joint search holds. Energies are in keV, where they are known.
 *
 * @internal
 */
export interface Band {
  name: string
  low?: number
  high?: number
}

/** A data set's bands, and the one that each of its rows is in. */
export interface Banding {
  bands: (Band & { detector?: number })[]
  /** For each event, or for each channel of bins, the index of its band; -1 for none. */
  labels: Int32Array
  /** What the bands that were asked for took and left. */
  notes: string[]
}
