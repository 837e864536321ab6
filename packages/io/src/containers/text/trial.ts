import { pairAmong } from '../../names/axes'
import { hasKnown } from '../../names/vocabulary'
import { SAMPLE } from '../cells'
import { lineEnd, nextLine, textOf } from './encoding'
import { checkColumns } from './limits'
import { fieldTexts, isRule, newFields, SPACE, skipBlanks, split, startsComment } from './records'
import { commonKind, type FieldKind } from './spelling'

export interface Line {
  at: number
  text: string
  fields: string[]
}

/** The first lines as one separator parts them. */
export interface Trial {
  separator: number
  lines: Line[]
  comments: { at: number; text: string }[]
  width: number
  kinds: FieldKind[]
  /** The index of the first line that is a sound row. */
  first: number
  /** The characters that it makes into numbers and dates. */
  score: number
}

const ANGLE = /^[+−-]?\d[\d .:hdms°'′"″]*[NSEW]?$/

type KindOf = (field: string) => FieldKind

export const isValue = (kind: FieldKind): boolean => kind !== 'text' && kind !== 'gap'

/** A line of a preamble such as `EXPOSURE = 500` or `Observer: A. N. Other`. */
export const isSetting = ({ text }: Line): boolean =>
  /^\s*[a-z][\w .()/-]{0,60}(?:=|:\s)/i.test(text.slice(0, 200))

/** The header `,0,1,2` that pandas writes over its index and columns with no names. */
export const isNumbered = (fields: string[]): boolean =>
  fields.length > 1 && fields.every((field, i) => field === (i === 0 ? '' : String(i - 1)))

/** How well the start of a file reads as a table with this separator. */
export function attempt(bytes: Uint8Array, from: number, separator: number, plain: KindOf): Trial {
  const { lines, comments } = firstLines(bytes, from, separator, plain)
  const kind = withAngles(lines, plain)
  const hasValue = ({ fields }: Line): boolean => fields.some((field) => isValue(kind(field)))
  const voters = likelyRows(lines, hasValue, kind)
  const votes = new Map<number, number>()
  for (const { fields } of voters) votes.set(fields.length, (votes.get(fields.length) ?? 0) + 1)
  const [usual] = [...votes].reduce(
    (a, b) => (b[1] > a[1] ? b : a),
    [lines.at(-1)?.fields.length ?? 0, 0],
  )
  const header = lines[lines.indexOf(voters[0]) - 1]
  const width = header && isWider(header, voters, usual, separator) ? header.fields.length : usual
  const fits = ({ fields }: Line): boolean => fields.length >= usual && fields.length <= width
  const rows = voters.filter(fits).slice(0, SAMPLE)
  const kinds = Array.from({ length: width }, (_, i) =>
    commonKind(rows.map(({ fields }) => fields[i] ?? '')),
  )
  const sound = lines.findIndex(
    (line) =>
      fits(line) &&
      hasValue(line) &&
      !isNumbered(line.fields) &&
      line.fields.every((field, i) => !isValue(kinds[i]) || kind(field) !== 'text'),
  )
  const first = sound < 0 ? lines.length : sound
  let score = 0
  for (const line of rows) {
    const weight = isSetting(line) ? 1e-3 : 1
    for (const field of line.fields) if (isValue(kind(field))) score += weight * field.length
  }
  // Numbers in a preamble count for little if the lines after them hold none.
  const after = lines.slice(first)
  if (after.length > 0) score *= (after.filter(hasValue).length / after.length) ** 2
  const above = lines[first - 1]?.fields ?? []
  if (width > 1 && above.length === width) score = hasKnown(above) ? 2 * score + 1 : 1.2 * score
  return { separator, lines, comments, width, kinds, first, score }
}

/** Under a header that names coordinates, `05 34 31.9` and `22.5°` are values as a clock's times are. */
function withAngles(lines: Line[], kind: KindOf): KindOf {
  const isHeader = ({ fields }: Line) =>
    !fields.some((field) => ANGLE.test(field)) && pairAmong(fields)?.frame
  if (!lines.slice(0, 10).some(isHeader)) return kind
  return (field) => (kind(field) === 'text' && ANGLE.test(field) ? 'clock' : kind(field))
}

/** Lines up to a full sample of those that start with a value, which a preamble's seldom do. */
function firstLines(bytes: Uint8Array, from: number, separator: number, kind: KindOf) {
  const lines: Line[] = []
  const comments: Trial['comments'] = []
  const record = newFields()
  let [led, seen] = [0, 0]
  for (let at = from; at < bytes.length && led < SAMPLE && seen < 2e4; ) {
    while (bytes[at] === 10 || bytes[at] === 13) at++
    const start = at
    const lead = skipBlanks(bytes, at, SPACE)
    const end = lineEnd(bytes, lead)
    if (end === lead || startsComment(bytes, lead, separator)) {
      if (end > lead && comments.length < 1e5) {
        const text = textOf(bytes, lead, end).replace(/^(?:[#%!;]+|\/\/)/, '')
        comments.push({ at, text: text.trim() })
      }
      at = nextLine(bytes, end)
      continue
    }
    at = split(bytes, at, separator, record)
    checkColumns(record.count)
    const fields = fieldTexts(bytes, record)
    if (fields.every((field) => field === '') || isRule(fields)) continue
    seen += Math.max(record.count, 20, (at - start) / 200)
    lines.push({ at: start, text: textOf(bytes, start, end), fields })
    if (isValue(kind(fields[0]))) led++
  }
  return { lines, comments }
}

/** The lines that vote on the width: those with values, less a preamble that is clearly one. */
function likelyRows(lines: Line[], hasValue: (line: Line) => boolean, kind: KindOf): Line[] {
  const valued = lines.filter((line) => hasValue(line) && !isNumbered(line.fields))
  const cut = lines.findLastIndex(({ fields }) => kind(fields[0]) === 'text') + 1
  const tail = lines.slice(cut).filter(hasValue)
  const last = lines[cut - 1]
  const isApart = last && (!hasValue(last) || last.fields.length !== tail[0]?.fields.length)
  const earlier = valued.filter((line) => line.at < tail[0]?.at)
  const isPreamble =
    earlier.filter(({ fields }) => kind(fields[0]) === 'text').length * 2 > earlier.length
  if (tail.length > 1 && isApart && isPreamble) return tail
  const plain = valued.filter((line) => !isSetting(line))
  return plain.length > 0 ? plain : valued
}

/** Whether a header has columns that most rows leave off, being empty there. */
function isWider({ fields }: Line, rows: Line[], usual: number, separator: number): boolean {
  const longest = Math.max(...rows.map((row) => row.fields.length))
  if (fields.length <= usual || fields.length < longest || !hasKnown(fields)) return false
  // Spaces may part one name in two, and a name that is known would be missed.
  return (
    fields.length === longest ||
    (separator !== SPACE && usual > 1 && !hasKnown(fields.slice(usual)))
  )
}
