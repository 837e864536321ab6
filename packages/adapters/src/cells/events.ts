import { type CellChannel, type CountCells, checkSize, type Interval } from '@bayesblocks/core'
import { BYTES } from '../arrays/bytes'
import { checkPositive, checkRange, column, countBelow, sorted } from '../arrays/columns'
import { findWindows, tooFewTimes, type Window, type WindowOptions } from '../exposure/windows'
import { doubtEnds, doubtNearTies } from './clock'

export interface EventOptions extends WindowOptions {
  /** The period of the clock. The odds and the methods built on them use it. */
  tick?: number
  /** The channel or detector of each event. */
  channels?: ArrayLike<number>
}

/**
 * Cells of time-tagged events, in any order: one for each distinct time, from midpoint to midpoint.
 * Outer cells reach the ends of their window or, where none is stated, half the neighbouring gap
 * beyond the data. Linear for sorted times.
 *
 * @throws InputError for a time that is not finite, or under two distinct times and no window.
 * @example
 * fromEvents([0.2, 0.5, 0.55], { start: 0, stop: 1 })
 */
export function fromEvents(times: ArrayLike<number>, options: EventOptions = {}): CountCells {
  const { tick, start, stop, goodTimes, channels } = options
  checkPositive('tick', tick)
  const { given, stamps, distinct } = surveyTimes(times)
  const { windows, warnings } = findWindows(stamps, options, 'events')

  const cellsIn = ({ from, to }: Window) =>
    to - from === stamps.length ? distinct : countDistinct(stamps, from, to)
  const size = windows.reduce((sum, window) => sum + (cellsIn(window) || 1), 0)
  const cells: CountCells = {
    ...emptyCells(size, windows.length === 1),
    ...(tick !== undefined && { tick }),
    windowed: goodTimes !== undefined || (start !== undefined && stop !== undefined),
    warnings,
  }
  let cell = 0
  for (const window of windows) cell = fillWindow(cells, cell, stamps, window)
  checkRange(cells.starts[0], cells.stops[size - 1])
  warnings.push(...doubtEnds(stamps, windows), ...doubtNearTies(cells))
  if (channels) {
    const labels = column('channels', channels, 'finite', given.length)
    cells.channels = countChannels(cells, stamps, windows, given, labels)
  }
  return cells
}

/**
 * Gives a `fromEvents` for many sets of sorted, finite times. It neither checks nor warns, and
 * writes each set of cells over the last.
 *
 * @internal
 */
export function eventCellMaker(
  tick?: number,
): (stamps: Float64Array, goodTimes?: readonly Interval[]) => CountCells {
  let room: CountCells | undefined
  return (stamps, goodTimes) => {
    const { windows } = findWindows(stamps, { goodTimes }, 'events')
    const most = stamps.length + windows.length
    if (!room || room.counts.length < most) {
      room = emptyCells(Math.ceil(most + 4 * Math.sqrt(most)), false)
    }
    let size = 0
    for (const window of windows) size = fillWindow(room, size, stamps, window)
    return {
      mode: 'events',
      starts: room.starts.subarray(0, size),
      stops: room.stops.subarray(0, size),
      counts: room.counts.subarray(0, size),
      exposure: room.exposure.subarray(0, size),
      spans: room.spans.subarray(0, size - 1),
      ...(tick !== undefined && { tick }),
      windowed: goodTimes !== undefined,
      warnings: [],
    }
  }
}

/** Room for some cells. Those with no gaps can share their edges. */
function emptyCells(size: number, gapless: boolean): CountCells {
  checkSize(size, 'cells', size * BYTES.event)
  const edges = new Float64Array(size + 1)
  return {
    mode: 'events',
    starts: edges.subarray(0, size),
    stops: gapless ? edges.subarray(1) : new Float64Array(size),
    counts: new Float64Array(size),
    exposure: new Float64Array(size),
    spans: new Float64Array(size - 1),
    warnings: [],
  }
}

/** Checks and sorts the times. The usual ones, doubles that are in order, take a single pass. */
function surveyTimes(times: ArrayLike<number>) {
  if (times instanceof Float64Array && Number.isFinite(times[times.length - 1] - times[0])) {
    checkSize(times.length, 'times')
    const distinct = countDistinct(times, 0, times.length)
    if (distinct >= 0) return { given: times, stamps: times, distinct }
  }
  const given = column('times', times, 'finite')
  const stamps = sorted(given)
  return { given, stamps, distinct: countDistinct(stamps, 0, stamps.length) }
}

/** The distinct values in a run of times, or −1 if they fall or one is NaN. */
function countDistinct(times: Float64Array, from: number, to: number): number {
  let distinct = 0
  let last = -Infinity
  for (let i = from; i < to; i++) {
    const time = times[i]
    if (time > last) distinct++
    else if (time !== last) return -1
    last = time
  }
  return distinct
}

/**
 * Writes the cells of one window from `first` on, and gives the index after its last. Lengths are
 * made of differences between stamps, which lose nothing to a large origin as rounded edges would.
 */
function fillWindow(
  cells: CountCells,
  first: number,
  stamps: Float64Array,
  window: Window,
): number {
  const { starts, stops, counts, exposure, spans } = cells
  const { from, to, start, stop } = window
  const events = to - from
  if (stop - start === Infinity && (events === 0 || stamps[from] === stamps[to - 1])) {
    throw tooFewTimes(events)
  }
  // An empty window is one cell, centred on its middle.
  const firstCentre = events > 0 ? stamps[from] : start + 0.5 * (stop - start)
  const lead =
    start > -Infinity
      ? firstCentre - start
      : 0.5 * (stamps[countBelow(stamps, firstCentre, true)] - firstCentre)
  starts[first] = start > -Infinity ? start : firstCentre - lead
  if (first > 0) spans[first - 1] += lead

  counts[first] = Math.min(events, 1)
  exposure[first] = lead

  const last = fillBetween(cells, first, stamps, from, to)
  const centre = events > 0 ? stamps[to - 1] : firstCentre
  const tail = stop < Infinity ? stop - centre : exposure[last]
  exposure[last] += tail
  stops[last] = stop < Infinity ? stop : centre + tail
  if (last < spans.length) spans[last] = tail
  return last + 1
}

/** Shares each gap between the cells on either side, from the `first` on, and gives the last. */
function fillBetween(
  { starts, stops, counts, exposure, spans }: CountCells,
  first: number,
  stamps: Float64Array,
  from: number,
  to: number,
): number {
  let cell = first
  for (let i = from + 1; i < to; i++) {
    const centre = stamps[i - 1]
    const gap = stamps[i] - centre
    if (gap > 0) {
      exposure[cell] += 0.5 * gap
      spans[cell] = gap
      stops[cell] = starts[cell + 1] = centre + 0.5 * gap
      cell++
      exposure[cell] = 0.5 * gap
      counts[cell] = 1
    } else counts[cell]++
  }
  return cell
}

function countChannels(
  { counts }: CountCells,
  stamps: Float64Array,
  windows: Window[],
  times: Float64Array,
  labels: Float64Array,
): CellChannel[] {
  // Events find their cell through their stamp, since an edge may round onto a stamp.
  const cellOf = new Int32Array(stamps.length).fill(-1)
  let cell = 0
  for (const { from, to } of windows) {
    for (let i = from; i < to; i += counts[cell++]) cellOf.fill(cell, i, i + counts[cell])
    if (from === to) cell++
  }
  const byLabel = new Map<number, Float64Array>()
  for (let i = 0; i < times.length; i++) {
    const at = cellOf[times === stamps ? i : countBelow(stamps, times[i])]
    if (at < 0) continue
    const own = byLabel.get(labels[i]) ?? new Float64Array(counts.length)
    byLabel.set(labels[i], own)
    own[at]++
  }
  return [...byLabel]
    .sort(([a], [b]) => a - b)
    .map(([label, own]) => ({ name: String(label), counts: own }))
}
