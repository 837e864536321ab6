import { unitIn } from './names/words'
import type { ColumnUse } from './reading'
import { namedAxes } from './roles/axes'
import { sheetOf } from './sheet/sheet'
import type { Table } from './table'

/** One table of a file, as it stands there. */
export interface TableOutline {
  /** Its number: in FITS, what `hdu` takes; elsewhere from 1. */
  number: number
  name?: string
  rows: number
  columns: { name: string; type?: string; unit?: string }[]
  /** For the table that is read: what each of its columns was taken for, in their order. */
  roles?: ColumnUse[]
  /** The two columns that a map would take, where their names show them to be coordinates. */
  coordinates?: [x: string, y: string]
}

export function outlineOf(table: Table, uses?: Map<number, ColumnUse>): TableOutline {
  const { number, name, rows, columns } = table
  const axes = namedAxes(sheetOf(table))
  const idle = { role: 'unused', reason: 'the reading stopped before it had a role' }
  return {
    number,
    ...(name && { name }),
    rows,
    columns: columns.map(({ name, number, type, kind, unit = unitIn(name) }) => ({
      name: name || String(number),
      type: type ?? (kind === 'gap' ? 'empty' : kind),
      ...(unit && { unit }),
    })),
    ...(uses?.size && { roles: columns.map((column) => uses.get(column.number) ?? idle) }),
    ...(axes && { coordinates: [axes.x.name ?? '', axes.y.name ?? ''] }),
  }
}
