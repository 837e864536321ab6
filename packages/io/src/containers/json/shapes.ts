import { checkSize, InputError } from '@bayesblocks/core'
import { quote } from '../../fields'
import { kindOf } from '../text/spelling'
import { type Columns, columnsOfList, type Entries, isRecord } from './lists'

/** What is found on the way to the table. */
export interface Found {
  keywords: Map<string, string | number | boolean>
  warnings: string[]
}

type List = [name: string, cells: unknown[]]

/** The columns of the one table that a JSON value holds, however it is laid out. */
export function findColumns(value: unknown, found: Found, depth = 0): Columns {
  if (Array.isArray(value)) return columnsOfList(value)
  const record = isRecord(value) ? value : {}
  const entries = Object.entries(record)
  // pandas keys a series, or the records of `orient='index'`, by row.
  const first = entries[0]?.[1]
  const isColumn = isRecord(first)
    ? isKeyedByRow(first)
    : Array.isArray(first) && /^\d+$/.test(entries[0][0])
  if (isKeyedByRow(record) && !isColumn) {
    return withIndex(Object.keys(record), columnsOfList(Object.values(record)))
  }
  const objects = entries.filter((entry): entry is [string, Entries] => isRecord(entry[1]))
  const headers = objects.filter(([key]) => /^(?:meta(?:data)?|header|keywords)$/i.test(key))
  for (const [key, cell] of [...entries, ...headers.flatMap(([, map]) => Object.entries(map))]) {
    const isScalar =
      typeof cell === 'string' || typeof cell === 'number' || typeof cell === 'boolean'
    if (isScalar && !found.keywords.has(key.toUpperCase()))
      found.keywords.set(key.toUpperCase(), cell)
  }
  const lists = entries.filter((entry): entry is List => Array.isArray(entry[1]))
  if (lists.length > 0) return columnsOfLists(lists, found)

  // By default pandas writes each column as an object, keyed by row.
  const keyed = objects.filter(([, cells]) => isKeyedByRow(cells))
  if (keyed.length > 0 && !Object.values(keyed[0][1]).some(isRecord)) {
    const keys = [...new Set(keyed.flatMap(([, cells]) => Object.keys(cells)))]
    checkSize(keys.length * keyed.length, 'fields')
    return withIndex(
      keys,
      keyed.map(([name, cells]) => [name, keys.map((key) => cells[key])]),
    )
  }
  const inner = objects.filter(
    (entry) => !headers.includes(entry) && mayHoldTable(entry[1], 3 - depth),
  )
  if (inner.length === 1) return findColumns(inner[0][1], found, depth + 1)
  throw noTable()
}

function noTable(): InputError {
  return new InputError(
    'The JSON holds no one table; give a list of numbers, a list of records, or an object of columns.',
  )
}

function isKeyedByRow(record: Entries): boolean {
  const keys = Object.keys(record).slice(0, 20)
  return keys.length > 0 && keys.every((key) => /^(?:number|date)$/.test(kindOf(key)))
}

function mayHoldTable(value: unknown, levels: number): boolean {
  if (Array.isArray(value)) return true
  if (!isRecord(value) || levels <= 0) return false
  return isKeyedByRow(value) || Object.values(value).some((part) => mayHoldTable(part, levels - 1))
}

/** An index that is more than the rows' numbers comes first and has no name, as in pandas' CSV. */
function withIndex(index: unknown[], columns: Columns): Columns {
  if (index.every((key, row) => String(key) === String(row))) return columns
  return [[columns.every(([name]) => name === undefined) ? undefined : '', index], ...columns]
}

function columnsOfLists(lists: List[], found: Found): Columns {
  const named = (pattern: RegExp) => lists.find(([key]) => pattern.test(key))?.[1]
  const names = named(/^(?:col(?:umn)?s|(?:column_?)?names|fields|headers?)$/i)
  const nested = lists.filter(
    ([, list]) => list !== names && typeof list[0] === 'object' && list[0] !== null,
  )
  const odd = lists.find(([, list]) => list.length !== lists[0][1].length)
  const hasVectors =
    !odd && !names && lists.length > 1 && !nested.some(([, list]) => isRecord(list[0]))
  if (nested.length === 0 || hasVectors) {
    if (!odd) return lists
    throw new InputError(
      `The list ${quote(odd[0])} has ${odd[1].length} entries, but ${quote(lists[0][0])} has ${lists[0][1].length}; make them equal.`,
    )
  }
  if (nested.length > 1) throw noTable()
  const [key, rows] = nested[0]
  const columns = columnsOfList(rows)
  // The `split` layout of pandas, like many an archive, names its columns apart from its rows.
  if (names?.length === columns.length && Array.isArray(rows[0])) {
    const index = named(/^index$/)
    return withIndex(
      index?.length === columns[0]?.[1].length ? (index ?? []) : [],
      columns.map(([, cells], i) => {
        const name = names[i]
        return [isRecord(name) ? textOf(name.name) : textOf(name), cells]
      }),
    )
  }
  if (lists.some(([, list]) => list !== rows && list !== names && list.length > 0)) {
    found.warnings.push(`Read the list ${quote(key)}, and no other.`)
  }
  return columns
}

const textOf = (name: unknown): string | undefined =>
  typeof name === 'string' || typeof name === 'number' ? String(name) : undefined
