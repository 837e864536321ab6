import { needsAstropy } from '@bayesblocks/testing'
import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { npy } from '../../src/containers/npy'
import { bytesOf, contents, expectCleanFailures, texts, written } from './look'

const open = (bytes: Uint8Array) => npy.open(bytes, {})
const saved = (array: string) => open(written(`np.save(out, ${array})`))[0]

function file(descr: string, shape: string, values: number[] = [], fortran = 'False') {
  const header = bytesOf(`{'descr': ${descr}, 'fortran_order': ${fortran}, 'shape': ${shape}, }\n`)
  const data = new Uint8Array(Float64Array.from(values).buffer)
  return Uint8Array.from([0x93, ...bytesOf('NUMPY'), 1, 0, header.length, 0, ...header, ...data])
}
const doubles = (shape: string, count: number, fortran?: string) =>
  file("'<f8'", shape, [...Array(count).keys()], fortran)

test('an array of one dimension is one column, whatever axes of length 1 it has', () => {
  for (const shape of ['(3,)', '(3L,)', '(1, 3)', '(3, 1, 1)']) {
    expect(npy.recognises(doubles(shape, 3))).toBe(true)
    expect(contents(open(doubles(shape, 3))[0])).toEqual({ 1: [0, 1, 2] })
  }
  expect(open(doubles('(0,)', 0))[0].rows).toBe(0)
})

test('two dimensions are rows and columns, in either order', () => {
  expect(contents(open(doubles('(3, 2)', 6))[0])).toEqual({ 1: [0, 2, 4], 2: [1, 3, 5] })
  expect(contents(open(doubles('(3, 2)', 6, 'True'))[0])).toEqual({ 1: [0, 1, 2], 2: [3, 4, 5] })
})

test('a few long rows are series, and a note says so', () => {
  const [table] = open(doubles('(2, 6)', 12))
  expect(contents(table)).toEqual({ 1: [0, 1, 2, 3, 4, 5], 2: [6, 7, 8, 9, 10, 11] })
  expect(table.notes).toEqual([expect.stringContaining('(2, 6)')])
  expect(contents(open(doubles('(2, 6)', 12, 'True'))[0])[2]).toEqual([1, 3, 5, 7, 9, 11])
  expect(open(doubles('(2, 3)', 6))[0]).toMatchObject({ rows: 2, notes: [] })
})

test('a second array in the same file is not dropped in silence', () => {
  expect(open(doubles('(2,)', 3))[0].warnings).toEqual([expect.stringContaining('8 bytes')])
})

test.for([
  [file("'|O'", '(2,)'), /pickled.*astype/],
  [file("[('t', '<f8'), ('o', '|O')]", '(2,)'), /pickled/],
  [file("'<c16'", '(2,)'), /complex.*real/],
  [file("'<f16'", '(2,)'), /long doubles/],
  [doubles('(2, 2, 2)', 8), /\(2, 2, 2\).*slice/],
  [doubles('(1000000000000,)', 1), /limit is 1e8/],
  [doubles('(0, 1000000)', 0).with(6, 9), /NumPy file is damaged/],
  [doubles('(90000000, 90000000)', 1), /NumPy file is damaged/],
  [doubles('(4,)', 3), /cut short/],
] as const)('what is no table is refused with its cause (%#)', ([bytes, message]) => {
  expect(() => open(bytes)).toThrow(message)
})

test('every numeric type is read in both byte orders, in each version of the format', (context) => {
  needsAstropy(context)
  const types = 'i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8'.split(' ').flatMap((t) => [`<${t}`, `>${t}`])
  for (const version of [1, 2, 3]) {
    const [table] = open(
      written(`a = np.zeros(2, [(t, t) for t in ${JSON.stringify(types)}])
for t in a.dtype.names: a[t] = [100, 3 if 'u' in t else -3]
np.lib.format.write_array(out, a, (${version}, 0))`),
    )
    const expected = types.map((type) => [type, [100, type.includes('u') ? 3 : -3]])
    expect(contents(table)).toEqual(Object.fromEntries(expected))
    expect(table.columns.filter(({ single }) => single)).toHaveLength(4)
  }
})

test('records keep their names, vectors and text, and lose their padding', (context) => {
  needsAstropy(context)
  const table = saved(`np.array(
  [(True, (1, 2), b'ab', 'é𝛾', (6e-8,), 2**60 + 1), (False, (3, 4), b'', 'x', (np.inf,), 0)],
  np.dtype([(('title', 'ok'), '?'), ('v', '<f8', 2), ("it's", 'S3'), ('Δ', '>U2'),
    ('in', [('h', 'f2')]), ('id', 'i8')], align=True))`)
  expect(contents(table)).toEqual({
    ok: [1, 0],
    v: [
      [1, 3],
      [2, 4],
    ],
    "it's": ['ab', ''],
    Δ: ['é𝛾', 'x'],
    'in.h': [2 ** -24, Infinity],
    id: [2 ** 60, 0],
  })
  expect(table.columns[5].text(0)).toBe('1152921504606846977')
})

test.for([
  ['2024-03-01T12:00:00.123456789', 'ns', '2024-03-01T12:00:00.123456789'],
  ['1969-12-31T23:59:59.25', '10ms', '1969-12-31T23:59:59.25'],
  ['2024-03-01T10', 'h', '2024-03-01T10:00:00'],
  ['2024-02-29', 'D', '2024-02-29'],
  ['1960-03', 'M', '1960-03-01'],
  ['2024', 'Y', '2024-01-01'],
])('the datetime64 %s in %s is a date', ([date, tick, text], context) => {
  needsAstropy(context)
  const table = saved(`np.array(['${date}', 'NaT'], 'M8[${tick}]')`)
  expect([table.columns[0].kind, ...texts(table, table.columns[0])]).toEqual(['date', text, ''])
})

test('a timedelta64 is a number with a unit', (context) => {
  needsAstropy(context)
  const table = saved(`np.array([(2, 2, 2), ('NaT',) * 3], 'm8[5ms], m8[m], m8[W]')`)
  expect(table.columns.map(({ unit }) => unit)).toEqual(['ms', 'min', 'd'])
  expect(contents(table)).toEqual({ f0: [10, NaN], f1: [2, NaN], f2: [14, NaN] })
})

test.for(['savez', 'savez_compressed'])('np.%s joins arrays of one length', (save, context) => {
  needsAstropy(context)
  const bytes = written(`np.${save}(out, gti=np.eye(2), time=[1., 2, 3], edges=[0, 1, 2, 3],
  counts=[4, 5, 6], exposure=2.5, telescop='X', extra={'a': 1})`)
  expect(npy.recognises(bytes)).toBe(true)
  const tables = open(bytes)
  expect(tables.map(({ number, name }) => [number, name])).toEqual([
    [1, undefined],
    [2, 'edges'],
    [3, 'gti'],
  ])
  expect(contents(tables[0])).toEqual({ time: [1, 2, 3], counts: [4, 5, 6] })
  expect(Object.fromEntries(tables[0].inherited ?? [])).toEqual({ EXPOSURE: 2.5, TELESCOP: 'X' })
  expect(tables[0].warnings).toEqual([expect.stringMatching(/"extra".*pickled/)])
})

test('an archive in the 64-bit form of zip is read', (context) => {
  needsAstropy(context)
  const bytes = written('import zipfile\nzipfile.ZIP64_LIMIT = 0\nnp.savez(out, [1, 2], [3, 4])')
  expect(contents(open(bytes)[0])).toEqual({ 1: [1, 2], 2: [3, 4] })
})

test('an archive is checked against its checksums and the limit of size', () => {
  const zip = zipSync({ 't.npy': doubles('(9,)', 9) }, { level: 0 })
  expect(() => open(zip.with(140, zip[140] ^ 1))).toThrow(/NumPy file is damaged/)
  expect(npy.recognises(zip.subarray(0, 100))).toBe(true)
  expect(() => open(zip.subarray(0, 100))).toThrow(/cut short/)
  const size = Buffer.from(zip).indexOf('PK\x01\x02') + 24
  expect(() => open(zip.with(size + 3, 0xf0))).toThrow(/limit of 2 GiB/)
})

test('damage never gives another error than an InputError', async () => {
  const records = file("[('t', '<f8'), ('v', '<f8', (2,))]", '(2,)', [1, 2, 3, 4, 5, 6])
  await expectCleanFailures(records, open)
  await expectCleanFailures(zipSync({ 'a.npy': records }), open)
})
