import { type ReportInput, taiMinusUtc } from '@bayesblocks/core'
import { secondsIn } from '../units'
import { isoDate, unixZeroOf } from './dates'
import { fixedCard, realCard, textCard } from './fits-cards'
import { mjdOf } from './mjd'
import { spellUnit } from './unit-text'

type Epoch = ReportInput['mjdRef']

const DAY = 86400
const JD_EPOCH_MJD = -2400000.5

/** The time scales of FITS 4.0, table 30, as the first such word in text like `tt` or `BJD_TDB`. */
const TIME_SCALE = /(?<![A-Z])(?:TAI|TT|TDT|ET|IAT|UTC|UT1?|GMT|GPS|TCG|TCB|TDB|LOCAL)(?![A-Z])/

/** How the times of a report stand in a FITS table. */
export interface Clock {
  /** The number to write for a time of the report. */
  count(time: number): number
  /** The keywords that say what those numbers mean. */
  cards: string[]
  /** The TCTYPn of a column of them, if other programs can work out their dates. */
  type?: string
}

/**
 * Times are written as they are, but for those from dates. These leave out leap seconds and FITS
 * does not, so they become elapsed seconds since the origin, or else since the data's first midnight.
 */
export function clockOf(input: ReportInput): Clock {
  const zero = unixZeroOf(input)
  if (zero === undefined) return describe(input, (time) => time)
  const shift = input.dates ? Math.floor(input.start / DAY) * DAY : 0
  const epoch = zero + shift
  const leaps = taiMinusUtc(epoch)
  const { cards, ...clock } = describe(
    { ...input, timeUnit: 's', timeSystem: 'UTC', mjdRef: mjdOf(epoch) },
    (time) => time - shift + (taiMinusUtc(zero + time) - leaps),
  )
  const dated = [
    realCard('UNIXREF', epoch, 'Unix time of time 0; the input had dates'),
    textCard('DATE-OBS', isoDate(zero + input.start), 'start of the data analysed'),
    textCard('DATE-END', isoDate(zero + input.stop), 'end of the data analysed'),
  ]
  return { ...clock, cards: [...cards, ...dated] }
}

/** As `clockOf`, but with the origin put back, so that the numbers are those of the input. */
export function inputClockOf(input: ReportInput): Clock {
  const { origin, originDate, mjdRef, start, stop, triggerTime, ...rest } = input
  if (origin === undefined) return clockOf(input)
  const clock = clockOf({
    ...rest,
    dates: originDate !== undefined,
    mjdRef: epochBefore(mjdRef, origin, input.timeUnit),
    start: start + origin,
    stop: stop + origin,
    triggerTime: triggerTime === undefined ? undefined : triggerTime + origin,
  })
  return { ...clock, count: (time) => clock.count(time + origin) }
}

function epochBefore(epoch: Epoch, origin: number, unit?: string): Epoch {
  const seconds = secondsIn(unit)
  if (!epoch || !seconds) return undefined
  const perDay = DAY / seconds
  const days = Math.floor(origin / perDay)
  // The rounding lets a whole day come back whole.
  const rest = Number((epoch[1] - (origin - days * perDay) / perDay).toFixed(15))
  return [epoch[0] - days + Math.floor(rest), rest - Math.floor(rest)]
}

function describe(input: ReportInput, count: Clock['count']): Clock {
  const { timeSystem, mjdRef, triggerTime } = input
  const unit = spellUnit(input.timeUnit)
  const scale = timeSystem?.toUpperCase().match(TIME_SCALE)?.[0]
  const mjd = mjdRef && mjdRef[0] + mjdRef[1]
  // Added to an epoch, Julian Dates in UTC would lose every leap second; JDREF = 0 marks them.
  const isJulian = mjd === JD_EPOCH_MJD && /^(?:UTC?|GMT)$/.test(scale ?? 'UTC')
  const isDatable = mjdRef && secondsIn(unit) && (scale || !timeSystem)
  const cards = [
    textCard('TIMESYS', scale, 'time scale'),
    textCard('TIMEREF', input.timeReference, 'where the times hold'),
    textCard('TIMEUNIT', unit),
    mjdRef ? fixedCard('MJDREFI', mjdRef[0], 'MJD of time 0: whole days') : '',
    realCard('MJDREFF', mjdRef?.[1], 'MJD of time 0: fraction'),
    isJulian ? realCard('JDREF', 0, 'JD of time 0') : realCard('MJDREF', mjd, 'MJD of time 0'),
    realCard('TIMEZERO', 0, 'nothing is to be added to the times'),
    realCard('TSTART', count(input.start), 'start of the data analysed'),
    realCard('TSTOP', count(input.stop), 'end of the data analysed'),
    triggerTime === undefined
      ? ''
      : realCard('TRIGTIME', count(triggerTime), 'time of the trigger'),
    realCard('TIMEORIG', input.origin, "the input's time that is time 0 here"),
  ]
  return { count, cards, type: isDatable ? (scale ?? 'TIME') : undefined }
}
