// The rate as a function of the fit's parameters: five for each pulse, then the background's.
import { type Cells, goodTimesOf, type Interval, type NorrisPulse } from '@bayesblocks/core'
import { powersOf } from '../background/polynomial'
import { lengthOf, type Piece } from '../pieces'

/** Peak time, and the logarithms of amplitude, rise time, decay time and peakedness. */
export const PER_PULSE = 5

/** A piece with its times taken from an origin. It holds `x` times the mean rate over its `runs`. */
export interface Covered extends Piece {
  runs: Interval[]
  /** `x` over the length of the runs. */
  density: number
}

/** Gauss's rule of three points, on an interval of length 1 about 0. */
const NODES = [-Math.sqrt(0.15), 0, Math.sqrt(0.15)]
const WEIGHTS = [5 / 18, 8 / 18, 5 / 18]
/** Beyond this many e-folds, a pulse adds nothing. */
const FADED = 25
const STEPS = 40

export function cover({ starts, stops }: Cells, piece: Piece, origin: number): Covered {
  const { from, to } = piece
  const own = { starts: starts.subarray(from, to), stops: stops.subarray(from, to) }
  const runs = goodTimesOf(own).map(({ start, stop }) => ({
    start: start - origin,
    stop: stop - origin,
  }))
  const length = runs.reduce((sum, run) => sum + lengthOf(run), 0)
  return { ...piece, time: piece.time - origin, runs, density: piece.x / length }
}

export function toParameters(pulse: NorrisPulse): number[] {
  const { peakTime, amplitude, riseTime, decayTime, peakedness } = pulse
  return [peakTime, ...[amplitude, riseTime, decayTime, peakedness].map(Math.log)]
}

export function toPulse(parameters: number[], pulse: number): NorrisPulse {
  const [peakTime, ...logs] = parameters.slice(PER_PULSE * pulse, PER_PULSE * (pulse + 1))
  const [amplitude, riseTime, decayTime, peakedness] = logs.map(Math.exp)
  return { peakTime, amplitude, riseTime, decayTime, peakedness }
}

/** Gives the function for the expected `y` of a piece. It leaves the derivatives in `slopes`. */
export function modelOf(parameters: number[], count: number) {
  const pulses = Array.from({ length: count }, (_, k) => toPulse(parameters, k))
  const reaches = pulses.map(({ peakedness }) => FADED ** (1 / peakedness))
  const coefficients = parameters.slice(PER_PULSE * count)

  /** Adds one side of pulse `k`, from `near` to `far` from its peak. `side` is −1 for the rise. */
  function addSide(
    k: number,
    side: number,
    near: number,
    far: number,
    density: number,
    slopes: Float64Array,
  ) {
    const { amplitude, riseTime, decayTime, peakedness } = pulses[k]
    const sigma = side < 0 ? riseTime : decayTime
    const from = Math.max(near / sigma, 0)
    const to = Math.min(far / sigma, reaches[k])
    if (from >= to) return
    // In the square root of the distance, even the cusp of a sharp pulse is smooth.
    const low = Math.sqrt(from)
    const length = Math.sqrt(to) - low
    const parts = Math.ceil((STEPS * length) / Math.sqrt(reaches[k]))
    let integral = 0
    let byPeakedness = 0
    for (let part = 0; part < parts; part++) {
      for (let node = 0; node < 3; node++) {
        const root = low + (length * (part + 0.5 + NODES[node])) / parts
        const logFolds = 2 * peakedness * Math.log(root)
        const folds = Math.exp(logFolds)
        const term = (2 * root * Math.exp(-folds) * WEIGHTS[node] * length) / parts
        integral += term
        byPeakedness -= term * folds * logFolds
      }
    }
    const atFrom = Math.exp(-Math.exp(peakedness * Math.log(from)))
    const atTo = Math.exp(-Math.exp(peakedness * Math.log(to)))
    const at = PER_PULSE * k
    const height = density * amplitude
    slopes[at] += side * height * (atFrom - atTo)
    slopes[at + 1] += height * sigma * integral
    slopes[at + (side < 0 ? 2 : 3)] += height * sigma * (integral + from * atFrom - to * atTo)
    slopes[at + 4] += height * sigma * byPeakedness
  }

  return ({ runs, density, x, time }: Covered, slopes: Float64Array): number => {
    slopes.fill(0)
    let expected = 0
    for (let k = 0; k < count; k++) {
      const { peakTime } = pulses[k]
      for (const { start, stop } of runs) {
        addSide(k, -1, peakTime - stop, peakTime - start, density, slopes)
        addSide(k, 1, start - peakTime, stop - peakTime, density, slopes)
      }
      // A pulse is its own derivative by the logarithm of its amplitude.
      expected += slopes[PER_PULSE * k + 1]
    }
    powersOf(time, coefficients.length).forEach((power, i) => {
      slopes[PER_PULSE * count + i] = x * power
      expected += x * power * coefficients[i]
    })
    return expected
  }
}
