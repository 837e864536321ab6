import {
  type BinDataset,
  type Dataset,
  EmptyRangeError,
  type EventDataset,
  type Interval,
  listRuns,
  type MeasureDataset,
  OptionError,
  type SpillDataset,
} from '@bayesblocks/core'
import { column, rowsWhere, take } from '../arrays/columns'
import { ROUNDING } from '../arrays/grid'
import { onOwnChips } from '../exposure/chips'
import { checkEnds, cutGoodTimes } from '../exposure/windows'
import { readingWith } from '../notes'
import { sumChannels, totalOf } from './bin-channels'
import { resolveEnergy } from './energy'
import { takeEvents } from './event-rows'
import type { Selection } from './selection'

/** A stretch without events, of this many mean gaps, is more likely unobserved than empty. */
const LONG_SILENCE = 20

/**
 * The part of a data set in a range of time and in some channels, energies or detectors. For
 * events, a range with both ends becomes the window. Bins are kept whole or not at all, and a
 * channel that covers the others is never added to them. The result's
 * `reading` says what was chosen. Linear.
 *
 * @throws OptionError for a channel, energy or detector that the data lack.
 * @throws InputError if nothing is left.
 * @example
 * select(dataset, { from: 0, to: 0.5, channels: [2, 3] })
 */
export function select(dataset: Dataset, selection: Selection): Dataset {
  const resolved = resolveEnergy(dataset, selection)
  const reading = readingWith(dataset, resolved.notes)
  return selectAny({ ...dataset, reading }, resolved.selection, selection.energy !== undefined)
}

function selectAny(dataset: Dataset, selection: Selection, byEnergy: boolean): Dataset {
  const range = checkEnds({ from: selection.from, to: selection.to })
  if (dataset.mode === 'events') return selectEvents(dataset, range, selection, byEnergy)
  checkSummed(dataset.mode === 'bins' ? dataset.summedDetectors : undefined, selection.detectors)
  if (dataset.mode === 'bins') return selectBins(dataset, range, selection)
  wanted('channels', selection.channels, undefined)
  return selectPoints(dataset, range)
}

/** Checks the labels that were asked for against those that the data have. */
function wanted(name: string, asked: number[] | undefined, labels: Iterable<number> | undefined) {
  if (asked === undefined) return undefined
  if (!labels)
    throw new OptionError(`The data have no ${name} to choose from; leave \`${name}\` out.`)
  if (!Array.isArray(asked) || asked.length === 0) {
    throw new OptionError(`\`${name}\` must be a list of one or more numbers.`)
  }
  const [held, chosen] = [new Set(labels), new Set(asked)]
  const present = [...held].sort((a, b) => a - b)
  const [least, greatest] = [present[0], present[present.length - 1]]
  const absent = asked.filter((label) => !held.has(label))
  const have = present.length > 12 ? `${least} to ${greatest}` : present.join(', ') || 'none'
  if (absent.length === asked.length) {
    throw new OptionError(
      `\`${name}\` asks for ${listRuns(absent).join(', ')}, but the data have ${have}.`,
    )
  }
  // A range of channels may well span some that no event fell in.
  const inRange = (label: number) => chosen.has(label - 1) && chosen.has(label + 1)
  const missed = absent.filter(
    (label) => !(name === 'channels' && least < label && label < greatest && inRange(label)),
  )
  const warnings =
    missed.length > 0 ? [`The data have nothing in ${name} ${listRuns(missed).join(', ')}.`] : []
  return { labels: chosen, warnings }
}

function boundsOf({ channelBounds }: EventDataset | BinDataset, kept: Set<number> | undefined) {
  return (
    channelBounds &&
    kept && { channelBounds: channelBounds.filter(({ channel }) => kept.has(channel)) }
  )
}

function within({ start, stop }: Interval, time: number): boolean {
  return time >= start && time <= stop
}

function leftOut(kept: number, size: number, what: string): string[] {
  return kept < size ? [`Left out ${size - kept} of ${size} ${what} as not within the range.`] : []
}

function selectEvents(
  dataset: EventDataset,
  range: Interval,
  selection: Selection,
  byEnergy: boolean,
): EventDataset {
  const times = column('times', dataset.times, 'finite')
  const filters = (['channels', 'detectors'] as const).flatMap((name) => {
    const values = dataset[name]
    // A range of energy may well hold channels that no event fell in.
    const labels = byEnergy && name === 'channels' ? selection.channels : values
    const choice = wanted(name, selection[name], labels)
    return choice && values ? [{ values, ...choice }] : []
  })
  const { energies, goodTimes } = dataset
  const { energy } = selection
  const inBand = (i: number) =>
    !energy || !energies || (energies[i] >= energy[0] && energies[i] < energy[1])
  const rows = rowsWhere(
    times.length,
    (i) =>
      within(range, times[i]) &&
      inBand(i) &&
      filters.every(({ values, labels }) => labels.has(values[i])),
  )
  const closed = Number.isFinite(range.stop - range.start)
  const inRange = times.reduce((sum, time) => sum + Number(within(range, time)), 0)
  if (inRange === 0 && !closed && !goodTimes && times.length > 0) {
    throw new EmptyRangeError(
      `None of the ${times.length} events lies between \`from\` and \`to\`.`,
    )
  }
  const chips = dataset.detectorGoodTimes?.filter(
    ({ detector }) => selection.detectors?.includes(detector) ?? true,
  )
  const part = onOwnChips({
    ...takeEvents({ ...dataset, times }, rows),
    ...boundsOf(dataset, selection.channels && new Set(selection.channels)),
    ...(chips && { detectorGoodTimes: chips }),
    ...((goodTimes || closed) && { goodTimes: cutGoodTimes(goodTimes ?? [range], range) }),
    reading: readingWith(dataset, leftOut(inRange, times.length, 'events')),
    warnings: [
      ...dataset.warnings,
      ...filters.flatMap(({ warnings }) => warnings),
      ...(goodTimes ? [] : doubtRange(times, range)),
    ],
  })
  // The chips that were chosen may all be off throughout the range.
  return chips && part.goodTimes
    ? { ...part, goodTimes: cutGoodTimes(part.goodTimes, range) }
    : part
}

function doubtRange(times: Float64Array, { start, stop }: Interval): string[] {
  const first = times.reduce((least, time) => Math.min(least, time), Infinity)
  const last = times.reduce((most, time) => Math.max(most, time), -Infinity)
  const silence = (LONG_SILENCE * (last - first)) / (times.length - 1)
  const beyond = [first - start, stop - last].some((gap) => gap > silence && gap < Infinity)
  if (!beyond) return []
  return [
    `The range reaches well beyond the events (${first} to ${last}); all of it counts as observed.`,
  ]
}

function selectBins(dataset: BinDataset, range: Interval, selection: Selection): BinDataset {
  const { starts, stops, exposure, off } = dataset
  const labels = dataset.channels?.map(({ channel }) => channel)
  const choice = wanted('channels', selection.channels, labels)
  const isSplit = dataset.channels?.every((one) => one.off)
  if (off && choice && !isSplit && labels?.some((label) => !choice.labels.has(label))) {
    throw new OptionError(
      'The background counts are not split by channel, so `channels` and `energy` cannot choose among them.',
    )
  }
  const rows = rowsWhere(starts.length, (i) => {
    const slack = ROUNDING * (stops[i] - starts[i])
    return !(starts[i] < range.start - slack || stops[i] > range.stop + slack)
  })
  if (rows.length === 0) throw new EmptyRangeError('No whole bin lies between `from` and `to`.')
  const total = totalOf(dataset)
  const alone = total !== undefined && choice?.labels.has(total)
  const kept = alone ? new Set([total]) : choice?.labels
  const notes =
    alone && choice && choice.labels.size > 1
      ? [`Kept only channel ${total}, which covers the others.`]
      : []
  const channels = dataset.channels
    ?.filter(({ channel }) => kept?.has(channel) ?? true)
    .map((one) => ({
      ...one,
      counts: take(one.counts, rows),
      ...(one.exposure && { exposure: take(one.exposure, rows) }),
      ...(one.off && { off: take(one.off, rows) }),
    }))
  const part = {
    ...dataset,
    starts: take(starts, rows),
    stops: take(stops, rows),
    counts: take(dataset.counts, rows),
    ...(exposure && { exposure: take(exposure, rows) }),
    ...(channels && { channels }),
    ...(off && {
      off: { counts: take(off.counts, rows), ...(off.scale && { scale: take(off.scale, rows) }) },
    }),
    ...boundsOf(dataset, kept),
    reading: readingWith(dataset, [...notes, ...leftOut(rows.length, starts.length, 'bins')]),
    warnings: [...dataset.warnings, ...(choice?.warnings ?? [])],
  }
  if (!choice || !channels) return part
  const offs = channels.flatMap((one) => (one.off ? [{ counts: one.off }] : []))
  return {
    ...part,
    ...sumChannels(part, channels),
    ...(part.off && isSplit && { off: { ...part.off, ...sumChannels(part, offs) } }),
  }
}

/** Detectors that were added up in reading can be named again, but not told apart. */
function checkSummed(summed: number[] | undefined, asked: number[] | undefined): void {
  const chosen = wanted('detectors', asked, summed && [...summed, ...[asked ?? []].flat()])?.labels
  if (!summed || !chosen) return
  if (chosen.size === new Set(summed).size && summed.every((one) => chosen.has(one))) return
  throw new OptionError(
    `The bins are the sum of detectors ${listRuns(summed).join(', ')}; for others, give \`detectors\` when the file is read.`,
  )
}

function selectPoints(dataset: SpillDataset | MeasureDataset, range: Interval): Dataset {
  const times = column('times', dataset.times, 'finite')
  const what = dataset.mode === 'spills' ? 'spills' : 'measurements'
  const rows = rowsWhere(times.length, (i) => within(range, times[i]))
  if (rows.length === 0) throw new EmptyRangeError(`No ${what} lie between \`from\` and \`to\`.`)
  const reading = readingWith(dataset, leftOut(rows.length, times.length, what))
  if (dataset.mode === 'spills') return { ...dataset, times: take(times, rows), reading }
  return {
    ...dataset,
    times: take(times, rows),
    values: take(dataset.values, rows),
    errors: take(dataset.errors, rows),
    ...(dataset.upperLimits && { upperLimits: take(dataset.upperLimits, rows) }),
    ...(dataset.widths && { widths: take(dataset.widths, rows) }),
    reading,
  }
}
