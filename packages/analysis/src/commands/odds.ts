import { allowOnly, type Dataset, type OddsReport } from '@bayesblocks/core'
import { findChangePoint } from '@bayesblocks/segmenter'
import { DATA_OPTIONS, type OddsOptions, OFF_OPTIONS } from '../options'
import { prepare } from '../pipeline/prepare'
import { assembleReport } from '../pipeline/report'

/**
 * Finds the likeliest single change point of a data set, the odds of two rates against one, and
 * the odds at each boundary (Scargle 1998). Linear in the number of cells.
 *
 * @throws OptionError when an option is unknown, out of range, does not apply or conflicts.
 * @throws InputError when the data cannot be made into cells, or have no boundary to test.
 * @example
 * const { changePoint, log10Odds } = odds(readDataset(bytes), { bins: 100 })
 */
export function odds(dataset: Dataset, options: OddsOptions = {}): OddsReport {
  allowOnly(
    options,
    [...DATA_OPTIONS, ...OFF_OPTIONS, 'background', 'tick', 'weight', 'falseAlarm', 'minDuration'],
    'the odds of one change point',
  )
  const prepared = prepare(dataset, options, options.background)
  const { weight, falseAlarm, minDuration } = prepared.options
  const { method, warnings, ...found } = findChangePoint(prepared.cells, {
    weight,
    falseAlarm,
    minDuration,
  })
  options.onProgress?.(1)
  return assembleReport('odds', prepared, options, { method, ...found }, warnings)
}
