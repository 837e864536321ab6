import type { CountCells, EventDataset, Interval } from '@bayesblocks/core'
import { countBelow, rowsWhere, sortOrder, take } from './columns'
import { liveClock, resolveDeadTime } from './dead-time'
import { checkWidth, type Lane, type Source, weightsOf } from './lanes'
import { centresOf, exposureBy, goodClock, type LiveClock, meanClock } from './live'
import { convertEvents, lessDeadTime, onClock, type Recipe, windowsOf } from './recipe'

type Events = Source<EventDataset>

/** Cells of the events of all channels, with the counts and, where it differs, exposure of each. */
export function jointEvents(sources: Events[], recipe: Recipe): CountCells {
  const lanes = sources.flatMap((source) => source.lanes)
  const deadApart = recipe.deadTime !== undefined && lanes[0].detector !== undefined
  if (sources.length > 1 || deadApart || lanes.some(({ shift }) => shift !== 0)) {
    return withOwnExposures(sources, lanes, recipe)
  }
  const [{ all, data, labels }] = sources
  const rows = sortOrder(data.times).filter((row) => labels[row] >= 0)
  const times = take(data.times, rows)
  const banded = { ...data, times, warnings: [] }
  const cells = lessDeadTime(all, banded, convertEvents(banded, recipe, lanes.length), recipe)
  const inside = within(times, windowsOf(data, cells))
  const counts = countLanes(cells, take(take(labels, rows), inside), lanes.length)
  return { ...cells, channels: lanes.map(({ name }, c) => ({ name, counts: counts[c] })) }
}

function withOwnExposures(sources: Events[], lanes: Lane[], recipe: Recipe): CountCells {
  const { from, to, bins, binWidth, tick, deadTime } = recipe
  const windows = sources.map(({ data, attempt }) =>
    attempt((warnings) => {
      const own = convertEvents({ ...data, warnings: [] }, { from, to })
      warnings.push(...own.warnings)
      return windowsOf(data, own)
    }),
  )
  const { times, labels } = merge(sources, windows)
  const goodTimes = sources.flatMap(({ lanes }, s) =>
    lanes.flatMap(({ shift }) =>
      windows[s].map(({ start, stop }) => ({ start: start - shift, stop: stop - shift })),
    ),
  )
  const merged = { ...sources[0].data, times, goodTimes, warnings: [] }
  const cells = convertEvents(merged, { bins, binWidth, tick }, lanes.length)
  const counts = countLanes(cells, labels, lanes.length)

  const clocks = sources.flatMap((source, s) => clocksOf(source, windows[s], recipe))
  const centres =
    cells.mode === 'events' && deadTime !== undefined ? centresOf(cells, times) : undefined
  const channels = lanes.map(({ name }, c) => ({
    name,
    counts: counts[c],
    exposure: exposureBy(clocks[c], cells, centres).exposure,
  }))
  if (cells.mode === 'bins') for (const one of channels) keepInside(cells, one)
  const sum = onClock(cells, meanClock(clocks, weightsOf(channels)), centres, recipe)
  // Without a dead time, the spans between events are already the real ones.
  return { ...sum, ...(deadTime === undefined && { spans: cells.spans }), channels }
}

/** An event at the very end of its window belongs to the bin that ends there, not the next. */
function keepInside(
  cells: CountCells,
  { counts, exposure }: Record<'counts' | 'exposure', Float64Array>,
): void {
  for (let i = 1; i < counts.length; i++) {
    if (counts[i] === 0 || exposure[i] >= 1e-6 * exposure[i - 1]) continue
    for (const held of [cells.counts, counts]) {
      held[i - 1] += counts[i]
      held[i] -= counts[i]
    }
  }
}

/** The live time of each channel of one data set, on the shifted axis. */
function clocksOf({ all, lanes, attempt }: Events, windows: Interval[], recipe: Recipe) {
  const byDetector = new Map<number | undefined, LiveClock>()
  const { deadTime } = recipe
  return lanes.map(({ detector, shift }): LiveClock => {
    const detectors = detector === undefined ? recipe.detectors : [detector]
    const clock =
      byDetector.get(detector) ??
      attempt((warnings) =>
        deadTime === undefined
          ? goodClock(windows)
          : liveClock(all, windows, resolveDeadTime(all, deadTime), detectors, warnings),
      )
    byDetector.set(detector, clock)
    return (time) => clock(time + shift)
  })
}

/** The events of all channels that lie in their own windows, shifted and in order of time. */
function merge(sources: Events[], windows: Interval[][]) {
  const most = sources.reduce((sum, { data }) => sum + data.times.length, 0)
  const [shifted, lanes] = [new Float64Array(most), new Int32Array(most)]
  let size = 0
  sources.forEach((source, s) => {
    const { times } = source.data
    for (const row of within(times, windows[s])) {
      if (source.labels[row] < 0) continue
      const { index, shift } = source.lanes[source.labels[row]]
      shifted[size] = times[row] - shift
      lanes[size++] = index
    }
  })
  const order = sortOrder(shifted.subarray(0, size))
  const times = take(shifted, order)
  // Stamps that differ only by the rounding of a shift would make cells of next to no length.
  const reach = Math.max(...sources.flatMap((one) => one.lanes.map(({ shift }) => Math.abs(shift))))
  for (let i = 1; i < size; i++) {
    const rounding = 2 * Number.EPSILON * (Math.abs(times[i]) + reach)
    if (times[i] - times[i - 1] <= rounding) times[i] = times[i - 1]
  }
  return { times, labels: take(lanes, order) }
}

/** The rows of the times that lie in some sorted, disjoint windows. */
function within(times: Float64Array, windows: Interval[]): Uint32Array {
  const starts = Float64Array.from(windows, ({ start }) => start)
  return rowsWhere(
    times.length,
    (row) => times[row] <= windows[countBelow(starts, times[row], true) - 1]?.stop,
  )
}

/** Deals out the events, whose channels are given in order of time, as the cells hold them. */
function countLanes({ counts }: CountCells, labels: Int32Array, width: number): Float64Array[] {
  checkWidth(width, counts.length)
  const own = Array.from({ length: width }, () => new Float64Array(counts.length))
  for (let cell = 0, event = 0; cell < counts.length; cell++) {
    for (let k = 0; k < counts[cell]; k++) own[labels[event++]][cell]++
  }
  return own
}
