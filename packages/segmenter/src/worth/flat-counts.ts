import { allBoundaries, between, runningTotals } from '../sums'
import type { Rows } from './rows'
import type { Worth } from './worth'

/** N ln(N / T) for N counts in a live time T (Scargle et al. 2013, equation 19). */
export function flatCounts({ data, weights }: Rows): Worth {
  const all = allBoundaries(data.length)
  const [counts, exposure] = [runningTotals(data, all), runningTotals(weights, all)]
  return {
    size: data.length,
    cutLoss: 0,
    of(from, to) {
      const n = between(counts, from, to)
      return n > 0 ? n * Math.log(n / between(exposure, from, to)) : 0
    },
  }
}
