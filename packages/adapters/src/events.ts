import { type CellChannel, type CountCells, checkSize } from '@bayesblocks/core'
import { BYTES } from './bytes'
import { doubtEnds, doubtNearTies } from './clock'
import { checkPositive, checkRange, column, countBelow, sorted } from './columns'
import { findWindows, tooFewTimes, type Window, type WindowOptions } from './windows'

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
  const given = column('times', times, 'finite')
  const stamps = sorted(given)
  const { windows, warnings } = findWindows(stamps, options, 'events')

  const size = windows.reduce((sum, window) => sum + (countDistinct(stamps, window) || 1), 0)
  checkSize(size, 'cells', size * BYTES.event)
  const edges = new Float64Array(size + 1)
  const cells: CountCells = {
    mode: 'events',
    starts: edges.subarray(0, size),
    stops: windows.length === 1 ? edges.subarray(1) : new Float64Array(size),
    counts: new Float64Array(size),
    exposure: new Float64Array(size),
    spans: new Float64Array(size - 1),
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

function countDistinct(stamps: Float64Array, { from, to }: Window): number {
  let distinct = from < to ? 1 : 0
  for (let i = from + 1; i < to; i++) if (stamps[i] !== stamps[i - 1]) distinct++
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

  let cell = first
  let centre = firstCentre
  let before = lead
  let held = 0
  for (let i = from; i < to; i++) {
    const gap = stamps[i] - centre
    if (gap > 0) {
      counts[cell] = held
      exposure[cell] = before + 0.5 * gap
      spans[cell] = gap
      stops[cell] = starts[cell + 1] = centre + 0.5 * gap
      cell++
      centre = stamps[i]
      before = 0.5 * gap
      held = 0
    }
    held++
  }
  const tail = stop < Infinity ? stop - centre : before
  counts[cell] = held
  exposure[cell] = before + tail
  stops[cell] = stop < Infinity ? stop : centre + tail
  if (cell < spans.length) spans[cell] = tail
  return cell + 1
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
