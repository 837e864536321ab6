import { parseDocument } from 'yaml'
import type { Column, Table } from '../../table'

/** The pairs of a YAML map, ordered or not. */
function pairsOf(map: unknown): [unknown, unknown][] {
  if (map instanceof Map) return [...map]
  return Array.isArray(map) ? map.flatMap(pairsOf) : []
}

function get(map: unknown, key: string): unknown {
  return pairsOf(map).find(([name]) => name === key)?.[1]
}

/** Applies the units, masks, time scales and keywords that astropy keeps beside a table. */
export function withAstropyMeta(
  stored: Column[],
  yaml: string | undefined,
): Pick<Table, 'columns'> & Partial<Table> {
  if (!yaml) return { columns: stored }
  const document = parseDocument(yaml, { logLevel: 'silent', uniqueKeys: false })
  if (document.errors.length > 0) throw document.errors[0]
  const header: unknown = document.toJS({ mapAsMap: true })
  const declared = [get(header, 'datatype')].flat()
  const meta = get(header, 'meta')
  const byName = new Map(stored.map((column) => [column.name, column]))
  const isMask = ({ name = '' }: Column) => name.endsWith('.mask') && byName.has(name.slice(0, -5))
  const columns = stored
    .filter((column) => !isMask(column))
    .map((column) => {
      const { name = '' } = column
      const entry = declared.find((item) => get(item, 'name') === name)
      const unit = get(entry, 'unit')
      const mixin = get(get(meta, '__serialized_columns__'), name.replace(/\.jd[12]$/, ''))
      const scale = get(mixin, 'scale')
      const mask = byName.get(`${name}.mask`)
      return {
        ...(mask ? masked(column, mask) : column),
        ...(typeof unit === 'string' && unit !== '' && { unit }),
        ...(typeof scale === 'string' && { scale: scale.toUpperCase() }),
      }
    })
  const keywords = new Map<string, string | number | boolean>()
  for (const [key, value] of pairsOf(meta)) {
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') {
      keywords.set(String(key).toUpperCase(), value)
    }
  }
  const comments = [get(meta, 'comments')].flat().filter((line) => typeof line === 'string')
  return { columns, keywords, comments }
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
