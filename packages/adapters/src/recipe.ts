import {
  type Cells,
  type CountCells,
  type Dataset,
  type EventDataset,
  type Interval,
  OptionError,
} from '@bayesblocks/core'
import { sorted } from './arrays/columns'
import { toCells } from './cells/to-cells'
import { refuseWeights, weigh } from './cells/weights'
import { binForChannels, thinEvents } from './convert'
import { type Chip, chipsOf, onOwnChips } from './exposure/chips'
import { correctBins, correctSpills, liveClock, resolveDeadTime } from './exposure/dead-time'
import { centresOf, onClock, windowsOf } from './exposure/live'
import { notesSince } from './notes'
import { select } from './select/select'
import type { Selection } from './select/selection'

/**
 * Which of the data to make into cells, and in what form. Give at most one conversion.
 *
 * @internal
 */
export interface Recipe extends Selection {
  /** Count events in this many equal bins. */
  bins?: number
  /** Count events in bins of this width. */
  binWidth?: number
  /** The counts in one spill: thins events, or describes spill times. */
  spill?: number
  /** The period of the clock. */
  tick?: number
  /** The time lost after each event, or `'file'` for what the data set states. */
  deadTime?: number | 'file'
}

/**
 * Selects from a data set, converts it, and makes it into cells. The time that a non-paralysable
 * detector lost is counted from all its events, selected or not. Linear for sorted data, and
 * n log n with a dead time. The `notes` say what was chosen; `chips` are given where
 * their good times differ.
 *
 * @throws OptionError for an option that does not suit the data.
 * @throws InputError when there are no cells, or the data contradict the dead time.
 * @example
 * makeCells(dataset, { energy: [50, 300], binWidth: 0.064, deadTime: 'file' })
 * @internal
 */
export function makeCells(
  dataset: Dataset,
  recipe: Recipe = {},
): { cells: Cells; notes: string[]; chips?: Chip[] } {
  const data = selectLive(dataset, recipe)
  if (data.mode !== 'events') {
    return { cells: otherCells(data, recipe), notes: notesSince(dataset, data) }
  }
  const converted = convert(data, recipe)
  const live = onLiveTime(dataset as EventDataset, data, cellsOf(converted, recipe), recipe)
  if (recipe.tick !== undefined) refuseWeights(data, '`tick` is for plain counts')
  const { cells, notes } = weigh(live.cells, data)
  return { ...live, cells, notes: [...notesSince(dataset, converted), ...notes] }
}

function otherCells(data: Dataset, { from, to, spill, tick, deadTime }: Recipe): Cells {
  if (data.mode === 'measures') return toCells(data, { start: from, stop: to })
  if (data.mode === 'spills' && spill !== undefined && (data.spill ?? spill) !== spill) {
    throw new OptionError(`\`spill\` is ${spill}, but the data state ${data.spill}; leave it out.`)
  }
  const cells = toCells(data, { tick, spill })
  return cells.mode === 'spills' && typeof deadTime === 'number'
    ? correctSpills(cells, deadTime)
    : cells
}

/**
 * The selection, made after bins have been corrected for dead time.
 *
 * @internal
 */
export function selectLive<D extends Dataset>(dataset: D, recipe: Recipe): D {
  const { from, to, channels, energy, detectors, deadTime } = recipe
  const { perEvent } = deadTime === undefined ? {} : resolveDeadTime(dataset, deadTime)
  const data = dataset.mode === 'bins' && perEvent ? correctBins(dataset, perEvent) : dataset
  const selection = { from, to, channels, energy, detectors }
  const selects = Object.values(selection).some((value) => value !== undefined)
  if (selects) return select(data, selection) as D
  return (data.mode === 'events' ? onOwnChips(data) : data) as D
}

/**
 * Takes dead time, and the time that chips were off, from the cells of `data`, which were selected
 * from the events of `all`.
 */
export function onLiveTime(
  all: EventDataset,
  data: EventDataset,
  cells: CountCells,
  { deadTime, detectors, tick }: Recipe,
): { cells: CountCells; chips?: Chip[] } {
  if (deadTime === undefined && !data.detectorGoodTimes) return { cells }
  const windows = windowsOf(data, cells)
  const chips = chipsOf(data, windows)
  const clock = liveClock(all, { windows, detectors, chips }, deadTime, cells.warnings)
  const centres = cells.mode === 'events' ? centresOf(cells, sorted(data.times)) : undefined
  return { cells: onClock(cells, clock, centres, tick), ...(chips && { chips }) }
}

/** The cells of selected events, which are to hold some `channels`, if those are given. */
export function convertEvents(data: EventDataset, recipe: Recipe, channels?: number): CountCells {
  return cellsOf(convert(data, recipe, channels), recipe)
}

/** Goes by the good times of the whole, and leaves those of the chips to a clock. */
function convert(selected: EventDataset, recipe: Recipe, channels?: number): Dataset {
  const { detectorGoodTimes, ...data } = selected
  const { bins, binWidth, spill } = recipe
  if (spill !== undefined) return thinEvents(data, spill)
  if (bins === undefined && binWidth === undefined) return { ...data, weights: undefined }
  return binForChannels(data, { bins, binWidth, ...openWindow(recipe) }, channels)
}

function cellsOf(data: Dataset, recipe: Recipe): CountCells {
  const window = data.mode === 'events' && openWindow(recipe)
  return toCells(data, { ...window, tick: recipe.tick }) as CountCells
}

/** A range with both ends is already in the good times; half of one cannot be. */
function openWindow({ from, to }: Recipe): Partial<Interval> {
  return from === undefined || to === undefined ? { start: from, stop: to } : {}
}
