import { InputError } from '@bayesblocks/core'
import type { Container } from '../container'
import { quote } from '../fields'
import { label } from '../label'
import type { Column, Table } from '../table'
import { lazyColumn, tableOf } from './cells'
import { type Declared, readHeader } from './ecsv/header'
import { parseJson } from './json/parse'
import { headOf } from './text/encoding'
import { checkedText } from './text/limits'
import { fieldTexts, newFields, split } from './text/records'
import { type Rows, scanRows } from './text/rows'

/** Astropy's Enhanced CSV (APE 6): columns under a YAML header that gives their types and units. */
export const ecsv: Container = {
  name: 'ecsv',
  recognises: (bytes) => /^\s*# *%ECSV/i.test(headOf(bytes, 256)),
  open: (bytes) => [parse(checkedText(bytes))],
}

function parse(bytes: Uint8Array): Table {
  const { declared, separator, keywords, comments, end } = readHeader(bytes)
  const record = newFields(true)
  const start = split(bytes, end, separator, record)
  if (record.count !== declared.length) {
    throw new InputError(
      `The ECSV header lists ${declared.length} columns, but the line of names has ${record.count}; mend the header or its delimiter.`,
    )
  }
  for (const [i, found] of fieldTexts(bytes, record).entries()) {
    const { name = '' } = declared[i].heading
    if (found.toLowerCase() === name.trim().toLowerCase()) continue
    throw new InputError(
      `Column ${i + 1} is ${quote(name)} in the ECSV header, but ${quote(found)} above the rows; make them agree.`,
    )
  }
  const warnings: string[] = []
  const syntax = { separator, width: declared.length, start, warnings, literal: true }
  const rows = scanRows(bytes, syntax, new Array(declared.length).fill('.'))
  const columns = declared.map((column) => columnIn(rows, column))
  return tableOf({ rows: rows.count, columns, place: rows.place, keywords, comments, warnings })
}

function columnIn(rows: Rows, { heading, datatype, subtype }: Declared): Column {
  const text = (row: number): string => rows.text(row, heading.number - 1)
  const lazy = (cellAt: (row: number) => unknown) =>
    lazyColumn(heading, rows.count, cellAt, rows.place)
  if (subtype) {
    let cells: unknown[] | undefined
    return lazy((row) => {
      cells ??= Array.from({ length: rows.count }, (_, k) => vectorIn(text(k), heading.single))
      return cells[row]
    })
  }
  if (datatype === 'bool') {
    const truth = (cell: string) => (/^(?:true|false)$/i.test(cell) ? /^t/i.test(cell) : cell)
    return { ...lazy((row) => truth(text(row))), kind: 'number' }
  }
  if (datatype && !/^(?:u?int|float)/.test(datatype)) return lazy(text)
  const numbers = (): Float64Array => {
    const values = new Float64Array(rows.count)
    rows.copy(heading.number - 1, values)
    for (let row = 0; row < values.length; row++) {
      if (!Number.isNaN(values[row])) continue
      const cell = text(row)
      if (/^[+-]?inf(?:inity)?$/i.test(cell)) values[row] = cell[0] === '-' ? -Infinity : Infinity
      else if (!/^(?:[+-]?nan)?$/i.test(cell)) {
        throw new InputError(
          `${rows.place(row)}, ${label(heading)}: found ${quote(cell)}, but it must be a number; mend or remove it.`,
        )
      }
    }
    return heading.single ? values.map(Math.fround) : values
  }
  return datatype ? { ...heading, kind: 'number', size: 1, numbers, text } : lazy(text)
}

/** A cell of JSON, with an array of any shape made flat. What is not JSON stays text. */
function vectorIn(text: string, single?: boolean): unknown {
  try {
    const value = parseJson(text)
    if (!Array.isArray(value)) return value
    return value.flat(32).map((x) => (single && typeof x === 'number' ? Math.fround(x) : x))
  } catch {
    return text
  }
}
