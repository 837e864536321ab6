/** The ISO 8601 date, with no zone, of a count since 1970 of ticks of 10^−digits seconds. */
export function isoTime(ticks: bigint, digits: number): string {
  const perSecond = 10n ** BigInt(digits)
  const rest = ((ticks % perSecond) + perSecond) % perSecond
  const date = new Date(1000 * Number((ticks - rest) / perSecond))
  // Not empty, which would pass for a gap.
  if (Number.isNaN(date.getTime())) return `${ticks} ticks from 1970`
  const fraction = `.${String(rest).padStart(digits, '0')}`.replace(/\.?0*$/, '')
  return date.toISOString().slice(0, -5) + fraction
}

/** The ISO 8601 date of a count of days since 1970. */
export function isoDay(days: bigint): string {
  return isoTime(days * 86400n, 0).replace('T00:00:00', '')
}

/** The time of day of a count of ticks since midnight. */
export function isoClock(ticks: bigint, digits: number): string {
  return isoTime(ticks, digits).slice(11)
}
