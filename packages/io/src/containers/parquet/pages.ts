import type { ColumnMetaData } from 'hyparquet'
import { crc32 } from '../../crc32'
import { damaged, viewOf } from '../binary'

const DICTIONARY = 2
const VERSION_2 = 3

/**
 * Walks the pages of each chunk (parquet.thrift's PageHeader). The library trusts their sizes, and
 * may never return from a damaged one; nor does it compare their checksums.
 */
export async function checkPages(bytes: Uint8Array, chunks: ColumnMetaData[]): Promise<void> {
  const { deserializeTCompactProtocol } = await import('hyparquet/src/thrift.js')
  const within = (value: unknown, most: number | bigint): number => {
    if (typeof value === 'number' && value >= 0 && value <= most) return value
    throw damaged('Parquet')
  }
  for (const chunk of chunks.filter(({ num_values }) => num_values !== 0n)) {
    const offset = Number(chunk.dictionary_page_offset || chunk.data_page_offset)
    const end = within(offset + Number(chunk.total_compressed_size), bytes.length)
    const reader = { view: viewOf(bytes), offset }
    for (let left = Number(chunk.num_values); left !== 0; ) {
      const header = deserializeTCompactProtocol(reader)
      const { field_1: type, field_2: expanded, field_3: size, field_4: crc } = header
      const start = reader.offset
      reader.offset += within(size, end - start)
      within(expanded, 2 ** 31)
      if (crc !== undefined && crc !== crc32(bytes.subarray(start, reader.offset))) {
        throw damaged('Parquet')
      }
      if (type === DICTIONARY) {
        within(header.field_7?.field_1, 8 * expanded)
        continue
      }
      const page = type === VERSION_2 ? header.field_8 : header.field_5
      left -= within(page?.field_1, left)
      if (type !== VERSION_2) continue
      within(page.field_2, page.field_1)
      within(page.field_5, size - within(page.field_6, size))
    }
  }
}
