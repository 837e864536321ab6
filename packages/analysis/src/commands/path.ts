import { allowOnly, type Dataset, type PathReport } from '@bayesblocks/core'
import { penaltyPath } from '@bayesblocks/segmenter'
import { doubtDeficit } from '../background/deficit'
import { restate } from '../background/restate'
import {
  DATA_OPTIONS,
  type DataOptions,
  JOINT_OPTIONS,
  type JointOptions,
  type ModelOptions,
  OFF_OPTIONS,
  type OffOptions,
  type SearchOptions,
} from '../options'
import { prepare } from '../pipeline/prepare'
import { assembleReport } from '../pipeline/report'
import { search } from '../pipeline/search'

/** The options of `path`. */
export interface PathOptions
  extends DataOptions,
    JointOptions,
    OffOptions,
    ModelOptions,
    Pick<SearchOptions, 'minDuration' | 'shape' | 'exactUpTo'> {
  /** The rate whose blocks the report gives in full, beside the path; 0.05 by default. */
  falseAlarm?: number
  /** The lowest penalty. By default that of a false-alarm rate of 0.5. */
  minPenalty?: number
  /** The highest. By default well above the least at which one block is best. */
  maxPenalty?: number
}

const OWN_OPTIONS = ['falseAlarm', 'minPenalty', 'maxPenalty', 'minDuration', 'shape', 'exactUpTo']

/**
 * Every partition that `segment` gives at some penalty in a range, with the false-alarm rates that
 * give it (Haynes, Eckley and Fearnhead 2017). Takes one or two searches for each.
 *
 * @throws OptionError when an option is unknown, out of range, does not apply or conflicts.
 * @throws InputError when the data cannot be made into cells.
 * @example
 * const counts = path(readDataset(bytes)).path.map(({ count }) => count)
 */
export function path(dataset: Dataset | readonly Dataset[], options: PathOptions = {}): PathReport {
  allowOnly(
    options,
    [...DATA_OPTIONS, ...JOINT_OPTIONS, ...OFF_OPTIONS, 'background', ...OWN_OPTIONS],
    'the path over penalties',
  )
  const prepared = prepare(dataset, options, options.background)
  const { cells, contrast, input } = prepared
  const { minDuration, joint, exactUpTo, minPenalty, maxPenalty, onProgress } = prepared.options
  const marked = search(cells, { ...prepared.options, onProgress: undefined })
  const { method, blocks, warnings } = restate(marked, cells, contrast)
  const found = penaltyPath(cells, {
    shape: options.shape,
    minDuration,
    joint,
    exactUpTo,
    minPenalty,
    maxPenalty,
    onProgress,
  })
  if (method.name !== 'optimal') throw new Error('The path is one of optimal partitions.')
  const { starts, stops } = contrast?.source ?? cells
  const steps = found.path.map(({ boundaries, ...step }) => ({
    ...step,
    edges: boundaries.map((cut, k) => {
      const at = contrast?.cellAt?.[cut] ?? cut
      return k < step.count ? starts[at] : stops[at - 1]
    }),
  }))
  return assembleReport(
    'path',
    prepared,
    options,
    { method: { ...method, exact: method.exact && found.exact }, path: steps, blocks },
    [...(method.exact ? found.warnings : warnings), ...doubtDeficit(blocks, input)],
  )
}
