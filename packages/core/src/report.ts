import type {
  Block,
  BlocksMethod,
  ChangePoint,
  OddsMethod,
  OptimalMethod,
  Posterior,
} from './blocks'
import type { Burst, Duration, Lag, PeakRate, PulseFit } from './burst'
import type { Interval, Mode } from './cells'
import type { DatasetInfo, TimeFrame } from './dataset'

/** The noise of the data, as multiples of the stated: their errors, or counting noise. */
export interface Scatter {
  /** As measured between neighbours. Absent for events and spills, and for too few cells. */
  ratio?: number
  /** Whether the analysis used `factor` in place of the stated noise. */
  applied: boolean
  /** The number that was given, or `ratio` with an allowance for its own uncertainty. */
  factor?: number
}

/** What was analysed. `start` and `stop` are the outer edges of the cells. */
export interface ReportInput extends TimeFrame, Interval {
  file?: string
  /** In place of `file`, when several were analysed together. */
  files?: string[]
  format: string
  /** How the file was read, and which of its data the options chose. */
  reading: string
  /** Who observed what. Of several files, the parts on which they agree. */
  identity?: DatasetInfo['identity']
  /** The mode that was analysed, after any conversion. */
  mode: Mode
  cells: number
  /** The channels of a joint analysis, with their energies in keV where those are known. */
  channels?: { name: string; low?: number; high?: number }[]
  /** The stretches that the cells cover; between them lie the gaps. */
  goodTimes: Interval[]
  /** In the counting modes. */
  counts?: number
  /** In the counting modes. */
  exposure?: number
  /** For measures. */
  points?: number
  /** The name of the column of values, where it has one. */
  valueName?: string
  valueUnit?: string
  /** Where it was measured or applied. */
  scatter?: Scatter
  /**
   * Present where the data were set against a background: counts off the source, a given model, or
   * a fit to quiet times. A posterior's curve, pulses and durations are then those of the net rate.
   */
  background?: {
    kind: 'off' | 'model' | 'fit'
    /** In the counting modes: how many of `counts` it accounts for. */
    counts?: number
    /** For off counts: what one stands for in the source's region, on average. */
    scale?: number
  }
  /**
   * True where the values are magnitudes. Blocks and backgrounds are then magnitudes too, and each
   * amplitude or net value is a brightening: the background less the magnitude.
   */
  magnitude?: boolean
  /**
   * The time in the file that was subtracted from every time in the report, if one was.
   * `triggerTime` and `mjdRef` are moved to match, and the times are no longer `dates`.
   */
  origin?: number
  /** The origin as an ISO 8601 date, where the file gave dates. */
  originDate?: string
}

/** A value of an option, as a report records it. */
export type Setting = string | number | boolean | Setting[] | { [name: string]: Setting }

/** What every report has. A report is what the JSON output holds. */
export interface ReportBase {
  schema: 1
  /** The version of the software that made the report. */
  version: string
  input: ReportInput
  /** The options that were given, by name. */
  settings: Record<string, Setting>
  warnings: string[]
}

export interface SegmentReport extends ReportBase {
  command: 'segment'
  method: BlocksMethod
  blocks: Block[]
  /** From the posterior method. */
  posterior?: Posterior
}

export interface OddsReport extends ReportBase, ChangePoint {
  command: 'odds'
  method: OddsMethod
}

export interface PulsesReport extends Omit<SegmentReport, 'command'>, Burst {
  command: 'pulses'
  /** `t50`, `t90` and any others that were asked for. Empty when there is no pulse. */
  durations: Record<string, Duration>
  peakRate?: PeakRate
  fit?: PulseFit
  /** Steps of the method that ask for no action, such as blocks that it set aside. */
  notes?: string[]
}

export interface LagsReport extends Omit<SegmentReport, 'command'> {
  command: 'lags'
  /** The name of the channel that the others are timed against. */
  reference: string
  /** For the other channels, but those too faint to time. */
  lags: Lag[]
}

/** The faintest flat-topped burst of one duration that is found nine times in ten. */
export interface Limit {
  duration: number
  /** Its rate, or for measures its value, above the steady one. */
  amplitude: number
  /** Amplitude times duration. */
  netCounts: number
}

export interface LimitsReport extends ReportBase {
  command: 'limits'
  /** The search, as it ran on the data themselves. */
  method: BlocksMethod
  /** The steady rate, or value, that bursts were added to. */
  rate: number
  /** For each duration. */
  trials: number
  seed: number
  limits: Limit[]
}

/** A partition, and the penalties at which it is the optimum. */
export interface PathStep {
  /** The number of blocks. */
  count: number
  /** With a shape: how many of them slope. Two steps may then have one `count`. */
  slopes?: number
  penaltyLow: number
  /** For one block, which is best at every higher penalty too, this only ends the range. */
  penaltyHigh: number
  /** The false-alarm rate of `penaltyHigh`, kept within the calibration's 1e-6 to 0.5. With a shape, a rough guide. */
  falseAlarmLow: number
  /** Likewise of `penaltyLow`. */
  falseAlarmHigh: number
  /** The start of each block, then the stop of the last. */
  edges: number[]
}

/** `method` and `blocks` are those of `segment` with the same options. */
export interface PathReport extends ReportBase {
  command: 'path'
  method: OptimalMethod
  /** From the fewest blocks up. */
  path: PathStep[]
  blocks: Block[]
}

export type Report =
  SegmentReport | OddsReport | PulsesReport | LagsReport | LimitsReport | PathReport
