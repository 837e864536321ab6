import type {
  Burst,
  Cells,
  FittedPulse,
  NorrisPulse,
  OnProgress,
  PulseFit,
} from '@bayesblocks/core'
import { holdsMagnitudes, turnCells, turnResult } from '../magnitudes'
import { invert } from '../matrix'
import { PER_PULSE, toPulse } from './model'
import { MOST_STEPS } from './optimise'
import {
  covarianceOf,
  PEAKEDNESS_RANGE,
  type Problem,
  poseProblem,
  type Solution,
  solve,
} from './problem'

export interface FitResult {
  fit: PulseFit
  warnings: string[]
}

const MOST_PULSES = 30
/** A fit with a chance below this does not describe the data. */
const POOR = 1e-3
/** The log likelihood that the five parameters of a hidden pulse must gain. */
const HIDDEN_PULSE_COST = 15
/** With more pulses than this, no hidden one is sought. */
const FEW_PULSES = 2
const UNFIXED = 'the data are too coarse or too faint to fix the shape of the pulses'

/**
 * Fits all of a burst's pulses together, in the shape of Norris et al. 1996 (ApJ 459, 393), on top
 * of its background: by Poisson likelihood, or by χ² for measures. The blocks' estimates are the
 * start. Where there is no fit, the result has `converged: false` and the reason; it is no error.
 *
 * @example
 * const { fit } = fitPulses(cells, findPulses(cells, blocks))
 */
export function fitPulses(
  cells: Cells,
  burst: Burst,
  options: { onProgress?: OnProgress } = {},
): FitResult {
  if (holdsMagnitudes(cells)) {
    const { fit, warnings } = fitPulses(turnCells(cells), turnResult(burst), options)
    return { fit: fit.converged ? turnResult(fit) : fit, warnings }
  }
  const { background, pulses } = burst
  if (pulses.length === 0)
    return { fit: { converged: false, reason: 'no pulse was found' }, warnings: [] }
  if (pulses.length > MOST_PULSES)
    return failure(
      `the burst has ${pulses.length} pulses, and at most ${MOST_PULSES} are fitted together; fit a shorter range`,
    )
  const problem = poseProblem(cells, burst)
  const seeds = pulses.map(({ peakTime, amplitude, riseTime, decayTime }) => ({
    peakTime: peakTime - background.time,
    amplitude,
    riseTime: Math.max(riseTime, decayTime / 20),
    decayTime: Math.max(decayTime, riseTime / 20),
    peakedness: 1.5,
  }))
  const first = solve(problem, seeds, options.onProgress)
  if (!Number.isFinite(first.value))
    return failure('the background falls to 0 or below, which counts cannot; give its intervals')
  const solution = seekHidden(problem, first)
  if (!solution.converged) return failure(`it did not converge in ${MOST_STEPS} steps`)
  const covariance = covarianceOf(problem, solution)
  if (!covariance) return failure(UNFIXED)

  const { parameters, pinned, chiSquare, degreesOfFreedom, pValue } = solution
  const count = solution.seeds.length
  const fitted = solution.seeds
    .map((_, k) => withErrors(parameters, covariance, k, background.time))
    .sort((a, b) => a.peakTime - b.peakTime)
  const loose = fitted.flatMap((pulse, k) => (isLoose(pulse) ? [k + 1] : []))
  if (loose.length === count && !invert(solution.curvature)) return failure(UNFIXED)
  const own = covariance.slice(PER_PULSE * count).map((row) => row.slice(PER_PULSE * count))
  const coefficients = parameters.slice(PER_PULSE * count)
  const doubts: [boolean, string][] = [
    [solution !== first, 'The fit needs one pulse more than the blocks show, where two overlap.'],
    [
      pinned.includes(4),
      `A fitted peakedness is at an end of its range, ${PEAKEDNESS_RANGE.join(' to ')}; that pulse's errors are rough.`,
    ],
    [
      loose.length > 0,
      `The data do not fix fitted ${loose.length > 1 ? 'pulses' : 'pulse'} ${loose.join(', ')}: a rise, decay or amplitude is less than its error.`,
    ],
    [
      pinned.some((i) => i < 4),
      'The data do not fix every fitted time and amplitude: one is at its bound.',
    ],
    [
      (pValue ?? 1) < POOR,
      'The pulse shape does not describe the data well, so the errors of the fit are too small.',
    ],
  ]
  return {
    fit: {
      converged: true,
      pulses: fitted,
      background: {
        ...background,
        rate: coefficients[0] ?? 0,
        rateError: Math.sqrt(own[0]?.[0] ?? 0),
        coefficients,
        covariance: own,
      },
      chiSquare,
      degreesOfFreedom,
      ...(pValue !== undefined && { pValue }),
    },
    warnings: doubts.flatMap(([holds, warning]) => (holds ? [warning] : [])),
  }
}

function failure(reason: string): FitResult {
  return {
    fit: { converged: false, reason },
    warnings: [`There is no fit: ${reason}. The blocks' estimates stand.`],
  }
}

/** Two pulses can overlap too much to leave a valley. One is split if that gives a good fit, and a far better one. */
function seekHidden(problem: Problem, first: Solution): Solution {
  // A pulse worth its cost seldom leaves χ² below the median.
  if ((first.pValue ?? 1) > 0.5 || first.seeds.length > FEW_PULSES) return first
  const found = first.seeds.map((_, k) => toPulse(first.parameters, k))
  let best = first
  found.forEach((pulse, k) => {
    const part = (shift: number, share: number): NorrisPulse => ({
      peakTime: pulse.peakTime + shift * (shift < 0 ? pulse.riseTime : pulse.decayTime),
      amplitude: share * pulse.amplitude,
      riseTime: pulse.riseTime / 2,
      decayTime: pulse.decayTime / 2,
      peakedness: 1.5,
    })
    const splits = [
      [part(-0.7, 0.5), part(0, 1)],
      [part(-0.45, 0.9), part(0.45, 0.9)],
      [part(0, 1), part(0.7, 0.5)],
    ]
    for (const split of splits) {
      const trial = solve(problem, found.toSpliced(k, 1, ...split))
      const good = trial.converged && (trial.pValue ?? 0) >= POOR && isFirm(trial)
      if (good && trial.value < Math.min(best.value, first.value - HIDDEN_PULSE_COST)) best = trial
    }
  })
  return best
}

/** Whether every amplitude, rise, decay and peakedness is known to within a factor of e. */
function isFirm({ pinned, curvature, seeds }: Solution): boolean {
  const covariance = invert(curvature)?.slice(0, PER_PULSE * seeds.length)
  return pinned.length === 0 && !!covariance?.every((row, i) => i % PER_PULSE === 0 || row[i] < 1)
}

function isLoose(pulse: FittedPulse): boolean {
  return (['amplitude', 'riseTime', 'decayTime'] as const).some(
    (name) => pulse[`${name}Error`] > pulse[name],
  )
}

function withErrors(
  parameters: number[],
  covariance: number[][],
  k: number,
  origin: number,
): FittedPulse {
  const { peakTime, amplitude, riseTime, decayTime, peakedness } = toPulse(parameters, k)
  const error = (i: number) => Math.sqrt(covariance[PER_PULSE * k + i][PER_PULSE * k + i])
  return {
    peakTime: origin + peakTime,
    peakTimeError: error(0),
    amplitude,
    amplitudeError: amplitude * error(1),
    riseTime,
    riseTimeError: riseTime * error(2),
    decayTime,
    decayTimeError: decayTime * error(3),
    peakedness,
    peakednessError: peakedness * error(4),
  }
}
