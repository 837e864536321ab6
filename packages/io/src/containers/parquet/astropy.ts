import type { Column, Table } from '../../table'
import { damaged } from '../binary'
import { readHeader } from '../ecsv/header'

/** Applies the units, masks, time scales and keywords that astropy keeps beside a table. */
export function withAstropyMeta(
  stored: Column[],
  yaml: string | undefined,
): Pick<Table, 'columns'> & Partial<Table> {
  if (!yaml) return { columns: stored }
  const { declared, keywords, comments } = headerOf(yaml)
  const headings = new Map(declared.map(({ heading }) => [heading.name, heading]))
  const byName = new Map(stored.map((column) => [column.name, column]))
  const isMask = ({ name = '' }: Column) => name.endsWith('.mask') && byName.has(name.slice(0, -5))
  const columns = stored
    .filter((column) => !isMask(column))
    .map((column) => {
      const mask = byName.get(`${column.name}.mask`)
      return { ...(mask ? masked(column, mask) : column), ...headings.get(column.name) }
    })
  return { columns, keywords, comments }
}

/** It is the header of an ECSV file, without the marks. */
function headerOf(yaml: string): ReturnType<typeof readHeader> {
  try {
    return readHeader(new TextEncoder().encode(yaml.replace(/^/gm, '# ')))
  } catch (error) {
    throw damaged('Parquet', error)
  }
}

function masked(column: Column, mask: Column): Column {
  return {
    ...column,
    arrays: undefined,
    text: (row) => (mask.text(row) === '1' ? '' : column.text(row)),
    numbers(element) {
      const hidden = mask.numbers(element)
      return column.numbers(element).map((value, row) => (hidden[row] ? Number.NaN : value))
    },
  }
}
