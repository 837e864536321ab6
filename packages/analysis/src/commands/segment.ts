import type { Dataset, SegmentReport } from '@bayesblocks/core'
import { doubtDeficit } from '../background/deficit'
import { restate } from '../background/restate'
import { DATA_OPTIONS, OFF_OPTIONS, type SegmentOptions } from '../options'
import { prepare } from '../pipeline/prepare'
import { assembleReport } from '../pipeline/report'
import { checkSearchOptions, search } from '../pipeline/search'
import { doubtStaircase } from '../scatter/staircase'

/**
 * Divides a data set into blocks of constant rate or value: the exact optimum (Scargle et al.
 * 2013) by default, by iterative splitting (Scargle 1998), or with the posterior over all
 * partitions. Near linear in the number of cells on noisy data. With `joint`, its channels, or a
 * list of data sets, share the edges. With `off` or `background`, blocks are those of the source
 * alone, and gain a net rate.
 *
 * @throws OptionError when an option is unknown, out of range, does not apply or conflicts.
 * @throws InputError when the data cannot be made into cells.
 * @example
 * const { blocks } = segment(readDataset(bytes), { origin: 'trigger', falseAlarm: 0.01 })
 */
export function segment(
  dataset: Dataset | readonly Dataset[],
  options: SegmentOptions = {},
): SegmentReport {
  checkSearchOptions(options, [...DATA_OPTIONS, ...OFF_OPTIONS, 'background'])
  const prepared = prepare(dataset, options, options.background)
  const { cells, contrast } = prepared
  const { method, blocks, posterior, warnings } = restate(
    search(cells, prepared.options),
    cells,
    contrast,
  )
  return assembleReport(
    'segment',
    prepared,
    options,
    { method, blocks, ...(posterior && { posterior }) },
    [
      ...warnings,
      ...doubtDeficit(blocks, prepared.input),
      ...doubtStaircase(blocks, prepared.input, method),
    ],
  )
}
