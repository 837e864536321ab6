type Step = [from: string, offset: number, sinceMjd?: number, perDay?: number]

const DAY = 86400

/** @internal */
export const UNIX_EPOCH_MJD = 40587

/**
 * TAI − UTC from the first of each month in which it changed, as in the IERS's table and ERFA's
 * `eraDat`. Until 1972 it also drifted. A test compares every step with astropy.
 */
const listSteps = (): Step[] => [
  ['1960-01', 1.417818, 37300, 0.001296],
  ['1961-01', 1.422818, 37300, 0.001296],
  ['1961-08', 1.372818, 37300, 0.001296],
  ['1962-01', 1.845858, 37665, 0.0011232],
  ['1963-11', 1.945858, 37665, 0.0011232],
  ['1964-01', 3.24013, 38761, 0.001296],
  ['1964-04', 3.34013, 38761, 0.001296],
  ['1964-09', 3.44013, 38761, 0.001296],
  ['1965-01', 3.54013, 38761, 0.001296],
  ['1965-03', 3.64013, 38761, 0.001296],
  ['1965-07', 3.74013, 38761, 0.001296],
  ['1965-09', 3.84013, 38761, 0.001296],
  ['1966-01', 4.31317, 39126, 0.002592],
  ['1968-02', 4.21317, 39126, 0.002592],
  ...`1972-01 1972-07 1973-01 1974-01 1975-01 1976-01 1977-01 1978-01 1979-01 1980-01
      1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07
      1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01`
    .split(/\s+/)
    .map((from, k): Step => [from, 10 + k]),
]
const START_OF_1972 = 63_072_000

// Made when first needed, so that a bundler can leave it out of a page that has no dates.
let table: { steps: Step[]; starts: number[] } | undefined

/**
 * The seconds by which TAI is ahead of UTC at a Unix time; 0 before 1960.
 *
 * @internal
 */
export function taiMinusUtc(time: number): number {
  table ??= { steps: listSteps(), starts: listSteps().map(([from]) => Date.parse(from) / 1000) }
  const k = table.starts.findLastIndex((start) => start <= time)
  if (k < 0) return 0
  const [, offset, sinceMjd = 0, perDay = 0] = table.steps[k]
  return offset + (UNIX_EPOCH_MJD + time / DAY - sinceMjd) * perDay
}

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

/**
 * The plain name of a time scale, such as TT for `'tt(TAI)'`. Nothing for UTC, or for none.
 *
 * @internal
 */
export function scaleOf(timeSystem = ''): string | undefined {
  const name = timeSystem.replace(/\(.*/, '').trim().toUpperCase()
  return ['', 'UTC', 'UT', 'GMT'].includes(name) ? undefined : name
}

/**
 * The seconds by which a scale leads UTC at a Unix time. Nothing for a scale that is not tied to
 * TAI by a constant, or before 1972, when UTC took TAI's second.
 *
 * @example
 * leadOver('TT', Date.parse('2020-01-01') / 1000) // 69.184
 * @internal
 */
export function leadOver(scale: string, unixTime: number): number | undefined {
  const name = scaleOf(scale)
  if (name === undefined) return 0
  const lead = AFTER_TAI.get(name)
  return lead === undefined || unixTime < START_OF_1972 ? undefined : lead + taiMinusUtc(unixTime)
}
