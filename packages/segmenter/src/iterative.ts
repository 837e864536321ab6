import {
  type Block,
  type Cells,
  type CountBlock,
  type CountCells,
  type IterativeMethod,
  type MeasureBlock,
  type MeasureCells,
  type OnProgress,
  OptionError,
} from '@bayesblocks/core'
import { makeBlocks, type Segmentation } from './blocks'
import { viewOf } from './joint/channels'
import { chooseModel, MODEL_OPTIONS, type ModelOptions } from './model'
import { checkCells, checkNames, checkNumber } from './options'
import { type ShortestOptions, shortestOf } from './shortest'
import { bestSplit, supportedCut } from './split'
import { sum } from './sums'

export interface IterativeOptions extends ModelOptions, ShortestOptions {
  /** A cut is made only if both sides hold more counts than this. Not for measures. */
  minCounts?: number
  onProgress?: OnProgress
}

/**
 * Blocks by repeated splitting (Scargle 1998, section 2.5): cut at the likeliest change point when
 * the odds reach the prior odds, then treat each side alike. Each level of cuts is linear in the
 * number of cells, so strictly periodic data, which lose one block to a level, take quadratic time.
 * It can miss a short burst, which needs two cuts at once.
 *
 * @throws OptionError when an option is out of range or conflicts with another.
 * @example
 * const { blocks } = iterativeBlocks(fromEvents(times), { priorOdds: 1000, minCounts: 8 })
 */
export function iterativeBlocks(
  data: CountCells,
  options?: IterativeOptions,
): Segmentation<CountBlock, IterativeMethod>
export function iterativeBlocks(
  data: MeasureCells,
  options?: IterativeOptions,
): Segmentation<MeasureBlock, IterativeMethod>
/** Cells that may be of either kind are typed as counts; narrow them by `mode` to tell. */
export function iterativeBlocks(
  data: Cells,
  options?: IterativeOptions,
): Segmentation<CountBlock, IterativeMethod>
export function iterativeBlocks(
  data: Cells,
  options: IterativeOptions = {},
): Segmentation<Block, IterativeMethod> {
  checkCells(data)
  checkNames(options, [...MODEL_OPTIONS, 'minCounts', 'minDuration', 'onProgress'])
  const { minCounts, minDuration, joint, onProgress } = options
  if (minCounts !== undefined) checkNumber('minCounts', minCounts, minCounts >= 0, 'of 0 or more')
  if (minCounts !== undefined && data.mode === 'measures') {
    throw new OptionError('`minCounts` does not apply to measures, which have no counts.')
  }
  const cells = viewOf(data, joint)
  const shortest = shortestOf(cells, minDuration)
  const { evidence, prior } = chooseModel(cells, options)

  const size = cells.starts.length
  const logRatios = new Float64Array(size)
  const enough = (from: number, to: number) =>
    minCounts === undefined || data.mode === 'measures' || sum(data.counts, from, to) > minCounts
  const boundaries = [0]
  // The ends of the runs still to try, the leftmost on top.
  const pending = [size]
  while (pending.length > 0) {
    const from = boundaries[boundaries.length - 1]
    const to = pending[pending.length - 1]
    const split = bestSplit(evidence, from, to, logRatios, shortest)
    const likely = split.logOdds >= Math.log(prior.priorOdds)
    const at = likely ? supportedCut(evidence, from, to, logRatios, split) : -1
    if (likely && enough(from, at) && enough(at, to)) {
      pending.push(at)
    } else {
      boundaries.push(to)
      pending.pop()
      onProgress?.(to / size)
    }
  }

  const method: IterativeMethod = {
    name: 'iterative',
    ...prior,
    ...(minCounts === undefined ? {} : { minCounts }),
    ...(shortest && { minDuration }),
    ...(joint && { joint }),
    ...evidence.settings,
  }
  return {
    blocks: makeBlocks(data, boundaries, joint),
    boundaries,
    method,
    warnings: [...evidence.warnings, ...(shortest?.warnings ?? [])],
  }
}
