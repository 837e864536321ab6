import { climb } from './climb'
import { lineErrors } from './information'
import type { Rows } from './rows'
import type { Slope } from './worth'

/**
 * Poisson counts at the rate r (1 + b (t − c)), which is nowhere in the block below 0. With c the
 * mean live time, r is the mean rate whatever b is, and Σ n ln(1 + b (t − c)) is concave in b.
 */
export function linearCounts({ starts, stops, times, weights, data }: Rows): Slope {
  function solve(from: number, to: number) {
    const start = starts[from]
    let counts = 0
    let exposure = 0
    let lead = 0
    for (let i = from; i < to; i++) {
      counts += data[i]
      exposure += weights[i]
      lead += weights[i] * (times[i] - start)
    }
    const centre = start + lead / exposure
    const rate = counts / exposure
    if (!(counts > 0 && start < centre && centre < stops[to - 1])) {
      return { counts, rate, centre, tilt: 0 }
    }
    const at = (tilt: number) => {
      let gradient = 0
      let curvature = 0
      for (let i = from; i < to; i++) {
        if (data[i] === 0) continue
        const time = times[i] - centre
        const ratio = 1 + tilt * time
        const pull = time / Math.max(ratio, 0)
        gradient += data[i] * pull
        curvature += data[i] * pull * pull
      }
      return { gradient, curvature }
    }
    const tilt = climb(at, -1 / (stops[to - 1] - centre), 1 / (centre - start), 0).x
    return { counts, rate, centre, tilt }
  }
  return {
    of(from, to) {
      const { counts, rate, centre, tilt } = solve(from, to)
      let worth = counts > 0 ? counts * Math.log(rate) : 0
      for (let i = from; i < to; i++) {
        if (data[i] > 0) worth += data[i] * Math.log1p(tilt * (times[i] - centre))
      }
      return worth
    },
    fit(from, to) {
      const { rate, centre, tilt } = solve(from, to)
      const rateAt = (time: number) => rate * Math.max(1 + tilt * (time - centre), 0)
      const errors = lineErrors(
        from,
        to,
        (i) => weights[i] / Math.max(rateAt(times[i]), Number.EPSILON * rate),
        (i) => times[i],
      )
      return {
        start: rateAt(starts[from]),
        startError: errors.at(starts[from]),
        stop: rateAt(stops[to - 1]),
        stopError: errors.at(stops[to - 1]),
        change: rate * tilt,
        changeError: errors.slope,
      }
    },
  }
}
