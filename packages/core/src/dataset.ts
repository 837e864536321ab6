import type { Interval } from './cells'

/** What the times of a data set mean. Every time in the data set is in this unit and frame. */
export interface TimeFrame {
  /** Such as `'s'`, `'d'` or `'yr'`. Absent when the file does not say. */
  timeUnit?: string
  /** The time of the trigger, on the same axis as the data. */
  triggerTime?: number
  /** The time scale, such as `'TT'`, `'TDB'` or `'UTC'`. */
  timeSystem?: string
  /** Where the times hold, as FITS's TIMEREF says it: `'LOCAL'`, `'SOLARSYSTEM'` and so on. */
  timeReference?: string
  /** The Modified Julian Date of time 0, as a whole day and a fraction so that no digit is lost. */
  mjdRef?: [day: number, fraction: number]
  /** True when the file gave dates. Times are then seconds since 1970-01-01 UTC, without leap seconds. */
  dates?: boolean
  /** The zone of dates that state none, such as `'Europe/Berlin'`, where one was given. */
  timeZone?: string
}

/** The energies that one channel covers, in keV. */
export interface ChannelBounds {
  channel: number
  low: number
  high: number
}

/** What a file says of the time that its detector loses. It is not applied to the data set. */
export interface DeadTime {
  /** The time lost after each event. */
  perEvent?: number
  /** A channel whose events lose another time. */
  overflow?: { channel: number; perEvent: number }
  /** The share of the good time that was live, for files that give only that. */
  liveFraction?: number
}

/** What data sets of every mode have. */
export interface DatasetInfo extends TimeFrame {
  /** A short name for the file format, such as `'batse-tteascii'`. */
  format: string
  /** Who observed what, as FITS's TELESCOP, INSTRUME and OBJECT say it. */
  identity?: { telescope?: string; instrument?: string; object?: string }
  /** The size of the region that the counts come from, as OGIP's BACKSCAL keyword says it. */
  backScale?: number
  /** One sentence on how the file was read: which table, which columns, as what. */
  reading: string
  /** What was dropped, guessed or approximated in reading. */
  warnings: string[]
}

/** Photon arrival times, in any order. The columns have one entry for each event. */
export interface EventDataset extends DatasetInfo {
  mode: 'events'
  times: Float64Array
  channels?: Int32Array
  detectors?: Int32Array
  /** In keV, where the file gives each event its own. */
  energies?: Float64Array
  /** What each event counts for: a probability, or a mask's weight of either sign. */
  weights?: Float64Array
  channelBounds?: ChannelBounds[]
  deadTime?: DeadTime
  /** When the instrument was observing. */
  goodTimes?: Interval[]
  /** Each detector's own good times, where they differ. `goodTimes` is then their union. */
  detectorGoodTimes?: { detector: number; goodTimes: Interval[] }[]
  /** The period of the clock. */
  tick?: number
}

/** Counts in bins. */
export interface BinDataset extends DatasetInfo {
  mode: 'bins'
  starts: Float64Array
  stops: Float64Array
  /** The counts in each bin, summed over channels. */
  counts: Float64Array
  /** The live time of each bin, where it is not the bin's width. */
  exposure?: Float64Array
  /** Each bin's counts in a background region, and the share of them expected in the source's. */
  off?: { counts: Float64Array; scale?: Float64Array }
  /** The counts of each channel, by its number. */
  channels?: {
    channel: number
    counts: Float64Array
    /** Its own live time in each bin, where the file gives each channel one. */
    exposure?: Float64Array
    /** Its own share of the data set's `off` counts. */
    off?: Float64Array
    /** True for a channel that covers the others. `counts` are then its own, not the sum. */
    total?: boolean
  }[]
  /** The detectors whose counts were added up in reading. */
  summedDetectors?: number[]
  channelBounds?: ChannelBounds[]
}

/** The times at which a counter filled up. */
export interface SpillDataset extends DatasetInfo {
  mode: 'spills'
  times: Float64Array
  /** The counts in one spill, where it is known. */
  spill?: number
  /** When the instrument was observing. No interval between two spills reaches across a gap. */
  goodTimes?: Interval[]
}

/** Values with Gaussian errors. */
export interface MeasureDataset extends DatasetInfo {
  mode: 'measures'
  times: Float64Array
  values: Float64Array
  errors: Float64Array
  /** The length of time that each value covers, centred on its time, where that is known. */
  widths?: Float64Array
  /** True where the file gave no errors, so that `errors` only stand in for the measured scatter. */
  errorless?: boolean
  /** For each value, the upper limit that it stands for, or NaN. Absent where none does. */
  upperLimits?: Float64Array
  /** The name of the column of values, where it has one. */
  valueName?: string
  valueUnit?: string
  /** True where the file says that a background has been subtracted from the values. */
  net?: boolean
  /** True where the values are magnitudes, so that brighter is smaller. */
  magnitude?: boolean
}

/** The contents of a file, before they are made into cells. Treat it as read-only. */
export type Dataset = EventDataset | BinDataset | SpillDataset | MeasureDataset
