import {
  type Cells,
  type ChangePoint,
  InputError,
  type OddsMethod,
  type Weight,
} from '@bayesblocks/core'
import { priorOddsFor } from './calibration/prior-odds'
import { evidenceFor } from './evidence'
import { viewOf } from './joint/channels'
import { checkCells, checkFalseAlarm, checkNames } from './options'
import { type ShortestOptions, shortestOf } from './shortest'
import { bestSplit } from './split'
import { sum } from './sums'

export interface ChangePointOptions extends ShortestOptions {
  /**
   * `'interval'` weighs a boundary by its span, and is the default for counts. `'uniform'` is the
   * default for measures; with counts it needs a tick.
   */
  weight?: Weight
  /** The chance that flat data is called `significant`, from 1e-6 to 0.5. The default is 0.05. */
  falseAlarm?: number
}

export interface ChangePointResult extends ChangePoint {
  method: OddsMethod
  warnings: string[]
}

/**
 * The likeliest single change point, the odds that there is one, and the odds at every boundary
 * (Scargle 1998, section 2.3). Linear in the number of cells.
 *
 * @throws OptionError for a bad option. InputError when the cells cannot be cut in two.
 * @example
 * const { changePoint, log10Odds } = findChangePoint(fromEvents(times))
 */
export function findChangePoint(data: Cells, options: ChangePointOptions = {}): ChangePointResult {
  checkCells(data)
  checkNames(options, ['weight', 'falseAlarm', 'minDuration'])
  const cells = viewOf(data, false)
  const falseAlarm = checkFalseAlarm(options.falseAlarm)
  const evidence = evidenceFor(cells, options.weight)
  const size = cells.starts.length
  if (size < 2) throw new InputError('The data make a single cell, so there is nowhere to change.')
  const log10Odds = new Float64Array(size)
  const { minDuration } = options
  const shortest = shortestOf(cells, minDuration)
  let cuts = 0
  for (let k = 1; k < size; k++) {
    if (!shortest || (shortest.allows(0, k) && shortest.allows(k, size))) cuts++
  }
  if (cuts === 0) {
    throw new InputError('Every cut leaves a side shorter than `minDuration`; give a shorter one.')
  }
  const split = bestSplit(evidence, 0, size, log10Odds, shortest)
  if (split.at < 0) {
    throw new InputError(
      'Every cut leaves more events than ticks on one side; give a finer `tick`.',
    )
  }

  // In the limit form ψ / φ is a density in time; the mean span takes its unit away.
  const scale =
    cells.mode !== 'measures' && cells.tick === undefined
      ? Math.log(sum(cells.spans) / (size - 1))
      : 0
  const times = new Float64Array(size)
  let kept = 0
  for (let k = 1; k < size; k++) {
    if (log10Odds[k] === -Infinity) continue
    times[kept] = cells.stops[k - 1]
    log10Odds[kept++] = (log10Odds[k] + scale) / Math.LN10
  }
  const { warnings } = evidence
  if (kept < cuts) {
    warnings.push(
      `Left out ${cuts - kept} of ${cuts} cuts, which put more events than ticks on one side.`,
    )
  }
  // The calibration is of the limit form and the default weights, whatever was asked for.
  const usual = cells.mode === 'measures' ? options.weight !== 'interval' : cells.tick === undefined
  const limitForm = cells.mode === 'measures' ? cells : { ...cells, tick: undefined }
  const calibrated = usual
    ? split
    : bestSplit(evidenceFor(limitForm), 0, size, new Float64Array(size), shortest)
  const threshold = Math.log(priorOddsFor(cells, falseAlarm))
  return {
    changePoint: cells.stops[split.at - 1],
    log10Odds: split.logOdds / Math.LN10,
    significant: calibrated.logOdds >= threshold,
    log10Threshold: (threshold + (split.logOdds - calibrated.logOdds)) / Math.LN10,
    curve: { times: times.slice(0, kept), log10Odds: log10Odds.slice(0, kept) },
    method: { name: 'odds', falseAlarm, ...(shortest && { minDuration }), ...evidence.settings },
    warnings,
  }
}
