import { bisect, type Cells, gammaTail } from '@bayesblocks/core'
import { weightedMean } from '../standardise'
import { penaltyFor } from './penalty'

/** The share of false alarms that goes to a slope of the whole, which is one χ² test. */
const SLOPE_SHARE = 0.2
/** The share to ask of flat blocks. The rest are edges that only a slope beside them pays for. */
const FLAT_SHARE = 0.76

/** With a `penalty` that was given, a slope costs this share of it. */
export const SLOPE_COST = 0.5

/** How many χ² tests a slope amounts to. An exponential of a level near 0 can fit either end alone. */
function testsOf(cells: Cells, shape: string): number {
  if (cells.mode !== 'measures' || shape !== 'exponential') return 1
  const { value, error } = weightedMean(cells.values, cells.errors)
  return 1 + 3 * Math.exp(-((value / error) ** 2) / 8)
}

/** The penalties at which flat data like these cells give an edge or a slope with chance `falseAlarm`. */
export function slopedPenaltiesFor(
  cells: Cells,
  shape: 'linear' | 'exponential',
  falseAlarm: number,
): { penalty: number; slopePenalty: number } {
  const chance = (SLOPE_SHARE * falseAlarm) / testsOf(cells, shape)
  const thousandths = bisect(40_000, (k) => gammaTail(0.5, k / 1e3) > chance)
  return {
    penalty: penaltyFor(cells, FLAT_SHARE * falseAlarm),
    slopePenalty: thousandths / 1e3,
  }
}
