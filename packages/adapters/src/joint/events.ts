import type { CountCells, EventDataset, Interval } from '@bayesblocks/core'
import { rowsWhere, sortOrder, take } from '../arrays/columns'
import { chipsOf } from '../exposure/chips'
import { liveClock, type Observing } from '../exposure/dead-time'
import { intersect, liesIn } from '../exposure/intervals'
import {
  centresOf,
  exposureBy,
  type LiveClock,
  meanClock,
  onClock,
  windowsOf,
} from '../exposure/live'
import { convertEvents, onLiveTime, type Recipe } from '../recipe'
import { checkWidth, type Lane, type Source, weightsOf } from './lanes'

type Events = Source<EventDataset>

/** Cells of the events of all channels, with the counts and, where it differs, exposure of each. */
export function jointEvents(sources: Events[], recipe: Recipe): CountCells {
  const lanes = sources.flatMap((source) => source.lanes)
  const deadApart = recipe.deadTime !== undefined && lanes[0].detector !== undefined
  if (
    sources.length > 1 ||
    deadApart ||
    hasChips(sources) ||
    lanes.some(({ shift }) => shift !== 0)
  ) {
    return withOwnExposures(sources, lanes, recipe)
  }
  const [{ all, data, labels }] = sources
  const order = sortOrder(data.times)
  const rows = labels.includes(-1) ? order.filter((row) => labels[row] >= 0) : order
  const times = take(data.times, rows)
  const banded = { ...data, times, warnings: [] }
  const { cells } = onLiveTime(all, banded, convertEvents(banded, recipe, lanes.length), recipe)
  const inside = within(times, windowsOf(data, cells))
  const counts = countLanes(cells, take(take(labels, rows), inside), lanes.length)
  return { ...cells, channels: lanes.map(({ name }, c) => ({ name, counts: counts[c] })) }
}

const hasChips = (sources: Events[]) => sources.some(({ data }) => data.detectorGoodTimes)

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
  const isRealTime = deadTime === undefined && !hasChips(sources)
  const centres = cells.mode === 'events' && !isRealTime ? centresOf(cells, times) : undefined
  const channels = lanes.map(({ name }, c) => ({
    name,
    counts: counts[c],
    exposure: exposureBy(clocks[c], cells, centres).exposure,
  }))
  if (cells.mode === 'bins') for (const one of channels) keepInside(cells, one)
  const sum = onClock(cells, meanClock(clocks, weightsOf(channels)), centres, tick)
  // In real time, the spans between events are already the right ones.
  return { ...sum, ...(isRealTime && { spans: cells.spans }), channels }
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
function clocksOf(source: Events, windows: Interval[], recipe: Recipe) {
  const { all, data, labels, lanes, attempt } = source
  const observing = ({ detector }: Lane, band: number): Observing => {
    if (detector === undefined) {
      // Each band has its own spread over the chips.
      const chips = chipsOf(data, windows, (row) => labels[row] === band)
      return { windows, detectors: recipe.detectors, chips }
    }
    const own = data.detectorGoodTimes?.find((chip) => chip.detector === detector)
    return { windows: intersect(own?.goodTimes ?? windows, windows), detectors: [detector] }
  }
  let shared: LiveClock | undefined
  return lanes.map((lane, band): LiveClock => {
    const clock =
      shared ??
      attempt((warnings) => liveClock(all, observing(lane, band), recipe.deadTime, warnings))
    if (lane.detector === undefined && !data.detectorGoodTimes) shared = clock
    return (time) => clock(time + lane.shift)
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
  const isInside = liesIn(windows)
  return rowsWhere(times.length, (row) => isInside(times[row]))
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
