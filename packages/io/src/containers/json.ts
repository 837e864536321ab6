import type { Container } from '../container'
import { columnOf, tableOf } from './cells'
import { readJson } from './json/parse'
import { type Found, findColumns } from './json/shapes'
import { headOf } from './text/encoding'

const place = (row: number): string => `Entry ${row + 1}`

/** JSON: a list of numbers, dates, rows or records; an object of columns; or a record to a line. */
export const json: Container = {
  name: 'json',
  // A header such as `[s],[Jy]` and a log's `[2024-01-31 …]` start with a bracket too.
  recognises: (bytes) =>
    /^\s*(?:\{\s*["}]|\[\s*(?:[[\]{"]|null|NaN|-?Infinity|-?[\d.]+(?:e[+-]?\d+)?\s*(?:[,\]]|$)))/i.test(
      headOf(bytes).replace(/^\s*\/\/.*/, ''),
    ),
  open(bytes) {
    const found: Found = { keywords: new Map(), warnings: [] }
    const lists = findColumns(readJson(bytes), found)
    const columns = lists.map(([name, cells], i) => columnOf({ number: i + 1, name }, cells, place))
    return [tableOf({ rows: lists[0]?.[1].length ?? 0, columns, place, ...found })]
  },
}
