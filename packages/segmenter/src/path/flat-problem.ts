import type { Cells, MeasureCells } from '@bayesblocks/core'
import { makeBlocks } from '../blocks'
import { doubtCalibration } from '../calibration/kinds'
import { penaltyFor } from '../calibration/penalty'
import { isJoint, tally, viewOf } from '../joint/channels'
import { bestPartition, JOINT_EXACT_UP_TO } from '../partition'
import { searchPartition } from '../search/search'
import { fitness } from '../search/state'
import { shortestOf } from '../shortest'
import { ROUNDING_DOUBT, ROUNDING_MATTERS, standardise, weightedMean } from '../standardise'
import { allBoundaries, between, runningTotals, sum } from '../sums'
import { describeThinning } from '../thinning'
import type { Problem, ProblemOptions, Scored } from './problem'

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

export function flatProblem(data: Cells, options: ProblemOptions): Problem {
  const { joint, minDuration, exactUpTo = JOINT_EXACT_UP_TO } = options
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
    const count = boundaries.length - 1
    return { boundaries, count, cost: count, value, doubts }
  }
  function solve(penalty: number): Scored {
    const found = bestPartition(cells, penalty, { exactUpTo, shortest })
    const { tried = size } = found
    return score(found.boundaries, [
      ...(tried < size ? [describeThinning('joint optimum', tried, size)] : []),
      ...((found.magnitude ?? magnitude) >= ROUNDING_MATTERS ? [ROUNDING_DOUBT] : []),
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
    grain: 1,
    blocksOf: (boundaries) => makeBlocks(data, boundaries, joint),
    magnitude,
    penaltyFor: (falseAlarm) => penaltyFor(cells, falseAlarm),
    calibrationDoubts: doubtCalibration(cells),
  }
}
