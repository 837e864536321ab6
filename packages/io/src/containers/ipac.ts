import { InputError } from '@bayesblocks/core'
import type { Container } from '../container'
import { parseNumber } from '../fields'
import type { Column, Table } from '../table'
import { columnOf, tableOf } from './cells'
import { headOf, linesOf, narrow } from './text/encoding'

/** A type may be cut short, down to its first letter. The last four are archives' own. */
const TYPES = 'integer long double float real char date datetime short boolean string'.split(' ')
const KEYWORD = /^\\([^\s=]+)\s*=(.*)$/

/** The tables of IRSA and the Exoplanet Archive: fixed columns, under a header between bars. */
export const ipac: Container = {
  name: 'ipac',
  recognises(bytes) {
    if (!/^\s*[\\|]/.test(headOf(bytes, 256))) return false
    const { preamble, header, rows } = split(narrow(bytes), 1)
    if (header.length === 0 || header.length > 4) return false
    if (preamble.length > 0 && header.length > 1) return true
    // Other tables with bars have them in their rows too, or a rule under the names.
    if (rows[0]?.includes('|') || /^[-=+: ]+$/.test(rows[0] ?? '')) return false
    return header.length === 1 || fieldsOf(header[1]).map(undashed).every(isType)
  },
  open: (bytes) => [parse(narrow(bytes))],
}

function split(bytes: Uint8Array, mostRows = Number.POSITIVE_INFINITY) {
  const preamble: string[] = []
  const header: string[] = []
  const rows: string[] = []
  const lines: number[] = []
  let number = 0
  for (const [line] of linesOf(bytes)) {
    number++
    if (line.trim() === '') continue
    if (line[0] === '\\') {
      if (rows.length === 0) preamble.push(line)
    } else if (line[0] === '|' && rows.length === 0) header.push(line.trimEnd())
    else {
      rows.push(line)
      lines.push(number)
    }
    if (rows.length >= mostRows || header.length > 4) break
  }
  return { preamble, header, rows, lines }
}

function fieldsOf(line: string): string[] {
  return line.replace(/^\||\|$/g, '').split('|')
}

function undashed(field: string): string {
  return /[^\s-](?:.*[^\s-])?/.exec(field)?.[0] ?? ''
}

function isType(word: string): boolean {
  return word !== '' && TYPES.some((type) => type.startsWith(word.toLowerCase()))
}

function parse(bytes: Uint8Array): Table {
  const { preamble, header, rows, lines } = split(bytes)
  const [names, types, units, nulls] = header.map(fieldsOf)
  if ([types, units, nulls].some((fields) => fields && fields.length !== names.length)) {
    throw new InputError(
      'The lines of the IPAC header differ in their number of bars; make them agree.',
    )
  }
  const place = (row: number) => `Line ${lines[row]}`
  const bars = [0]
  for (const name of names) bars.push(bars[bars.length - 1] + name.length + 1)
  const cells = names.map((): string[] => [])
  for (const [row, line] of rows.entries()) {
    const fields = cut(line, bars)
    if (!fields) {
      throw new InputError(
        `${place(row)} does not line up with the bars of the IPAC header; align it with spaces.`,
      )
    }
    for (const [i, field] of fields.entries()) cells[i].push(field)
  }
  const columns = names.map((name, i): Column => {
    const [type, unit, blank] = [types && undashed(types[i]), units?.[i].trim(), nulls?.[i].trim()]
    const heading = { number: i + 1, name: undashed(name), ...(type && { type }) }
    // A null of -99 is written as -99.000 in a column of floats.
    const fill = parseNumber(blank ?? '')
    const masked = cells[i].map((cell) =>
      cell === blank || (!Number.isNaN(fill) && parseNumber(cell) === fill) ? null : cell,
    )
    return columnOf({ ...heading, ...(unit && { unit }) }, masked, place)
  })
  const [before, last] = rows.slice(-2).map((line) => line.trimEnd().length)
  const isCut = bytes[bytes.length - 1] > 32 && last < before
  const warnings = isCut ? [`${place(rows.length - 1)} may be cut short; check it.`] : []
  return tableOf({ rows: rows.length, columns, place, warnings, ...parsePreamble(preamble) })
}

/**
 * A row's fields, or undefined where they are in doubt. Nothing should lie under a bar, but older
 * tables let a value reach there, and dropping that character could drop a sign.
 */
function cut(line: string, bars: number[]): string[] | undefined {
  if (line.includes('\t') || line[0] === '|') return undefined
  const isFilled = (at: number) => (line[at] ?? ' ') !== ' '
  const edges: number[] = []
  for (const [i, bar] of bars.entries()) {
    if (i === bars.length - 1) {
      if (/\s\S/.test(line.slice(bar - 1))) return undefined
      edges.push(line.length)
    } else if (!isFilled(bar) || i === 0) edges.push(bar)
    else if (isFilled(bar - 1) === isFilled(bar + 1)) return undefined
    else edges.push(isFilled(bar - 1) ? bar + 1 : bar)
  }
  return edges.slice(1).map((edge, i) => line.slice(edges[i], edge).trim())
}

function parsePreamble(lines: string[]): Pick<Table, 'keywords' | 'comments'> {
  const keywords = new Map<string, string | number>()
  const comments: string[] = []
  for (const line of lines) {
    const [, name, given] = KEYWORD.exec(line) ?? []
    if (name === undefined) {
      comments.push(line.slice(1).trim())
      continue
    }
    const key = name.toUpperCase()
    const text = /^(['"])(.*)\1$/.exec(given.trim())?.[2] ?? given.trim()
    const number = parseNumber(given.trim())
    const earlier = keywords.get(key)
    // A text that is given again goes on from the line before.
    if (Number.isNaN(number)) keywords.set(key, typeof earlier === 'string' ? earlier + text : text)
    else keywords.set(key, number)
  }
  return { keywords, comments: comments.filter((comment) => comment !== '') }
}
