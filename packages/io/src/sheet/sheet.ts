import { parseNumber } from '../fields'
import { label } from '../label'
import { stemOf, unitIn } from '../names/words'
import type { Keywords, Table } from '../table'
import { joinDates } from './calendar'
import type { Field } from './field'

/** A table whose columns are fields. The same data make the same sheet in any container. */
export interface Sheet extends Table {
  columns: Field[]
}

const WORDS =
  /^(?:TELESCOP|INSTRUME|MISSION|OBJECT|TIMESYS|TIMEUNIT|TIMEREF|DATEREF|HDUCLAS\d|\w+APP)$/

export function sheetOf(table: Table): Sheet {
  const fields = table.columns.map((column) => ({
    ...column,
    stem: stemOf(column.name),
    unit: column.unit ?? unitIn(column.name),
  }))
  return {
    ...table,
    keywords: new Map([...keywordsIn(table.comments), ...table.keywords]),
    columns: joinDates(joinHalves(applyMasks(fields)), table.rows),
  }
}

/** A field as a message names it. */
export function labelOf(field: Field): string {
  return (field.parts ?? [field]).map(label).join(' and ')
}

/** The cards of a header that was copied into comments, such as `# TIMEDEL = 0.5 / s`. */
function keywordsIn(comments: string[]): Keywords {
  const keywords = new Map<string, string | number>()
  for (const comment of comments) {
    const [, name, text] = /^([A-Z][\w-]{2,7}) *[=:] *'?([^'/,;]*)/.exec(comment) ?? []
    const number = parseNumber(text?.trim() ?? '')
    if (!Number.isNaN(number)) keywords.set(name, number)
    else if (WORDS.test(name)) keywords.set(name, text.trim())
  }
  return keywords
}

/** astropy can keep the mask of `flux` in a column `flux.mask`. */
function applyMasks(fields: Field[]): Field[] {
  const byName = new Map(fields.map((field) => [field.name?.toLowerCase(), field]))
  const maskOf = ({ name }: Field) => byName.get(`${name?.toLowerCase()}.mask`)
  const masks = new Set(fields.map(maskOf))
  return fields.flatMap((field) => {
    const mask = maskOf(field)
    if (!mask) return masks.has(field) ? [] : [field]
    const isSet = (row: number) => /^(?:1|t|true)$/i.test(mask.text(row))
    return {
      ...field,
      parts: [field, mask],
      labels: undefined,
      text: (row: number) => (isSet(row) ? '' : field.text(row)),
      numbers(element = 0) {
        const set = mask.size > 1 ? mask.numbers(element) : undefined
        return field.numbers(element).map((x, row) => ((set?.[row] ?? isSet(row)) ? Number.NaN : x))
      },
    }
  })
}

/** The endings of the names of a whole part and of its rest. */
const HALVES = [
  [/(?<=jd)1$/, '2'],
  [/(?<=jd)i$/, 'f'],
  [/(?<=(?:jd|time) )int$/, 'frac'],
] as const

/** A time in two parts is their sum: `jd1` and `jd2`, or FITS's pair of doubles. */
function joinHalves(fields: Field[]): Field[] {
  const secondOf = ({ stem }: Field) => {
    const [ending, other] = HALVES.find(([pattern]) => pattern.test(stem)) ?? []
    return ending && fields.find((field) => field.stem === stem.replace(ending, other ?? ''))
  }
  const seconds = new Set(fields.map(secondOf))
  return fields.flatMap((field) => {
    const second = secondOf(field)
    if (!second && !(field.size === 2 && field.scale)) return seconds.has(field) ? [] : [field]
    const numbers = () => {
      const rest = second ? second.numbers() : field.numbers(1)
      return field.numbers().map((whole, row) => whole + rest[row])
    }
    if (!second) return { ...field, size: 1, numbers }
    const unit = /mjd/.test(field.stem) ? 'MJD' : /jd/.test(field.stem) ? 'JD' : field.unit
    return { ...field, stem: 'time', unit, parts: [field, second], numbers }
  })
}
