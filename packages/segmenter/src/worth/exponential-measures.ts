import { climb } from './climb'
import { MOST_FOLDS, swell, swellBend, swellSlope } from './exponential'
import { lineErrors } from './information'
import type { Rows } from './rows'
import type { Slope } from './worth'

const STEPS = 2 * MOST_FOLDS + 1
/** Half an e-folding turns the model by a quarter of a radian at most, so lower peaks cannot win. */
const CONTENDER = 0.75

/**
 * −χ² / 2 about A exp(a t), with A of either sign. χ² can have several minima in a, so every whole
 * number of e-foldings is tried, and each one that could lead to the least is refined.
 */
export function exponentialMeasures(rows: Rows): Slope {
  const { starts, stops, times, reaches, weights, data, unit } = rows
  const [overlaps, norms, gains] = [0, 1, 2].map(() => new Float64Array(STEPS))

  function scan(from: number, to: number, middle: number, length: number): number {
    overlaps.fill(0)
    norms.fill(0)
    for (let i = from; i < to; i++) {
      const place = (times[i] - middle) / length
      const factor = Math.exp(place)
      const weight = weights[i]
      const value = data[i]
      for (let k = 0, model = Math.exp(-MOST_FOLDS * place); k < STEPS; k++, model *= factor) {
        overlaps[k] += weight * model * value
        norms[k] += weight * model * model
      }
    }
    let most = 0
    for (let k = 0; k < STEPS; k++) {
      gains[k] = (overlaps[k] * overlaps[k]) / norms[k]
      if (gains[k] > most) most = gains[k]
    }
    return most
  }

  function solve(from: number, to: number) {
    const length = stops[to - 1] - starts[from]
    const middle = starts[from] + 0.5 * length
    const modelAt = (i: number, growth: number) =>
      Math.exp(growth * (times[i] - middle) + swell(growth * reaches[i]))
    const at = (growth: number) => {
      // Σ w y m and Σ w m², each with its two derivatives.
      let p = 0
      let p1 = 0
      let p2 = 0
      let q = 0
      let q1 = 0
      let q2 = 0
      for (let i = from; i < to; i++) {
        const y = growth * reaches[i]
        const slope = swellSlope(y)
        const time = times[i] - middle + reaches[i] * slope
        const variance = reaches[i] * reaches[i] * swellBend(y, slope)
        const model = modelAt(i, growth)
        const overlap = weights[i] * model * data[i]
        const norm = weights[i] * model * model
        p += overlap
        p1 += overlap * time
        p2 += overlap * (time * time + variance)
        q += norm
        q1 += 2 * norm * time
        q2 += 2 * norm * (2 * time * time + variance)
      }
      const level = p / q
      return {
        gradient: level * (p1 - 0.5 * level * q1),
        curvature: level * (0.5 * level * q2 - p2) - (p1 - level * q1) ** 2 / q,
        level,
      }
    }
    const most = scan(from, to, middle, length)
    const steepest = MOST_FOLDS / length
    let best = { growth: 0, middle, level: 0, worth: -Infinity }
    for (let k = 0; k < STEPS; k++) {
      const below = k > 0 && gains[k] <= gains[k - 1]
      if (below || (k + 1 < STEPS && gains[k] < gains[k + 1]) || gains[k] < CONTENDER * most)
        continue
      const { x: growth, local } = climb(at, -steepest, steepest, (k - MOST_FOLDS) / length)
      let worth = 0
      for (let i = from; i < to; i++) {
        const residual = data[i] - local.level * modelAt(i, growth)
        worth -= 0.5 * weights[i] * residual * residual
      }
      if (worth > best.worth) best = { growth, middle, level: local.level, worth }
    }
    return best
  }

  return {
    of: (from, to) => solve(from, to).worth,
    fit(from, to) {
      const { growth, middle, level } = solve(from, to)
      const valueAt = (time: number) => level * Math.exp(growth * (time - middle))
      const errors = lineErrors(
        from,
        to,
        (i) => weights[i] * valueAt(times[i]) ** 2,
        (i) => times[i],
      )
      const [start, stop] = [unit * valueAt(starts[from]), unit * valueAt(stops[to - 1])]
      return {
        start,
        startError: Math.abs(start) * errors.at(starts[from]),
        stop,
        stopError: Math.abs(stop) * errors.at(stops[to - 1]),
        change: growth,
        changeError: errors.slope,
      }
    },
  }
}
