// The counts of a background region, laid on the cells of the source.
import {
  intersect,
  joinGoodTimes,
  makeCells,
  type Recipe,
  select,
  sorted,
} from '@bayesblocks/adapters'
import {
  type BinDataset,
  bisect,
  type CountCells,
  type Dataset,
  type EventDataset,
  InputError,
  type Interval,
  OptionError,
} from '@bayesblocks/core'
import { rounded, spansOf } from './contrast'

/** Cells, each with the counts of the off region and what one of those stands for in the source's. */
export interface OnOff {
  cells: CountCells
  off: Float64Array
  scale: Float64Array
  notes: string[]
}

/** Edges that differ by less than this share of a bin are the same. */
const SLACK = 0.01
/** A stretch without events, of this many mean gaps, is more likely unobserved than empty. */
const LONG_SILENCE = 20
const APART = 'The source and `off` have no good time in common; check that they share one clock.'

const lengthOf = (some: Interval[]) => some.reduce((sum, { start, stop }) => sum + stop - start, 0)

function extentOf(times: Float64Array): Interval {
  let [start, stop] = [Infinity, -Infinity]
  for (let i = 0; i < times.length; i++) {
    start = Math.min(start, times[i])
    stop = Math.max(stop, times[i])
  }
  return { start, stop }
}

/** Events, within the times at which the off region was observed as well. */
export function whileBothOn(source: Dataset, off: Dataset): Dataset {
  if (source.mode !== 'events' || off.mode !== 'events' || !off.goodTimes) return source
  if (!source.goodTimes && source.times.length === 0) return source
  const own = joinGoodTimes(source.goodTimes ?? [extentOf(source.times)])
  const goodTimes = intersect(own, joinGoodTimes(off.goodTimes))
  if (goodTimes.length === 0) throw new InputError(APART)
  const share = lengthOf(goodTimes) / lengthOf(own)
  if (share > 1 - 1e-9) return source
  const chips = source.detectorGoodTimes?.map((chip) => ({
    ...chip,
    goodTimes: intersect(joinGoodTimes(chip.goodTimes), goodTimes),
  }))
  return {
    ...source,
    goodTimes,
    ...(chips && { detectorGoodTimes: chips }),
    reading: `${source.reading} Kept the ${rounded(100 * share)}% of the good time that the off region shares.`,
  }
}

/** The off counts that the bins' own table holds. */
export function ownOff(cells: CountCells, data: BinDataset, given?: number): OnOff {
  const own = data.off && (data.off.scale || given) ? data.off : undefined
  if (!own) {
    throw new OptionError(
      "The file does not state the background's scale; give `offScale`, the source region's size over the background's.",
    )
  }
  const { counts, scale } = own
  const rows = Uint32Array.from(data.starts.keys())
    .filter((row) => data.exposure?.[row] !== 0)
    .sort((a, b) => data.starts[a] - data.starts[b])
  const first = bisect(rows.length, (i) => data.stops[rows[i]] <= middleOf(cells, 0))
  const laid = {
    cells,
    off: cells.counts.map((_, i) => counts[rows[first + i]]),
    scale: cells.counts.map((_, i) => given ?? scale?.[rows[first + i]] ?? Number.NaN),
    notes: [],
  }
  const bad = laid.off.findIndex(
    (m, i) => !(m >= 0 && laid.scale[i] > 0 && m + laid.scale[i] < Infinity),
  )
  if (bad < 0) return laid
  throw new InputError(
    `The bin at ${cells.starts[bad]} has ${laid.off[bad]} background counts at a scale of ${laid.scale[bad]}; counts must be 0 or more, and the scale above 0.`,
  )
}

const middleOf = ({ starts, stops }: CountCells, i: number) => (starts[i] + stops[i]) / 2

/** The counts of another data set in each cell. Bins that it does not cover are left out. */
export function otherOff(
  cells: CountCells,
  source: Dataset,
  other: EventDataset | BinDataset,
  { channels, energy, detectors, deadTime }: Omit<Recipe, 'from' | 'to'>,
  scale: number,
): OnOff {
  const selection = { channels, energy, detectors }
  const { off, live, warnings } = naming(() => {
    if (other.mode === 'bins')
      return addBins(cells, makeCells(other, selection).cells as CountCells)
    const chosen = (channels ?? energy ?? detectors) ? select(other, selection) : other
    return countEvents(cells, chosen as EventDataset, source.mode === 'bins')
  })
  cells.warnings.push(...warnings.map((warning) => `In \`off\`: ${warning}`))
  // Dead time is the detector's, so both regions lose the same share.
  const exposed = (i: number) => (deadTime ? cells.stops[i] - cells.starts[i] : cells.exposure[i])
  const notes = deadTime ? ["The off region was taken to share the source's dead time."] : []
  if (!live) return { cells, off, scale: new Float64Array(off.length).fill(scale), notes }
  const scales = new Float64Array(live.length)
  for (let i = 0; i < live.length; i++) scales[i] = (scale * exposed(i)) / live[i]
  if (!live.includes(0)) return { cells, off, scale: scales, notes }
  const kept = (values: Float64Array) => values.filter((_, i) => live[i] > 0)
  const exposure = kept(cells.exposure)
  if (exposure.length === 0) throw new InputError(APART)
  notes.push(
    `Left out ${live.length - exposure.length} of ${live.length} bins, in which the off region was not observed.`,
  )
  const [starts, stops, counts] = [cells.starts, cells.stops, cells.counts].map(kept)
  const shared = { ...cells, starts, stops, counts, exposure, spans: spansOf(exposure) }
  return { cells: shared, off: kept(off), scale: kept(scales), notes }
}

function naming<T>(work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (error instanceof InputError) error.message = `In \`off\`: ${error.message}`
    throw error
  }
}

interface Laid {
  off: Float64Array
  /** The off region's live time in each cell, where it may differ from the source's. */
  live?: Float64Array
  warnings: string[]
}

function countEvents({ starts, stops }: CountCells, events: EventDataset, binned: boolean): Laid {
  const size = starts.length
  const times = sorted(events.times)
  const good = events.goodTimes && joinGoodTimes(events.goodTimes)
  const off = new Float64Array(size)
  for (let e = 0, i = 0, g = 0; e < times.length; e++) {
    const time = times[e]
    if (!Number.isFinite(time)) throw new InputError(`An event's time is ${time}.`)
    while (i + 1 < size && starts[i + 1] <= time) i++
    while (good && g < good.length && good[g].stop < time) g++
    if (time >= starts[i] && time <= stops[i] && (!good || time >= good[g]?.start)) off[i]++
  }
  const warnings = [...events.warnings]
  if (!good) {
    const [first, last] = [times[0], times[times.length - 1]]
    if (!(first <= stops[size - 1] && last >= starts[0])) {
      throw new InputError('No event lies within the times of the source; check their clocks.')
    }
    const silence = (LONG_SILENCE * (last - first)) / (times.length - 1)
    if (Math.max(first - starts[0], stops[size - 1] - last) > silence) {
      warnings.push(
        `The events run only from ${first} to ${last}, yet count as observed throughout; \`from\` and \`to\` can keep to that.`,
      )
    }
  }
  if (!good || !binned) return { off, warnings }
  const live = starts.map((start, i) => {
    let time = 0
    for (
      let g = bisect(good.length, (k) => good[k].stop <= start);
      good[g]?.start < stops[i];
      g++
    ) {
      time += Math.min(good[g].stop, stops[i]) - Math.max(good[g].start, start)
    }
    return time
  })
  return { off, live, warnings }
}

function addBins({ mode, starts, stops }: CountCells, bins: CountCells): Laid {
  const [off, live] = [new Float64Array(starts.length), new Float64Array(starts.length)]
  for (let b = 0, i = 0; b < bins.counts.length; b++) {
    const slack = SLACK * (bins.stops[b] - bins.starts[b])
    const start = bins.starts[b] + slack
    const stop = bins.stops[b] - slack
    while (i < starts.length && stops[i] <= start) i++
    if (i === starts.length || starts[i] >= stop) continue
    if (mode !== 'bins' || start < starts[i] || stop > stops[i]) {
      throw new InputError(
        `The bin from ${bins.starts[b]} to ${bins.stops[b]} lies in no one bin of the source; bin both alike (for events, with \`binWidth\` and \`from\`), or give events.`,
      )
    }
    off[i] += bins.counts[b]
    live[i] += bins.exposure[b]
  }
  return { off, live, warnings: bins.warnings }
}
