import { checkSize, InputError } from '@bayesblocks/core'
import type { Compressors } from 'hyparquet'
import type { LazyContainer } from '../../container'
import type { Column, Table } from '../../table'
import { checkExpansion, damaged, hasMagic } from '../binary'
import { tableOf } from '../cells'
import { rowPlace } from '../typed'
import { arrowUnits } from './arrow'
import { withAstropyMeta } from './astropy'
import { fieldColumns, PARSERS } from './columns'
import { checkPages } from './pages'
import { withIndexFirst } from './pandas'

/** Apache Parquet, with what pandas, Arrow and astropy note in its metadata. */
export const parquet: LazyContainer = {
  name: 'parquet',
  title: 'a Parquet file',
  // Text may start with PAR1 too, but then no page or footer follows.
  recognises: (bytes) => hasMagic(bytes, 'PAR1\x15') || isWhole(bytes),
  async load(bytes) {
    if (!isWhole(bytes)) throw damaged('Parquet')
    const library = await import('hyparquet')
    try {
      return [await read(bytes, library)]
    } catch (error) {
      throw error instanceof InputError ? error : damaged('Parquet', error)
    }
  },
}

function isWhole(bytes: Uint8Array): boolean {
  return hasMagic(bytes, 'PAR1') && hasMagic(bytes, 'PAR1', Math.max(bytes.length - 4, 4))
}

async function read(bytes: Uint8Array, library: typeof import('hyparquet')): Promise<Table> {
  const slice = (start: number, end?: number) => new Uint8Array(bytes.subarray(start, end)).buffer
  const file = { byteLength: bytes.length, slice }
  // Its search for geometry never ends on some damaged schemas.
  const metadata = await library.parquetMetadataAsync(file, { geoparquet: false })
  const rows = Number(metadata.num_rows)
  const chunks = metadata.row_groups.flatMap(({ columns }) =>
    columns.flatMap((c) => c.meta_data ?? []),
  )
  checkSize(rows, 'rows in the Parquet file')
  // Each value takes 8 bytes here, however few it takes there.
  const sizes = chunks.map((c) =>
    Math.max(Number(c.total_uncompressed_size), 8 * Number(c.num_values)),
  )
  checkExpansion(
    sizes.reduce((sum, size) => sum + size, 0),
    'Parquet',
  )
  if (chunks.some(({ codec }) => codec === 'LZO')) {
    throw new InputError('The Parquet file is compressed with LZO; save it with Snappy or zstd.')
  }
  await checkPages(bytes, chunks)
  const isPlain = chunks.every(({ codec }) => codec === 'UNCOMPRESSED' || codec === 'SNAPPY')
  const compressors = isPlain ? undefined : await loadCompressors()
  const scan = await library.parquetScan({ file, metadata, compressors, parsers: PARSERS })
  const stored: Column[] = []
  for (const field of library.parquetSchema(metadata).children) {
    const cells: unknown[] = []
    for (const range of scan.ranges) {
      const part = await scan.readColumn({ column: field.element.name, ...range })
      for (let i = 0; i < part.length; i++) cells.push(part[i])
    }
    if (cells.length !== rows) throw damaged('Parquet')
    stored.push(...fieldColumns(field, cells))
  }
  const noted = new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value]))
  const units = arrowUnits(noted.get('ARROW:schema'))
  for (const column of stored) column.unit ??= units.get(column.name ?? '')
  const described = withAstropyMeta(stored, noted.get('table_meta_yaml'))
  const columns = withIndexFirst(described.columns, rows, noted.get('pandas'))
  return tableOf({
    ...described,
    rows,
    columns: columns.map((column, i) => ({ ...column, number: i + 1 })),
    place: rowPlace,
  })
}

async function loadCompressors(): Promise<Compressors> {
  const { compressors, decompressLz4Raw } = await import('hyparquet-compressors')
  // The library fails on an empty page of LZ4, which is the dictionary of a column of nulls.
  const LZ4_RAW = (page: Uint8Array, size: number) =>
    size === 0 ? new Uint8Array(0) : decompressLz4Raw(page, size)
  return { ...compressors, LZ4_RAW }
}
