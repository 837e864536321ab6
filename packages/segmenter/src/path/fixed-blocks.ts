import { type Cells, type OptimalMethod, OptionError } from '@bayesblocks/core'
import type { BlockOf, Segmentation } from '../blocks'
import { checkNumber } from '../options'
import { ROUNDING_DOUBT, ROUNDING_MATTERS } from '../standardise'
import { problemOf } from './choose'
import { layeredPartition, sweptPartition } from './layers'
import { crossing, type Problem, type ProblemOptions, type Scored } from './problem'

export interface FixedOptions extends ProblemOptions {
  /** How many blocks there are to be. */
  blocks: number
}

/** Near the penalty of a usual search. */
const FIRST_PENALTY = 8

function checkCount({ size, shortest }: Problem, count: number): void {
  checkNumber('blocks', count, Number.isInteger(count) && count >= 1, 'that is whole, from 1 up')
  let most = 0
  for (let from = 0, to = 1; to <= size; to++) {
    if (shortest && !shortest.allows(from, to)) continue
    most++
    from = to
  }
  if (count <= most) return
  const reason =
    count > size
      ? `the data have only ${size} cells`
      : `\`minDuration\` leaves room for only ${most}`
  throw new OptionError(`\`blocks\` is ${count}, but ${reason}.`)
}

/** `fewer` with enough of the boundaries of `more`, if that is allowed and loses nothing on a tie. */
function padded(problem: Problem, fewer: Scored, more: Scored, count: number): Scored | undefined {
  const taken = new Set(fewer.boundaries)
  for (const at of more.boundaries) if (taken.size <= count) taken.add(at)
  const boundaries = [...taken].sort((a, b) => a - b)
  const allowed = boundaries.every(
    (at, k) => k === 0 || (problem.shortest?.allows(boundaries[k - 1], at) ?? true),
  )
  const found = problem.score(boundaries)
  const bound = fewer.value + crossing(fewer, more) * (count - fewer.count)
  const exact = fewer.doubts.length + more.doubts.length === 0
  return exact && allowed && found.value >= bound - 1e-14 * Math.abs(bound) ? found : undefined
}

function bestOf(problem: Problem, count: number, onPass: () => void): Scored {
  const solve = (penalty: number) => {
    onPass()
    return penalty < 0 ? problem.score(sweptPartition(problem, penalty)) : problem.solve(penalty)
  }
  let fewer = problem.score([0, problem.size])
  let more = fewer
  // Only a reward for each block gives more of them than a penalty of 0 does.
  for (let penalty = FIRST_PENALTY; more.count < count; ) {
    fewer = more
    more = solve(penalty)
    penalty = penalty > 1 ? penalty / 2 : penalty > 0 ? 0 : 4 * penalty - 1
  }
  while (more.count > count) {
    const penalty = crossing(fewer, more)
    const middle = solve(penalty)
    if (middle.count <= fewer.count || middle.count >= more.count) {
      const tied = padded(problem, fewer, more, count)
      if (tied) return tied
      if (problem.thin) {
        const { cellAt, runs, doubt } = problem.thin(fewer.boundaries, more.boundaries)
        const found = layeredPartition(runs, count, penalty, onPass).map((j) => cellAt[j])
        return { ...problem.score(found), doubts: runs.size < problem.size ? [doubt] : [] }
      }
      const doubts = problem.magnitude >= ROUNDING_MATTERS ? [ROUNDING_DOUBT] : []
      return { ...problem.score(layeredPartition(problem, count, penalty, onPass)), doubts }
    }
    if (middle.count < count) fewer = middle
    else more = middle
  }
  return more
}

/**
 * The exact best partition into a given number of blocks, whether or not any penalty gives that
 * number. Takes about ten searches, and where no penalty does, a few passes of n log n more.
 * With a `shape`, a slope costs what it does at a false-alarm rate of 0.05.
 *
 * @throws OptionError when an option is out of range, or the cells cannot make so many blocks.
 * @example
 * const { blocks } = fixedBlocks(fromEvents(times), { blocks: 5 })
 */
export function fixedBlocks<C extends Cells>(
  cells: C,
  options: FixedOptions,
): Segmentation<BlockOf<C>, OptimalMethod> {
  const problem = problemOf(cells, options, ['blocks'], 'fixed')
  const { blocks: count, onProgress } = options
  checkCount(problem, count)
  let passes = 0
  const { boundaries, doubts } = bestOf(problem, count, () => onProgress?.(1 - 0.9 ** passes++))
  onProgress?.(1)
  return {
    blocks: problem.blocksOf(boundaries) as BlockOf<C>[],
    boundaries,
    method: {
      name: 'optimal',
      penalty: 0,
      blocks: count,
      ...problem.settings,
      exact: doubts.length === 0,
    },
    warnings: [...problem.warnings, ...doubts],
  }
}
