import { type Cells, EmptyRangeError, type Interval, OptionError } from '@bayesblocks/core'
import { noiseOf } from '../noise'
import { clip, hullOf, join, type Piece, piecesIn } from '../pieces'
import { fitPolynomial, HIGHEST_DEGREE } from './polynomial'
import type { Fit } from './quiet'

/** The background through the intervals that a user calls quiet, up to a degree. */
export function fitStated(
  cells: Cells,
  blocks: Piece[],
  intervals: readonly Interval[],
  time: number,
  highest = HIGHEST_DEGREE,
): Fit {
  const quiet = statedQuiet(cells, blocks, intervals)
  // Beyond the intervals that enclose a burst, nothing vouches for their curve.
  const encloses = quiet[0].time < time && time < quiet[quiet.length - 1].time
  const window = hullOf(encloses ? quiet : blocks)
  const options = { time, highest: encloses ? highest : Math.min(highest, 1), window }
  return { window, quiet, polynomial: fitPolynomial(quiet, noiseOf(cells), options) }
}

function statedQuiet(cells: Cells, blocks: Piece[], intervals: readonly Interval[]): Piece[] {
  const valid = (one: Interval) =>
    Number.isFinite(one?.start) && Number.isFinite(one.stop) && one.start < one.stop
  if (!Array.isArray(intervals) || intervals.length === 0 || !intervals.every(valid)) {
    throw new OptionError(
      '`background` must be "none", or intervals that each start before they stop.',
    )
  }
  return join(intervals.toSorted((a, b) => a.start - b.start)).flatMap((interval) => {
    const within = clip(cells, blocks, interval)
    if (within.length > 0) return piecesIn(cells, within)
    throw new EmptyRangeError(
      `The \`background\` interval from ${interval.start} to ${interval.stop} holds no data.`,
    )
  })
}
