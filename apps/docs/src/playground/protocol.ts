import type { Inspection, LightCurveView } from '@bayesblocks/analysis'
import {
  InputError,
  type LightCurve,
  type PathStep,
  type PulsesReport,
  type SegmentReport,
} from '@bayesblocks/core'
import type { Settings } from './settings'
import type { Source } from './source'

export type BlocksReport = SegmentReport | PulsesReport

/** An analysis, or with `view` only the data to draw there. It holds all that a new worker needs. */
export interface Job {
  source: Source
  /** The file that the setting `off` names. */
  off?: Source
  settings: Settings
  view?: LightCurveView
  /** Asks for the partitions at every penalty instead. */
  wantsPath?: true
}

/** What the worker says of a job. `curve`, `path` and `error` each end it. */
export type Answer =
  | { inspection: Inspection }
  | { progress: number }
  | { report?: BlocksReport; curve: LightCurve }
  | { path: PathStep[] }
  | { error: string }

export function describeError(error: unknown): string {
  if (error instanceof InputError) return error.message
  return `Unexpected failure: ${error instanceof Error ? error.message : String(error)}`
}
