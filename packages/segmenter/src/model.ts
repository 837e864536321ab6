import type { Cells, IterativeMethod, Weight } from '@bayesblocks/core'
import { doubtCalibration } from './calibration/kinds'
import { priorOddsFor } from './calibration/prior-odds'
import { evidenceFor, hasCoarseTick } from './evidence'
import type { Evidence } from './evidence-terms'
import type { JointOptions } from './joint/channels'
import { checkAtMostOne, checkFalseAlarm, checkNumber } from './options'
import type { Shortest } from './shortest'
import { sum } from './sums'

/** The weights, and three ways to set ρ, the prior odds against a change point. Give at most one. */
export interface ModelOptions extends JointOptions {
  /** The chance that flat data gives any change point, from 1e-6 to 0.5. The default is 0.05. */
  falseAlarm?: number
  /** ρ itself. */
  priorOdds?: number
  /** A time scale: ρ is the duration of the data over it. */
  resolution?: number
  /**
   * `'interval'` weighs a boundary by its span, and is the default for counts. `'uniform'` is the
   * default for measures; with counts it needs a tick.
   */
  weight?: Weight
}

export const MODEL_OPTIONS = ['falseAlarm', 'priorOdds', 'resolution', 'weight', 'joint']

export interface Model {
  evidence: Evidence
  /** Partitions with a block that this forbids have no weight. */
  shortest?: Shortest
  prior: Pick<IterativeMethod, 'falseAlarm' | 'resolution' | 'priorOdds'>
}

/** The form of the evidence and the prior odds, which a false-alarm rate decides together. */
export function chooseModel(cells: Cells, options: ModelOptions): Model {
  const { falseAlarm, priorOdds, resolution, weight } = options
  checkAtMostOne({ falseAlarm, priorOdds, resolution })
  if (priorOdds !== undefined) {
    checkNumber('priorOdds', priorOdds, priorOdds > 0, 'above 0')
    return { evidence: evidenceFor(cells, weight), prior: { priorOdds } }
  }
  if (resolution !== undefined) {
    const odds = (cells.stops[cells.stops.length - 1] - cells.starts[0]) / resolution
    checkNumber('resolution', resolution, odds > 0 && odds < Infinity, 'above 0')
    return { evidence: evidenceFor(cells, weight), prior: { resolution, priorOdds: odds } }
  }
  const model = calibratedModel(cells, checkFalseAlarm(falseAlarm), weight)
  model.evidence.warnings.push(...doubtCalibration(cells))
  return model
}

function calibratedModel(cells: Cells, falseAlarm: number, weight?: Weight): Model {
  const priorOdds = priorOddsFor(cells, falseAlarm)
  if (cells.mode === 'measures') {
    const evidence = evidenceFor(cells, weight)
    if (weight === 'interval') {
      evidence.warnings.push(
        'For measures with an interval `weight`, `falseAlarm` is only a rough guide.',
      )
    }
    return { evidence, prior: { falseAlarm, priorOdds } }
  }
  const { tick, exposure } = cells
  if (weight === 'uniform' && tick !== undefined) {
    const evidence = evidenceFor(cells, weight)
    evidence.warnings.push('With a uniform `weight`, `falseAlarm` is only a rough guide.')
    const meanSpan = sum(exposure) / exposure.length / tick
    return { evidence, prior: { falseAlarm, priorOdds: priorOdds / meanSpan } }
  }
  const coarse = hasCoarseTick(cells)
  const evidence = evidenceFor(coarse ? { ...cells, tick: undefined } : cells, weight)
  if (coarse) {
    evidence.warnings.push(
      `A tick of ${tick} is too coarse for \`falseAlarm\` to hold, so the evidence is in the limit form; give \`priorOdds\` to use the tick.`,
    )
  }
  return { evidence, prior: { falseAlarm, priorOdds } }
}
