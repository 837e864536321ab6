import type { Block, Cells, OnProgress, OptimalMethod } from '@bayesblocks/core'
import { type BlockOf, makeBlocks, type Segmentation } from './blocks'
import { doubtCalibration } from './calibration/kinds'
import { penaltyFor } from './calibration/penalty'
import { type JointOptions, viewOf } from './joint/channels'
import { checkAtMostOne, checkCells, checkFalseAlarm, checkNames, checkNumber } from './options'
import { bestPartition, JOINT_EXACT_UP_TO } from './partition'
import { type ShortestOptions, shortestOf } from './shortest'
import { ROUNDING_DOUBT, ROUNDING_MATTERS } from './standardise'
import { sum } from './sums'
import { describeThinning } from './thinning'

export interface OptimalOptions extends JointOptions, ShortestOptions {
  /** The chance that flat data gives any change point, from 1e-6 to 0.5. The default is 0.05. */
  falseAlarm?: number
  /** What each block costs, in log likelihood; instead of `falseAlarm`. */
  penalty?: number
  /** Joint only: with more cells than this, only some boundaries are tried. The default is 300,000. */
  exactUpTo?: number
  onProgress?: OnProgress
}

function choosePenalty(cells: Cells, { falseAlarm, penalty }: OptimalOptions) {
  checkAtMostOne({ falseAlarm, penalty })
  if (penalty !== undefined) {
    return { penalty: checkNumber('penalty', penalty, penalty >= 0, 'of 0 or more') }
  }
  const chance = checkFalseAlarm(falseAlarm)
  return { falseAlarm: chance, penalty: penaltyFor(cells, chance) }
}

/** The counts that were searched. The blocks have summed them already, unless they were scaled. */
function totalCounts(cells: Cells, data: Cells, blocks: Block[]): number {
  if ('counts' in cells && 'counts' in data && cells.counts !== data.counts)
    return sum(cells.counts)
  return sum(blocks.map((block) => ('counts' in block ? block.counts : 0)))
}

/**
 * The exact best blocks: those with the highest likelihood less a penalty for each (Scargle et al.
 * 2013, ApJ 764, 167). Close to linear in the number of cells, in time and in memory.
 *
 * @throws OptionError when an option is out of range, or both `falseAlarm` and `penalty` are given.
 * @example
 * const { blocks } = optimalBlocks(fromEvents(times), { falseAlarm: 0.05 })
 */
export function optimalBlocks<C extends Cells>(
  data: C,
  options: OptimalOptions = {},
): Segmentation<BlockOf<C>, OptimalMethod> {
  checkCells(data)
  const { joint, minDuration, exactUpTo = JOINT_EXACT_UP_TO, onProgress } = options
  checkNames(options, [
    'falseAlarm',
    'penalty',
    'minDuration',
    'joint',
    'onProgress',
    ...(joint ? ['exactUpTo'] : []),
  ])
  checkNumber('exactUpTo', exactUpTo, exactUpTo >= 0, 'of 0 or more')
  const cells = viewOf(data, joint)
  const size = cells.starts.length
  const shortest = shortestOf(cells, minDuration)
  const prior = choosePenalty(cells, options)
  const {
    boundaries,
    magnitude,
    tried = size,
  } = bestPartition(cells, prior.penalty, { exactUpTo, shortest, onProgress })
  onProgress?.(1)
  const doubts = tried < size ? [describeThinning('joint optimum', tried, size)] : []
  const blocks = makeBlocks(data, boundaries, joint)
  if ((magnitude ?? totalCounts(cells, data, blocks)) >= ROUNDING_MATTERS)
    doubts.push(ROUNDING_DOUBT)
  const method: OptimalMethod = {
    name: 'optimal',
    ...prior,
    ...(shortest && { minDuration }),
    ...(joint && { joint }),
    exact: doubts.length === 0,
  }
  const warnings = [
    ...cells.warnings,
    ...(prior.falseAlarm ? doubtCalibration(cells) : []),
    ...(shortest?.warnings ?? []),
    ...doubts,
  ]
  return { blocks, boundaries, method, warnings }
}
