import type { BlockShape, Cells, MeasureCells, OnProgress, OptimalMethod } from '@bayesblocks/core'
import { doubtCalibration } from '../calibration/kinds'
import { penaltyFor } from '../calibration/penalty'
import { isJoint, type JointOptions, tally, viewOf } from '../joint/channels'
import { checkCells, checkNames, checkNumber } from '../options'
import { bestPartition, JOINT_EXACT_UP_TO } from '../partition'
import { searchPartition } from '../search/search'
import { fitness } from '../search/state'
import { type Shortest, type ShortestOptions, shortestOf } from '../shortest'
import { ROUNDING_DOUBT, ROUNDING_MATTERS, standardise, weightedMean } from '../standardise'
import { allBoundaries, between, runningTotals, sum } from '../sums'
import { describeThinning } from '../thinning'

/** The options that say what a partition is worth, whatever its blocks cost. */
export interface ProblemOptions extends JointOptions, ShortestOptions {
  /** What a block may be besides flat. */
  shape?: BlockShape
  /** Joint only: with more cells than this, only some boundaries are tried. The default is 300,000. */
  exactUpTo?: number
  onProgress?: OnProgress
}

/** A partition, with its log likelihood up to a constant. */
export interface Scored {
  boundaries: number[]
  count: number
  value: number
  /** Why it may not be the exact optimum. */
  doubts: string[]
}

/** Some cells as the searches over many penalties see them. */
export interface Problem {
  size: number
  shortest?: Shortest
  warnings: string[]
  /** What a report's method says of the options. */
  settings: Pick<OptimalMethod, 'minDuration' | 'joint' | 'shape' | 'slopePenalty'>
  /** The best partition at a penalty of 0 or more. */
  solve(penalty: number): Scored
  score(boundaries: number[]): Scored
  /** What the cells between two boundaries are worth as a block. */
  worth(from: number, to: number): number
  /** Where a tuned search gives it: the start of the last block up to each boundary, from either end. */
  lastStarts?(penalty: number, reversed: boolean): Int32Array
  /** The most that a cut can take from a block's worth. */
  slack: number
  /** The size of the sums of `worth`, which says how much rounding loses. */
  magnitude: number
  penaltyFor(falseAlarm: number): number
  calibrationDoubts: string[]
}

type Worths = Pick<Problem, 'worth' | 'lastStarts' | 'magnitude'>

function overSums(
  xs: Float64Array,
  ys: Float64Array,
  gaussian: boolean,
  magnitude: number,
): Worths {
  const cellAt = allBoundaries(xs.length)
  const [x, y] = [runningTotals(xs, cellAt), runningTotals(ys, cellAt)]
  return {
    magnitude,
    worth: (from, to) => fitness(between(x, from, to), between(y, from, to), gaussian),
    lastStarts(penalty, reversed) {
      const [a, b] = reversed ? [xs.slice().reverse(), ys.slice().reverse()] : [xs, ys]
      const last = new Int32Array(xs.length + 1)
      searchPartition(a, b, gaussian, penalty, undefined, undefined, last)
      return last
    },
  }
}

function flatWorth(cells: Cells): Worths {
  if (cells.mode === 'measures') {
    const { weights, weighted, chiSquare } = standardise(cells.values, cells.errors)
    return overSums(weights, weighted, true, chiSquare)
  }
  const { counts, exposure } = cells
  return isJoint(cells)
    ? { worth: tally(cells, allBoundaries(counts.length)).fitness, magnitude: sum(counts) }
    : overSums(exposure, counts, false, sum(counts))
}

/** Half the χ² of a block about its own mean, which keeps its digits beside a huge jump. */
function misfit({ values, errors }: MeasureCells, from: number, to: number): number {
  const { value } = weightedMean(values.subarray(from, to), errors.subarray(from, to))
  let chiSquare = 0
  for (let i = from; i < to; i++) chiSquare += ((values[i] - value) / errors[i]) ** 2
  return chiSquare / 2
}

/** @throws OptionError for an option that is out of range, or neither shared nor among `others`. */
export function problemOf(data: Cells, options: ProblemOptions, others: string[]): Problem {
  checkCells(data)
  const { joint, minDuration, exactUpTo = JOINT_EXACT_UP_TO } = options
  const shared = ['minDuration', 'joint', 'onProgress', ...(joint ? ['exactUpTo'] : [])]
  checkNames(options, [...others, ...shared])
  checkNumber('exactUpTo', exactUpTo, exactUpTo >= 0, 'of 0 or more')
  const cells = viewOf(data, joint)
  const size = cells.starts.length
  const shortest = shortestOf(cells, minDuration)
  const { worth, lastStarts, magnitude } = flatWorth(cells)

  function score(boundaries: number[], doubts: string[] = []): Scored {
    let value = 0
    for (let k = 1; k < boundaries.length; k++) {
      const [from, to] = [boundaries[k - 1], boundaries[k]]
      value += cells.mode === 'measures' ? -misfit(cells, from, to) : worth(from, to)
    }
    return { boundaries, count: boundaries.length - 1, value, doubts }
  }
  function solve(penalty: number): Scored {
    const found = bestPartition(cells, penalty, { exactUpTo, shortest })
    const { tried = size } = found
    return score(found.boundaries, [
      ...(tried < size ? [describeThinning('joint optimum', tried, size)] : []),
      ...(found.magnitude >= ROUNDING_MATTERS ? [ROUNDING_DOUBT] : []),
    ])
  }
  return {
    size,
    shortest,
    warnings: [...cells.warnings, ...(shortest?.warnings ?? [])],
    settings: { ...(shortest && { minDuration }), ...(joint && { joint }) },
    solve,
    score,
    worth,
    lastStarts: shortest ? undefined : lastStarts,
    slack: 0,
    magnitude,
    penaltyFor: (falseAlarm) => penaltyFor(cells, falseAlarm),
    calibrationDoubts: doubtCalibration(cells),
  }
}

/** The penalty at which two partitions score alike. */
export function crossing(fewer: Scored, more: Scored): number {
  return (more.value - fewer.value) / (more.count - fewer.count)
}
