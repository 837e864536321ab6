import { gzipSync } from 'fflate'
import { parquetWriteBuffer } from 'hyparquet-writer'
import { expect, test } from 'vitest'
import { parquet } from '../../src/containers/parquet'
import { bytesOf, contents, expectCleanFailures } from './look'

/** A file of these columns, each with its cells and the elements of its schema. */
function file(columns: Record<string, [unknown[], ...object[]]>, meta = {}, more = {}) {
  const entries = Object.entries(columns)
  const schema = entries.flatMap(([name, [, first, ...inner]]) => [
    { name, repetition_type: 'OPTIONAL', ...first },
    ...inner,
  ])
  const buffer = parquetWriteBuffer({
    columnData: entries.map(([name, [data]]) => ({ name, data })),
    schema: [{ name: 'root', num_children: entries.length }, ...schema],
    kvMetadata: Object.entries(meta).map(([key, value]) => ({ key, value })),
    ...more,
  })
  return new Uint8Array(buffer)
}
const load = async (...given: Parameters<typeof file>) => (await parquet.load(file(...given)))[0]

const DOUBLE = { type: 'DOUBLE' }
const INT64 = { type: 'INT64' }
const LIST = [
  { converted_type: 'LIST', num_children: 1 },
  { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
  { name: 'element', repetition_type: 'OPTIONAL', type: 'DOUBLE' },
]
const timed = (type: string, unit: string, isAdjustedToUTC = false) => ({
  type: 'INT64',
  logical_type: { type, unit, isAdjustedToUTC },
})

test.for(['UNCOMPRESSED', 'SNAPPY', 'GZIP'])(
  'plain types are read from %s groups',
  async (codec) => {
    const table = await load(
      {
        t: [[1.5, null, 3], DOUBLE],
        f: [[0.5, 1, 2], { type: 'FLOAT' }],
        id: [[2n ** 60n + 1n, -1n, null], INT64],
        ok: [[true, false, null], { type: 'BOOLEAN' }],
        s: [['é', null, 'b'], { type: 'BYTE_ARRAY', converted_type: 'UTF8' }],
      },
      {},
      { codec, rowGroupSize: 2, compressors: { GZIP: gzipSync } },
    )
    expect(contents(table)).toEqual({
      t: [1.5, NaN, 3],
      f: [0.5, 1, 2],
      id: [2 ** 60, -1, NaN],
      ok: [1, 0, NaN],
      s: ['é', '', 'b'],
    })
    expect([table.columns[1].single, table.columns[2].text(0)]).toEqual([
      true,
      '1152921504606846977',
    ])
  },
)

test('dates keep every digit, and have a zone only where the file gives one', async () => {
  const table = await load({
    ns: [[1709294400123456789n, null], timed('TIMESTAMP', 'NANOS')],
    ms: [[-500n, 0n], timed('TIMESTAMP', 'MILLIS', true)],
    day: [[19782, null], { type: 'INT32', converted_type: 'DATE' }],
    clock: [[3723000500n, 0n], timed('TIME', 'MICROS')],
  })
  expect(table.columns.map(({ kind }) => kind)).toEqual(['date', 'date', 'date', 'clock'])
  expect(contents(table)).toEqual({
    ns: ['2024-03-01T12:00:00.123456789', ''],
    ms: ['1969-12-31T23:59:59.5Z', '1970-01-01T00:00:00Z'],
    day: ['2024-02-29', ''],
    clock: ['01:02:03.0005', '00:00:00'],
  })
})

test('lists are vectors, of one length or of many', async () => {
  const table = await load({ v: [[[1, null], null], ...LIST], w: [[[1, 2], [3]], ...LIST] })
  expect(contents(table)).toEqual({
    v: [
      [1, NaN],
      [NaN, NaN],
    ],
    w: [[1, 2], [3]],
  })
  expect(() => table.columns[1].numbers()).toThrow(/differ in length/)
})

test("astropy's units, masks, scales and keywords are applied", async () => {
  const yaml = `datatype:
- {name: t.jd1, datatype: float64}
- {name: flux, unit: Jy, datatype: float64}
- {name: flux.mask, datatype: bool}
meta: !!omap
- {telescop: X}
- __serialized_columns__:
    t: {__class__: astropy.time.core.Time, format: mjd, scale: tt}`
  const table = await load(
    {
      't.jd1': [[1, 2], DOUBLE],
      flux: [[3, 4], DOUBLE],
      'flux.mask': [[false, true], { type: 'BOOLEAN' }],
    },
    { table_meta_yaml: yaml },
  )
  expect(contents(table)).toEqual({ 't.jd1': [1, 2], flux: [3, NaN] })
  expect(table.columns).toMatchObject([{ scale: 'TT', unit: 'JD' }, { unit: 'Jy' }])
  expect(table.keywords.get('TELESCOP')).toBe('X')
})

test("pandas' index comes first, even where only the metadata holds it", async () => {
  const indexed = (level: unknown) =>
    load(
      { n: [[5, 6], DOUBLE], __index_level_0__: [[0.5, 1], DOUBLE] },
      { pandas: JSON.stringify({ index_columns: [level] }) },
    )
  const stored = await indexed('__index_level_0__')
  expect(stored.columns).toMatchObject([
    { number: 1, name: '' },
    { number: 2, name: 'n' },
  ])
  const range = { kind: 'range', name: 'time', start: 10, stop: 14, step: 2 }
  expect(contents(await indexed(range)).time).toEqual([10, 12])
  expect((await indexed({ ...range, name: null })).columns).toHaveLength(2)
})

test("Arrow's schema gives the units of durations, and those noted on fields", async () => {
  // pa.schema([('d', pa.duration('ms')), pa.field('x', pa.float64(), metadata={'unit': 'Jy'})]),
  // from pyarrow, after .serialize() and in base64.
  const schema =
    '/////+gAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAIAAACMAAAAGAAAAAAAEgAYAAgABgAHAAwAAAAQABQAEgAAAAAAAQMUAAAATAAAAAgAAAAQAAAAAAAAAAEAAAB4AAAAAQAAAAwAAAAIAAwABAAIAAgAAAAQAAAABAAAAAIAAABKeQAABAAAAHVuaXQAAAYACAAGAAYAAAAAAAIAEAAUAAgABgAHAAwAAAAQABAAAAAAAAESEAAAABgAAAAEAAAAAAAAAAEAAABkAAAABAAEAAQAAAAAAAAA'
  const table = await load({ d: [[1n], INT64], x: [[1], DOUBLE] }, { 'ARROW:schema': schema })
  expect(table.columns.map(({ unit }) => unit)).toEqual(['ms', 'Jy'])
})

test('a file that is cut short is named, and damage gives only an InputError', async () => {
  const bytes = file({ t: [[1, 2, 3], DOUBLE], v: [[[1], [2], [3]], ...LIST] })
  expect(
    [bytes, bytes.subarray(0, 50), bytesOf('PAR1,PAR2\n1,2\n')].map(parquet.recognises),
  ).toEqual([true, true, false])
  await expect(parquet.load(bytes.subarray(0, 50))).rejects.toThrow(/Parquet file is damaged/)
  await expectCleanFailures(bytes, parquet.load)
})

test('damage that would keep the library busy for ever is refused', async () => {
  const bytes = file({ t: [[1, 2, 3], DOUBLE] })
  // The first page's header ends after its sizes.
  await expect(parquet.load(bytes.with(10, 0))).rejects.toThrow(/Parquet file is damaged/)
})
