/** Times are in the stream's own unit, and rates in counts for each such unit. */
export interface TriggerOptions {
  /** The background rate. Without it, a running estimate is used. */
  rate?: number
  /** The significance that raises an alert; 7 by default. It is not a false-alarm rate. */
  sigma?: number
  /** In place of `sigma`: the mean observed time between alerts on a quiet stream. */
  falseAlarmEvery?: number
  /** When the observation began; by default at the first event or bin. */
  start?: number
  /** The time over which the running background is fitted; by default 4,000 to 256,000 counts. */
  window?: number
  /** The latest time that the running background leaves out; by default a quarter of the window. */
  lag?: number
}

/** The beginning of a burst. */
export interface Alert {
  /** The event, or the end of the bin, at which the threshold was reached. */
  time: number
  /** Where the most significant stretch begins. */
  start: number
  /** The counts after `start`, up to `time`. */
  counts: number
  /** The counts expected in that stretch. */
  background: number
  sigma: number
}

/** One bin or several, in order. `exposure` is the live time, by default the whole width. */
export type TriggerBins =
  | { start: number; stop: number; counts: number; exposure?: number }
  | {
      starts: ArrayLike<number>
      stops: ArrayLike<number>
      counts: ArrayLike<number>
      exposure?: ArrayLike<number>
    }

export interface TriggerStatus {
  /** How far the stream has come; undefined before it begins. */
  time: number | undefined
  /** The background rate now; undefined while it is being learned. */
  background: number | undefined
  /** The significance of the best stretch that ends now. It starts afresh at an alert, and through its burst. */
  sigma: number
  /** The σ that raises an alert; undefined while `falseAlarmEvery` waits for a background. */
  threshold: number | undefined
  /** All the counts pushed so far. */
  counts: number
  /** Whether the last alert's burst is still going on, so that no new alert can come. */
  inBurst: boolean
}

export interface Trigger {
  /** Takes one event time or several, in order, and returns the alerts that they raise. */
  push(times: number | ArrayLike<number>): Alert[]
  /** Takes bins. The time between two bins is a gap. */
  pushBins(bins: TriggerBins): Alert[]
  /** Declares a time that was not observed, and so is no evidence either way. */
  skip(start: number, stop: number): void
  readonly status: TriggerStatus
}
