import { type DatasetInfo, OptionError, type TimeFrame, UNIX_EPOCH_MJD } from '@bayesblocks/core'
import { quote } from '../fields'
import { keyword, own, twoParts, wordOf } from '../keywords'
import type { Field } from '../sheet/field'
import { sampleOf } from '../sheet/sample'
import type { Sheet } from '../sheet/sheet'
import { parseDate } from '../time/dates'
import { timeUnitOf } from '../units'

type Epoch = NonNullable<TimeFrame['mjdRef']>

const MJD_OF_JD_0 = -2400000.5
/** The Julian Dates that Kepler's and TESS's days count from, as their TUNIT cards say. */
const SHORT_DAYS: Record<string, number> = { bkjd: 2454833, btjd: 2457000 }

const split = (day: number, fraction = 0): Epoch => {
  const rest = day - Math.floor(day) + fraction
  return [Math.floor(day) + Math.floor(rest), rest - Math.floor(rest)]
}

/** The short name of a unit of time, also within words such as "BJD - 2457000, days". */
export function unitOfTime(text = ''): string | undefined {
  if (text === 'a') return 'yr'
  const [first] = text.split(/\s+(?:since|from|after)\s/i)
  return timeUnitOf(first) ?? (/\bdays?$|^[a-z]{0,2}jd\b/i.test(text) ? 'd' : undefined)
}

/** The unit that a column of times states, by its unit or by its name. */
export function ownUnit({ kind, stem, unit }: Field): string | undefined {
  if (kind === 'date' || kind === 'clock') return 's'
  const word = stem.split(' ').find((one) => one.length > 1 && one !== 'min' && timeUnitOf(one))
  const isDays = /[bhm]jd|^jd|julian/.test(stem)
  return unitOfTime(unit) ?? timeUnitOf(word) ?? (isDays ? 'd' : undefined)
}

/** The unit of a table's times: the column's own, else the table's, else what the user states. */
export function unitOf(sheet: Sheet, field: Field | undefined, stated?: string, given?: string) {
  const own =
    (field && ownUnit(field)) ??
    stated ??
    unitOfTime(String(keyword(sheet, 'TIMEUNIT') ?? '').trim())
  const foreign = /^(?:UTC?|TT|TDB|TAI)$/i.test(field?.unit ?? '') ? undefined : field?.unit
  if (own && given !== undefined && given !== own && timeUnitOf(given) !== own) {
    throw new OptionError(
      `\`timeUnit\` is ${quote(given)}, but the file states ${quote(own)}; leave it out.`,
    )
  }
  const isMission =
    wordOf(sheet, 'XTENSION') && (wordOf(sheet, 'HDUCLAS1') || wordOf(sheet, 'TELESCOP'))
  return own ?? given ?? foreign ?? (isMission ? 's' : undefined)
}

/** The time scale: the column's own, else the table's. */
export function scaleOf(sheet: Sheet, field: Field | undefined): string | undefined {
  const words = `${field?.name ?? ''} ${field?.unit ?? ''}`
  const named = /(?<![a-z])(?:UTC|TT|TDB|TAI)(?![a-z])/i.exec(words)?.[0].toUpperCase()
  if (/^(?:TIME|ELAPSED)$/.test(field?.scale ?? ''))
    return keyword(sheet, 'TIMESYS')?.toString().trim()
  return field?.scale ?? named ?? keyword(sheet, 'TIMESYS')?.toString().trim()
}

/** The date of time 0 that a table's keywords state. */
export function statedEpoch(sheet: Sheet): Epoch | undefined {
  for (const holder of [own(sheet), sheet]) {
    const modified = twoParts(holder, 'MJDREF')
    if (modified) return modified
    const julian = twoParts(holder, 'JDREF') ?? twoParts(holder, 'BJDREF')
    if (julian) return split(julian[0] + MJD_OF_JD_0, julian[1])
    const date = parseDate(wordOf(holder, 'DATEREF'))
    if (date !== undefined) return epochOfDate(date)
  }
  return undefined
}

function epochOfDate(seconds: number): Epoch {
  const days = Math.floor(seconds / 86400)
  return [UNIX_EPOCH_MJD + days, (seconds - 86400 * days) / 86400]
}

/** The date of time 0 that a column's name or unit gives, as `MJD` and `BJD - 2457000` do. */
export function namedEpoch(
  field: Field,
  rows: number,
  unit: string | undefined,
): Epoch | undefined {
  const since = /\ssince\s+(.*)/i.exec(field.unit ?? '')?.[1]
  const date = since ? parseDate(since) : undefined
  if (date !== undefined) return epochOfDate(date)
  if (unit !== 'd') return undefined
  const words = `${field.name ?? ''} ${field.unit ?? ''}`.toLowerCase()
  const less = /jd[a-z_ ]*[-−] *(\d{4,}(?:\.\d+)?)/.exec(words)?.[1]
  const short = SHORT_DAYS[/b[kt]jd/.exec(words)?.[0] ?? '']
  const first = Number.parseFloat(sampleOf(field, rows, 20)[0])
  if (/mjd|modified/.test(words) && !(first > 2e6)) return split(Number(less ?? 0))
  if (less || short) return split(Number(less ?? short) + MJD_OF_JD_0)
  // A column named JD often holds it less some round number.
  return /jd|julian/.test(words) && first > 2e6 ? split(MJD_OF_JD_0) : undefined
}

export function identityOf(sheet: Sheet): Pick<DatasetInfo, 'identity' | 'timeReference'> {
  const [telescope, instrument, object, timeReference] = [
    'TELESCOP',
    'INSTRUME',
    'OBJECT',
    'TIMEREF',
  ].map((name) => keyword(sheet, name)?.toString().trim())
  const identity = {
    ...(telescope && { telescope }),
    ...(instrument && { instrument }),
    ...(object && { object }),
  }
  return {
    ...(Object.keys(identity).length > 0 && { identity }),
    ...(timeReference && { timeReference }),
  }
}
