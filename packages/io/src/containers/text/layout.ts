import { InputError } from '@bayesblocks/core'
import { quote } from '../../fields'
import { isKnown, isRowNumber } from '../../names/vocabulary'
import type { ReadOptions } from '../../read-options'
import { timeUnitOf } from '../../units'
import { SAMPLE } from '../cells'
import { lineEnd, lineOf, nextLine, textOf } from './encoding'
import { checkColumns } from './limits'
import { fieldTexts, isRule, newFields, SPACE, skipBlanks, split, startsComment } from './records'
import { commonKind, type FieldKind as Kind, kindOf } from './spelling'

/** How a file's rows are laid out, as its first lines show. */
export interface Layout {
  separator: number
  width: number
  /** The byte at which the rows start. */
  start: number
  names?: (string | undefined)[]
  units?: string[]
  /** The fields of the first rows. */
  sample: string[][]
  comments: string[]
  notes: string[]
  warnings: string[]
  /** True where only `#` starts a comment, only at the start of a line, and every row counts. */
  literal?: boolean
  /** The fewest fields that a row may have, and the fewest that call for no warning. */
  least?: [allowed: number, quiet: number]
}

interface Line {
  at: number
  fields: string[]
}

/** The first lines as one separator parts them. */
interface Trial {
  separator: number
  lines: Line[]
  comments: { at: number; text: string }[]
  width: number
  kinds: Kind[]
  /** The index of the first line that is a sound row. */
  first: number
  /** The characters that it makes into numbers and dates. */
  score: number
}

const COMMA = 44
const SEPARATORS = [9, 59, COMMA, 124, SPACE]
const HASHES = /^#{3,}$/
/** A damaged first number must not pass for a name, or its row would be lost without a word. */
const LIKE_A_VALUE = /^[+<>−-]?(?:#.|[.,]?\d|(?:nan?|inf|infinity|null)$)/i

const isValue = (kind: Kind): boolean => kind !== 'text' && kind !== 'gap'

/** The header `,0,1,2` that pandas writes over its index and columns with no names. */
const isNumbered = (fields: string[]): boolean =>
  fields.length > 1 && fields.every((field, i) => field === (i === 0 ? '' : String(i - 1)))

/** Finds the separator, the header and the first row. `stated` is a separator that is known. */
export function findLayout(bytes: Uint8Array, options: ReadOptions, stated?: number): Layout {
  const firstEnd = lineEnd(bytes, 0)
  const declared = /^"?sep=(.)"?[,;\s]*$/i.exec(textOf(bytes, 0, Math.min(firstEnd, 80)))
  const from = declared ? nextLine(bytes, firstEnd) : 0
  const given = stated ?? declared?.[1].charCodeAt(0)
  const known = new Map<string, Kind>()
  const kind = (field: string): Kind =>
    known.get(field) ?? (known.set(field, kindOf(field)).get(field) as Kind)
  const trials = (given ? [given] : SEPARATORS).map((by) => attempt(bytes, from, by, kind))
  const best = trials.reduce((a, b) => (b.score > a.score ? b : a))
  if (given || options.decimalMark === 'point' || !mayBeDecimals(trials[2]))
    return settle(bytes, best)

  const pairs = settle(bytes, trials[2])
  if (!readsAsDecimals(trials[2], pairs, options)) return pairs
  const single = settle(bytes, trials[0])
  if (!single.names) single.warnings.push('Took the comma in each line as a decimal mark.')
  return single
}

function attempt(
  bytes: Uint8Array,
  from: number,
  separator: number,
  kind: (field: string) => Kind,
): Trial {
  const lines: Line[] = []
  const comments: Trial['comments'] = []
  const valued: Line[] = []
  const record = newFields()
  let seen = 0
  for (let at = from; at < bytes.length && valued.length < SAMPLE && seen < 2e4; ) {
    const start = at
    const lead = skipBlanks(bytes, at, SPACE)
    if (startsComment(bytes, lead, separator)) {
      const end = lineEnd(bytes, lead)
      const text = textOf(bytes, lead, end).replace(/^(?:[#%!;]+|\/\/)/, '')
      if (comments.length < 1e5) comments.push({ at, text: text.trim() })
      at = nextLine(bytes, end)
      continue
    }
    at = split(bytes, at, separator, record)
    checkColumns(record.count)
    const line = { at: start, fields: fieldTexts(bytes, record) }
    if (line.fields.every((field) => field === '') || isRule(line.fields)) continue
    seen += Math.max(record.count, 20)
    lines.push(line)
    if (line.fields.some((field) => isValue(kind(field)))) valued.push(line)
  }
  const votes = new Map<number, number>()
  for (const { fields } of valued) votes.set(fields.length, (votes.get(fields.length) ?? 0) + 1)
  const [width] = [...votes].reduce(
    (a, b) => (b[1] > a[1] ? b : a),
    [lines.at(-1)?.fields.length ?? 0, 0],
  )
  const rows = valued.filter(({ fields }) => fields.length === width)
  const kinds = Array.from({ length: width }, (_, i) =>
    commonKind(rows.map(({ fields }) => fields[i])),
  )
  const sound = rows.find(
    ({ fields }) =>
      !isNumbered(fields) &&
      fields.every((field, i) => !isValue(kinds[i]) || kind(field) !== 'text'),
  )
  const first = sound ? lines.indexOf(sound) : lines.length
  let score = 0
  for (const { fields } of rows) {
    for (const field of fields) if (isValue(kind(field))) score += field.length
  }
  const above = lines[first - 1]?.fields ?? []
  if (width > 1 && above.length === width) score = above.some(isKnown) ? 2 * score + 1 : 1.2 * score
  return { separator, lines, comments, width, kinds, first, score }
}

/** Whether every row is like `1,5`: two whole numbers, or one number with a decimal comma. */
function mayBeDecimals({ lines, first }: Trial): boolean {
  const rows = lines.slice(first).map(({ fields }) => fields.join('\n'))
  return (
    rows.some((row) => row.includes('\n')) &&
    rows.every((row) => /^[+-]?\d+(?:\n\d+(?:[ed][+-]?\d+)?)?$/i.test(row))
  )
}

function readsAsDecimals({ lines, first }: Trial, pairs: Layout, options: ReadOptions): boolean {
  if (pairs.names) return pairs.names.length === 1
  if (options.decimalMark === 'comma') return true
  const above = lines[first - 1]?.fields
  const rows = lines.slice(first).map(({ fields }) => fields)
  if (above?.length === 1 && isKnown(above[0])) return true
  if (rows.some(([whole, part]) => whole === '-0' || /^0\d|[ed]/i.test(part ?? ''))) return true
  if ((options.timeColumn ?? options.countsColumn) !== undefined) return false
  if (options.mode) return options.mode === 'events' || options.mode === 'spills'
  const step = Number(rows[1]?.[0]) - Number(rows[0][0])
  const even = step > 0 && rows.every(([time], i) => Number(time) === Number(rows[0][0]) + i * step)
  // Twenty values do not fall one to each whole number by chance.
  if (even && rows.length >= 20 && rows.some((row) => row[1] !== rows[0][1])) return false
  const example = rows.find((row) => row.length === 2)?.join(',')
  throw new InputError(
    `${quote(example)} may be one number with a decimal comma, or two columns; set \`mode\` to events for the first, or to bins for the second.`,
  )
}

/** Tells the header and its units from the titles above them. */
function settle(bytes: Uint8Array, trial: Trial): Layout {
  const { separator, lines, width, first } = trial
  const above = lines.slice(0, first).filter(({ fields }) => !HASHES.test(fields.join('')))
  const unitLine = above.length > 1 && isUnits(above[above.length - 1].fields, trial)
  const units = unitLine ? above.pop() : undefined
  const headers = above.flatMap((line) => {
    const names = fitNames(line.fields, trial)
    if (!names) return []
    const known = names.some(isKnown) || isNumbered(names)
    return known || !names.some((name) => LIKE_A_VALUE.test(name)) ? [{ line, names, known }] : []
  })
  const header = headers.filter(({ known }) => known).at(-1) ?? headers.at(-1)
  const hasBanner = width > 1 || trial.comments.length > 0
  const startsRows = ({ at, fields }: Line, i: number): boolean => {
    if (header) return at > header.line.at && at !== units?.at
    if (i >= first) return true
    if (HASHES.test(fields.join(''))) return !hasBanner
    return fields.length === width ? true : fields.every((field) => LIKE_A_VALUE.test(field))
  }
  const index = lines.findIndex(startsRows)
  const start = lines[index]?.at ?? bytes.length
  const titles = above.filter(({ at }) => at < (header?.line.at ?? start))
  const last = titles.at(-1)
  if (!header && last && last.fields.length > 1 && last.fields.every(isKnown)) {
    throw new InputError(
      `Line ${lineOf(bytes, last.at)}: the header has ${last.fields.length} names, but the rows have ${width} columns; mend it, or save the file with decimal points.`,
    )
  }
  const comments = trial.comments.filter(({ at }) => at < start).map(({ text }) => text)
  const title = quote(titles[0]?.fields.join(' ').trim())
  return {
    separator,
    width,
    start,
    names:
      header && isNumbered(header.names)
        ? header.names.map((name) => (name ? undefined : name))
        : (header?.names ?? commentHeader(comments, trial)),
    units: header && units?.fields.map((unit) => unit.replace(/^[([](.*)[)\]]$/, '$1')),
    sample: index < 0 ? [] : lines.slice(index).map(({ fields }) => fields),
    comments,
    notes: [],
    warnings: last ? [`Skipped the lines above the table (${titles.length}), from ${title}.`] : [],
  }
}

function isUnits(fields: string[], { width, lines, first }: Trial): boolean {
  const isUnit = (field: string): boolean =>
    /^[([].*[)\]]$|^(?:UTC|keV)$/i.test(field) || timeUnitOf(field) !== undefined
  // MJD is a unit under `time`, but a name under a title.
  const names = lines[first - 2]?.fields ?? []
  return (
    fields.length === width &&
    fields.some(isUnit) &&
    names.length === width &&
    (names.some(isKnown) || !fields.some(isKnown))
  )
}

/** The fields of a line as one name for each column, if they can be that. */
function fitNames(fields: string[], { separator, width, kinds }: Trial): string[] | undefined {
  const names: string[] = []
  let open = false
  for (const field of fields) {
    // Spaces part `Time (s)` in two.
    const joins = separator === SPACE && names.length > 0 && fields.length > width
    if (joins && (open || /^[([]/.test(field))) {
      names[names.length - 1] += ` ${field}`
      open = !/[)\]]$/.test(field)
    } else names.push(field)
  }
  while (names.length > width && names.at(-1) === '') names.pop()
  while (names.length < width && kinds[names.length] === 'gap') names.push('')
  const clock = kinds.indexOf('clock')
  if (names.length === width - 1 && kinds[clock - 1] === 'date') names.splice(clock, 0, 'clock')
  // A spreadsheet pads a title to the table's width.
  const isTitle =
    width > 1 && names.slice(1).every((name) => name === '') && !isKnown(names[0] ?? '')
  return names.length === width && !isTitle ? names : undefined
}

/** The names in one of the last comments, if it is a header such as `# time counts`. */
function commentHeader(comments: string[], trial: Trial): string[] | undefined {
  for (const comment of comments.slice(-3).reverse()) {
    const bytes = new TextEncoder().encode(comment.slice(0, 1e4).replace(/^columns?:/i, ''))
    for (const separator of [trial.separator, COMMA, SPACE]) {
      const record = newFields()
      split(bytes, 0, separator, record)
      const names = fitNames(fieldTexts(bytes, record), { ...trial, separator })
      const known = names?.filter((name) => isKnown(name) || (name && isRowNumber(name))).length
      if (names && known && 2 * known >= Math.min(names.length, 4)) return names
    }
  }
  return undefined
}
