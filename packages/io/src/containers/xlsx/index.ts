import { InputError } from '@bayesblocks/core'
import type { LazyContainer } from '../../container'
import { zipNames } from '../zip'
import { sheetTable } from './sheet'
import { readWorkbook } from './workbook'

/** What writers put first, and so all that is known of a workbook that is cut short. */
const FIRST_PART = /^(?:\[Content_Types\]\.xml$|_rels\/|docProps\/|xl\/)/

/** Excel's workbooks, with a table for each sheet that is not empty. */
export const xlsx: LazyContainer = {
  name: 'xlsx',
  title: 'an xlsx workbook',
  recognises(bytes) {
    const names = zipNames(bytes)
    return names.includes('xl/workbook.xml') || (names.length === 1 && FIRST_PART.test(names[0]))
  },
  async load(bytes) {
    const { sheets, warnings } = await readWorkbook(bytes)
    const tables = sheets.flatMap(({ name, grid }, i) => {
      const table = sheetTable(grid)
      table?.warnings.push(...warnings)
      return table ? [{ ...table, number: i + 1, name }] : []
    })
    if (tables.length > 0) return tables
    throw new InputError('Every sheet of the xlsx file is empty; give one that holds a table.')
  },
}
