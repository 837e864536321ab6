import type { Inspection, LightCurveView } from '@bayesblocks/analysis'
import {
  InputError,
  type LightCurve,
  type MapReport,
  type MapScene,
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
  /** For a file just opened: asks to be told, instead, if it holds positions and no times. */
  isNew?: boolean
}

/** What the worker says of a job. All but `inspection` and `progress` end it. */
export type Answer =
  | { inspection: Inspection }
  | { progress: number }
  | { report?: BlocksReport; curve: LightCurve }
  | { report: MapReport; scene: MapScene }
  | { suits: 'map' }
  | { path: PathStep[] }
  | { error: string }

export function describeError(error: unknown): string {
  if (error instanceof InputError) return error.message
  return `Unexpected failure: ${error instanceof Error ? error.message : String(error)}`
}
