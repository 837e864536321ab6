import { type Cells, type OnProgress, type OptimalMethod, OptionError } from '@bayesblocks/core'
import type { BlockOf, Segmentation } from '../blocks'
import { SLOPE_COST, slopedPenaltiesFor } from '../calibration/slopes'
import { viewOf } from '../joint/channels'
import { checkAtMostOne, checkCells, checkFalseAlarm, checkNames, checkNumber } from '../options'
import { type ShortestOptions, shortestOf } from '../shortest'
import { ROUNDING_DOUBT, ROUNDING_MATTERS } from '../standardise'
import { worthOf } from '../worth/choose'
import { rowsOf } from '../worth/rows'
import { makeSlopedBlocks } from './blocks'
import { checkMagnitudes } from './magnitudes'
import { SLOPED_EXACT_UP_TO, slopedPartition } from './partition'

export interface SlopedOptions extends ShortestOptions {
  /** What a block may be besides flat. */
  shape: 'linear' | 'exponential'
  /** The chance that flat data gives any change point or slope, from 1e-6 to 0.5. The default is 0.05. */
  falseAlarm?: number
  /** What each block costs, in log likelihood; instead of `falseAlarm`. A slope costs half as much again. */
  penalty?: number
  /** With more cells than this, they are grouped. The default is 2,000. */
  exactUpTo?: number
  onProgress?: OnProgress
}

function choosePenalties(cells: Cells, { shape, falseAlarm, penalty }: SlopedOptions) {
  checkAtMostOne({ falseAlarm, penalty })
  if (penalty !== undefined) {
    checkNumber('penalty', penalty, penalty >= 0, 'of 0 or more')
    return { penalty, slopePenalty: SLOPE_COST * penalty }
  }
  const chance = checkFalseAlarm(falseAlarm)
  return { falseAlarm: chance, ...slopedPenaltiesFor(cells, shape, chance) }
}

function describeGrouping(groups: number, size: number): string {
  return `The ${size} cells were grouped into ${groups} to find the edges, which may not be the exact optimum's; levels and slopes use every cell. Raise \`exactUpTo\` to ${size} to try every edge, in a time that grows as its square.`
}

/**
 * The best blocks where each is flat or, at a further penalty, a line or an exponential in clock
 * time. Exact, and about quadratic in the number of cells, up to `exactUpTo`; beyond it, close to
 * linear, and `method.exact` is false.
 *
 * @throws OptionError when an option is out of range, or both `falseAlarm` and `penalty` are given.
 * @example
 * const [{ eFoldingTime }] = slopedBlocks(fromEvents(times), { shape: 'exponential' }).blocks
 */
export function slopedBlocks<C extends Cells>(
  data: C,
  options: SlopedOptions,
): Segmentation<BlockOf<C>, OptimalMethod> {
  checkCells(data)
  const shape = options?.shape
  if (shape !== 'linear' && shape !== 'exponential') {
    throw new OptionError(
      `\`shape\` is ${JSON.stringify(shape)}, but a sloped block is "linear" or "exponential".`,
    )
  }
  checkMagnitudes(data, shape)
  checkNames(options, ['shape', 'falseAlarm', 'penalty', 'minDuration', 'exactUpTo', 'onProgress'])
  const { minDuration, exactUpTo = SLOPED_EXACT_UP_TO, onProgress } = options
  checkNumber('exactUpTo', exactUpTo, exactUpTo >= 0, 'of 0 or more')
  const cells = viewOf(data, false)
  const size = cells.starts.length
  const shortest = shortestOf(cells, minDuration)
  const prior = choosePenalties(cells, options)
  const rows = rowsOf(cells)
  const terms = { shape, ...prior, exactUpTo, shortest, onProgress }
  const { boundaries, magnitude, tried = size } = slopedPartition(cells, rows, terms)
  const blocks = makeSlopedBlocks(data, boundaries, worthOf(rows, shape, prior.slopePenalty), shape)
  onProgress?.(1)
  const doubts = tried < size ? [describeGrouping(tried, size)] : []
  if (magnitude >= ROUNDING_MATTERS) doubts.push(ROUNDING_DOUBT)
  const method: OptimalMethod = {
    name: 'optimal',
    ...prior,
    shape,
    ...(shortest && { minDuration }),
    exact: doubts.length === 0,
  }
  const warnings = [...cells.warnings, ...(shortest?.warnings ?? []), ...doubts]
  return { blocks, boundaries, method, warnings }
}
