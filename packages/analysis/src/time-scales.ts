import { taiMinusUtc } from '@bayesblocks/io'

/** The seconds by which each scale leads TAI. TDB keeps within 2 ms of TT. */
const AFTER_TAI = new Map([
  ['TAI', 0],
  ['IAT', 0],
  ['GPS', -19],
  ['TT', 32.184],
  ['TDT', 32.184],
  ['ET', 32.184],
  ['TDB', 32.184],
])

/** The plain name of a time scale, such as TT for `'tt(TAI)'`. Nothing for UTC, or for none. */
export function scaleOf(timeSystem = ''): string | undefined {
  const name = timeSystem.replace(/\(.*/, '').trim().toUpperCase()
  return ['', 'UTC', 'UT', 'GMT'].includes(name) ? undefined : name
}

/** How many leap seconds there have been by a time in seconds since 1970. */
export function leapsBy(time: number): number {
  // They began in 1972, when TAI led by 10 s.
  return Math.max(taiMinusUtc(time) - 10, 0)
}

/** The seconds by which a scale leads UTC at a time, where that is known. */
export function leadOver(scale: string, time: number): number | undefined {
  const lead = AFTER_TAI.get(scale)
  // The table gives 0 for times before UTC was defined.
  const tai = taiMinusUtc(time)
  return lead === undefined || tai === 0 ? undefined : lead + tai
}
