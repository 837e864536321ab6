/** The months at whose start TAI − UTC rose by a second, from 10 s in 1972 (IERS leap-seconds.list). */
const LEAPS = `1972-07 1973-01 1974-01 1975-01 1976-01 1977-01 1978-01 1979-01 1980-01 1981-07
  1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07 1999-01
  2006-01 2009-01 2012-07 2015-07 2017-01`
  .split(/\s+/)
  .map((month) => Date.parse(month) / 1000)
const START_OF_1972 = Date.parse('1972-01') / 1000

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
  return LEAPS.filter((leap) => leap <= time).length
}

/** The seconds by which a scale leads UTC at a time, where that is known. */
export function leadOver(scale: string, time: number): number | undefined {
  const lead = AFTER_TAI.get(scale)
  return lead === undefined || time < START_OF_1972 ? undefined : lead + 10 + leapsBy(time)
}
