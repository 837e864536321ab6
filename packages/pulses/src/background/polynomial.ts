import { type Background, backgroundAt, gammaTail, type Interval } from '@bayesblocks/core'
import { dot, invert, zeros } from '../matrix'
import type { Noise } from '../noise'
import { lengthOf, levelOf, type Piece } from '../pieces'

export type Polynomial = Pick<Background, 'time' | 'coefficients' | 'covariance'>

/** By degree, the χ² that a drift must save. A slope often has a bend, but seldom more than two. */
const COSTS = [0, 10, 14, 19, 30, 42]
/** A count rate that changes by more than this factor is a source, not a drift. */
export const WIDEST_RANGE = 4
export const HIGHEST_DEGREE = COSTS.length - 1
const GROUPS = 24
const REWEIGHTINGS = 5

export function powersOf(offset: number, count: number): number[] {
  const powers = [1]
  while (powers.length < count) powers.push(powers[powers.length - 1] * offset)
  return powers.slice(0, count)
}

/** The likeliest constant. With no counts at all it is half a count, so that sigmas stay finite. */
function fitConstant(quiet: Piece[], noise: Noise, time: number): Polynomial {
  const x = quiet.reduce((sum, piece) => sum + piece.x, 0)
  const y = quiet.reduce((sum, piece) => sum + piece.y, 0) || (noise.positive ? 0.5 : 0)
  return { time, coefficients: [y / x], covariance: [[noise.variance(x, y) / x / x]] }
}

/** A background to judge counts against: a rate of 0 becomes the half count of `fitConstant`. */
export function aboveZero(background: Background, noise: Noise): Background {
  if (!noise.positive || background.rate !== 0) return background
  const rate = background.rateError / Math.SQRT2
  return { ...background, rate, coefficients: [rate] }
}

/** One more degree, by reweighted least squares. Nothing if the pieces cannot fix it. */
function raiseDegree(quiet: Piece[], noise: Noise, start: Polynomial): Polynomial | undefined {
  const size = start.coefficients.length + 1
  let fit = start
  for (let round = 0; round < REWEIGHTINGS; round++) {
    const normal = zeros(size)
    const target = new Array<number>(size).fill(0)
    for (const { x, y, time } of quiet) {
      const weight = x / noise.variance(x, x * backgroundAt(fit, time))
      if (!(weight > 0)) return undefined
      powersOf(time - fit.time, size).forEach((power, i, powers) => {
        target[i] += weight * y * power
        for (let j = 0; j < size; j++) normal[i][j] += weight * x * power * powers[j]
      })
    }
    const covariance = invert(normal)
    if (!covariance) return undefined
    fit = { time: fit.time, coefficients: covariance.map((row) => dot(row, target)), covariance }
  }
  return fit
}

/**
 * The polynomial of the lowest degree, up to `highest`, that the quiet pieces call for. Where they
 * vary more than noise does, `scatter` is the ratio of variances, and the errors are raised by it.
 */
export function fitPolynomial(
  quiet: Piece[],
  noise: Noise,
  { time, highest, window }: { time: number; highest: number; window: Interval },
): Polynomial & { scatter: number } {
  const misfit = (fit: Polynomial) =>
    quiet.reduce(
      (sum, { x, y, time }) => sum + 2 * noise.gain(x, y, x * backgroundAt(fit, time)),
      0,
    )
  const fits = [fitConstant(quiet, noise, time)]
  while (fits.length <= Math.min(highest, quiet.length / 4)) {
    const fit = raiseDegree(quiet, noise, fits[fits.length - 1])
    if (!fit) break
    fits.push(fit)
  }
  const allowed = fits.filter(
    (fit, degree) => degree === 0 || !noise.positive || isGentle(fit, window),
  )
  const scatter = excessScatter(quiet, noise, allowed[allowed.length - 1])
  const cost = (fit: Polynomial) => misfit(fit) / scatter + COSTS[fit.coefficients.length - 1]
  const best = allowed.reduce((lowest, fit) => (cost(fit) < cost(lowest) ? fit : lowest))
  return {
    ...best,
    covariance: best.covariance.map((row) => row.map((entry) => entry * scatter)),
    scatter,
  }
}

/** The χ² that one more block must save to be found, at the usual penalties. */
const BLOCK_COST = 12

/** Whether a gentle curve describes some pieces as well as their blocks do, for all their edges. */
export function smoothCurveThrough(
  pieces: Piece[],
  blocks: Piece[],
  noise: Noise,
  { time, window }: { time: number; window: Interval },
): boolean {
  const fit = fitPolynomial(pieces, noise, { time, highest: HIGHEST_DEGREE, window })
  const degree = fit.coefficients.length - 1
  let lead = BLOCK_COST * (blocks.length - 1)
  let k = 0
  for (const { x, y, time, from } of pieces) {
    while (blocks[k].to <= from) k++
    lead +=
      2 * (noise.gain(x, y, x * levelOf(blocks[k])) - noise.gain(x, y, x * backgroundAt(fit, time)))
  }
  return degree > 0 && lead > 0 && (degree === 1 || isGentle(fit, window))
}

function isGentle(fit: Polynomial, window: Interval): boolean {
  const levels = Array.from({ length: 65 }, (_, i) =>
    backgroundAt(fit, window.start + (lengthOf(window) * i) / 64),
  )
  const [low, high] = [Math.min(...levels), Math.max(...levels)]
  return high < WIDEST_RANGE * low || low > WIDEST_RANGE * high
}

/**
 * The reduced χ² of groups of pieces, which sees a slow misfit that single pieces would hide.
 * It is 1 unless it is significantly more.
 */
function excessScatter(quiet: Piece[], noise: Noise, fit: Polynomial): number {
  const size = Math.ceil(quiet.length / GROUPS)
  let chiSquare = 0
  let groups = 0
  for (let first = 0; first < quiet.length; first += size, groups++) {
    const sum = (of: (piece: Piece) => number) =>
      quiet.slice(first, first + size).reduce((total, piece) => total + of(piece), 0)
    const expected = sum(({ x, time }) => x * backgroundAt(fit, time))
    chiSquare +=
      2 *
      noise.gain(
        sum(({ x }) => x),
        sum(({ y }) => y),
        expected,
      )
  }
  const freedom = groups - fit.coefficients.length
  return freedom > 0 && gammaTail(freedom / 2, chiSquare / 2) < 1e-4 ? chiSquare / freedom : 1
}
