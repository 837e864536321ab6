import { type ReportInput, type TimeFrame, UNIX_EPOCH_MJD } from '@bayesblocks/core'

const PER_DAY = new Map([
  ['ns', 864e11],
  ['us', 864e8],
  ['ms', 864e5],
  ['s', 86400],
  ['ks', 86.4],
  ['min', 1440],
  ['h', 24],
  ['d', 1],
  ['yr', 1 / 365.25],
])

type Frame = TimeFrame & Pick<ReportInput, 'origin' | 'originDate'>

/** What times mean once `origin` is taken from them. Each field stays true of the new times. */
export function frameOf(data: TimeFrame, origin?: number): Frame {
  const { dates, timeZone, triggerTime } = data
  const dated: TimeFrame = dates
    ? { timeUnit: 's', timeSystem: 'UTC', mjdRef: [UNIX_EPOCH_MJD, 0] }
    : {}
  const { timeUnit = dated.timeUnit, timeSystem = dated.timeSystem, mjdRef = dated.mjdRef } = data
  const epoch = origin && mjdRef ? moveEpoch(mjdRef, origin, timeUnit) : mjdRef
  const originDate = dates && origin !== undefined && new Date(Math.round(1000 * origin)).toJSON()
  return {
    ...(timeUnit !== undefined && { timeUnit }),
    ...(timeSystem !== undefined && { timeSystem }),
    ...(epoch && { mjdRef: epoch }),
    ...(dates && origin === undefined && { dates }),
    ...(timeZone !== undefined && { timeZone }),
    ...(origin !== undefined && { origin }),
    ...(originDate && { originDate }),
    ...(triggerTime !== undefined && { triggerTime: triggerTime - (origin ?? 0) }),
  }
}

/** Whole days are moved apart from the rest, so that the fraction keeps its digits. */
function moveEpoch([day, fraction]: number[], origin: number, unit = ''): TimeFrame['mjdRef'] {
  const perDay = PER_DAY.get(unit)
  if (!perDay) return undefined
  const days = Math.floor(origin / perDay)
  const rest = fraction + (origin - days * perDay) / perDay
  return [day + days + Math.floor(rest), rest - Math.floor(rest)]
}
