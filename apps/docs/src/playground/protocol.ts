import type { Inspection, LightCurveView } from '@bayesblocks/analysis'
import {
  InputError,
  type LightCurve,
  type MapReport,
  type MapScene,
  type Report,
} from '@bayesblocks/core'
import type { Settings } from './settings'
import type { Source } from './source'

/** An analysis. It holds all that a new worker needs. */
export interface Job {
  /** One, or several files of one burst. */
  sources: Source[]
  /** The file that the setting `off` names. */
  off?: Source
  settings: Settings
  /** For a file just opened: asks to be told, instead, if it holds positions and no times. */
  isNew?: boolean
}

/** A job, or a request for the data to draw under the worker's last report. */
export type Request = Job | { view: Omit<LightCurveView, 'report'> }

/** What the worker says of a request. All but `inspection` and `progress` end it. */
export type Answer =
  | { inspection: Inspection }
  | { progress: number }
  | { report: Report }
  | { report: MapReport; scene: MapScene }
  | { curve: LightCurve }
  | { suits: 'map' }
  | { error: string }

export function describeError(error: unknown): string {
  if (error instanceof InputError) return error.message
  return `Unexpected failure: ${error instanceof Error ? error.message : String(error)}`
}
