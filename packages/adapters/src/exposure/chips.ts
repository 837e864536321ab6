// Detectors with good times of their own. While one is off, its share of the exposure is lost.
import { type EventDataset, InputError, type Interval, listRuns } from '@bayesblocks/core'
import { column, countBelow, rowsWhere } from '../arrays/columns'
import { takeEvents } from '../select/event-rows'
import { intersect, lengthOf, liesIn } from './intervals'
import type { LiveClock } from './live'
import { joinGoodTimes } from './windows'

/**
 * A detector, when it was on, and its share of the rate while all are.
 *
 * @internal
 */
export interface Chip {
  detector: number
  goodTimes: Interval[]
  share: number
}

/** Stands for no counts, so that a time with any chip on has some exposure. */
const NEXT_TO_NONE = 1e-9

/**
 * Leaves out the events that lie outside their own chip's good times, and the chips that then have
 * none. `goodTimes` become the union of the rest, and `detectorGoodTimes` stay only if they differ.
 * A detector that is not listed has the data set's good times.
 */
export function onOwnChips(dataset: EventDataset): EventDataset {
  const { detectorGoodTimes: listed, ...data } = dataset
  if (!listed) return dataset
  const { detectors } = data
  const times = column('times', data.times, 'finite')
  if (detectors?.length !== times.length) {
    throw new InputError('The data have good times for each detector, so each event needs one.')
  }
  const whole = joinGoodTimes(data.goodTimes ?? listed.flatMap(({ goodTimes }) => goodTimes))
  const own = new Map(
    listed.map(({ detector, goodTimes }) => [detector, intersect(joinGoodTimes(goodTimes), whole)]),
  )
  for (const detector of new Set(detectors)) if (!own.has(detector)) own.set(detector, whole)

  const isOn = new Map([...own].map(([detector, goodTimes]) => [detector, liesIn(goodTimes)]))
  const rows = rowsWhere(times.length, (i) => isOn.get(detectors[i])?.(times[i]) === true)
  const kept = rows.length < times.length ? takeEvents(data, rows) : data
  const warnings = [...data.warnings]
  if (kept !== data) {
    warnings.push(
      `Left out ${times.length - rows.length} of ${times.length} events for lying outside the good times of their detector.`,
    )
  }

  const seen = new Set(kept.detectors)
  const all = [...own].map(([detector, goodTimes]) => ({ detector, goodTimes }))
  const chips = seen.size > 0 ? all.filter(({ detector }) => seen.has(detector)) : all
  const goodTimes = unionOf(chips)
  const unseen = 1 - lengthOf(goodTimes) / lengthOf(unionOf(all))
  if (unseen > 0.01) {
    const empty = all.flatMap(({ detector }) => (seen.has(detector) ? [] : detector))
    warnings.push(
      `Left out ${Math.round(100 * unseen)}% of the good time, when only detectors with no events were on (${listRuns(empty).join(', ')}).`,
    )
  }
  const differ = chips.some((chip) => lengthOf(chip.goodTimes) < lengthOf(goodTimes))
  return { ...kept, goodTimes, ...(differ && { detectorGoodTimes: chips }), warnings }
}

function unionOf(chips: { goodTimes: Interval[] }[]): Interval[] {
  return joinGoodTimes(chips.flatMap(({ goodTimes }) => goodTimes))
}

/**
 * The chips that are on within some windows, for data that `onOwnChips` gave. Each one's share goes
 * by its events, or those of them that are `counted`, over its own good time.
 */
export function chipsOf(
  { times, detectors, detectorGoodTimes }: EventDataset,
  windows: Interval[],
  counted: (row: number) => boolean = () => true,
): Chip[] | undefined {
  if (!detectors || !detectorGoodTimes) return undefined
  const [{ start }, { stop }] = [windows[0], windows[windows.length - 1]]
  const counts = new Map<number, number>()
  for (let i = 0; i < times.length; i++) {
    if (times[i] < start || times[i] > stop || !counted(i)) continue
    counts.set(detectors[i], (counts.get(detectors[i]) ?? 0) + 1)
  }
  const chips = detectorGoodTimes
    .map(({ detector, goodTimes }) => ({ detector, goodTimes: intersect(goodTimes, windows) }))
    .filter(({ goodTimes }) => goodTimes.length > 0)
  const rates = chips.map(({ detector, goodTimes }) => {
    const held = counts.get(detector)
    return held ? held / lengthOf(goodTimes) : NEXT_TO_NONE / lengthOf(windows)
  })
  const total = rates.reduce((a, b) => a + b, 0)
  return chips.map((chip, c) => ({ ...chip, share: rates[c] / total }))
}

/** The clock that runs at the summed shares of the chips that are on. One search for each reading. */
export function chipClock(chips: Chip[]): LiveClock {
  const ends = chips.flatMap(({ goodTimes }) =>
    goodTimes.flatMap(({ start, stop }) => [start, stop]),
  )
  const edges = Float64Array.from(new Set(ends)).sort()
  const pace = new Float64Array(edges.length)
  for (const { goodTimes, share } of chips) {
    for (const { start, stop } of goodTimes) {
      for (let i = countBelow(edges, start); edges[i] < stop; i++) pace[i] += share
    }
  }
  const before = new Float64Array(edges.length)
  for (let i = 1; i < edges.length; i++) {
    before[i] = before[i - 1] + pace[i - 1] * (edges[i] - edges[i - 1])
  }
  return (time) => {
    const i = countBelow(edges, time) - 1
    return i < 0 ? 0 : before[i] + pace[i] * (time - edges[i])
  }
}

/** The data of the times at which every chip was on, for a form that cannot hold an exposure. */
export function whileAllOn(dataset: EventDataset): EventDataset {
  const { detectorGoodTimes: chips, ...data } = onOwnChips(dataset)
  if (!chips) return data
  const goodTimes = chips.map((chip) => chip.goodTimes).reduce(intersect)
  if (goodTimes.length === 0) {
    throw new InputError('The detectors are never all on at once; choose some with `detectors`.')
  }
  const warning = 'Spill times carry no exposure, so only times with every detector on are good.'
  return { ...data, goodTimes, warnings: [...data.warnings, warning] }
}
