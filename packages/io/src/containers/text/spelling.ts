import { parseNumber } from '../../fields'
import type { Kind } from '../../table'
import { parseDate } from '../../time/dates'

export type DecimalMark = '.' | ','

/** What a field holds. A `gap` is empty, or a mark such as NaN; a `clock` has no date. */
export type FieldKind = Kind | 'limit'

const GAP = /^(?:|[+-]?nan|n\/?a|nat|null|none|indef|missing|masked|untrusted|-{1,3}|[–—]|\.{3})$/i
const CLOCK = /^\d+:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:Z|UTC|[+-]\d\d:?\d\d)?$/i
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(?:[, '’]\d{3})+(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:[. '’]\d{3})+(?:,\d*)?$/,
}

/** The number in a field with this decimal mark, perhaps with grouped thousands; else NaN. */
export function spelledNumber(field: string, mark: DecimalMark): number {
  if (field.length > 400) return Number.NaN
  const plain = mark === '.' ? parseNumber(field) : Number.NaN
  if (!Number.isNaN(plain)) return plain
  const text = field.normalize('NFKC').replaceAll('−', '-').replace(/d/i, 'e')
  const other = mark === '.' ? ',' : '.'
  const bare = GROUPED[mark].test(text) ? text.replaceAll(other, '').replace(/[ '’]/g, '') : text
  return bare.includes(other) ? Number.NaN : parseNumber(bare.replace(',', '.'))
}

/** The decimal marks with which a field is a number. */
export function marksOf(field: string): DecimalMark[] {
  return (['.', ','] as const).filter((mark) => !Number.isNaN(spelledNumber(field, mark)))
}

export function kindOf(field: string): FieldKind {
  if (GAP.test(field)) return 'gap'
  if (!Number.isNaN(spelledNumber(field, '.')) || !Number.isNaN(spelledNumber(field, ',')))
    return 'number'
  if (/^[<>≤≥]/.test(field) && marksOf(field.replace(/^.=?\s*/, '')).length > 0) return 'limit'
  if (CLOCK.test(field)) return 'clock'
  return (parseDate(field, 'dmy') ?? parseDate(field, 'mdy')) === undefined ? 'text' : 'date'
}

/** The kind of a column, from some of its fields. Half may be damaged before it is text. */
export function commonKind(fields: string[]): Kind {
  const kinds = fields.map(kindOf).filter((kind) => kind !== 'gap')
  if (kinds.length === 0) return 'gap'
  const most = (['number', 'date', 'clock'] as const).find(
    (wanted) =>
      2 * kinds.filter((kind) => (kind === 'limit' ? 'number' : kind) === wanted).length >=
      kinds.length,
  )
  return most ?? 'text'
}

/** The decimal mark that most of these fields prove. `1,234` and `1.234` prove neither. */
export function provenMark(fields: string[]): DecimalMark | undefined {
  let lead = 0
  for (const marks of fields.map(marksOf)) if (marks.length === 1) lead += marks[0] === '.' ? 1 : -1
  if (lead === 0) return undefined
  return lead > 0 ? '.' : ','
}
