// What to tell someone whose range misses the data: where they are, and what would reach them.
import {
  type Cells,
  type Dataset,
  EmptyRangeError,
  type Interval,
  needsOffset,
  shownUnit,
  type TimeFrame,
} from '@bayesblocks/core'
import { writeDate } from './dates'
import { isDate, resolveRange, type StatedRange } from './times'

/** The data that a range was meant to hold, and all the ranges that were stated. */
export interface Target {
  frame: TimeFrame
  origin?: number
  /** In times since `origin`. Called only when there is something to explain. */
  cells(): Cells
  ranges: StatedRange[]
}

/** Does some work. If that finds the range of the option `name` empty, the error says what to do. */
export function explainingRange<T>(target: Target, name: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (error instanceof EmptyRangeError) error.message += ` ${adviseOnRange(target, name)}`
    throw error
  }
}

/** Warns of a `from` and `to` that can be analysed, but were surely meant for another axis. */
export function doubtRange(target: Target, data: readonly Dataset[], range: Interval): string[] {
  if (range.start === -Infinity && range.stop === Infinity) return []
  const extent = { start: Infinity, stop: -Infinity }
  for (const one of data) {
    const good = ('goodTimes' in one && one.goodTimes) || []
    const columns = one.mode === 'bins' ? [one.starts, one.stops] : [one.times]
    for (const times of [...columns, good.flatMap(({ start, stop }) => [start, stop])]) {
      for (const time of times) {
        extent.start = Math.min(extent.start, time)
        extent.stop = Math.max(extent.stop, time)
      }
    }
  }
  if (!(extent.start < extent.stop)) return []
  const apart = range.stop < extent.start || range.start > extent.stop
  const idle =
    range.stop === Infinity && needsOffset(extent) && Math.abs(range.start) < extent.start / 10
  if (!apart && !idle) return []
  const fact = apart
    ? 'No event lies between `from` and `to`.'
    : '`from` lies far before the data, so it leaves nothing out.'
  return [`${fact} ${adviseOnRange(target, 'from')}`]
}

/** A sentence with the range of the data, and the options that would reach them. */
export function adviseOnRange(
  { frame, origin, cells: makeCells, ranges }: Target,
  name: string,
): string {
  const cells = makeCells()
  const extent = { start: cells.starts[0], stop: cells.stops[cells.stops.length - 1] }
  const own = ranges.filter((range) => range.name === name)
  const hasDates = ({ start, stop }: StatedRange) => isDate(start) || isDate(stop)
  const moved = (range: StatedRange, shift: number): Interval => {
    const { start, stop } = resolveRange(frame, range, origin)
    return hasDates(range) ? { start, stop } : { start: start + shift, stop: stop + shift }
  }
  const reach = (some: StatedRange[], shift: number) =>
    some.every((range) => holdsCell(cells, moved(range, shift)))

  const dated = own.some(hasDates) || (frame.dates === true && origin === undefined)
  const [start, stop] = showEnds(frame, origin, extent, dated)
  const unit = !frame.dates && !dated && frame.timeUnit ? ` ${frame.timeUnit}` : ''
  const where = `The data run from ${start} to ${stop}${unit}`
  const zeros = dated ? [] : zerosOf(frame, origin, extent)
  const remedies = zeros.filter(({ shift }) => reach(ranges, shift)).map(({ remedy }) => remedy)
  if (remedies.length > 0) return `${where}; ${remedies.join(', or ')}.`
  // Another range may need the present origin; then this one has to move instead.
  const zero = zeros.find(({ shift }) => reach(own, shift))
  if (zero) {
    const meant = own.map((range) => moved(range, zero.shift))
    return `${where}; on that axis, try ${spell(name, meant)}.`
  }
  const bare = frame.dates && !dated ? ', and a bare number is seconds' : ''
  return `${where}${bare}; give a range that holds some, at most ${spell(name, [{ start, stop }])}.`
}

function holdsCell({ starts, stops }: Cells, { start, stop }: Interval): boolean {
  return stops[starts.findIndex((edge) => edge >= start)] <= stop
}

/** The zeros of time that a range may have been counted from, as times since `origin`. */
function zerosOf({ triggerTime, dates }: TimeFrame, origin: number | undefined, extent: Interval) {
  const [now, use] = origin === undefined ? [0, 'add'] : [origin, 'use']
  const shift = Math.floor(extent.start)
  const zeros = [
    !dates &&
      needsOffset(extent) && {
        shift,
        remedy: `${use} \`origin\` ${now + shift} to count as the table does`,
      },
    triggerTime !== undefined && {
      shift: triggerTime - now,
      remedy: `${use} \`origin\` trigger to count from the trigger`,
    },
    !needsOffset(extent) && {
      shift: extent.start,
      remedy: `${use} \`origin\` start to count from their start`,
    },
    !dates && { shift: -now, remedy: "leave `origin` out to use the file's own times" },
  ]
  return zeros.flatMap((zero) => (zero && zero.shift !== 0 ? [zero] : []))
}

/** The ends of the data as they can be typed, rounded outward. */
function showEnds(frame: TimeFrame, origin: number | undefined, extent: Interval, dated: boolean) {
  const { unit, scale } = shownUnit({ ...frame, ...extent })
  const decimals = Math.max(
    4 - Math.floor(Math.log10((extent.stop - extent.start) / scale || 1)),
    0,
  )
  const show = (time: number, round: (x: number) => number) =>
    (dated && writeDate(frame, time + (origin ?? 0), round)) ||
    `${round((time / scale) * 10 ** decimals) / 10 ** decimals}${scale === 1 ? '' : unit}`
  return [show(extent.start, Math.floor), show(extent.stop, Math.ceil)]
}

function spell(name: string, ranges: Record<'start' | 'stop', number | string>[]): string {
  if (name !== 'from') {
    return `\`${name}\` ${ranges.map(({ start, stop }) => `${start}:${stop}`).join(',')}`
  }
  const [{ start, stop }] = ranges
  return [start !== -Infinity && `\`from\` ${start}`, stop !== Infinity && `\`to\` ${stop}`]
    .filter(Boolean)
    .join(' ')
}
