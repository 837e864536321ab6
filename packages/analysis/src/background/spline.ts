// A penalised cubic spline (Eilers and Marx 1996), as stiff as the evidence of the data asks.
import { InputError, type Interval } from '@bayesblocks/core'
import { addOuter, BAND, factor, forward, solve } from './banded'
import { deviance } from './significance'

/** A run of cells: `y` counts in the live time `x` or, for measures, Σ value / σ² and Σ 1 / σ². */
export interface Piece {
  from: number
  to: number
  time: number
  x: number
  y: number
}

/** Which differences of neighbouring coefficients are held small, and how tightly. */
interface Stiffness {
  order: number
  precision: number
}

export interface Spline {
  stiffness: Stiffness
  /** The log of the chance of the data, but for a constant. */
  evidence: number
  at(time: number): number
  /** The variance of a weighted sum of its values, whose terms `each` lists. */
  variance(each: (add: (time: number, weight: number) => void) => void): number
}

const SPANS = 64
const SIZE = SPANS + 3
const DIFFERENCES = [[1], [-1, 1], [1, -2, 1], [-1, 3, -3, 1]]
/** The prior's precision for the level, the slope and the bend at the start: all are nearly free. */
const LOOSE = [0.1, (SPANS / 3) ** 2, (SPANS ** 2 / 30) ** 2]
/** Once the log evidence has fallen so far, no looser spline is tried. */
const PAST_PEAK = 8
const MOST_ROUNDS = 40

/** The spline that the pieces make likeliest. For counts it is of the logarithm of the rate. */
export function chooseSpline(pieces: Piece[], range: Interval, counted: boolean): Spline {
  let best: Spline | undefined
  for (const order of [1, 2, 3]) {
    const fit = fitter(pieces, range, counted)
    let peak = -Infinity
    for (let power = 6 + 2 * order; power >= 0; power -= 0.5) {
      const spline = fit({ order, precision: 10 ** power })
      if (spline.evidence > (best?.evidence ?? -Infinity)) best = spline
      if (spline.evidence < peak - PAST_PEAK) break
      peak = Math.max(peak, spline.evidence)
    }
  }
  if (best) return best
  throw new InputError('No curve fits the `background` intervals; give longer ones.')
}

/** Gives the function that fits the pieces. Each fit starts from the one before. */
export function fitter(pieces: Piece[], { start, stop }: Interval, counted: boolean) {
  const basis = [0, 0, 0, 0]
  /** Fills `basis` with the four B-splines at a time, and gives the index of the first. */
  const place = (time: number) => {
    const along = (SPANS * (time - start)) / (stop - start) || 0
    const first = Math.min(Math.max(Math.floor(along), 0), SPANS - 1)
    const u = along - first
    basis[0] = ((1 - u) * (1 - u) * (1 - u)) / 6
    basis[1] = (u * u * (3 * u - 6) + 4) / 6
    basis[3] = (u * u * u) / 6
    basis[2] = 1 - basis[0] - basis[1] - basis[3]
    return first
  }
  const combine = (c: Float64Array, i: number, row = basis) =>
    c[i] * row[0] + c[i + 1] * row[1] + c[i + 2] * row[2] + c[i + 3] * row[3]
  const rows = pieces.map(({ time }) => ({ first: place(time), row: [...basis] }))
  const total = (of: (piece: Piece) => number) => pieces.reduce((sum, one) => sum + of(one), 0)
  const weight = total(({ x }) => x)
  const mean = (total(({ y }) => y) || (counted ? 0.5 : 0)) / weight
  const unit = Math.sqrt((total(({ x, y }) => x * (y / x - mean) ** 2) + 1) / weight)
  const levelOf = (eta: number) => (counted ? mean * Math.exp(eta) : mean + unit * eta)
  let last: Float64Array = new Float64Array(SIZE)

  return (stiffness: Stiffness): Spline => {
    const priors = Array.from(last, (_, i) => {
      const order = Math.min(i, stiffness.order)
      const precision = i < stiffness.order ? LOOSE[i] : stiffness.precision
      return { first: i - order, row: DIFFERENCES[order], precision }
    })
    let [c, lower, misfit] = [last, last, 0]
    for (let round = 0, moved = Infinity; moved > 1e-4 && round < MOST_ROUNDS; round++) {
      const [normal, slope] = [new Float64Array(SIZE * BAND), new Float64Array(SIZE)]
      misfit = 0
      for (const { first, row, precision } of priors) {
        const difference = row.reduce((sum, entry, j) => sum + entry * c[first + j], 0)
        addOuter(normal, first, row, precision)
        for (let j = 0; j < row.length; j++) slope[first + j] -= precision * difference * row[j]
        misfit += precision * difference ** 2 - Math.log(precision)
      }
      for (let p = 0; p < pieces.length; p++) {
        const { x, y } = pieces[p]
        const { first, row } = rows[p]
        const expected = x * levelOf(combine(c, first, row))
        addOuter(normal, first, row, counted ? expected : x * unit ** 2)
        for (let j = 0; j < BAND; j++)
          slope[first + j] += (y - expected) * (counted ? 1 : unit) * row[j]
        misfit += counted ? deviance(y, expected) : (y - expected) ** 2 / x
      }
      lower = factor(normal)
      const step = solve(lower, slope)
      moved = step.reduce((sum, one, i) => sum + one * slope[i], 0)
      const damping = counted ? Math.max(1, ...step.map((one) => Math.abs(one) / 2)) : 1
      c = c.map((one, i) => one + step[i] / damping)
    }
    let evidence = -misfit / 2
    for (let i = 0; i < SIZE; i++) evidence -= Math.log(lower[i * BAND])
    if (Number.isFinite(evidence)) last = c
    return {
      stiffness,
      evidence,
      at: (time) => levelOf(combine(c, place(time))),
      variance(each) {
        const gradient = new Float64Array(SIZE)
        each((time, weight) => {
          const first = place(time)
          const scale = weight * (counted ? levelOf(combine(c, first)) : unit)
          for (let j = 0; j < BAND; j++) gradient[first + j] += scale * basis[j]
        })
        return forward(lower, gradient).reduce((sum, one) => sum + one * one, 0)
      },
    }
  }
}
