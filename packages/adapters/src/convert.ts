import {
  type BinDataset,
  checkSize,
  type DatasetInfo,
  type EventDataset,
  InputError,
  OptionError,
  type SpillDataset,
} from '@bayesblocks/core'
import { BYTES } from './arrays/bytes'
import {
  checkPositive,
  checkRange,
  column,
  countBelow,
  rowsWhere,
  sorted,
  take,
} from './arrays/columns'
import { visibleStep } from './cells/clock'
import { refuseWeights } from './cells/weights'
import { chipClock, chipsOf, onOwnChips, whileAllOn } from './exposure/chips'
import { lengthOf } from './exposure/intervals'
import { exposureBy, windowsOf } from './exposure/live'
import { findWindows, tooFewTimes, type Window } from './exposure/windows'
import { checkWidth } from './joint/lanes'
import { readingWith } from './notes'

export interface BinningOptions {
  /** How many equal bins. Give this or `binWidth`. */
  bins?: number
  binWidth?: number
  start?: number
  stop?: number
}

/**
 * Counts events in bins that cover their window or, where none is stated, run from the first event
 * to the last. A bin's exposure is its good time, less the share of any detector that is off.
 * Linear for sorted events.
 *
 * @throws OptionError unless exactly one of `bins` and `binWidth` is given.
 * @example
 * toCells(binEvents(dataset, { bins: 100 }))
 */
export function binEvents(dataset: EventDataset, options: BinningOptions): BinDataset {
  refuseWeights(
    dataset,
    '`binEvents` gives plain counts, while `binWidth` in an analysis keeps weights',
  )
  const data = onOwnChips(dataset)
  const bins = binForChannels(data, options)
  const chips = data.detectorGoodTimes && chipsOf(data, windowsOf(data, bins))
  return chips ? { ...bins, exposure: exposureBy(chipClock(chips), bins).exposure } : bins
}

/** Bins by the good times of the whole, with room for some `channels` in each. */
export function binForChannels(
  dataset: EventDataset,
  options: BinningOptions,
  channels?: number,
): BinDataset {
  const times = sorted(column('times', dataset.times, 'finite'))
  const { goodTimes } = dataset
  const { windows, warnings } = findWindows(times, { ...options, goodTimes }, 'events')
  const [first, last] = [windows[0], windows[windows.length - 1]]
  const openEnded = last.stop === Infinity
  if (first.start === -Infinity) first.start = times[first.from]
  if (openEnded) last.stop = times[last.to - 1]
  if (!(first.start < last.stop)) throw tooFewTimes(last.to - first.from)

  const liveShare = lengthOf(windows) / (last.stop - first.start)
  const checkRoom = (size: number) => {
    const live = Math.round(size * liveShare)
    checkSize(
      size,
      'bins',
      size * BYTES.binning + live * (BYTES.bin + (channels ?? 0) * BYTES.channel),
    )
    if (channels) checkWidth(channels, live)
  }
  let edges = layEdges(first.start, last.stop, options, openEnded, checkRoom)
  const step = visibleStep(times, edges[1] - edges[0], meanRate(windows))
  if (step && openEnded) {
    // The last stamp stands for a step of time, like every other.
    last.stop += step
    edges = layEdges(first.start, last.stop, options, false, checkRoom)
  }
  const steps = step ? (edges[1] - edges[0]) / step : 0
  if (
    step &&
    (Math.abs(steps - Math.round(steps)) > 1e-4 * steps || times[last.to - 1] === last.stop)
  ) {
    warnings.push(
      `The events are stamped in steps of ${step}, and the bins hold unequal numbers of steps, which can make false blocks; leave them unbinned.`,
    )
  }
  const size = edges.length - 1
  // An edge such as 3 × 0.1 can round to just above the stamp that it stands for.
  const slack = 2 * Number.EPSILON * Math.max(Math.abs(first.start), Math.abs(last.stop))
  const counts = new Float64Array(size)
  const exposure = new Float64Array(size)
  for (const { start, stop, from, to } of windows) {
    let event = from
    for (let bin = countBelow(edges, start, true) - 1; edges[bin] < stop; bin++) {
      const end = Math.min(edges[bin + 1], stop)
      exposure[bin] += end - Math.max(edges[bin], start)
      const before = event
      while (event < to && (times[event] < end - slack || end === stop)) event++
      counts[bin] += event - before
    }
  }
  // Bins that lie wholly in a gap are no part of the data, so nothing is lost with them.
  const live = rowsWhere(size, (bin) => exposure[bin] > 0)
  const kept = (values: Float64Array) => (live.length < size ? take(values, live) : values)
  return {
    ...infoOf(dataset, warnings),
    mode: 'bins',
    starts: kept(edges.subarray(0, size)),
    stops: kept(edges.slice(1)),
    counts: kept(counts),
    exposure: kept(exposure),
  }
}

function meanRate(windows: Window[]): number {
  return windows.reduce((sum, { from, to }) => sum + (to - from), 0) / lengthOf(windows)
}

function layEdges(
  start: number,
  stop: number,
  { bins, binWidth }: BinningOptions,
  endsAtEvent: boolean,
  checkRoom: (size: number) => void,
): Float64Array {
  if ((bins === undefined) === (binWidth === undefined)) {
    throw new OptionError('Give either `bins` or `binWidth`.')
  }
  checkPositive('bins', bins, true)
  checkPositive('binWidth', binWidth)
  checkRange(start, stop)
  const width = binWidth ?? (stop - start) / Number(bins)
  const rounding = (4 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(stop))) / width
  // A sliver that ends at an event is sure to hold one, so it joins the bin before it.
  const size =
    bins ?? Math.max(Math.ceil((stop - start) / width - (endsAtEvent ? 0.5 : rounding)), 1)
  checkRoom(size)
  if (rounding > 0.1) {
    throw new InputError(`Bins of ${width} are too fine for times near ${stop}; make them wider.`)
  }
  return new Float64Array(size + 1).map((_, i) => (i < size ? start + i * width : stop))
}

/**
 * Thins events to time-to-spill data: every `spill`-th event, from the first of each good time.
 * Where detectors have good times of their own, all must be on. Linear for sorted events.
 *
 * @throws InputError when the events fill no spill.
 * @example
 * toCells(spillEvents(dataset, 64))
 */
export function spillEvents(dataset: EventDataset, spill: number): SpillDataset {
  return thinEvents(whileAllOn(dataset), spill)
}

/** Spills by the good times of the whole. */
export function thinEvents(dataset: EventDataset, spill: number): SpillDataset {
  refuseWeights(dataset, '`spill` counts every event alike')
  checkPositive('spill', spill, true)
  const events = sorted(column('times', dataset.times, 'finite'))
  const { goodTimes } = dataset
  const { windows, warnings } = findWindows(events, { goodTimes }, 'events')
  const times = new Float64Array(Math.ceil(events.length / spill) + windows.length)
  let size = 0
  let held = 0
  let used = 0
  for (const { from, to } of windows) {
    for (let i = from; i < to; i += spill) times[size++] = events[i]
    held += to - from
    if (to > from) used += spill * Math.floor((to - from - 1) / spill)
  }
  if (used === 0) {
    throw new InputError(`The ${held} events fill no spill of ${spill}; give a smaller \`spill\`.`)
  }
  const rate = meanRate(windows) || held / (events[events.length - 1] - events[0])
  const step = visibleStep(events, spill / rate, rate)
  if (step) {
    warnings.push(
      `The events are stamped in steps of ${step}, too coarse for spills of ${spill}, which can make false blocks; leave them unthinned.`,
    )
  }
  return {
    ...infoOf(dataset, warnings),
    reading: readingWith(dataset, [
      `Left out ${held - used} of ${held} events for being in no whole spill.`,
    ]),
    mode: 'spills',
    times: times.subarray(0, size),
    spill,
    ...(goodTimes && { goodTimes }),
  }
}

/** All that a data set says of itself, without its events. */
function infoOf(dataset: EventDataset, warnings: string[]): DatasetInfo {
  const { times, goodTimes, detectorGoodTimes, tick, deadTime, ...rest } = dataset
  const { channels, detectors, energies, weights, channelBounds, ...info } = rest
  return { ...info, warnings: [...info.warnings, ...warnings] }
}
