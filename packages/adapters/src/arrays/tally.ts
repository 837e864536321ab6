import { checkSize, InputError } from '@bayesblocks/core'
import { BYTES } from './bytes'
import { checkRange, column, sorted } from './columns'

/**
 * Checks some times, and gives the distinct ones in rising order with how often each comes.
 *
 * @internal
 */
export function tallyTimes(given: ArrayLike<number>): {
  times: Float64Array
  counts: Float64Array
} {
  const all = sorted(column('times', given, 'finite'))
  if (all.length === 0) throw new InputError('There are no times.')
  checkSize(all.length, 'times', all.length * BYTES.measure)
  checkRange(all[0], all[all.length - 1])
  const [times, counts] = [new Float64Array(all.length), new Float64Array(all.length)]
  let last = -1
  for (let i = 0; i < all.length; i++) {
    if (i === 0 || all[i] > all[i - 1]) times[++last] = all[i]
    counts[last]++
  }
  return { times: times.subarray(0, last + 1), counts: counts.subarray(0, last + 1) }
}
