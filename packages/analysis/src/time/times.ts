import { type Interval, OptionError, type TimeFrame } from '@bayesblocks/core'
import { type DataOptions, shown } from '../options'
import { readDate } from './dates'
import { hasUnit, lengthIn } from './lengths'

/** A time as an option gives it: a number, one with a unit, or a date. */
export type Time = number | string

/** A range as the options give it, under the name of its option; `from` stands for `to` as well. */
export interface StatedRange {
  name: string
  start?: Time
  stop?: Time
}

export function isDate(time: unknown): time is string {
  return typeof time === 'string' && !hasUnit(time)
}

/** The time that the option `name` gives, counted from `origin` or else on the file's own axis. */
export function resolveTime(frame: TimeFrame, name: string, time: Time, origin?: number): number {
  if (typeof time === 'string' && isDate(time)) {
    return readDate(frame, name, time).time - (origin ?? 0)
  }
  if (frame.dates && origin === undefined) refuseUnixTime(name, time)
  return lengthIn(frame, name, time)
}

/** Among dates a number is seconds since 1970, which nobody means by 2024 or by 2h. */
function refuseUnixTime(name: string, time: Time): void {
  if (/^[12]\d{3}$/.test(String(time))) {
    throw new OptionError(
      `\`${name}\` is ${time}, which would mean seconds since 1970; write a date, such as ${time}-01-01.`,
    )
  }
  if (typeof time !== 'string') return
  const remedy = name === 'origin' ? '' : ', or add `origin` start'
  throw new OptionError(
    `\`${name}\` is ${shown(time)}, which would count from 1970; write a date${remedy}.`,
  )
}

/** The ends of a range as times since `origin`, with those of `open` for any that is not given. */
export function resolveRange(
  frame: TimeFrame,
  { name, start, stop }: StatedRange,
  origin: number | undefined,
  open: Interval = { start: -Infinity, stop: Infinity },
): Interval {
  return {
    start: start === undefined ? open.start : resolveTime(frame, name, start, origin),
    stop:
      stop === undefined
        ? open.stop
        : resolveTime(frame, name === 'from' ? 'to' : name, stop, origin),
  }
}

/** Options that may state ranges. A `background` does so only as a list. */
export type RangeOptions = DataOptions & { background?: unknown }

/** Every range that some options state. */
export function rangesOf({ from, to, background }: RangeOptions): StatedRange[] {
  return [
    ...(from === undefined && to === undefined ? [] : [{ name: 'from', start: from, stop: to }]),
    ...(Array.isArray(background) ? background : []).map((one) => ({ ...one, name: 'background' })),
  ]
}

/** What had to be done or assumed to read the dates among some options. */
export function remarkOnDates(frame: TimeFrame, options: RangeOptions) {
  const { origin } = options
  const times: [string, unknown][] = rangesOf(options).flatMap(
    ({ name, start, stop }): [string, unknown][] => [
      [name, start],
      [name === 'from' ? 'to' : name, stop],
    ],
  )
  if (origin !== 'start' && origin !== 'trigger') times.push(['origin', origin])
  const dates = times.flatMap(([name, time]) => (isDate(time) ? [readDate(frame, name, time)] : []))
  return {
    notes: dates.flatMap(({ note }) => note ?? []),
    warnings: dates.flatMap(({ warning }) => warning ?? []),
  }
}
