import { InputError } from '@bayesblocks/core'
import { quote } from '../../fields'
import { hasKnown, isKnown } from '../../names/vocabulary'
import { commentHeader, numberedHeader } from './comment-header'
import { lineOf } from './encoding'
import { fitNames, fitUnits, LIKE_A_VALUE } from './names'
import { SPACE } from './records'
import { kindOf } from './spelling'
import { isNumbered, isSetting, isValue, type Line, type Trial } from './trial'
import type { Layout } from './types'

const HASHES = /^#{3,}$/

interface Header {
  line: Line
  names: string[]
  known: boolean
}

/** Tells the header and its units from the titles above them and the rows below. */
export function settle(bytes: Uint8Array, given: Trial): Layout {
  const trial = { ...given, first: pastStrays(given) }
  const { separator, lines, width, first } = trial
  const notes: string[] = []
  const warnings: string[] = []
  const above = lines.slice(0, first).filter(({ fields }) => !HASHES.test(fields.join('')))
  const units =
    above.length > 1 ? fitUnits(above[above.length - 1], above[above.length - 2], trial) : undefined
  const unitLine = units && above.pop()
  const header = findHeader(above, trial) ?? overRowNames(above.at(-1), trial, notes, warnings)
  const hasBanner = width > 1 || trial.comments.length > 0
  const startsRows = (line: Line, i: number): boolean => {
    const { at, fields } = line
    if (header) return at > header.line.at && line !== unitLine
    if (i >= first) return true
    if (HASHES.test(fields.join(''))) return !hasBanner
    if (fields.length === width) return !isSetting(line) && !isProse(line, trial)
    return fields.every((field) => LIKE_A_VALUE.test(field))
  }
  const index = lines.findIndex(startsRows)
  let rows = index < 0 ? [] : lines.slice(index)
  const titles = above.filter(({ at }) => at < (header?.line.at ?? rows[0]?.at ?? Infinity))
  const comments = [...trial.comments.filter(({ at }) => at < (rows[0]?.at ?? Infinity)), ...titles]
    .sort((a, b) => a.at - b.at)
    .map(({ text }) => text.trim())
  const isAnonymous = header?.names.every((name) => /^col\d+$/i.test(name)) ?? true
  const commented = isAnonymous
    ? (numberedHeader(comments, width) ?? commentHeader(comments, trial))
    : undefined
  if (!header && !commented) {
    checkLastTitle(bytes, titles.at(-1), width, warnings)
    if (isPandasHeader(rows, notes, warnings)) rows = rows.slice(1)
  }
  describeTitles(bytes, titles, header ? undefined : titles.at(-1), notes, warnings)
  const names = commented?.names ?? header?.names
  const sample = rows.map(({ fields }) => fields)
  return {
    separator,
    width,
    start: rows[0]?.at ?? bytes.length,
    names: names && isNumbered(names) ? names.map((name) => (name ? undefined : name)) : names,
    units: (header && units) ?? commented?.units,
    sample,
    comments,
    notes,
    warnings,
    least: leastFields(trial, sample, names !== undefined),
  }
}

/** The first row, past a line or two of a preamble that only look like rows. */
function pastStrays(trial: Trial): number {
  const { lines, first, width } = trial
  const isHeader = ({ fields }: Line): boolean =>
    fields.length === width && hasKnown(fields) && !fields.some((field) => LIKE_A_VALUE.test(field))
  const header = lines.findIndex(isHeader)
  if (header < first || header === lines.length - 1) return first
  const between = lines.slice(first, header)
  const strays = between.filter(({ fields }) => isValue(kindOf(fields[0]))).length
  if (strays > 2 || strays === between.length) return first
  const next = lines.findIndex(
    ({ fields }, i) => i > header && fields.some((f) => isValue(kindOf(f))),
  )
  return next < 0 ? first : next
}

function findHeader(above: Line[], trial: Trial): Header | undefined {
  const headers = above.flatMap((line) => {
    const names = isSetting(line) && line !== above.at(-1) ? undefined : fitNames(line, trial)
    if (!names || names.includes('=')) return []
    const known = hasKnown(names) || isNumbered(names)
    return known || !names.some((name) => LIKE_A_VALUE.test(name)) ? [{ line, names, known }] : []
  })
  // A line of a preamble may have as many words as the table has columns.
  const near = headers.filter(({ line }) =>
    above.every((other) => other.at <= line.at || !(isSetting(other) || isProse(other, trial))),
  )
  return near.findLast(({ known }) => known) ?? near.at(-1)
}

/** Words with no number among them, where a row would have several. */
function isProse({ fields }: Line, { separator, width }: Trial): boolean {
  const isWords = !fields.some((field) => LIKE_A_VALUE.test(field))
  return separator === SPACE && isWords && fields.length > 2 && fields.length !== width
}

/** R's `write.table` gives no name to its first column, which names the rows. */
function overRowNames(
  line: Line | undefined,
  { lines, first, width, kinds, separator }: Trial,
  notes: string[],
  warnings: string[],
): Header | undefined {
  if (line?.fields.length !== width - 1) return undefined
  if (line.fields.some((field) => LIKE_A_VALUE.test(field))) return undefined
  const rows = lines.slice(first)
  const isQuoted = ({ text }: Line): boolean => text.startsWith('"')
  const known = hasKnown(line.fields)
  const isSure = [line, ...rows].every(isQuoted) || (known && kinds[0] === 'text')
  // Between commas, a field too many is more likely a decimal comma.
  const mayBeDecimals = separator === 44 && !rows.some(({ text }) => text.includes('.'))
  const isCounted =
    known && !mayBeDecimals && rows.every(({ fields }, i) => fields[0] === String(i + 1))
  if (!isSure && !isCounted) return undefined
  const sentence = 'Took the first column to name the rows, as the header is one name short'
  if (isSure) notes.push(`${sentence}.`)
  else warnings.push(`${sentence}; if it is data, mend the header.`)
  return { line, names: ['', ...line.fields], known }
}

/** A header that does not fit the rows must not pass for a title. */
function checkLastTitle(
  bytes: Uint8Array,
  last: Line | undefined,
  width: number,
  warnings: string[],
): void {
  if (!last || last.fields.length < 2 || isSetting(last)) return
  const known = last.fields.filter(isKnown).length
  if (known === last.fields.length) {
    throw new InputError(
      `Line ${lineOf(bytes, last.at)}: the header has ${known} names, but the rows have ${width} columns; mend it, or save the file with decimal points.`,
    )
  }
  if (known < 2 && 2 * known < last.fields.length) return
  warnings.push(
    `Skipped ${quote(last.text.trim())}, which does not fit the ${width} columns; if it is the header, give each column one name.`,
  )
}

/** `beside` is the title just above the rows, where no header parts them. */
function describeTitles(
  bytes: Uint8Array,
  titles: Line[],
  beside: Line | undefined,
  notes: string[],
  warnings: string[],
): void {
  if (titles.length === 0) return
  notes.push(
    `Skipped the lines above the table (${titles.length}), from ${quote(titles[0].text.trim())}.`,
  )
  const doubtful = titles.find((line) => {
    const filled = line.fields.filter((field) => field !== '')
    const values = filled.filter((field) => /^[+-]?[.,]?\d/.test(field))
    const mayBeRow = values[0] === filled[0] || (line === beside && !isSetting(line))
    return mayBeRow && 2 * values.length > filled.length
  })
  if (!doubtful) return
  warnings.push(
    `Skipped line ${lineOf(bytes, doubtful.at)}, ${quote(doubtful.text.trim())}, as a title; if it is a row, mend it.`,
  )
}

/** Whether the first row is the `0` or `0,1,2` that pandas writes over columns with no names. */
function isPandasHeader([head, ...rows]: Line[], notes: string[], warnings: string[]): boolean {
  if (rows.length < 5 || !head.fields.every((field, i) => field === String(i))) return false
  const lone = head.fields.length === 1
  const unlike = head.fields.map((_, i) => {
    const cells = rows.map(({ fields }) => fields[i] ?? '')
    const values = cells.map(Number)
    const [low, high] = [Math.min(...values), Math.max(...values)]
    const isFar = Math.max(low - i, i - high) > 3 * (high - low)
    if (cells.some((cell) => /^[+-]?\d+$/.test(cell))) return isFar && rows.length >= 20
    return isFar || !lone || Number.isNaN(low)
  })
  if (unlike.every(Boolean)) {
    notes.push(`Took the first line, ${quote(head.text)}, as a header that numbers the columns.`)
    return true
  }
  if (lone ? rows.some(({ text }) => /[.,]/.test(text)) : unlike.includes(true)) {
    warnings.push(
      `Took the first line, ${quote(head.text)}, as data; if it is a header, as pandas writes, remove it.`,
    )
  }
  return false
}

/** How short a row may be, and how short without a word. */
function leastFields(
  { width, kinds, separator }: Trial,
  sample: string[][],
  hasHeader: boolean,
): Layout['least'] {
  const numeric = Math.max(1, kinds.findLastIndex(isValue) + 1)
  if (separator === SPACE || !hasHeader) return [numeric, numeric]
  // A column that is often left off is one that may be empty.
  const lengths = sample.map(({ length }) => length).sort((a, b) => a - b)
  const usual = lengths[Math.floor(lengths.length / 2)] ?? width
  return [Math.min(numeric, 2), Math.min(numeric, usual)]
}
