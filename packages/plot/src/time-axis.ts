import {
  type Interval,
  longGaps,
  needsOffset,
  OptionError,
  type ReportInput,
  shownZero,
} from '@bayesblocks/core'
import type { ScaleOptions } from '@observablehq/plot'
import { clockStep, cutAxis, ticksOnParts } from './cuts'
import { formatNumber, quantity, withUnit } from './text'
import { shortDate, timeName } from './time-name'
import { unitsOf } from './units'

/** The axis that the panels of a figure share. Times are the report's. */
export interface TimeAxis extends Interval {
  scale: ScaleOptions
  /** How many columns lines are thinned to. */
  columns: number
  /** The gaps that are cut short. */
  cuts: Interval[]
  /** Whether its ticks are dates, which take two rows. */
  dated: boolean
  /** A time as a value of `scale`, kept near the axis. */
  x(time: number): number
  /** How far along the axis a time lies, from 0 to 1. */
  share(time: number): number
  timeAt(share: number): number
  /** A time as the axis would label it, with its unit. */
  show(time: number, digits?: number): string
}

/** Lines are thinned to at most this many columns, however wide the figure is. */
const MOST_COLUMNS = 800

/**
 * Lays `range` along `length` pixels. A linear axis cuts long gaps short. A logarithmic one that
 * would hold its zero shows the last four decades.
 */
export function timeAxis(
  input: ReportInput,
  range: Interval,
  log: boolean,
  length: number,
): TimeAxis {
  const { stop } = range
  if (!(range.start < stop && Number.isFinite(stop - range.start))) {
    throw new OptionError('`range` must be two finite times, the earlier first.')
  }
  const shown = shownZero(input)
  const zero = log && shown !== input.triggerTime ? 0 : shown
  if (log && (input.dates || stop <= zero || isFar(range, zero))) {
    throw new OptionError(
      '`log` needs times that run on from a nearby zero; set one with `origin`, or use a linear time axis.',
    )
  }
  const start = log && range.start <= zero ? zero + (stop - zero) / 1e4 : range.start
  const cuts = log ? [] : longGaps(input, range)
  const cut = cutAxis({ start, stop }, cuts, length)
  const { share, timeAt } = log ? logAxis({ start, stop }, zero) : cut
  const { dated, label, value, timeOf, show } = labelling(input, { start, stop }, zero)
  const [first, last] = [timeAt(-0.01), timeAt(1.01)]
  const place = cuts.length > 0 ? share : dated ? (time: number) => 1000 * time : value
  const x = (time: number) => place(Math.min(Math.max(time, first), last))
  const axis = {
    start,
    stop,
    columns: Math.min(length, MOST_COLUMNS),
    cuts,
    dated,
    x,
    share,
    timeAt,
    show,
  }
  const domain = [x(start), x(stop)]
  if (cuts.length === 0) {
    return { ...axis, scale: { type: log ? 'log' : dated ? 'utc' : 'linear', label, domain } }
  }
  const textOf = (tick: number) =>
    dated ? (shortDate(tick) ?? '').replace(' ', '\n') : formatNumber(tick)
  const ticks = ticksOnParts(
    cut.parts.map((part) => ({ start: value(part.start), stop: value(part.stop) })),
    (tick) => length * share(timeOf(tick)),
    textOf,
    dated ? clockStep : undefined,
  )
  const places = ticks.map((tick) => x(timeOf(tick)))
  const tickFormat = (at: number) => textOf(ticks[places.indexOf(at)])
  return { ...axis, scale: { type: 'linear', label, domain, ticks: places, tickFormat } }
}

function logAxis({ start, stop }: Interval, zero: number) {
  const [low, ratio] = [start - zero, (stop - zero) / (start - zero)]
  return {
    share: (time: number) => Math.log(Math.max((time - zero) / low, 0.5)) / Math.log(ratio),
    timeAt: (share: number) => zero + low * ratio ** share,
  }
}

/** Whether ticks that count from `zero` would differ only in their last digits. */
function isFar(range: Interval, zero: number): boolean {
  const [start, stop] = [range.start - zero, range.stop - zero]
  return needsOffset({ start, stop }) || Math.abs(start) > 1e4 * (stop - start)
}

function labelling(input: ReportInput, range: Interval, zero: number) {
  if (input.dates && range.stop - range.start >= 10) {
    const show = (time: number) => new Date(1000 * time).toJSON()
    return { dated: true, label: 'Date (UTC)', value: Number, timeOf: Number, show }
  }
  // The data's own zero is kept while it serves, so that zooming does not move it.
  const further = isFar(range, zero) || input.dates ? Math.floor(range.start - zero) : 0
  const offset = zero + further
  const { time: unit, timeScale } = input.dates ? { time: 's', timeScale: 1 } : unitsOf(input)
  const name = input.dates ? `Time since ${shortDate(offset)} UTC` : timeName(input, zero, further)
  const value = (time: number) => (time - offset) / timeScale
  return {
    dated: false,
    label: name.endsWith('JD') ? name : withUnit(name, unit),
    value,
    timeOf: (tick: number) => offset + tick * timeScale,
    show: (time: number, digits = 7) => quantity(formatNumber(value(time), digits), unit),
  }
}
