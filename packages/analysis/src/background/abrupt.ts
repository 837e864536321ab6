// Steps that are too sharp to be the error of a smooth curve, however large that error is.
import type { Curve } from './jumps'
import type { Piece } from './spline'

/** In sigmas, with room for the choice of the edge and of the length on either side. */
const SHARP = 4.5

/**
 * The runs that stand out from a neighbour by such a step. The curve's error is much the same on
 * both sides of an edge, so most of it drops out of their difference.
 */
export function abruptRuns(
  runs: Piece[][],
  curve: Curve,
  counted: boolean,
  dispersion: number,
): Set<Piece[]> {
  /** Counts as a multiple of the curve, or values less it. */
  const against = (pieces: Piece[]) => {
    let [live, held, expected] = [0, 0, 0]
    for (const { x, y, time } of pieces) {
      live += x
      held += y
      expected += x * curve.at(time)
    }
    const weight = counted ? expected : live
    return { pieces, held, weight, offset: (held - expected) / weight }
  }
  const sigmas = (before: Piece[], after: Piece[]) => {
    const [a, b] = [before, after].map(against)
    const doubt = curve.variance((add) => {
      for (const { time, x } of a.pieces) add(time, x / a.weight)
      for (const { time, x } of b.pieces) add(time, -x / b.weight)
    })
    const multiple = counted ? (a.held + b.held) / (a.weight + b.weight) : 1
    const noise = dispersion * multiple * (1 / a.weight + 1 / b.weight)
    return Math.abs(a.offset - b.offset) / Math.sqrt(noise + multiple ** 2 * doubt)
  }
  const abrupt = new Set<Piece[]>()
  for (let k = 1; k < runs.length; k++) {
    const [before, after] = [runs[k - 1], runs[k]]
    const [a, b] = [before, after].map((run) => Math.abs(against(run).offset))
    for (let n = 1; n < 2 * Math.min(before.length, after.length); n *= 2) {
      if (sigmas(before.slice(-n), after.slice(0, n)) > SHARP) abrupt.add(a > b ? before : after)
    }
  }
  return abrupt
}
