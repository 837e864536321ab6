import { expect, test } from 'vitest'
import { delimited } from '../../src/containers/delimited'
import type { ReadOptions } from '../../src/read-options'
import { cellsOf, namesOf, openText, unitsOf } from './open-text'

const open = (text: string, options?: ReadOptions) => openText(delimited, text, options)[0]
const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('')
const NAN = Number.NaN
const ROWS = '1.5 20 3\n2.5 30 4\n'
const CSV = ROWS.replaceAll(' ', ',')
const CELLS = [
  [1.5, 2.5],
  [20, 30],
  [3, 4],
]

test.for<[string, string, string?]>([
  ['IDL comments', `; Made in 2024\n; 4.0 5 6 7\n;-----\n; time flux error\n${ROWS}`],
  ['a comment after a row', `time flux error\n${ROWS.replace('3\n', '3 ; poor\n')}`],
  ['IDL comments over semicolons', `; Made in 2024\ntime;flux;error\n${ROWS.replaceAll(' ', ';')}`],
  ['three hashes', `###MJD m dm\n${ROWS}`, 'MJD|m|dm'],
  ['commas in a comment', `# Columns: time, flux, error\n#\n${ROWS}`],
  ['commas in a header', `time, flux, error\n${ROWS}`],
  [
    'a labelled comment far above',
    `# Columns: a b c\n${lines(5, () => '# remark')}${ROWS}`,
    'a|b|c',
  ],
  ['a ruled line', `time flux error\n---- ---- -----\n${ROWS}`],
  ['a ruled line at the end', `time flux error\n${ROWS}---- ---- -----\n`],
  [
    'a database listing',
    ` time | flux | error\n-----+---+---\n${ROWS.replaceAll(' ', '|')}(2 rows)\n`,
  ],
  ['many settings', `${lines(300, (i) => `KEY${i} = ${i}`)}time flux error\n${ROWS}`],
  [
    'many settings over commas',
    `${lines(300, (i) => `KEY${i} = ${1e6 + i}`)}time,flux,error\n${CSV}`,
  ],
  ['many pairs', `${lines(300, (i) => `key${i},${i}`)}\ntime,flux,error\n${CSV}`],
  ['much prose', `${lines(200, (i) => `Read ${i} events from file ${i}`)}time flux error\n${ROWS}`],
  ['wide gaps', `Start time   Net rate   My own\n${ROWS}`, 'Start time|Net rate|My own'],
  ['known phrases', `Time Flux Flux error\n${ROWS}`, 'Time|Flux|Flux error'],
  ['brackets', `Time (s) Flux (erg / s) Error\n${ROWS}`, 'Time (s)|Flux (erg / s)|Error'],
  ['numbered comments', `# Column 1: time\n# Column 2: flux\n# Column 3: error\n${ROWS}`],
  ['numbered comments over col1', `# (1) time\n# (2) flux\n# (3) error\ncol1 col2 col3\n${ROWS}`],
])('finds the names, and is quiet, with %s', ([, text, names = 'time|flux|error']) => {
  const table = open(text)
  expect(namesOf(table).join('|')).toBe(names)
  expect(cellsOf(table)).toEqual(CELLS)
  expect(table.warnings).toEqual([])
})

test.for([
  '# time since T0\n',
  '# My light curve\n',
  'EXPOSURE = 5\n',
  '# 1. Reduced\n# 2. Cleaned\n',
])('%j is no header', (top) => {
  const table = open(top + ROWS)
  expect(namesOf(table)).toEqual([undefined, undefined, undefined])
  expect(cellsOf(table)).toEqual(CELLS)
})

test.for([
  `time,flux,error\nd,mJy,\n${CSV}`,
  `time flux error\n(d) [mJy] ---\n${ROWS}`,
  `time   flux   error\n  d     mJy\n----   ----   -----\n${ROWS}`,
  `# time flux error\n# d mJy -\n${ROWS}`,
  `#  1 MJD   Date of the frame  [d]\n#  2 FLUX_APER  Flux in apertures  [mJy]\n#  3 FLAGS  Flags\n${ROWS}`,
])('finds the units in %j', (text) => {
  const table = open(text)
  expect(unitsOf(table)).toEqual(['d', 'mJy', undefined])
  expect(cellsOf(table)).toEqual(CELLS)
})

test("SExtractor's skipped numbers are the elements of a vector", () => {
  expect(namesOf(open(`# 1 MJD  Date\n# 2 FLUX_APER  Flux\n${ROWS}`))).toEqual([
    'MJD',
    'FLUX_APER',
    'FLUX_APER_1',
  ])
})

test('titles are comments and a note, unless one may be a row or the header', () => {
  expect(open(`Run 5\n# remark\ntime flux error\n${ROWS}`)).toMatchObject({
    comments: ['Run 5', 'remark'],
    notes: [expect.stringContaining('"Run 5"')],
    warnings: [],
  })
  expect(open(`0.5 10\ntime flux error\n${ROWS}`).warnings.join()).toMatch(/line 1.*a row/)
  expect(open(`Run 5\n7 8 9\nby me\ntime flux error\n${ROWS}`).warnings.join()).toMatch(/line 2/)
  expect(open(`time flux of mine\n${ROWS}`).warnings.join()).toMatch(/header/)
})

test('a semicolon may start a row whose first cell is empty', () => {
  const table = open(';a;b\n0;1;2\n;3;4\n')
  expect(namesOf(table)).toEqual(['', 'a', 'b'])
  expect(cellsOf(table)).toEqual([
    [0, NAN],
    [1, 3],
    [2, 4],
  ])
})

test("R's header is one name short", () => {
  const quoted = open('"a" "b"\n"1" 5 6\n"2" 7 8\n')
  expect(namesOf(quoted)).toEqual(['', 'a', 'b'])
  expect(quoted.warnings).toEqual([])
  expect(open('time counts\n1 5 6\n2 7 8\n').warnings.join()).toMatch(/one name short/)
})

test('points group thousands where another column has decimal commas', () => {
  const table = open('t;n\n0,5;931\n1,5;1.433\n')
  expect(cellsOf(table)).toEqual([
    [0.5, 1.5],
    [931, 1433],
  ])
  expect(table.warnings).toEqual([])
  expect(open('t;n\n0,5;1.931\n1,5;1.433\n').warnings.join()).toMatch(/thousands/)
})

test("pandas' 0 is a header where it is unlike the rows, and is otherwise in doubt", () => {
  expect(open(`0\n${lines(9, (i) => `${5000.5 + i}`)}`)).toMatchObject({ rows: 9, warnings: [] })
  expect(open(`0,1\n${lines(9, (i) => `${i}.5,${i}.25`)}`)).toMatchObject({ rows: 9, warnings: [] })
  expect(open(`0\n${lines(9, (i) => `${i}.5`)}`)).toMatchObject({
    rows: 10,
    warnings: [expect.stringContaining('header')],
  })
  expect(open(`0 1\n${lines(9, (i) => `${i + 1} ${i % 3}`)}`)).toMatchObject({
    rows: 10,
    warnings: [],
  })
})

test.for([
  'time,flux,note\n1,5\n2,6,bad\n3,7\n',
  'time flux note\n1 5\n2 6 bad\n3 7\n',
  'time,flux,note\n1,5,\n2,6,bad\n3,7\n',
])('rows may lack their last, empty cells in %j', (text) => {
  const table = open(text)
  expect(cellsOf(table)).toEqual([
    [1, 2, 3],
    [5, 6, 7],
    ['', 'bad', ''],
  ])
  expect(table.warnings).toEqual([])
})

test('a row that lacks a number is named in a warning', () => {
  const table = open('time,flux,error\n1,5,1\n2,6\n3,7,1\n')
  expect(cellsOf(table)[2]).toEqual([1, NAN, 1])
  expect(table.warnings.join()).toMatch(/short rows \(1, from line 3\)/)
})

test('limits and gaps are NaN, and keep their text', () => {
  const [, flux] = open('t flux\n1 5\n2 < 8e-8\n3 NaN\n').columns
  expect([...flux.numbers()]).toEqual([5, NAN, NAN])
  expect(flux.text(1)).toBe('< 8e-8')
})

test('a column has the kind of its cells, even where they start late', () => {
  const text = `date,t,note,none\n${lines(200, (i) => `20240301,12:00:00,${i > 150 ? 'x' : ''},`)}`
  expect(open(text).columns.map(({ kind }) => kind)).toEqual(['date', 'clock', 'text', 'gap'])
})

test('a machine-readable table is cut at the bytes that it describes', () => {
  const rule = '-'.repeat(80)
  const table = open(`Title: A flare
${rule.replaceAll('-', '=')}
Byte-by-byte Description of file: table1.txt
${rule}
   Bytes Format Units   Label  Explanations
${rule}
   1-  7 F7.1   d       MJD    Date (1)
       9 A1     ---   l_Flux   Limit flag
  10- 14 F5.1   mJy     Flux   ?=-9.9 Flux
${rule}
Note (1): At mid-exposure.
${rule}
58000.5    2.5
58001.5 <100.0
58002.5   -9.9
58003.5
`)
  expect(namesOf(table)).toEqual(['MJD', 'l_Flux', 'Flux'])
  expect(unitsOf(table)).toEqual(['d', undefined, 'mJy'])
  expect(cellsOf(table).slice(1)).toEqual([
    ['', '<', '', ''],
    [2.5, 100, NAN, NAN],
  ])
})

test.for<[string, RegExp]>([
  ['1 5\n2\n', /Line 2: the number of columns is 1, but 2/],
  ['t flux err\n1 5 1\n2 5\n3 5 1\n', /Line 3: the number of columns/],
  ['t,flux,err\n1,5,1\n2,5,1\n3,5', /Line 4: the number of columns/],
  ['time,counts\n1,5,3\n2,5,4\n', /header has 2 names/],
  ['time flux error\n1.5 2\n2.5 3\n', /header has 3 names/],
  ['time,flux,error\n1.5,2\n2.5,3\n', /header has 3 names/],
  ['time count rate error\n1.5 2 1\n2.5 3 1\n', /header has 4 names/],
  ['time counts\n1 5\n2 6\n3 7\ntime counts\n4 5\n5 6\n', /Line 5/],
  ['1 5\n2 6\n3 7\ntime counts\n4 5\n5 6\n', /Line 4/],
  ['1,5\n2,25\n', /decimal comma.*`mode`/],
  ['1\n####\n2\n', /Line 2, column 1: found "####"/],
  ['####\n1\n2\n', /Line 1, column 1: found "####"/],
  ['1x\n2\n3\n', /Line 1, column 1: found "1x"/],
  ['#N/A\n2\n3\n', /Line 1, column 1: found "#N\/A"/],
  ['x1 5\n2 6\n3 7\n', /Line 1, column 1: found "x1"/],
  ['time,counts\n#DIV/0!,5\n2,6\n', /Line 2, column "time": found "#DIV\/0!"/],
  ['time\tcounts\n1\t1,234\n2\t999\n', /decimals or thousands/],
  ['time,note\n1,"a\n2,b\n', /Line 2: a quote/],
])('refuses %j', ([text, message]) => {
  expect(() => cellsOf(open(text))).toThrow(message)
})
