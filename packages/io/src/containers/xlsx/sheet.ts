import type { Column, Table } from '../../table'
import { timeUnitOf } from '../../units'
import { columnOf, SAMPLE, tableOf } from '../cells'
import { isoClock, isoTime } from '../iso'
import { commonKind, kindOf } from '../text/spelling'

/** A number that is shown as a date or a time: days from the workbook's zero, and ms from 1970. */
export interface Moment {
  serial: number
  ms: number
}

export type Cell = string | number | boolean | Moment | null

const DAY = 864e5

const isMoment = (cell: Cell): cell is Moment => typeof cell === 'object' && cell !== null
const isText = (cell: Cell): boolean => typeof cell === 'string' && kindOf(cell) === 'text'
const isValue = (cell: Cell): boolean =>
  cell !== null && (typeof cell !== 'string' || !/^(?:text|gap)$/.test(kindOf(cell)))
const isLikeValue = (cell: Cell): boolean => isValue(cell) || /^[+-]?\.?\d/.test(shown(cell))
const isUnit = (cell: Cell): boolean =>
  typeof cell === 'string' && (/^[([].*[)\]]$|^UTC$/.test(cell) || timeUnitOf(cell) !== undefined)

function shown(cell: Cell): string {
  return isMoment(cell) ? isoTime(BigInt(cell.ms), 3) : String(cell ?? '')
}

/** The table in a sheet's cells, without its empty rows and columns, or undefined if it has none. */
export function sheetTable(grid: Cell[][]): Table | undefined {
  const lines = [...grid.keys()].filter((i) => grid[i].some((cell) => cell !== null))
  if (lines.length === 0) return undefined
  const { first, names, units, titles } = findHeader(lines.map((i) => grid[i]))
  const body = lines.slice(first)
  const place = (row: number) => `Row ${body[row] + 1}`
  const columns = [...grid[lines[0]].keys()]
    .filter((i) => (names?.[i] ?? null) !== null || body.some((line) => grid[line][i] !== null))
    .map((i, k): Column => {
      const { cells, unit } = spelled(body.map((line) => grid[line][i]))
      const stated = unit ?? shown(units?.[i] ?? null).replace(/^[([](.*)[)\]]$/, '$1')
      const heading = { number: k + 1, ...(names && { name: shown(names[i]) }) }
      return columnOf({ ...heading, ...(stated && { unit: stated }) }, cells, place)
    })
  const comments = titles.map((row) => row.flatMap((cell) => shown(cell) || []).join(' '))
  const warnings = titles.some((row) => row.filter(isValue).length > 1 && !row.some(isText))
    ? [`Left out rows of numbers above row ${lines[first] + 1}; give each table its own sheet.`]
    : []
  return tableOf({ rows: body.length, columns, comments, warnings, place })
}

/** Parts the rows above the first sound one into titles, names and units. */
function findHeader(rows: Cell[][]) {
  const sample = rows.filter((row, i) => i < 10 * SAMPLE && row.some(isValue)).slice(-SAMPLE)
  const valued = [...rows[0].keys()].filter(
    (i) => !/^(?:text|gap)$/.test(commonKind(sample.map((row) => shown(row[i])))),
  )
  const count = (row: Cell[], test: (cell: Cell) => boolean) =>
    valued.filter((i) => test(row[i])).length
  // pandas leaves the corner empty, and numbers the columns that have no names.
  const isNumbered = (row: Cell[]) =>
    row.length > 1 && row.every((cell, i) => cell === (i === 0 ? null : i - 1))
  const isSound = (row: Cell[]) =>
    count(row, isValue) > 0 && count(row, isText) === 0 && !isNumbered(row)
  const isNames = (row: Cell[]) =>
    count(row, isText) > 0 && 2 * count(row, (cell) => cell !== null) > valued.length
  const isWords = (row: Cell[]) => isNames(row) && count(row, isLikeValue) === 0
  // A date or a number among the titles is no row, since the names come after it.
  const isFull = (row: Cell[]) => isSound(row) && 2 * count(row, isValue) > valued.length
  const sound = rows.findIndex(rows.some(isFull) ? isFull : isSound)
  if (sound < 0) return { first: 1, names: rows[0], titles: [] }
  const above = rows.slice(0, sound)
  // Names may be numbers too, but rows that are damaged must not pass for names.
  const words = above.findLastIndex(isWords)
  const mixed = above.findLastIndex(isNames)
  const isWider = words >= 0 && count(above[words], isText) < valued.length
  const last = words < 0 || isWider ? mixed : words
  if (last < 0) {
    const first = rows.findIndex(isSound)
    return { first, titles: above.slice(0, first).filter((row) => !isNumbered(row)) }
  }
  const hasUnits =
    last > 0 &&
    rows[last].some(isUnit) &&
    valued.length > 1 &&
    count(rows[last - 1], isText) === valued.length
  const at = hasUnits ? last - 1 : last
  const units = hasUnits ? rows[last] : undefined
  return { first: last + 1, names: rows[at], units, titles: rows.slice(0, at) }
}

/** Excel has one type for dates, times of day and lengths of time; only their sizes differ. */
function spelled(cells: Cell[]): { cells: unknown[]; unit?: string } {
  const most = cells.reduce<number>((top, c) => (isMoment(c) ? Math.max(top, c.serial) : top), -1)
  const each = (spell: (moment: Moment) => string | number) =>
    cells.map((cell) => (isMoment(cell) ? spell(cell) : cell))
  if (most >= 1 && most <= 366) {
    return { cells: each(({ serial }) => Math.round(serial * DAY) / 1000), unit: 's' }
  }
  if (most < 1) return { cells: each(({ ms }) => isoClock(BigInt(ms), 3)) }
  const isDaily = cells.every((cell) => !isMoment(cell) || cell.ms % DAY === 0)
  return { cells: each((moment) => (isDaily ? shown(moment).slice(0, 10) : shown(moment))) }
}
