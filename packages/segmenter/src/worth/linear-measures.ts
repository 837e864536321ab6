import { lineErrors } from './information'
import type { Rows } from './rows'
import type { Slope } from './worth'

/** −χ² / 2 about the line of weighted least squares. */
export function linearMeasures({ starts, stops, times, weights, data, unit }: Rows): Slope {
  function solve(from: number, to: number) {
    let weight = 0
    let centre = 0
    let mean = 0
    for (let i = from; i < to; i++) {
      weight += weights[i]
      centre += weights[i] * (times[i] - times[from])
      mean += weights[i] * (data[i] - data[from])
    }
    centre = times[from] + centre / weight
    mean = data[from] + mean / weight
    let spread = 0
    let moment = 0
    for (let i = from; i < to; i++) {
      const time = times[i] - centre
      spread += weights[i] * time * time
      moment += weights[i] * time * (data[i] - mean)
    }
    return { centre, mean, slope: spread > 0 ? moment / spread : 0 }
  }
  return {
    of(from, to) {
      const { centre, mean, slope } = solve(from, to)
      let chiSquare = 0
      for (let i = from; i < to; i++) {
        const residual = data[i] - mean - slope * (times[i] - centre)
        chiSquare += weights[i] * residual * residual
      }
      return -0.5 * chiSquare
    },
    fit(from, to) {
      const { centre, mean, slope } = solve(from, to)
      const errors = lineErrors(
        from,
        to,
        (i) => weights[i],
        (i) => times[i],
      )
      return {
        start: unit * (mean + slope * (starts[from] - centre)),
        startError: unit * errors.at(starts[from]),
        stop: unit * (mean + slope * (stops[to - 1] - centre)),
        stopError: unit * errors.at(stops[to - 1]),
        change: unit * slope,
        changeError: unit * errors.slope,
      }
    },
  }
}
