import {
  type Block,
  type Cells,
  type CountBlock,
  type CountCells,
  InputError,
  type MeasureBlock,
  type MeasureCells,
  type OnProgress,
  type Posterior,
  type PosteriorMethod,
} from '@bayesblocks/core'
import { makeBlocks, type Segmentation } from '../blocks'
import { isJoint, viewOf } from '../joint/channels'
import { chooseModel, MODEL_OPTIONS, type Model, type ModelOptions } from '../model'
import { optimalBlocks } from '../optimal'
import { checkCells, checkNames, checkNumber } from '../options'
import { type ShortestOptions, shortestOf } from '../shortest'
import { allBoundaries } from '../sums'
import { describeThinning } from '../thinning'
import { sumBackward } from './backward'
import { trackCounterparts } from './change-points'
import { sumForward } from './forward'
import { makeGrid } from './grid'
import { makeGammaMixture } from './mixture'
import { makeNormalMixture } from './normal-mixture'
import { thinBoundaries } from './thin'

export interface PosteriorOptions extends ModelOptions, ShortestOptions {
  /** The probability that each credible interval, and the band, holds. The default is 0.9. */
  level?: number
  /** With more cells than this, only some boundaries are tried. The default is 5000. */
  exactUpTo?: number
  onProgress?: OnProgress
}

export interface PosteriorResult<B extends Block = CountBlock>
  extends Segmentation<B, PosteriorMethod> {
  posterior: Posterior
}

/** The forward sums' share of the time. */
const FORWARD_SHARE = 0.4

/** Beyond this ratio of two errors, the smaller weight is lost in a running total. */
const WIDEST_RATIO = 1e11

/** Prior odds much lower than this would let noise into the posterior as change points. */
const MOST_EASING = 12

/**
 * The posterior over all partitions, each weighed by the φ of its blocks and w / ρ for each change
 * point (Scargle 1998). `blocks` is the most probable partition, but with `falseAlarm` it has a
 * change point just when the optimal blocks have. Time is at most quadratic in the boundaries
 * tried, and memory linear.
 *
 * @throws OptionError when an option is out of range or conflicts with another.
 * @example
 * const { changePointCounts, changePoints, curve } = posteriorBlocks(fromEvents(times)).posterior
 */
export function posteriorBlocks(data: CountCells, options?: PosteriorOptions): PosteriorResult
export function posteriorBlocks(
  data: MeasureCells,
  options?: PosteriorOptions,
): PosteriorResult<MeasureBlock>
/** Cells that may be of either kind are typed as counts; narrow them by `mode` to tell. */
export function posteriorBlocks(data: Cells, options?: PosteriorOptions): PosteriorResult
export function posteriorBlocks(
  data: Cells,
  options: PosteriorOptions = {},
): PosteriorResult<Block> {
  checkCells(data)
  checkNames(options, [...MODEL_OPTIONS, 'minDuration', 'level', 'exactUpTo', 'onProgress'])
  const { level = 0.9, exactUpTo = 5000, minDuration, joint, onProgress } = options
  checkNumber('level', level, level >= 0.1 && level <= 0.999, 'from 0.1 to 0.999')
  checkNumber('exactUpTo', exactUpTo, exactUpTo >= 0, 'of 0 or more')
  const cells = viewOf(data, joint)
  if (cells.mode === 'measures') checkErrors(cells)
  const shortest = shortestOf(cells, minDuration)
  const asked = { ...chooseModel(cells, options), shortest }
  const { falseAlarm } = asked.prior
  const optimal =
    falseAlarm === undefined
      ? undefined
      : optimalBlocks(cells, { falseAlarm, minDuration, joint: isJoint(cells) }).boundaries
  const model = optimal ? easePrior(asked, optimal.length - 1) : asked
  const { origin, unit, settings, warnings } = model.evidence

  const size = cells.starts.length
  const cellAt =
    size > exactUpTo ? thinBoundaries(cells, model, optimal ?? []) : allBoundaries(size)
  const grid = makeGrid(cells, model, cellAt)
  const forward = sumForward(grid, (done) => onProgress?.(FORWARD_SHARE * done))
  // Lowering ρ until the most probable partition met `falseAlarm` would fill flat data's posterior
  // with change points. So the optimal search, which is calibrated, says whether there are any.
  const overruled = optimal !== undefined && optimal.length > 2 !== forward.likeliest.length > 2
  const nodes = overruled ? optimal.map((cell) => cellAt.indexOf(cell)) : forward.likeliest
  const counterparts = trackCounterparts(grid, nodes)
  const mixture = cells.mode === 'measures' ? makeNormalMixture() : makeGammaMixture()
  const { edgeProbability, rate, low, high } = sumBackward(
    grid,
    forward,
    mixture,
    level,
    counterparts.add,
    (done) => onProgress?.(FORWARD_SHARE + (1 - FORWARD_SHARE) * done),
  )

  const boundaries = nodes.map((node) => cellAt[node])
  const blocks = makeBlocks(data, boundaries, joint)
  const heights = (scaled: Float64Array) => scaled.map((height) => origin + unit * height)
  const posterior: Posterior = {
    changePointCounts: forward.changePointCounts,
    changePoints: counterparts.summarise(cells, blocks, level),
    curve: {
      starts: Float64Array.from(cellAt.subarray(0, -1), (cell) => cells.starts[cell]),
      stops: Float64Array.from(cellAt.subarray(1), (cell) => cells.stops[cell - 1]),
      rate: heights(rate),
      low: heights(low),
      high: heights(high),
      edgeProbability,
    },
  }

  warnings.push(...(shortest?.warnings ?? []))
  const thinned = grid.last < size
  if (thinned) warnings.push(describeThinning('posterior', grid.last, size))
  warnings.push(...(overruled ? [describeOverruling(blocks.length)] : doubtPartition(posterior)))
  const method: PosteriorMethod = {
    name: 'posterior',
    ...model.prior,
    ...(shortest && { minDuration }),
    ...(joint && { joint }),
    ...settings,
    level,
    exact: settings.exact && !thinned,
  }
  return { blocks, boundaries, method, posterior, warnings }
}

/**
 * Prior odds made for flat data are too sceptical of data that plainly vary: blocks come out too
 * long, and the band misses a smooth rate. So those that `falseAlarm` gave are divided by the number
 * of optimal blocks, as a prior on the density of change points would do.
 */
function easePrior({ prior, ...rest }: Model, blocks: number): Model {
  const priorOdds = prior.priorOdds / Math.min(blocks, MOST_EASING)
  return { ...rest, prior: { ...prior, priorOdds: Number(priorOdds.toPrecision(4)) } }
}

function checkErrors({ errors }: MeasureCells): void {
  const most = errors.reduce((a, b) => Math.max(a, b))
  if (errors.some((error) => error * WIDEST_RATIO < most)) {
    throw new InputError(
      `An error of ${most} is over 1e11 times the smallest, too wide a range for the posterior; leave such points out.`,
    )
  }
}

function describeOverruling(blocks: number): string {
  return blocks > 1
    ? 'The data change at this `falseAlarm`, but the most probable partition is one block, so these are the optimal blocks; mind the probability of each edge.'
    : 'The most probable partition has a change point, but none is significant at this `falseAlarm`; the posterior curve has it.'
}

/** A sure change at an unsure time is spread over many partitions, none of them the most probable. */
function doubtPartition({ changePointCounts, changePoints }: Posterior): string[] {
  const more = changePointCounts.slice(2 * changePoints.length + 1).reduce((sum, p) => sum + p, 0)
  if (more < 0.9) return []
  return [
    `The data very likely hold more change points than the ${changePoints.length} of the most probable partition, but their times are too uncertain to be in it; the posterior curve has them.`,
  ]
}
