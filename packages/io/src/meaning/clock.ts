import { leadOver, OptionError, type TimeFrame, UNIX_EPOCH_MJD } from '@bayesblocks/core'
import { quote } from '../fields'
import { keyword, own, twoParts, wordOf } from '../keywords'
import type { Reading } from '../reading'
import type { Field } from '../sheet/field'
import { sampleOf } from '../sheet/sample'
import { labelOf, type Sheet } from '../sheet/sheet'
import { parseDate } from '../time/dates'
import { zoneNamed } from '../time/zones'
import { timeRatio } from '../units'
import { namedEpoch, ownUnit, scaleOf, statedEpoch, unitOf, unitOfTime } from './frame'
import { readStamps, type Stamps } from './stamps'

/** Puts every time and length of a file on the axis of its data set. */
export interface Clock {
  frame: TimeFrame
  /** A column of times, with its table's TIMEZERO added (OGIP 93-003, section 4). */
  times(field: Field, sheet?: Sheet): Stamps
  /** A keyword that is a time, such as TSTART. */
  instant(name: string): number | undefined
  /** A keyword of a table's own that is a length, such as TIMEDEL. */
  length(name: string, sheet?: Sheet): number | undefined
  /** What to multiply a length in this unit by. With no unit, it is in that of the times. */
  factor(unit?: string): number
  /** The TIMEZERO of a table. */
  zero(sheet?: Sheet): number
}

/** The seconds since 1970 at which each epoch's count starts. */
const EPOCHS = { unix: 0, mjd: -86400 * UNIX_EPOCH_MJD, jd: -86400 * (UNIX_EPOCH_MJD + 2400000.5) }

/** `stated` is the frame that the file's comments give. */
export function clockOf(reading: Reading, time: Field | undefined, stated: TimeFrame): Clock {
  const { sheet, options } = reading
  const { epoch, timeZone } = options
  const hasDates = time?.kind === 'date'
  checkOptions(reading, time)
  const given = epoch === 'mjd' || epoch === 'jd' ? (options.timeUnit ?? 'd') : options.timeUnit
  const raw =
    unitOf(sheet, time, stated.timeUnit, given) ?? (epoch && time && unixUnit(reading, time))
  const unit = epoch ? 's' : raw
  const shift = epoch ? EPOCHS[epoch] : 0
  const factor = (from?: string) => timeRatio(unitOfTime(from) ?? raw, unit)
  const read = (holder: Sheet, name: string, inherits: boolean) => {
    const parts = twoParts(inherits ? holder : own(holder), name)
    const by = factor(String(keyword(holder, 'TIMEUNIT') ?? '').trim())
    return parts && parts[0] * by + parts[1] * by
  }
  const zero = (holder = sheet) =>
    read(holder, 'TIMEZERO', false) ?? read(holder, 'TIMEOFFS', false) ?? 0
  const instant = (name: string) => {
    const value = hasDates ? undefined : read(sheet, name, true)
    return value === undefined ? undefined : value + shift
  }
  const onOwnScale = (field: Field, holder: Sheet): Stamps => {
    const stamps = readStamps({ ...reading, sheet: holder }, field)
    if (field.kind === 'date') return stamps
    const tableUnit =
      holder === sheet ? undefined : String(keyword(holder, 'TIMEUNIT') ?? '').trim()
    const [by, from] = [factor(ownUnit(field) ?? tableUnit), zero(holder) + shift]
    if (by !== 1 || from !== 0) {
      const { times } = stamps
      // Dividing keeps 1500 ms exactly 1.5 s.
      if (by < 1 && epoch)
        for (let i = 0; i < times.length; i++) times[i] = from + times[i] / Math.round(1 / by)
      else for (let i = 0; i < times.length; i++) times[i] = from + by * times[i]
    }
    return stamps
  }
  const scale =
    hasDates || epoch ? scaleOf(sheet, time)?.toUpperCase().replace(/\(.*/, '') : undefined
  const times = (field: Field, holder = sheet) => toUtc(reading, onOwnScale(field, holder), scale)
  const frame: TimeFrame =
    hasDates || epoch
      ? { dates: true, timeUnit: 's', timeSystem: 'UTC' }
      : numberedFrame(reading, time, unit, stated, instant('TRIGTIME'))
  if (timeZone !== undefined) {
    if (!frame.dates && !frame.mjdRef) {
      throw new OptionError(
        '`timeZone` does not apply to times that have no date; leave it out, or give `epoch`.',
      )
    }
    zoneNamed(timeZone)
    frame.timeZone = timeZone
  }
  return {
    frame,
    times,
    instant,
    length: (name, holder = sheet) => read(holder, name, false),
    factor,
    zero,
  }
}

/** Dates are in UTC, so those on another scale are moved to it, in place. */
function toUtc({ notes, warnings }: Reading, stamps: Stamps, scale = 'UTC'): Stamps {
  const { times } = stamps
  if (/^(?:UTC?|GMT)$/.test(scale)) return stamps
  if (times.some((time) => Number.isFinite(time) && leadOver(scale, time) === undefined)) {
    warnings.push(`Took the dates, which are on the scale ${quote(scale)}, as UTC.`)
    return stamps
  }
  // One lead for all keeps the steps even across a leap second.
  const lead = leadOver(scale, times.find(Number.isFinite) ?? 0) ?? 0
  for (let i = 0; i < times.length; i++) times[i] -= lead
  notes.push(
    `Moved the dates from ${scale} to UTC, by the ${lead} s that part them at the first row.`,
  )
  return stamps
}

function checkOptions({ options }: Reading, time: Field | undefined): void {
  const { dateOrder, epoch, timeUnit } = options
  const refuse = (name: string, why: string) =>
    new OptionError(`\`${name}\` does not apply to ${why}; leave it out.`)
  if (dateOrder && time?.kind !== 'date') throw refuse('dateOrder', 'times that are not dates')

  if (epoch && time?.kind !== 'number') throw refuse('epoch', 'times that are not plain numbers')
  if (epoch && timeUnit !== undefined && !unitOfTime(timeUnit)) {
    throw new OptionError('`timeUnit` must be a unit such as s, ms or d to go with `epoch`.')
  }
}

/** Unix times come in seconds or in thousandths of them, which their size tells apart. */
function unixUnit({ sheet, notes }: Reading, time: Field): string {
  const size = Math.abs(Number(sampleOf(time, sheet.rows, 20)[0]))
  const unit = size > 1e17 ? 'ns' : size > 1e14 ? 'us' : size > 1e11 ? 'ms' : 's'
  if (unit !== 's')
    notes.push(`Took the Unix times to be in ${unit}, by their size; \`timeUnit\` says otherwise.`)
  return unit
}

function numberedFrame(
  { sheet, warnings }: Reading,
  time: Field | undefined,
  timeUnit: string | undefined,
  stated: TimeFrame,
  trigger: number | undefined,
): TimeFrame {
  const isUnix = (date: Field) =>
    Math.abs(Number(parseDate(date.text(0))) - Number(time?.text(0))) <= 1e-3
  const hasTwin =
    sheet.rows > 0 && sheet.columns.some((field) => field.kind === 'date' && isUnix(field))
  if (time?.unit === 'unix' || hasTwin) return { dates: true, timeUnit: 's', timeSystem: 'UTC' }
  const timeSystem = scaleOf(sheet, time) ?? stated.timeSystem
  const mjdRef =
    (time && namedEpoch(time, sheet.rows, timeUnit)) ?? stated.mjdRef ?? statedEpoch(sheet)
  // Files of no burst fill the keyword with 0; ours do so where the trigger is the origin.
  const isFiller = trigger === 0 && mjdRef && !/^BAYESBLOCKS /.test(wordOf(sheet, 'CREATOR'))
  const triggerTime = stated.triggerTime ?? (isFiller ? undefined : trigger)
  if (time && !timeUnit && /date|stamp/.test(time.stem)) {
    if (sampleOf(time, sheet.rows).every((day) => Number(day) > 2e4 && Number(day) < 8e4)) {
      warnings.push(
        `Kept the numbers of ${labelOf(time)} as they are; they may be a spreadsheet's days, or MJD, which \`epoch\` makes dates.`,
      )
    }
  }
  return {
    ...(timeUnit && { timeUnit }),
    ...(timeSystem && { timeSystem }),
    ...(mjdRef && { mjdRef }),
    ...(stated.dates && { dates: true }),
    ...(triggerTime !== undefined && { triggerTime }),
  }
}
