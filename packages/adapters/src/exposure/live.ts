import { type CountCells, type EventDataset, InputError, type Interval } from '@bayesblocks/core'
import { countBelow } from '../arrays/columns'
import { spansOf } from '../arrays/grid'
import { cutGoodTimes } from './windows'

/** The live time that has passed by a given time. It never falls. */
export type LiveClock = (time: number) => number

/** The clock that runs within sorted, disjoint intervals and stands still outside them. */
export function clockWithin(starts: Float64Array, lengths: Float64Array): LiveClock {
  const before = new Float64Array(starts.length)
  for (let i = 1; i < before.length; i++) before[i] = before[i - 1] + lengths[i - 1]
  return (time) => {
    const i = countBelow(starts, time) - 1
    return i < 0 ? 0 : before[i] + Math.min(time - starts[i], lengths[i])
  }
}

export function goodClock(windows: Interval[]): LiveClock {
  return clockWithin(
    Float64Array.from(windows, ({ start }) => start),
    Float64Array.from(windows, ({ start, stop }) => stop - start),
  )
}

/** The mean of some clocks. The weights need not add up to 1. */
export function meanClock(clocks: LiveClock[], weights: number[]): LiveClock {
  const total = weights.reduce((a, b) => a + b, 0)
  return (time) => clocks.reduce((sum, clock, i) => sum + (weights[i] / total) * clock(time), 0)
}

/**
 * The stamp of each cell of events, from their sorted times; for an empty cell, its middle.
 *
 * @internal
 */
export function centresOf({ starts, stops, counts }: CountCells, times: Float64Array) {
  let event = 0
  return starts.map((start, i) => {
    while (times[event] < start) event++
    event += counts[i]
    return counts[i] > 0 ? times[event - 1] : start + 0.5 * (stops[i] - start)
  })
}

/**
 * The live time in each cell. Given their centres, cells of events meet midway in live time, not
 * in real time: a real half gap can be dead throughout.
 */
export function exposureBy(
  clock: LiveClock,
  { starts, stops }: Pick<CountCells, 'starts' | 'stops'>,
  centres?: Float64Array,
): Pick<CountCells, 'exposure' | 'spans'> {
  const at = centres?.map(clock)
  const exposure = starts.map((start, i) => {
    const from = at && stops[i - 1] >= start ? 0.5 * (at[i - 1] + at[i]) : clock(start)
    const to = at && stops[i] >= starts[i + 1] ? 0.5 * (at[i] + at[i + 1]) : clock(stops[i])
    // What is left of a cell that is dead throughout is rounding.
    return to - from > 4 * Number.EPSILON * to ? to - from : 0
  })
  const spans = at ? at.subarray(1).map((next, i) => Math.max(next - at[i], 0)) : spansOf(exposure)
  return { exposure, spans }
}

/** When the events behind some cells were being observed. */
export function windowsOf(
  { goodTimes }: EventDataset,
  { starts, stops }: Pick<CountCells, 'starts' | 'stops'>,
): Interval[] {
  const range = { start: starts[0], stop: stops[stops.length - 1] }
  return goodTimes ? cutGoodTimes(goodTimes, range) : [range]
}

/** Cells with their exposures read from a clock. Live time has no ticks, unless one is given. */
export function onClock(
  { tick: _, ...cells }: CountCells,
  clock: LiveClock,
  centres: Float64Array | undefined,
  tick: number | undefined,
): CountCells {
  const { exposure, spans } = exposureBy(clock, cells, centres)
  const dead = exposure.indexOf(0)
  if (dead >= 0) {
    const remedy = cells.mode === 'bins' ? 'make the bins wider' : 'check `deadTime`'
    throw new InputError(`The cell at ${cells.starts[dead]} has no live time; ${remedy}.`)
  }
  return { ...cells, exposure, spans, ...(tick !== undefined && { tick }) }
}
