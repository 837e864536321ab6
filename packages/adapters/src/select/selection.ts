export interface Selection {
  from?: number
  to?: number
  channels?: number[]
  /** In keV. Keeps events of `low` or more and below `high`, or else the channels that match. */
  energy?: [low: number, high: number]
  detectors?: number[]
}
