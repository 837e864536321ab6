import type { Column } from '../../table'
import { numberColumn } from '../typed'

interface Range {
  name: unknown
  start: number
  step: number
}

/**
 * The columns with a DataFrame's index first, as its CSV would have them. An index that is a range
 * is kept only in the metadata, and is left there unless it has a name.
 */
export function withIndexFirst(
  columns: Column[],
  rows: number,
  json: string | undefined,
): Column[] {
  const levels: (string | Range)[] = JSON.parse(json ?? '{}').index_columns ?? []
  const index = levels.flatMap((level): Column[] => {
    if (typeof level === 'string') {
      const isUnnamed = /^__index_level_\d+__$/.test(level)
      const stored = columns.filter(({ name }) => name === level)
      return stored.map((column) => (isUnnamed ? { ...column, name: '' } : column))
    }
    const { name, start, step } = level
    if (typeof name !== 'string') return []
    return [numberColumn({ number: 0, name }, rows, 1, (row) => start + row * step)]
  })
  return [...index, ...columns.filter(({ name = '' }) => !levels.includes(name))]
}
