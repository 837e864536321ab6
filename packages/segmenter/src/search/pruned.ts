import type { OnProgress } from '@bayesblocks/core'
import type { Worth } from '../worth/worth'

const REPORT_EVERY = 64

/**
 * The boundaries with the highest total worth less `penalty` for each block, for any likelihood:
 * the recursion of Jackson et al. (2005), pruned as by Killick, Fearnhead and Eckley (2012).
 * `latest` is as `latestStarts` gives it.
 *
 * A start that trails the best partition up to b by more than `cutLoss` loses to a start at b for
 * ever. It is dropped once a block from b is long enough.
 */
export function searchPruned(
  worth: Worth,
  penalty: number,
  latest: Int32Array,
  onProgress?: OnProgress,
): number[] {
  const { size, cutLoss } = worth
  const best = new Float64Array(size + 1).fill(-Infinity)
  const last = new Int32Array(size + 1)
  const beatenAt = new Int32Array(size).fill(size + 1)
  const starts = new Int32Array(size)
  const totals = new Float64Array(size)
  best[0] = 0
  for (let to = 1, live = 0, next = 0; to <= size; to++) {
    for (; next <= latest[to]; next++) if (best[next] > -Infinity) starts[live++] = next
    if (live === 0) continue
    // The last winner sets a high floor, which spares the others their fits.
    let winner = last[to - 1]
    let top = best[winner] + worth.of(winner, to)
    let kept = 0
    for (let k = 0; k < live; k++) {
      const from = starts[k]
      if (beatenAt[from] <= latest[to]) continue
      const total = best[from] + worth.of(from, to, top - best[from])
      if (total > top) {
        top = total
        winner = from
      }
      starts[kept] = from
      totals[kept++] = total
    }
    live = kept
    best[to] = top - penalty
    last[to] = winner
    for (let k = 0; k < live; k++) {
      if (totals[k] + cutLoss < best[to] && beatenAt[starts[k]] > to) beatenAt[starts[k]] = to
    }
    if (to % REPORT_EVERY === 0) onProgress?.(to / size)
  }
  const boundaries = [size]
  for (let to = size; to > 0; to = last[to]) boundaries.push(last[to])
  return boundaries.reverse()
}
