// One table of numbers, written in each container.
import { strToU8, zipSync } from 'fflate'
import { parquetWriteBuffer } from 'hyparquet-writer'
import { file, table } from './fits-fixture'

export type Columns = [name: string, values: number[]][]

const rowsOf = (columns: Columns) =>
  columns[0][1].map((_, i) => columns.map(([, values]) => values[i]))
const namesOf = (columns: Columns) => columns.map(([name]) => name)
const delimited = (columns: Columns, by: string) =>
  `${[namesOf(columns), ...rowsOf(columns)].map((row) => row.join(by)).join('\n')}\n`

function npy(columns: Columns) {
  const descr = namesOf(columns).map((name) => `('${name}', '<f8')`)
  const header = `{'descr': [${descr.join(', ')}], 'fortran_order': False, 'shape': (${columns[0][1].length},), }\n`
  const lead = [0x93, ...strToU8('NUMPY'), 1, 0, header.length % 256, header.length >> 8]
  const data = new Uint8Array(Float64Array.from(rowsOf(columns).flat()).buffer)
  return Uint8Array.from([...lead, ...strToU8(header), ...data])
}

function ipac(columns: Columns) {
  const line = (cells: unknown[], bar: string) =>
    `${bar}${cells.map((cell) => String(cell).padStart(26)).join(bar)}${bar}\n`
  const head =
    line(namesOf(columns), '|') +
    line(
      columns.map(() => 'double'),
      '|',
    )
  return (
    head +
    rowsOf(columns)
      .map((row) => line(row, ' '))
      .join('')
  )
}

function votable(columns: Columns) {
  const fields = namesOf(columns).map((name) => `<FIELD name="${name}" datatype="double"/>`)
  const rows = rowsOf(columns).map(
    (row) => `<TR>${row.map((cell) => `<TD>${cell}</TD>`).join('')}</TR>`,
  )
  return `<?xml version="1.0"?><VOTABLE version="1.4"><RESOURCE><TABLE>${fields.join('')}<DATA><TABLEDATA>${rows.join('')}</TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>`
}

function xlsx(columns: Columns) {
  const cell = (value: unknown, k: number, row: number) => {
    const place = String.fromCharCode(65 + k) + (row + 1)
    return typeof value === 'string'
      ? `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`
      : `<c r="${place}"><v>${value}</v></c>`
  }
  const rows = [namesOf(columns), ...rowsOf(columns)].map(
    (cells, row) =>
      `<row r="${row + 1}">${cells.map((value, k) => cell(value, k, row)).join('')}</row>`,
  )
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
  return zipSync({
    'xl/workbook.xml': strToU8(
      `<workbook xmlns:r="${office}"><sheets><sheet name="a" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': strToU8(
      `<Relationships><Relationship Id="rId1" Type="${office}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    ),
    'xl/worksheets/sheet1.xml': strToU8(
      `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`,
    ),
  })
}

export const SAVERS: Record<string, (columns: Columns) => string | Uint8Array> = {
  csv: (columns) => delimited(columns, ','),
  tsv: (columns) => delimited(columns, '\t'),
  spaced: (columns) => `# ${delimited(columns, '  ')}`,
  ecsv: (columns) =>
    `# %ECSV 1.0\n# ---\n# datatype:\n${namesOf(columns)
      .map((name) => `# - {name: ${name}, datatype: float64}\n`)
      .join('')}${delimited(columns, ' ')}`,
  'json columns': (columns) => JSON.stringify(Object.fromEntries(columns)),
  'json records': (columns) =>
    JSON.stringify(
      rowsOf(columns).map((row) => Object.fromEntries(row.map((cell, k) => [columns[k][0], cell]))),
    ),
  fits: (columns) =>
    file([
      table('DATA', Object.fromEntries(columns.map(([name, values]) => [name, ['D', values]]))),
    ]),
  npy,
  ipac,
  votable,
  xlsx,
  parquet: (columns) =>
    new Uint8Array(
      parquetWriteBuffer({
        columnData: columns.map(([name, data]) => ({ name, data, type: 'DOUBLE' })),
      }),
    ),
}
