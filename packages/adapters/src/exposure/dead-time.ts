// A non-paralysable detector is blind for a fixed time after each event that it records.
import {
  type BinDataset,
  type CountCells,
  type Dataset,
  type DeadTime,
  type EventDataset,
  InputError,
  type Interval,
  OptionError,
} from '@bayesblocks/core'
import { countBelow, sortOrder, take } from '../arrays/columns'
import { spansOf } from '../arrays/grid'
import { type Chip, chipClock } from './chips'
import { clockWithin, goodClock, type LiveClock, meanClock } from './live'

/** A dead time that more than this share of the events contradict is refused. */
const MOST_TOO_CLOSE = 0.01

/** Checks the option against a data set, and gives what it stands for. */
export function resolveDeadTime(dataset: Dataset, deadTime: number | 'file'): DeadTime {
  if (deadTime !== 'file' && !(Number.isFinite(deadTime) && deadTime > 0)) {
    throw new OptionError(
      `\`deadTime\` is ${String(deadTime)}, but must be a time above 0, or "file".`,
    )
  }
  if (dataset.mode === 'measures') {
    throw new OptionError('`deadTime` does not apply to measures; leave it out.')
  }
  if (dataset.mode === 'bins' && countShort(dataset) > dataset.starts.length / 2) {
    throw new OptionError(
      "The bins' exposures are below their widths, so the file has corrected them already; leave `deadTime` out.",
    )
  }
  if (deadTime !== 'file') return { perEvent: deadTime }
  if (dataset.mode === 'events' && dataset.deadTime) return dataset.deadTime
  throw new OptionError('The data state no dead time; give `deadTime` as a number.')
}

function countShort({ starts, stops, exposure }: BinDataset): number {
  return (
    exposure?.filter((time, i) => time > 0 && time < 0.9999 * (stops[i] - starts[i])).length ?? 0
  )
}

function lessDeadTime(time: number, counts: number, perEvent: number, where: string): number {
  if (time > counts * perEvent) return time - counts * perEvent
  throw new InputError(
    `The ${counts} counts in the ${where} would leave it no live time with a \`deadTime\` of ${perEvent}; check the value and its unit.`,
  )
}

/** Takes the dead time of the counts in all channels from the exposure of each bin. */
export function correctBins(data: BinDataset, perEvent: number): BinDataset {
  const { starts, stops, counts } = data
  const exposure = counts.map((held, i) => {
    const time = data.exposure?.[i] ?? stops[i] - starts[i]
    return time > 0 ? lessDeadTime(time, held, perEvent, `bin at ${starts[i]}`) : time
  })
  const channels = data.channels?.map((one) => {
    const live = (time: number, i: number) =>
      time * (exposure[i] / (exposure[i] + counts[i] * perEvent) || 1)
    return one.exposure ? { ...one, exposure: one.exposure.map(live) } : one
  })
  const short = countShort(data)
  const doubt = `${short} bins had less exposure than width; that was taken for gaps, not dead time.`
  return {
    ...data,
    exposure,
    ...(channels && { channels }),
    warnings: [...data.warnings, ...(short > 0 ? [doubt] : [])],
  }
}

/** Takes the dead time of its counts from the exposure of each spill. */
export function correctSpills(cells: CountCells, perEvent: number): CountCells {
  const exposure = cells.exposure.map((time, i) =>
    lessDeadTime(time, cells.counts[i], perEvent, `spill at ${cells.starts[i]}`),
  )
  return { ...cells, exposure, spans: spansOf(exposure) }
}

/** When some detectors were observing: all of them by default, and with `chips`, each in its own times. */
export interface Observing {
  windows: Interval[]
  detectors?: number[]
  chips?: Chip[]
}

/**
 * The live time within some windows, from all the events of a data set, whatever their channel.
 * Each detector is dead on its own; several give their mean, weighted by their shares or events.
 */
export function liveClock(
  data: EventDataset,
  { windows, detectors, chips }: Observing,
  deadTime: number | 'file' | undefined,
  warnings: string[],
): LiveClock {
  const good = chips ? chipClock(chips) : goodClock(windows)
  if (deadTime === undefined) return good
  const { perEvent, overflow, liveFraction = 1 } = resolveDeadTime(data, deadTime)
  if (perEvent === undefined) {
    warnings.push(
      `The file gives only a mean live fraction, ${Number(liveFraction.toPrecision(5))}; it was applied at all times alike.`,
    )
    return (time) => liveFraction * good(time)
  }
  const order = sortOrder(data.times)
  const labels = data.detectors
  const groups = labels
    ? (
        chips?.map(({ detector }) => detector) ??
        [...new Set(labels)].filter((label) => detectors?.includes(label) ?? true)
      ).map((label) => order.filter((row) => labels[row] === label))
    : [order]
  if (groups.length === 0) return good
  if (groups.length > 1) {
    warnings.push(`Each of ${groups.length} detectors is dead on its own; their mean was used.`)
  }
  const lost = groups.map((rows, c) => {
    const deadAfter = (i: number) =>
      overflow && data.channels?.[rows[i]] === overflow.channel ? overflow.perEvent : perEvent
    const own = chips?.[c].goodTimes ?? windows
    return lostClock(take(data.times, rows), own, deadAfter, data.tick ?? 0, warnings)
  })
  const weights = groups.map((rows, c) => chips?.[c].share ?? (rows.length || 1))
  const mean = meanClock(lost, weights)
  return (time) => good(time) - mean(time)
}

/** The clock of the time that one detector lost. Every gap keeps some live time. */
function lostClock(
  times: Float64Array,
  windows: Interval[],
  deadAfter: (event: number) => number,
  tick: number,
  warnings: string[],
): LiveClock {
  const lengths = new Float64Array(times.length)
  let [events, tooClose] = [0, 0]
  for (const { start, stop } of windows) {
    const end = countBelow(times, stop, true)
    const slack = tick + 4 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(stop))
    // Rounded stamps can leave a gap too short for its dead time; the next gap pays the rest.
    let owed = 0
    for (let i = countBelow(times, start); i < end; i++, events++) {
      const dead = deadAfter(i)
      const gap = (i + 1 < end ? times[i + 1] : stop) - times[i]
      if (i + 1 < end && gap < dead - slack) {
        tooClose++
        continue
      }
      // A gap that is stamped as all dead holds a third of a tick of live time, on average.
      const room = Math.max(gap - Math.max(slack / 3, dead / 100), 0)
      lengths[i] = Math.min(dead + owed, room)
      owed += dead - lengths[i]
    }
  }
  const fact = `${tooClose} of ${events} events are closer to the next than \`deadTime\` allows`
  if (tooClose > MOST_TOO_CLOSE * events) {
    throw new InputError(`${fact}; check its value and unit, and that one detector saw them all.`)
  }
  if (tooClose > 0) warnings.push(`${fact}; they were taken to lose no time.`)
  return clockWithin(times, lengths)
}
