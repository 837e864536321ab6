import type { PathReport } from '@bayesblocks/core'
import type { Column, Table } from './types'

const STEP_FIELDS = [
  'count',
  'penaltyLow',
  'penaltyHigh',
  'falseAlarmLow',
  'falseAlarmHigh',
] as const

/** A row for each edge of each step, so that one table holds all; then a row for each step. */
export function pathTables({ path, input }: PathReport): [Table<Column>, Table<Column>] {
  const names = [...STEP_FIELDS, ...('slopes' in path[0] ? (['slopes'] as const) : [])]
  const columnsOf = (rows: PathReport['path']) =>
    names.map((name) => ({ name, values: rows.map((step) => step[name] ?? 0) }))
  const time = { name: 'time', unit: input.timeUnit, values: path.flatMap(({ edges }) => edges) }
  return [
    {
      name: 'path',
      columns: [...columnsOf(path.flatMap((step) => step.edges.map(() => step))), time],
    },
    { name: 'steps', columns: columnsOf(path) },
  ]
}
