import {
  type Burst,
  type Cells,
  gammaTail,
  type Interval,
  type NorrisPulse,
  type OnProgress,
} from '@bayesblocks/core'
import { aboveZero } from '../background/polynomial'
import { invert, zeros } from '../matrix'
import { type Noise, noiseOf } from '../noise'
import { cellAt, holds, lengthOf, pieceOf, subdivide } from '../pieces'
import { type Covered, cover, modelOf, PER_PULSE, toParameters } from './model'
import { type Misfit, type Optimum, optimise } from './optimise'

/** The data of a fit. Its times are taken from the background's `time`. */
export interface Problem {
  pieces: Covered[]
  noise: Noise
  window: Interval
  coefficients: number[]
}

export const PEAKEDNESS_RANGE = [0.5, 5]
/** Near a peak, pieces are this share of its rise or decay time. */
const FINENESS = 0.04
/** χ² needs about this many expected counts in a group. */
const FEWEST_COUNTS = 20

/** The pulses' surroundings and the quiet data, in pieces that are finest at each peak. */
export function poseProblem(cells: Cells, { background, pulses, episodes }: Burst): Problem {
  const marks = pulses.flatMap(({ peakTime, riseTime, decayTime }) => [
    peakTime - riseTime,
    peakTime,
    peakTime + decayTime,
  ])
  // Where the background was fitted ends it all; a stray block beyond would spoil the fit.
  const used = [
    ...background.intervals,
    ...episodes,
    ...(background.kind === 'none' ? [background] : []),
  ]
  const start = used.reduce((least, one) => Math.min(least, one.start), Infinity)
  const stop = used.reduce((most, one) => Math.max(most, one.stop), -Infinity)
  const cuts = [
    ...new Set(
      [start, stop, ...marks.filter((time) => holds({ start, stop }, time))].map((time) =>
        cellAt(cells, time),
      ),
    ),
  ]
  const runs = cuts
    .sort((a, b) => a - b)
    .slice(1)
    .map((to, k) => pieceOf(cells, cuts[k], to))
  const pieces = subdivide(cells, runs, (stop - start) / 100, FINENESS).map((piece) =>
    cover(cells, piece, background.time),
  )
  const window = { start: start - background.time, stop: stop - background.time }
  const noise = noiseOf(cells)
  return { pieces, noise, window, coefficients: aboveZero(background, noise).coefficients }
}

function misfitOf({ pieces, noise }: Problem, parameters: number[], count: number): Misfit {
  const model = modelOf(parameters, count)
  const slopes = new Float64Array(parameters.length)
  const downhill = parameters.map(() => 0)
  const curvature = zeros(parameters.length)
  const reached = new Int32Array(parameters.length)
  let value = 0
  for (const piece of pieces) {
    const expected = model(piece, slopes)
    const variance = noise.variance(piece.x, expected)
    if (!(variance > 0)) return { value: Infinity, downhill, curvature }
    value += noise.gain(piece.x, piece.y, expected)
    // Few pulses reach any one piece, and the curvature is symmetric.
    let size = 0
    for (let i = 0; i < slopes.length; i++) {
      if (slopes[i] === 0) continue
      reached[size++] = i
      const scaled = slopes[i] / variance
      downhill[i] += scaled * (piece.y - expected)
      const row = curvature[i]
      for (let k = 0; k < size; k++) row[reached[k]] += scaled * slopes[reached[k]]
    }
  }
  curvature.forEach((row, i) => {
    for (let j = 0; j < i; j++) curvature[j][i] = row[j]
  })
  return { value, downhill, curvature, excess: Math.max((2 * value) / pieces.length, 1) }
}

function boundsOf(
  { window, noise, coefficients }: Problem,
  seeds: NorrisPulse[],
): [number, number][] {
  const span = lengthOf(window)
  const forPulses = seeds.flatMap(({ amplitude, riseTime, decayTime }): [number, number][] => {
    const times: [number, number] = [Math.log((riseTime + decayTime) / 1e3), Math.log(10 * span)]
    return [
      [window.start - span, window.stop + span],
      [Math.log(amplitude / 1e3), Math.log(amplitude * 1e3)],
      times,
      times,
      [Math.log(PEAKEDNESS_RANGE[0]), Math.log(PEAKEDNESS_RANGE[1])],
    ]
  })
  const lowest = noise.positive && coefficients.length === 1 ? coefficients[0] / 1e6 : -Infinity
  return [...forPulses, ...coefficients.map((): [number, number] => [lowest, Infinity])]
}

/**
 * The covariance of a solution. A parameter that the data leave free, such as the rise of a pulse
 * within one bin, is known only to lie within its bounds, and gets their spread.
 */
export function covarianceOf(problem: Problem, { curvature, seeds }: Solution) {
  const known = boundsOf(problem, seeds).map(([low, high]) => 12 / (high - low) ** 2)
  return invert(curvature) ?? invert(curvature.map((row, i) => row.with(i, row[i] + known[i])))
}

export interface Solution extends Optimum {
  seeds: NorrisPulse[]
  /** Which of a pulse's five parameters are at a bound in some pulse. */
  pinned: number[]
  chiSquare: number
  degreesOfFreedom: number
  pValue?: number
}

/** The best fit from the given starting pulses, and Pearson's χ² for it. */
export function solve(problem: Problem, seeds: NorrisPulse[], onProgress?: OnProgress): Solution {
  const { pieces, noise, coefficients } = problem
  const start = [...seeds.flatMap(toParameters), ...coefficients]
  const bounds = boundsOf(problem, seeds)
  const optimum = optimise((at) => misfitOf(problem, at, seeds.length), start, bounds, onProgress)
  const pinned = bounds
    .slice(0, PER_PULSE * seeds.length)
    .flatMap((ends, i) => (ends.includes(optimum.parameters[i]) ? [i % PER_PULSE] : []))

  const model = modelOf(optimum.parameters, seeds.length)
  const slopes = new Float64Array(start.length)
  const groups = [{ x: 0, y: 0, expected: 0 }]
  for (const piece of pieces) {
    const last = groups[groups.length - 1]
    const full = last.x > 0 && (!noise.positive || last.expected >= FEWEST_COUNTS)
    const sums = full ? { x: 0, y: 0, expected: 0 } : last
    if (full) groups.push(sums)
    sums.x += piece.x
    sums.y += piece.y
    sums.expected += model(piece, slopes)
  }
  const chiSquare = groups.reduce(
    (sum, { x, y, expected }) => sum + (y - expected) ** 2 / noise.variance(x, expected),
    0,
  )
  const degreesOfFreedom = Math.max(
    groups.length - PER_PULSE * seeds.length - coefficients.length,
    0,
  )
  const pValue = degreesOfFreedom > 0 ? gammaTail(degreesOfFreedom / 2, chiSquare / 2) : undefined
  return {
    ...optimum,
    seeds,
    pinned,
    chiSquare,
    degreesOfFreedom,
    ...(pValue !== undefined && { pValue }),
  }
}
