import type { Cells, CountCells, MeasureCells, OnProgress } from '@bayesblocks/core'
import { isJoint, type JointCells, tally } from './joint/channels'
import { searchConstrained } from './search/constrained'
import { searchJointly } from './search/general'
import { searchPartition } from './search/search'
import { latestStarts, type Shortest } from './shortest'
import { standardise } from './standardise'
import { allBoundaries } from './sums'
import { rising, thinAround } from './thinning'

/** The best partition. */
export interface Partition {
  boundaries: number[]
  /** The size of the sums behind it, which says how much rounding lost, if that is not the total of the counts. */
  magnitude?: number
  /** Into how many runs of cells the boundaries that were tried cut the data, where not all were. */
  tried?: number
}

interface Terms {
  /** The most cells for which a joint search tries every boundary. */
  exactUpTo: number
  shortest?: Shortest
  onProgress?: OnProgress
}

export const JOINT_EXACT_UP_TO = 300_000
const COMB = 50_000

/** Below this half χ², a jump between neighbours is too small to cost the search any digits. */
const HUGE_JUMP = 1e4

function partitionCounts(
  cells: CountCells,
  penalty: number,
  { shortest, onProgress }: Terms,
): Partition {
  const { exposure, counts } = cells
  const boundaries = shortest
    ? searchConstrained(exposure, counts, false, penalty, shortest, onProgress)
    : searchPartition(exposure, counts, false, penalty, onProgress)
  return { boundaries }
}

/** The first cell after `from` that is over `sigmas` from the one before, or else the number of cells. */
function nextJump(
  values: Float64Array,
  errors: Float64Array,
  from: number,
  sigmas: number,
): number {
  const size = values.length
  let before = values[from]
  for (let to = from + 1; to < size; to++) {
    const value = values[to]
    const jump = Math.abs(value - before)
    before = value
    if (jump > sigmas * errors[to] && jump > sigmas * Math.hypot(errors[to], errors[to - 1]))
      return to
  }
  return size
}

/**
 * Neighbours whose half χ² is over three penalties never share a block, since cutting both out
 * would pay. So the search may run between such jumps, with each piece centred on its own mean.
 */
function partitionMeasures(
  { values, errors }: MeasureCells,
  penalty: number,
  onProgress?: OnProgress,
): Partition {
  const size = values.length
  const sigmas = Math.sqrt(2 * Math.max(3 * penalty, HUGE_JUMP))
  const boundaries = [0]
  let magnitude = 0
  for (let from = 0; from < size; ) {
    const to = nextJump(values, errors, from, sigmas)
    if (to - from === 1) boundaries.push(to)
    else {
      const piece = standardise(values.subarray(from, to), errors.subarray(from, to))
      const report =
        onProgress && ((done: number) => onProgress((from + done * (to - from)) / size))
      const found = searchPartition(piece.weights, piece.weighted, true, penalty, report)
      for (let k = 1; k < found.length; k++) boundaries.push(from + found[k])
      magnitude = Math.max(magnitude, piece.chiSquare)
    }
    from = to
  }
  return { boundaries, magnitude }
}

/** A shortest block may have to hold a huge jump, so the data stay in one piece. */
function partitionMeasuresWhole(
  { values, errors }: MeasureCells,
  penalty: number,
  shortest: Shortest,
  onProgress?: OnProgress,
): Partition {
  const { weights, weighted, chiSquare } = standardise(values, errors)
  const boundaries = searchConstrained(weights, weighted, true, penalty, shortest, onProgress)
  return { boundaries, magnitude: chiSquare }
}

/** Past `exactUpTo` cells: a search on an even comb, then on boundaries that are dense around its edges. */
function partitionJointly(
  cells: JointCells,
  penalty: number,
  { exactUpTo, shortest, onProgress }: Terms,
): Partition {
  const size = cells.counts.length
  const search = (cellAt: Int32Array, report?: OnProgress) => {
    const runs = cellAt.length - 1
    const latest = latestStarts(
      runs,
      (from, to) => shortest?.allows(cellAt[from], cellAt[to]) ?? true,
    )
    return searchJointly(tally(cells, cellAt), runs, penalty, latest, report).map((j) => cellAt[j])
  }
  let cellAt = allBoundaries(size)
  if (size > exactUpTo) {
    const stride = Math.ceil(size / COMB)
    const comb = cellAt.filter((cell) => cell % stride === 0 || cell === size)
    // The sum of the channels shows the brief spikes that fall between the teeth.
    const spikes = searchPartition(cells.exposure, cells.counts, false, penalty / 2)
    cellAt = thinAround([...search(rising([...comb, ...spikes]), onProgress), ...spikes])
  }
  const boundaries = search(cellAt, size > exactUpTo ? undefined : onProgress)
  return { boundaries, tried: cellAt.length - 1 }
}

/** The partition of `cells` with the highest total fitness less `penalty` for each block. */
export function bestPartition(cells: Cells, penalty: number, terms: Terms): Partition {
  const { shortest, onProgress } = terms
  if (cells.mode === 'measures') {
    return shortest
      ? partitionMeasuresWhole(cells, penalty, shortest, onProgress)
      : partitionMeasures(cells, penalty, onProgress)
  }
  return isJoint(cells)
    ? partitionJointly(cells, penalty, terms)
    : partitionCounts(cells, penalty, terms)
}
