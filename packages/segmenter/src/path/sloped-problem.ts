import type { Cells } from '@bayesblocks/core'
import { SLOPE_COST, slopedPenaltiesFor } from '../calibration/slopes'
import { viewOf } from '../joint/channels'
import { checkFalseAlarm } from '../options'
import { shortestOf } from '../shortest'
import { makeSlopedBlocks } from '../sloped/blocks'
import { checkMagnitudes } from '../sloped/magnitudes'
import {
  divide,
  magnitudeOf,
  SLOPED_EXACT_UP_TO,
  slopedPartition,
  surround,
} from '../sloped/partition'
import { ROUNDING_DOUBT, ROUNDING_MATTERS } from '../standardise'
import { describeThinning, rising } from '../thinning'
import { worthOf } from '../worth/choose'
import { groupRows, rowsOf } from '../worth/rows'
import type { Problem, ProblemOptions, Scored } from './problem'

/** A slope costs a share of each penalty, or always what it does at the default false-alarm rate. */
export type SlopeCost = 'share' | 'fixed'

const COMB = 128
const PARTS = 8

export function slopedProblem(
  data: Cells,
  options: ProblemOptions & { shape: 'linear' | 'exponential' },
  slopeCost: SlopeCost,
): Problem {
  const { shape, minDuration, exactUpTo = SLOPED_EXACT_UP_TO } = options
  checkMagnitudes(data, shape)
  const cells = viewOf(data, false)
  const size = cells.starts.length
  const shortest = shortestOf(cells, minDuration)
  const rows = rowsOf(cells)
  const magnitude = magnitudeOf(cells)
  const shared = slopeCost === 'share'
  const { slopePenalty } = slopedPenaltiesFor(cells, shape, checkFalseAlarm())
  const worth = shared ? worthOf(rows) : worthOf(rows, shape, slopePenalty)

  function score(boundaries: number[], doubts: string[] = [], charged?: number): Scored {
    const own = charged === undefined ? worth : worthOf(rows, shape, charged)
    const count = boundaries.length - 1
    let [value, slopes] = [0, 0]
    for (let k = 0; k < count; k++) {
      value += own.of(boundaries[k], boundaries[k + 1])
      if (charged === undefined || !own.fit(boundaries[k], boundaries[k + 1])) continue
      value += charged
      slopes++
    }
    return { boundaries, count, slopes, cost: count + SLOPE_COST * slopes, value, doubts }
  }
  function solve(penalty: number): Scored {
    const charged = shared ? SLOPE_COST * penalty : undefined
    const terms = { shape, penalty, slopePenalty: charged ?? slopePenalty, exactUpTo, shortest }
    const { boundaries, tried = size } = slopedPartition(cells, rows, terms)
    const doubts = tried < size ? [describeThinning('sloped optimum', tried, size)] : []
    if (magnitude >= ROUNDING_MATTERS) doubts.push(ROUNDING_DOUBT)
    return score(boundaries, doubts, charged)
  }
  function thin(fewer: number[], more: number[]) {
    const near = [fewer, more].flatMap((edges) => [...divide(edges, PARTS), ...surround(edges)])
    const cellAt = rising([...divide([0, size], COMB), ...near])
    const grouped = worthOf(groupRows(rows, cellAt), shape, slopePenalty)
    const runs = {
      size: grouped.size,
      worth: grouped.of,
      slack: grouped.cutLoss,
      magnitude,
      shortest: shortest && {
        allows: (a: number, b: number) => shortest.allows(cellAt[a], cellAt[b]),
      },
    }
    return { cellAt, runs, doubt: describeThinning('sloped optimum', grouped.size, size) }
  }
  return {
    size,
    shortest,
    warnings: [...cells.warnings, ...(shortest?.warnings ?? [])],
    settings: { shape, slopePenalty, ...(shortest && { minDuration }) },
    solve,
    score,
    worth: worth.of,
    slack: worth.cutLoss,
    magnitude,
    grain: SLOPE_COST,
    ...(size > exactUpTo && { thin }),
    blocksOf: (boundaries) => makeSlopedBlocks(data, boundaries, worth, shape),
    penaltyFor: (falseAlarm) => slopedPenaltiesFor(cells, shape, falseAlarm).penalty,
    calibrationDoubts: [],
  }
}
