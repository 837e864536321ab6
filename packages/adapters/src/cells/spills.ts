import {
  type CountCells,
  checkSize,
  InputError,
  type Interval,
  OptionError,
} from '@bayesblocks/core'
import { BYTES } from '../arrays/bytes'
import { checkPositive, checkRange, column, sorted } from '../arrays/columns'
import { spansOf, widthsOf } from '../arrays/grid'
import { findWindows } from '../exposure/windows'

export interface SpillOptions {
  /** The counts in one spill. */
  spill: number
  /** The period of the clock. The odds and the methods built on them use it. */
  tick?: number
  /** When the instrument was observing. No cell reaches across a gap. */
  goodTimes?: readonly Interval[]
}

/**
 * Cells of time-to-spill data: one for each interval between two spills, holding `spill` counts.
 * Spills at one time add to the interval that ends there. Linear for sorted times.
 *
 * @throws InputError for a time that is not finite, or for fewer than two distinct times.
 * @example
 * fromSpills([0, 0.7, 1.35, 2.17], { spill: 64 })
 */
export function fromSpills(times: ArrayLike<number>, options: SpillOptions): CountCells {
  const { spill, tick, goodTimes } = options ?? {}
  if (spill === undefined) {
    throw new OptionError('Spill times need `spill`, the number of counts in one spill.')
  }
  checkPositive('spill', spill, true)
  checkPositive('tick', tick)
  const stamps = sorted(column('times', times, 'finite'))
  const { windows, warnings } = findWindows(stamps, { goodTimes }, 'spills')

  checkSize(stamps.length, 'spills', stamps.length * BYTES.spill)
  const [starts, stops, counts] = [0, 1, 2].map(() => new Float64Array(stamps.length))
  let size = 0
  let instant = 0
  for (const { from, to } of windows) {
    const first = size
    for (let i = from + 1; i < to; i++) {
      if (stamps[i] > stamps[i - 1]) {
        starts[size] = stamps[i - 1]
        stops[size] = stamps[i]
        counts[size++] = spill
      } else if (size > first) counts[size - 1] += spill
      else instant++
    }
  }
  if (size === 0) {
    throw new InputError('There are not two distinct spill times, so there is no interval.')
  }
  checkRange(starts[0], stops[size - 1])
  if (instant > 0) {
    warnings.push(
      `Left out ${instant} of ${stamps.length} spills for ending before any time passed.`,
    )
  }
  const exposure = widthsOf(starts, stops.subarray(0, size))
  return {
    mode: 'spills',
    starts: starts.subarray(0, size),
    stops: stops.subarray(0, size),
    counts: counts.subarray(0, size),
    exposure,
    spans: spansOf(exposure),
    spill,
    ...(tick !== undefined && { tick }),
    warnings,
  }
}
