import type { Cells } from '@bayesblocks/core'
import { between, runningTotals } from '../sums'
import { isJoint, tally } from './channels'

/**
 * What channels add to ln φ of a block: the log likelihood of how its counts are shared among them.
 * The shares are fitted, not integrated over. A prior on them would make the odds of flat data hang
 * on every channel's brightness, and no table of false alarms could follow that.
 */
export function colourOf(
  cells: Cells,
  cellAt: Int32Array,
): ((from: number, to: number) => number) | undefined {
  if (!isJoint(cells)) return undefined
  const { fitness } = tally(cells, cellAt)
  const [counts, times] = [cells.counts, cells.exposure].map((x) => runningTotals(x, cellAt))
  return (from, to) => {
    const total = between(counts, from, to)
    return total > 0 ? fitness(from, to) - total * Math.log(total / between(times, from, to)) : 0
  }
}
