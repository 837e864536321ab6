import { LIKE_A_VALUE } from '../containers/text/names'
import {
  type Fields,
  fieldTexts,
  isRule,
  newFields,
  SPACE,
  split,
} from '../containers/text/records'
import { kindOf } from '../containers/text/spelling'
import { isKnown } from '../names/vocabulary'
import { timeUnitOf } from '../units'

/** A line above a stream's first row. */
export interface Remark {
  text: string
  line: number
  isComment: boolean
}

/** What the lines down to the first row show. */
export interface Heading {
  separator: number
  /** The fields of the first row. */
  row: string[]
  names?: string[]
  units?: string[]
  /** The header as it was written, since a source that starts again may repeat it. */
  header?: string
  /** Lines that are neither a title, the header, its units nor a row. */
  strays: Remark[]
}

const SEPARATORS = [9, 59, 44, 124, SPACE]

/** Makes one field of a date and the time of day after it, where spaces part the fields. */
export function joinClocks(bytes: Uint8Array, fields: Fields): void {
  const kinds = fieldTexts(bytes, fields).map(kindOf)
  for (let i = kinds.length - 1; i > 0; i--) {
    if (kinds[i] !== 'clock' || kinds[i - 1] !== 'date') continue
    fields.bounds.splice(2 * i - 1, 2)
    fields.count--
  }
}

function part(text: string, separator: number): string[] {
  const bytes = new TextEncoder().encode(text)
  const fields = newFields()
  split(bytes, 0, separator, fields)
  if (separator === SPACE) joinClocks(bytes, fields)
  const texts = fieldTexts(bytes, fields)
  return texts.slice(0, texts.findLastIndex((field) => field !== '') + 1)
}

/** As `part`, but a unit in brackets stays with its name. */
function partNames(text: string, separator: number): string[] {
  const names = text.replace(/^(?:col(?:umn)?s|fields)\s*[:=]\s*/i, '')
  return part(separator === SPACE ? names.replace(/(?<=\w) (?=[([])/g, '') : names, separator)
}

const isValue = (field = ''): boolean => ['number', 'date'].includes(kindOf(field))
const isUnit = (field: string): boolean => /^(?:[([].*[)\]]|-+)$/.test(field) || !!timeUnitOf(field)

/** The heading, if `text` is a stream's first row, under these remarks. */
export function findHeading(
  remarks: Remark[],
  text: string,
  columns: (string | number | undefined)[],
  hasDecimalComma: boolean,
): Heading | undefined {
  const separators = SEPARATORS.filter((one) => !(hasDecimalComma && one === 44))
  const isName = (name: string) => isKnown(name) || columns.includes(name)
  const plain = remarks.filter(({ isComment, text }) => !isComment && !isRule([text]))
  const endsWith = (separator: number) => text.trimEnd().endsWith(String.fromCharCode(separator))
  const ways = separators
    .map((separator) => ({ separator, row: part(text, separator) }))
    .filter(
      ({ separator, row }) =>
        (row.length > 1 || endsWith(separator) || separator === SPACE) && row.some(isValue),
    )
  const headed = (candidates: Remark[], areNames: (names: string[]) => boolean) => {
    for (const remark of candidates) {
      for (const { separator, row } of ways) {
        const names = partNames(remark.text, separator)
        if (names.length < row.length || names.some((name) => LIKE_A_VALUE.test(name))) continue
        if (names.length > row.length && (separator === SPACE || remark.isComment)) continue
        if (names.length === 1 && /[,;]/.test(names[0])) continue
        if (!areNames(names)) continue
        const below = plain.filter(({ line }) => line > remark.line)
        const under = below.length > 0 ? part(below[0].text, separator) : []
        const units = under.some(isUnit) ? under : undefined
        const strays = below.slice(units ? 1 : 0)
        return { separator, row, names, units, header: remark.text, strays }
      }
    }
    return undefined
  }
  const comments = remarks.filter(({ isComment }) => isComment).reverse()
  const known =
    headed(plain, (names) => names.some(isName)) ??
    headed(comments, (names) => names.some(isName) && !names.some((name) => /[:=]$/.test(name)))
  if (known) return known
  const place = typeof columns[0] === 'number' ? columns[0] - 1 : 0
  const bare = ways.find(({ row }) => isValue(row[place]))
  // A title may start with a date or a number.
  if (!bare || (bare.separator === SPACE && 2 * bare.row.filter(isValue).length < bare.row.length))
    return undefined
  return headed(plain.slice(-1), () => true) ?? { ...bare, strays: plain }
}
