import type { OnProgress } from '@bayesblocks/core'
import { dot, solverOf, zeros } from '../matrix'

/** A misfit, −ln L, with its downhill gradient and its expected curvature. */
export interface Misfit {
  value: number
  downhill: number[]
  curvature: number[][]
  /** The reduced χ², where that is over 1: the true variances are about so many times the stated. */
  excess?: number
}

export interface Optimum extends Misfit {
  parameters: number[]
  converged: boolean
}

export const MOST_STEPS = 300
/** Steps that gain less log likelihood than this move no parameter by a twentieth of its error. */
const SETTLED = 1e-3
const STUCK = 1e8

/**
 * Levenberg–Marquardt within bounds. A parameter that presses against its bound is held there,
 * and the step is solved for the others, so that they still reach their optimum.
 */
export function optimise(
  misfitAt: (parameters: number[]) => Misfit,
  start: number[],
  bounds: [low: number, high: number][],
  onProgress?: OnProgress,
): Optimum {
  const clamp = (value: number, i: number) => Math.min(Math.max(value, bounds[i][0]), bounds[i][1])
  let parameters = start.map(clamp)
  let here = misfitAt(parameters)
  let damping = 0.1
  let smallGains = 0
  for (let step = 0; step < MOST_STEPS && Number.isFinite(here.value); step++) {
    onProgress?.(step / MOST_STEPS)
    const { downhill, curvature, excess = 1 } = here
    const free = [...parameters.keys()].filter(
      (i) => curvature[i][i] > 0 && parameters[i] !== bounds[i][downhill[i] < 0 ? 0 : 1],
    )
    const damped = zeros(free.length)
    free.forEach((i, row) => {
      for (let column = 0; column < free.length; column++)
        damped[row][column] = curvature[i][free[column]]
      damped[row][row] *= 1 + damping
    })
    const pull = free.map((i) => downhill[i])
    const move = solverOf(damped)?.(pull) ?? pull.map(() => 0)
    const trial = [...parameters]
    free.forEach((i, row) => {
      trial[i] = clamp(trial[i] + move[row], i)
    })
    const there = misfitAt(trial)
    const gain = here.value - there.value
    if (gain > 0) {
      ;[parameters, here] = [trial, there]
      damping *= gain > 0.25 * dot(pull, move) ? 0.2 : 2
      smallGains = gain < SETTLED * excess ? smallGains + 1 : 0
    } else damping = Math.max(damping * 5, 1e-4)
    // At the cusp of a sharp pulse there may be no step downhill at all.
    if (smallGains >= 3 || damping > STUCK) return { ...here, parameters, converged: true }
  }
  return { ...here, parameters, converged: false }
}
