import { InputError } from '@bayesblocks/core'
import type { LazyContainer } from '../../container'
import { decode, parseNumber, quote } from '../../fields'
import type { Column, Table } from '../../table'
import { type Heading, tableOf } from '../cells'
import { headOf } from '../text/encoding'
import { numericColumn, rowPlace, textColumn } from '../typed'
import { cellsOf } from './data'
import { fieldOf } from './fields'
import { timeSystems } from './times'
import { childrenOf, type Element, parseXml } from './xml'

/** The Virtual Observatory's XML tables (IVOA VOTable, versions 1.1 to 1.5). */
export const votable: LazyContainer = {
  name: 'votable',
  title: 'a VOTable',
  recognises: (bytes) =>
    /^\s*</.test(headOf(bytes, 256)) && /<(?:\w+:)?VOTABLE[\s>]/.test(headOf(bytes, 2 ** 14)),
  async load(bytes) {
    const elements = await parseXml(decode(bytes))
    const status = (value: string) =>
      elements.find(({ attributes: a }) => a.name === 'QUERY_STATUS' && a.value === value)
    const failure = status('ERROR')
    if (failure) {
      throw new InputError(
        `The VOTable reports that its query failed (${quote(failure.text.trim())}); run the query again.`,
      )
    }
    const byId = new Map(elements.map((element) => [element.attributes.ID, element]))
    byId.delete(undefined)
    const all = elements.filter(({ name }) => name === 'TABLE')
    const filled = all.filter((table) => childrenOf(table, 'DATA').length > 0)
    if (all.length === 0) throw new InputError('The VOTable holds no table; give one that does.')
    const tables = (filled.length > 0 ? filled : all).map((table, i) => read(table, i + 1, byId))
    for (const { warnings } of status('OVERFLOW') ? tables : []) {
      warnings.push("The archive cut the VOTable at its limit of rows; raise the query's MAXREC.")
    }
    return tables
  },
}

function read(table: Element, number: number, byId: Map<string | undefined, Element>): Table {
  // A table may take its fields from another.
  const own = childrenOf(table, 'FIELD')
  const elements = own.length > 0 ? own : childrenOf(byId.get(table.attributes.ref), 'FIELD')
  const fields = elements.map(fieldOf)
  const cells = cellsOf(table, fields)
  const rows = cells[0]?.length ?? 0
  const { headings, keywords, warnings } = timeSystems(elements, byId)
  const columns = fields.map(({ datatype, isText }, i): Column => {
    const { ID, name = ID, unit } = elements[i].attributes
    const heading: Heading = {
      number: i + 1,
      name,
      type: datatype,
      ...(unit && unit !== '---' && { unit }),
      ...(datatype === 'float' && { single: true }),
      ...headings[i],
    }
    if (!isText) return numericColumn(heading, cells[i])
    return textColumn(heading, rows, (row) => String(cells[i][row] ?? ''))
  })
  const stated = Number(table.attributes.nrows)
  if (stated > rows) warnings.push(`The VOTable promises ${stated} rows, but holds ${rows}.`)
  const above: Element[] = []
  for (let at = table.parent; at; at = at.parent) above.push(at)
  above.reverse()
  return tableOf({
    number,
    name: table.attributes.name ?? table.attributes.ID,
    rows,
    columns,
    keywords: new Map([...keywordsOf(table), ...keywords]),
    inherited: new Map(above.flatMap(keywordsOf)),
    comments: [...above, table]
      .flatMap((element) => childrenOf(element, 'DESCRIPTION'))
      .flatMap(({ text }) => text.split('\n').map((line) => line.trim()))
      .filter((line) => line !== ''),
    place: rowPlace,
    warnings,
  })
}

/** A value with a unit stays text, as in "5 ks", so that it is never taken for a bare number. */
function keywordsOf(element: Element): [string, string | number][] {
  const grouped = childrenOf(element, 'GROUP').flatMap(({ children }) => children)
  return [...grouped, ...element.children].flatMap(({ name: tag, attributes }) => {
    const { name, value, unit, datatype = '' } = attributes
    if (!/^(?:PARAM|INFO)$/.test(tag) || !name || !value) return []
    const number = unit || /char/i.test(datatype) ? Number.NaN : parseNumber(value.trim())
    return [[name.toUpperCase(), Number.isNaN(number) ? `${value} ${unit ?? ''}`.trim() : number]]
  })
}
