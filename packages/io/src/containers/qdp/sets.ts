import { checkSize, InputError } from '@bayesblocks/core'
import { quote } from '../../fields'
import { lineOf, linesOf } from '../text/encoding'
import { checkColumns, checkRows } from '../text/limits'
import { spelledNumber } from '../text/spelling'

/** The rows between two lines of `NO`. */
export interface DataSet {
  /** How many columns of errors follow each vector, by its number from 1. */
  errors: Map<number, number>
  width: number
  /** Row by row. */
  values: number[]
  offsets: number[]
  /** The comments since the row before. */
  comments: string[]
  /** How many of them come before the last READ line, and so speak of the whole file. */
  preamble: number
  /** Whether its rows end in a label, as the Swift XRT products' `::ObsID=00035`. */
  tagged: boolean
}

interface Statement {
  at: number
  text: string
  comment?: string
}

const isGap = (field: string): boolean => /^(?:no|nan)$/i.test(field)

/** The data sets of a QDP file, and its labels by their axis: `X`, `Y`, `Y2`, `G2`. */
export function readSets(bytes: Uint8Array): { sets: DataSet[]; labels: Map<string, string> } {
  checkRows(bytes, 1)
  const sets: DataSet[] = []
  const labels = new Map<string, string>()
  let errors = new Map<number, number>()
  let open: DataSet | undefined
  let comments: string[] = []
  let preamble = 0
  for (const { at, text, comment } of statementsOf(bytes)) {
    if (comment) comments.push(comment)
    const [line, tag] = text.split('::', 2).map((part) => part.trim())
    if (line === '') continue
    const axis = /^LA\w*\s+([XYG]\d*)\s+(.*)/i.exec(line)
    if (axis) {
      labels.set(axis[1].toUpperCase(), axis[2])
      continue
    }
    if (/^READ?\s+[ST]\w*\s+\d/i.test(line)) {
      errors = withErrors(errors, line)
      preamble = comments.length
      open = undefined
      continue
    }
    const fields = line.replace(/\s*,$/, '').split(/\s*,\s*|\s+/)
    checkColumns(fields.length)
    if (fields.every((field) => /^no$/i.test(field))) {
      open = undefined
      continue
    }
    const values = fields.map((field) => spelledNumber(field, '.'))
    const isCommand = /^[a-z@$]/i.test(line) && !isGap(fields[0])
    // A damaged row must not pass for a command.
    if (isCommand && !(fields.length === open?.width && values.slice(1).every(Number.isFinite)))
      continue
    const bad = fields.find((field, i) => Number.isNaN(values[i]) && !isGap(field))
    if (bad !== undefined) {
      throw new InputError(
        `Line ${lineOf(bytes, at)}: found ${quote(bad)}, but it must be a number or NO; mend or remove the line.`,
      )
    }
    if (!open) {
      const tagged = tag !== undefined
      open = { errors, width: values.length, values: [], offsets: [], comments, preamble, tagged }
      sets.push(open)
    }
    comments = []
    if (values.length !== open.width) {
      throw new InputError(
        `Line ${lineOf(bytes, at)}: the number of columns is ${values.length}, but ${open.width} above; mend the line.`,
      )
    }
    checkSize(open.values.push(...values), 'values')
    open.offsets.push(at)
  }
  return { sets, labels }
}

/** The lines, with those joined that a dash at the end carries over. */
function* statementsOf(bytes: Uint8Array): Iterable<Statement> {
  let parts: string[] = []
  let start = 0
  for (const [line, at] of linesOf(bytes)) {
    const mark = line.search(/[!#]/)
    const text = (mark < 0 ? line : line.slice(0, mark)).trim()
    if (text === '') {
      if (mark >= 0)
        yield {
          at,
          text,
          comment: line
            .slice(mark)
            .replace(/^[!#]+/, '')
            .trim(),
        }
      continue
    }
    if (parts.length === 0) start = at
    const goesOn = /(?:[\d\s,.]|NO)-$/i.test(text.slice(-3))
    checkColumns(parts.push(goesOn ? text.slice(0, -1) : text))
    if (goesOn) continue
    yield { at: start, text: parts.join(' ') }
    parts = []
  }
  if (parts.length > 0) {
    throw new InputError(
      `Line ${lineOf(bytes, start)} ends in a dash, but no line follows; the file is cut short, so fetch it again.`,
    )
  }
}

/** What holds after a line such as `READ SERR 1 2` or `READ TERR 1 SERR 2`. */
function withErrors(before: Map<number, number>, line: string): Map<number, number> {
  const errors = new Map(before)
  let count = 0
  for (const word of line.split(/[\s,]+/).slice(1, 1000)) {
    if (/^\d+$/.test(word)) errors.set(Number(word), count)
    else count = /^s/i.test(word) ? 1 : 2
  }
  return errors
}
