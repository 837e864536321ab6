import { climb } from './climb'
import { MOST_FOLDS, swell, swellBend, swellSlope } from './exponential'
import { lineErrors } from './information'
import type { Rows } from './rows'
import type { Slope } from './worth'

/** Poisson counts at the rate A exp(a t). For each a, the best A expects as many counts as there are. */
export function exponentialCounts({ starts, stops, times, reaches, weights, data }: Rows): Slope {
  function solve(from: number, to: number) {
    const length = stops[to - 1] - starts[from]
    const middle = starts[from] + 0.5 * length
    const at = (growth: number) => {
      // Sums over the counts, then over the expectation, of ln(rate) and its derivatives.
      let counts = 0
      let logs = 0
      let lead = 0
      let bend = 0
      let expected = 0
      let first = 0
      let second = 0
      for (let i = from; i < to; i++) {
        const reach = reaches[i]
        const y = growth * reach
        const slope = swellSlope(y)
        const log = growth * (times[i] - middle) + swell(y)
        const time = times[i] - middle + reach * slope
        const variance = reach * reach * swellBend(y, slope)
        const share = growth === 0 ? weights[i] : weights[i] * Math.exp(log)
        counts += data[i]
        logs += data[i] * log
        lead += data[i] * time
        bend += data[i] * variance
        expected += share
        first += share * time
        second += share * (time * time + variance)
      }
      const level = counts / expected
      return {
        gradient: lead - level * first,
        curvature: level * (second - (first * first) / expected) - bend,
        worth: counts > 0 ? logs + counts * Math.log(level) : 0,
        level,
      }
    }
    const steepest = length > 0 ? MOST_FOLDS / length : 0
    const { x: growth, local } = climb(at, -steepest, steepest, 0)
    return { growth, middle, level: local.level, worth: local.worth }
  }
  return {
    of: (from, to) => solve(from, to).worth,
    fit(from, to) {
      const { growth, middle, level } = solve(from, to)
      const rateAt = (time: number) => level * Math.exp(growth * (time - middle))
      const errors = lineErrors(
        from,
        to,
        (i) => weights[i] * rateAt(times[i]) * Math.exp(swell(growth * reaches[i])),
        (i) => times[i] + reaches[i] * swellSlope(growth * reaches[i]),
      )
      const [start, stop] = [rateAt(starts[from]), rateAt(stops[to - 1])]
      return {
        start,
        startError: start * errors.at(starts[from]),
        stop,
        stopError: stop * errors.at(stops[to - 1]),
        change: growth,
        changeError: errors.slope,
      }
    },
  }
}
