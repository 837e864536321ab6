import { zipSync } from 'fflate'
import { expect, test, vi } from 'vitest'
import { xlsx } from '../../src/containers/xlsx'
import { bytesOf, contents, expectCleanFailures } from './look'

/** A value, or the attributes and contents of a cell's element. */
type Cell = string | number | null | [attributes: string, inside: string]

const date = (serial: number): Cell => ['s="1"', `<v>${serial}</v>`]

function cellXml(cell: Cell, place: string): string {
  if (cell === null) return ''
  if (typeof cell === 'number') return `<c r="${place}"><v>${cell}</v></c>`
  const [attributes, inside] = Array.isArray(cell)
    ? cell
    : ['t="inlineStr"', `<is><t>${cell}</t></is>`]
  return `<c r="${place}" ${attributes}>${inside}</c>`
}

function workbook(sheets: Record<string, Cell[][]>, properties = ''): Uint8Array {
  const names = Object.keys(sheets)
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`
  const parts: Record<string, string> = {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => link(`r${i}`, 'worksheet', `worksheets/sheet${i}.xml`)).join('')}${link('s', 'styles', 'styles.xml')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
  }
  for (const [i, name] of names.entries()) {
    const rows = sheets[name].map(
      (row, r) =>
        `<row r="${r + 1}">${row.map((cell, c) => cellXml(cell, `${'ABCDEF'[c]}${r + 1}`)).join('')}</row>`,
    )
    parts[`xl/worksheets/sheet${i}.xml`] =
      `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`
  }
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, bytesOf(xml)])),
  )
}

const sheet = async (...rows: Cell[][]) => (await xlsx.load(workbook({ one: rows })))[0]

test('each sheet that has cells is a table, under its own number', async () => {
  const bytes = workbook({
    a: [['t'], [1]],
    empty: [],
    b: [
      [1, 2],
      [3, 4],
    ],
  })
  expect(xlsx.recognises(bytes)).toBe(true)
  const tables = await xlsx.load(bytes)
  expect(tables.map((table) => [table.number, table.name, contents(table)])).toEqual([
    [1, 'a', { t: [1] }],
    [3, 'b', { 1: [1, 3], 2: [2, 4] }],
  ])
  await expect(xlsx.load(workbook({ empty: [] }))).rejects.toThrow(/Every sheet .* is empty/)
})

test('titles are comments, and empty rows, columns and cells are nothing', async () => {
  const table = await sheet(
    ['Run 7'],
    [null, 'Exposure', 500],
    [null, date(45352)],
    [null, 'time', 'rate', null, 'note'],
    [null, '(s)', '[ct/s]'],
    [null, 1, null],
    [],
    [null, 2, '3.5', null, 'cloud'],
    [null, 3, ['t="e"', '<v>#N/A</v>']],
  )
  expect(contents(table)).toEqual({
    time: [1, 2, 3],
    rate: [NaN, 3.5, NaN],
    note: ['', 'cloud', ''],
  })
  expect(table.comments).toEqual(['Run 7', 'Exposure 500', '2024-03-01T00:00:00'])
  expect(table.columns.map(({ unit }) => unit)).toEqual(['s', 'ct/s', undefined])
  expect([table.place(1), table.warnings]).toEqual(['Row 8', []])
})

test('names may be numbers, but a damaged first row is no header', async () => {
  const bands = await sheet(['Title'], ['time', 25, 50], [1, 2, 3], [2, 3, 4])
  expect(contents(bands)).toEqual({ time: [1, 2], 25: [2, 3], 50: [3, 4] })
  const damaged = await sheet(['time', 'n'], ['1x', 5], [2, 6], [3, 7])
  expect(() => contents(damaged)).toThrow(/Row 2, column "time": found "1x"/)
  const alone = await sheet(['time'], ['1x'], [2], [3])
  expect(() => contents(alone)).toThrow(/Row 2, column "time": found "1x"/)
})

test('dates are exact to the millisecond, from either epoch', async () => {
  const seconds = [...Array(60).keys()]
  const expected = seconds.map((s) => `2024-03-01T00:00:${String(s).padStart(2, '0')}`)
  for (const [zero, properties] of [
    [45352, ''],
    [43890, 'date1904="1"'],
  ] as const) {
    const rows = seconds.map((s) => [date(zero + s / 86400)])
    const [table] = await xlsx.load(workbook({ a: rows }, properties))
    expect([table.columns[0].kind, contents(table)[1]]).toEqual(['date', expected])
  }
})

test('days, times of day and lengths of time are told apart', async () => {
  const table = await sheet(
    [date(45352), date(0.5), date(0.5)],
    [date(45353), date(0.75), date(1.25)],
  )
  expect(contents(table)).toEqual({
    1: ['2024-03-01', '2024-03-02'],
    2: ['12:00:00', '18:00:00'],
    3: [43200, 108000],
  })
  expect(table.columns).toMatchObject([{ kind: 'date' }, { kind: 'clock' }, { unit: 's' }])
})

test("a date that is stored as text does not depend on the machine's zone", async (context) => {
  vi.stubEnv('TZ', 'Asia/Tokyo')
  context.onTestFinished(() => void vi.unstubAllEnvs())
  const table = await sheet([['t="d"', '<v>2024-03-01T12:00:00</v>']])
  expect(contents(table)).toEqual({ 1: ['2024-03-01T12:00:00'] })
})

test('a formula gives its stored result, and a warning if it has none', async () => {
  const worked = await sheet([['', '<f>1+1</f><v>2</v>']])
  expect([contents(worked), worked.warnings]).toEqual([{ 1: [2] }, []])
  const bare = await sheet([1, ['', '<f>1+1</f><v/>']])
  expect(bare.warnings).toEqual([expect.stringContaining('formulas')])
})

test('a file that is cut short is named, and damage gives only an InputError', async () => {
  const bytes = workbook({ a: [['t'], [1], [2]] })
  expect(xlsx.recognises(bytes.subarray(0, 200))).toBe(true)
  await expect(xlsx.load(bytes.subarray(0, 200))).rejects.toThrow(/xlsx file is damaged/)
  await expect(sheet([['', '<v>1</c>']])).rejects.toThrow(/xlsx file is damaged/)
  await expectCleanFailures(bytes, xlsx.load)
})
