import type { Container } from '../container'
import { columnIn, place } from './fits/column'
import { isFits, readTables } from './fits/tables'

/** The binary and ASCII tables of a FITS file. */
export const fits: Container = {
  name: 'fits',
  recognises: isFits,
  open: (bytes) =>
    readTables(bytes).map((table) => ({
      number: table.number,
      name: table.name,
      rows: table.rows,
      columns: table.fields.map((field) => columnIn(table, field)),
      keywords: table.header,
      inherited: table.primary,
      comments: table.comments,
      place,
      notes: [],
      warnings: [],
    })),
}
