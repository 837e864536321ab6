import { checkSize, InputError } from '@bayesblocks/core'
import { kindOf } from '../text/spelling'

export type Columns = [name: string | undefined, cells: unknown[]][]
export type Entries = Record<string, unknown>

export const isRecord = (value: unknown): value is Entries =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** The columns of a list of values, of rows, or of records. */
export function columnsOfList(list: unknown[]): Columns {
  const [first] = list
  if (typeof first !== 'object' || first === null) return list.length > 0 ? [[undefined, list]] : []
  const odd = list.findIndex((row) =>
    Array.isArray(first) ? !Array.isArray(row) || row.length !== first.length : !isRecord(row),
  )
  if (odd >= 0) throw new InputError(`Entry ${odd + 1} is not shaped like the first; mend it.`)
  if (!Array.isArray(first)) return flattened(list, '', { left: 1000 })
  const rows = list as unknown[][]
  checkFields(1000 - first.length)
  checkSize(first.length * rows.length, 'fields')
  const hasHeader = first.length > 0 && first.every(isName)
  const body = hasHeader ? rows.slice(1) : rows
  return first.map((name, i) => [hasHeader ? String(name) : undefined, body.map((row) => row[i])])
}

const isName = (cell: unknown): boolean =>
  typeof cell === 'string' && (cell === '' || kindOf(cell) === 'text')

/** The fields of records, with those of a record inside another named `a.b`. */
function flattened(rows: unknown[], prefix: string, room: { left: number }): Columns {
  const keys = new Set<string>()
  for (const row of rows) {
    if (isRecord(row)) for (const key of Object.keys(row)) keys.add(key)
    checkFields(room.left - keys.size)
  }
  room.left -= keys.size
  checkSize((1000 - room.left) * rows.length, 'fields')
  return [...keys].flatMap((key): Columns => {
    const cells = rows.map((row) => (isRecord(row) && Object.hasOwn(row, key) ? row[key] : null))
    const isNested = cells.some(isRecord) && cells.every((cell) => cell === null || isRecord(cell))
    return isNested ? flattened(cells, `${prefix}${key}.`, room) : [[prefix + key, cells]]
  })
}

function checkFields(left: number): void {
  if (left >= 0) return
  throw new InputError(
    'The entries are over the limit of 1,000 fields; give one entry for each row.',
  )
}
