import { type Dataset, type Interval, OptionError } from '@bayesblocks/core'
import { type DataOptions, shown } from '../options'
import { resolveTime } from './times'

/** The time in the file that `origin` names. `firstEdge` is called only when it is needed. */
export function resolveOrigin(
  dataset: Dataset,
  origin: DataOptions['origin'],
  firstEdge: () => number,
): number | undefined {
  if (origin === 'start') return firstEdge()
  if (origin === 'trigger') {
    if (dataset.triggerTime !== undefined) return dataset.triggerTime
    throw new OptionError(
      '`origin` is "trigger", but the data state no trigger time; give the time as a number.',
    )
  }
  if (origin === undefined) return undefined
  const time = resolveTime(dataset, 'origin', origin)
  if (Number.isFinite(time)) return time
  throw new OptionError(
    `\`origin\` is ${shown(origin)}, but must be "trigger", "start" or a finite number.`,
  )
}

/** A copy of a data set with `origin` subtracted from every time. */
export function shiftDataset(dataset: Dataset, origin: number): Dataset {
  const shift = (time: number): number => time - origin
  const shifted = { ...dataset }
  if (shifted.triggerTime !== undefined) shifted.triggerTime -= origin
  if (shifted.mode === 'bins') {
    return { ...shifted, starts: shifted.starts.map(shift), stops: shifted.stops.map(shift) }
  }
  shifted.times = shifted.times.map(shift)
  const shiftAll = (intervals: Interval[]) =>
    intervals.map(({ start, stop }) => ({ start: shift(start), stop: shift(stop) }))
  if (shifted.mode !== 'measures' && shifted.goodTimes) {
    shifted.goodTimes = shiftAll(shifted.goodTimes)
  }
  if (shifted.mode === 'events' && shifted.detectorGoodTimes) {
    shifted.detectorGoodTimes = shifted.detectorGoodTimes.map(({ detector, goodTimes }) => ({
      detector,
      goodTimes: shiftAll(goodTimes),
    }))
  }
  return shifted
}
