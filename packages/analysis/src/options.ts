import type { BlockShape, Dataset, OnProgress, Weight } from '@bayesblocks/core'

/**
 * The options of every command: which of the data to analyse, and in what form. In these and all
 * other options, a time or a length is a number in the data's unit, or has its own, as in `'64ms'`.
 */
export interface DataOptions {
  /** The name of the file, for the report. */
  file?: string
  /** The start of the range to analyse, measured from `origin`; also an ISO date, if the data have one. */
  from?: number | string
  /** The end of the range to analyse, likewise. */
  to?: number | string
  channels?: number[]
  /** In keV: by each event's energy, or else by whole channels, which the report's `reading` names. */
  energy?: [low: number, high: number]
  detectors?: number[]
  /** The zero of time: `'trigger'`, `'start'` (before any selection), a time in the file or a date. */
  origin?: number | string
  /** Count events in this many equal bins. */
  bins?: number
  /** Count events in bins of this width. */
  binWidth?: number | string
  /** The counts in one spill: thins events, or describes a file of spill times. */
  spill?: number
  /** The period of the clock. By default events use their file's; bins and spills use none. */
  tick?: number | string
  /** The time lost after each event, or `'file'` for what the file states. Corrects exposures. */
  deadTime?: number | string
  /** The noise of bins or measures: as stated (the default), as measured, or so many times the stated. */
  scatter?: 'stated' | 'estimate' | number
  onProgress?: OnProgress
}

/** The options that keep channels, or several data sets, apart. */
export interface JointOptions {
  /** One set of edges for all channels, or all data sets, each with its own rate in every block. */
  joint?: boolean
  /**
   * Groups the channels: a number of bands of about equal counts, channels as in `'1-2,3,4'`, keV
   * as in `'10:50,50:300'`, or `'detectors'`.
   */
  bands?: number | string
  /** A delay for each channel, which is subtracted from its times after the selection. */
  shift?: (number | string)[]
  /** The name of each of several data sets, for the report. */
  files?: string[]
}

/** The option of the commands that need a background. */
export interface QuietOptions {
  /**
   * The quiet intervals, with ends like `from` and `to`, or `'none'` for net rates. By default they
   * are sought.
   */
  background?: readonly { start: number | string; stop: number | string }[] | 'none'
}

/** The options that give a background measured beside the source. */
export interface OffOptions {
  /**
   * Events or bins from a background region, which get the source's selection and origin. Measures
   * are taken for a model of the background's rate.
   */
  off?: Dataset
  /** The name of its file, for the report. */
  offFile?: string
  /** The source region's size over the off region's. By default, what the files state. */
  offScale?: number
}

/** A background's rate, or for measures its value, at some times, with straight lines between. */
export interface BackgroundTable {
  times: ArrayLike<number>
  rates: ArrayLike<number>
}

/** The option that gives a model to find changes against. */
export interface ModelOptions {
  /**
   * Quiet intervals to fit the model to, with ends like `from` and `to`; or the model itself, as a
   * function or a table of the time since `origin`.
   */
  background?:
    | Exclude<QuietOptions['background'], 'none'>
    | BackgroundTable
    | ((time: number) => number)
}

/** The options of `odds`. */
export interface OddsOptions extends DataOptions, OffOptions, ModelOptions {
  /** The chance of calling the change significant in data that have none; 0.05 by default. */
  falseAlarm?: number
  weight?: Weight
  /** Neither side of the change is shorter than this. */
  minDuration?: number | string
}

/** The options of `segment`. */
export interface SegmentOptions extends SearchOptions, OffOptions, ModelOptions {}

/** The options of every command that finds blocks. */
export interface SearchOptions extends DataOptions, JointOptions {
  /** `'optimal'` by default. */
  method?: 'optimal' | 'iterative' | 'posterior'
  /** The chance of finding any change in data that have none; 0.05 by default. */
  falseAlarm?: number
  /** No block is shorter than this. */
  minDuration?: number | string
  /** Optimal only: whether a block may slope, as a line or as an exponential. */
  shape?: BlockShape
  /** Optimal only: exactly this many blocks, in place of `falseAlarm`. */
  blocks?: number
  /** Optimal only: the cost of a block, in place of `falseAlarm`. */
  penalty?: number
  /** Iterative and posterior: the odds against a change point, in place of `falseAlarm`. */
  priorOdds?: number
  /** Iterative and posterior: sets the prior odds to the duration over this time. */
  resolution?: number | string
  /** Iterative only: both sides of a split must hold more counts than this. */
  minCounts?: number
  /** Iterative and posterior. */
  weight?: Weight
  /** Posterior only: the probability that intervals and bands hold; 0.9 by default. */
  level?: number
  /** With more cells than this, boundaries are thinned: for the posterior, or a joint optimum. */
  exactUpTo?: number
}

/** The options that every command and method takes. `tick` is left to those that use it. */
export const DATA_OPTIONS = [
  'file',
  'from',
  'to',
  'channels',
  'energy',
  'detectors',
  'origin',
  'bins',
  'binWidth',
  'spill',
  'deadTime',
  'scatter',
  'onProgress',
] as const

export const OFF_OPTIONS = ['off', 'offFile', 'offScale'] as const

export const JOINT_OPTIONS = ['joint', 'bands', 'shift', 'files'] as const

/** The names of the options that have a value. */
export function given(options: object): string[] {
  return Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [name]))
}

/** The value of an option as a message shows it. */
export function shown(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value)
}
