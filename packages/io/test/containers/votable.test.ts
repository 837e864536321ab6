import { needsAstropy } from '@bayesblocks/testing'
import { expect, test } from 'vitest'
import { votable } from '../../src/containers/votable'
import { bytesOf, contents, expectCleanFailures, written } from './look'

const wrap = (body: string) =>
  bytesOf(`<?xml version="1.0"?>\n<VOTABLE version="1.4"><RESOURCE>${body}</RESOURCE></VOTABLE>`)
const load = (body: string) => votable.load(wrap(body))
const field = (name: string, datatype: string, more = '') =>
  `<FIELD name="${name}" datatype="${datatype}" ${more}/>`
const rows = (...cells: string[][]) =>
  `<DATA><TABLEDATA>${cells.map((row) => `<TR><TD>${row.join('</TD><TD>')}</TD></TR>`).join('\n')}</TABLEDATA></DATA>`
const stream = (form: string, hex: string) =>
  `<DATA><${form}><STREAM encoding="base64">\n${Buffer.from(hex.replaceAll(' ', ''), 'hex').toString('base64')}\n</STREAM></${form}></DATA>`
const table = (...parts: string[]) => `<TABLE>${parts.join('')}</TABLE>`
const NULLED = '<FIELD name="n" datatype="short"><VALUES null="-1"/></FIELD>'

test.for(['tabledata', 'binary', 'binary2'])("astropy's %s is read", async (form, context) => {
  needsAstropy(context)
  const bytes = written(`from astropy.table import Table, MaskedColumn
Table({
  't': MaskedColumn([1.5, 2], mask=[0, 1], unit='d'), 'f': np.float32([0.5, np.inf]),
  'id': [2**60 + 1, -1], 'ok': [True, False], 'u': np.uint8([255, 0]), 'v': np.int32([[1, 2], [3, 4]]),
  's': ['é <', ''], 'b': [b'ab', b'c'], 'when': ['2024-01-02T03:04:05'] * 2,
}).write(out, format='votable', tabledata_format='${form}')`)
  expect(votable.recognises(bytes)).toBe(true)
  const [found] = await votable.load(bytes)
  expect(contents(found)).toEqual({
    t: [1.5, NaN],
    f: [0.5, Infinity],
    id: [2 ** 60, -1],
    ok: [1, 0],
    u: [255, 0],
    v: [
      [1, 3],
      [2, 4],
    ],
    s: ['é <', ''],
    b: ['ab', 'c'],
    when: ['2024-01-02T03:04:05', '2024-01-02T03:04:05'],
  })
  expect(found.columns.slice(0, 2)).toMatchObject([{ unit: 'd' }, { single: true }])
  expect([found.columns[2].text(0), found.columns[8].kind]).toEqual(['1152921504606846977', 'date'])
})

test('nulls, truth values and arrays of varying size read alike in each form', async () => {
  const fields = NULLED + field('ok', 'boolean') + field('v', 'short', 'arraysize="*"')
  for (const data of [
    rows(['0x10', 'true', '1 2'], ['-1', '?', '<![CDATA[3]]>']),
    stream('BINARY', '0010 54 00000002 0001 0002  ffff 3f 00000001 0003'),
    stream('BINARY2', '00 0010 54 00000002 0001 0002  c0 0000 46 00000001 0003'),
  ]) {
    const [found] = await load(table(fields, data))
    expect(contents(found)).toEqual({ n: [16, NaN], ok: [1, NaN], v: [[1, 2], [3]] })
  }
})

test('each table has its own keywords, and inherits those around it', async () => {
  const [first, second] = await load(`<INFO name="telescop" value="A &amp; B"/>
    <TABLE ID="a" name="curve"><DESCRIPTION> One\n two </DESCRIPTION>
    <PARAM name="mjdref" datatype="double" value="5e4"/>
    <GROUP><PARAM name="exposure" datatype="float" unit="ks" value="5"/></GROUP>
    ${NULLED}${rows(['1'])}</TABLE><TABLE ref="a">${rows(['2'])}</TABLE>`)
  expect(first).toMatchObject({ number: 1, name: 'curve', comments: ['One', 'two'] })
  expect(Object.fromEntries(first.keywords)).toEqual({ MJDREF: 5e4, EXPOSURE: '5 ks' })
  expect([second.number, second.keywords.size, contents(second)]).toEqual([2, 0, { n: [2] }])
  expect(second.inherited?.get('TELESCOP')).toBe('A & B')
})

test.for([
  ['MJD-origin', 'd', 'MJD', undefined],
  ['0', 'd', 'JD', undefined],
  ['2455197.5', 'd', 'd', 2455197.5],
  ['MJD-origin', 's', 's', 2400000.5],
])('the origin %s with the unit %s is kept', async ([origin, given, unit, jd]) => {
  const system = `<TIMESYS ID="ts" timeorigin="${origin}" timescale="TCB" refposition="BARYCENTER"/>`
  const [found] = await load(system + table(field('t', 'double', `ref="ts" unit="${given}"`)))
  expect(found.columns[0]).toMatchObject({ unit, scale: 'TCB' })
  expect([found.keywords.get('JDREF'), found.keywords.get('TREFPOS')]).toEqual([jd, 'BARYCENTER'])
})

test('a prefix on the tags changes nothing', async () => {
  const text = new TextDecoder().decode(wrap(table(NULLED, rows(['1'], ['']))))
  const bytes = bytesOf(text.replace('<TD></TD>', '<TD/>').replace(/<(\/?)(?=[A-Z])/g, '<$1v:'))
  expect(votable.recognises(bytes)).toBe(true)
  expect(contents((await votable.load(bytes))[0])).toEqual({ n: [1, NaN] })
})

test('entities that a file declares are left as they are', async () => {
  const doctype = '<!DOCTYPE VOTABLE [<!ENTITY a "1"><!ENTITY b SYSTEM "b.txt">]>'
  const body = table(field('s', 'char', 'arraysize="*"'), rows(['&a;'], ['&b;']))
  const [found] = await votable.load(bytesOf(`${doctype}<VOTABLE>${body}</VOTABLE>`))
  expect(contents(found)).toEqual({ s: ['&a;', '&b;'] })
})

test('a result that the archive cut short gets a warning', async () => {
  const [found] = await load(
    `${table(NULLED, rows(['1']))}<INFO name="QUERY_STATUS" value="OVERFLOW"/>`,
  )
  expect(found.warnings).toEqual([expect.stringContaining('MAXREC')])
})

test.for([
  [table(NULLED, '<DATA><FITS><STREAM encoding="base64"/></FITS></DATA>'), /FITS stream.*astropy/],
  [table(NULLED, '<DATA><BINARY><STREAM href="rows.bin"/></BINARY></DATA>'), /remote stream/],
  [table(NULLED, stream('BINARY', '0001 00')), /VOTable file is damaged/],
  [table(field('v', 'int', 'arraysize="*"'), stream('BINARY', 'ffffffff')), /damaged/],
  [table(NULLED, rows(['1', '2'])), /Row 1 .* 2 cells for 1 fields/],
  [table(field('t', 'real')), /unknown datatype "real"/],
  ['<INFO name="QUERY_STATUS" value="ERROR">No such column</INFO>', /failed.*No such column/],
  ['', /no table/],
] as const)('what cannot be read is refused by name (%#)', async ([body, message]) => {
  await expect(load(body)).rejects.toThrow(message)
})

test('a cell that is no number is refused only when its column is used', async () => {
  const [found] = await load(table(NULLED, rows(['1'], ['1x'])))
  expect(() => found.columns[0].numbers()).toThrow(/Row 2, column "n": found "1x"/)
})

test('a file that is cut short is refused, and damage gives only an InputError', async () => {
  const bytes = wrap(table(NULLED, rows(['1'], ['2'])) + table(NULLED, stream('BINARY2', '000001')))
  for (let end = 40; end < bytes.length; end++) {
    await expect(votable.load(bytes.subarray(0, end))).rejects.toThrow(/VOTable file is damaged/)
  }
  await expectCleanFailures(bytes, votable.load)
})
