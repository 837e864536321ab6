import type { OnProgress } from '@bayesblocks/core'
import type { Shortest } from '../shortest'
import { searchDelayed } from './general'
import { searchPartition } from './search'

/** The newest blocks of an unfinished search often change yet. */
const UNSETTLED = 2

/**
 * As `searchPartition`, among the partitions whose blocks are all allowed. The free optimum is the
 * answer if it is one of them; the search for it is given up once it seems not to be.
 */
export function searchConstrained(
  xs: Float64Array,
  ys: Float64Array,
  gaussian: boolean,
  penalty: number,
  { allows, latest }: Shortest,
  onProgress?: OnProgress,
): number[] {
  let done = 0
  const fits = (boundaries: number[], spared: number) =>
    boundaries.every(
      (at, k) => k + 1 + spared >= boundaries.length || allows(at, boundaries[k + 1]),
    )
  const report = (fraction: number) => {
    done = fraction / 2
    onProgress?.(done)
  }
  const free = searchPartition(
    xs,
    ys,
    gaussian,
    penalty,
    report,
    (sofar) => !fits(sofar, UNSETTLED),
  )
  if (free.at(-1) === xs.length && fits(free, 0)) return free
  const rest = onProgress && ((fraction: number) => onProgress(done + fraction * (1 - done)))
  return searchDelayed(xs, ys, gaussian, penalty, latest(), rest)
}
