import { allBoundaries, between, runningTotals, sum } from '../sums'
import type { Rows } from './rows'
import type { Worth } from './worth'

/** −χ² / 2 about the weighted mean. */
export function flatMeasures({ data, weights }: Rows): Worth {
  const all = allBoundaries(data.length)
  const centre = sum(data.map((value, i) => weights[i] * value)) / sum(weights)
  const [weight, first, second] = [0, 1, 2].map((power) =>
    runningTotals(
      data.map((value, i) => weights[i] * (value - centre) ** power),
      all,
    ),
  )
  return {
    size: data.length,
    cutLoss: 0,
    of(from, to) {
      if (to - from === 1) return 0
      const total = between(first, from, to)
      return 0.5 * ((total * total) / between(weight, from, to) - between(second, from, to))
    },
  }
}
