import { needsAstropy } from '@bayesblocks/testing'
import { expect, test } from 'vitest'
import { ipac } from '../../src/containers/ipac'
import { bytesOf, contents, written } from './look'

const join = (lines: string[]) => bytesOf(`${lines.join('\n')}\n`)

function open(...lines: string[]) {
  expect(ipac.recognises(join(lines))).toBe(true)
  return ipac.open(join(lines), {})[0]
}

test('the header gives keywords, comments, types, units and nulls', () => {
  const table = open(
    '\\mjdref = 5.5e4',
    "\\Query='one, '",
    '\\Query = "two"',
    '\\ a = comment',
    '|  t  | flux   | who  | day      |',
    '|  d  | real   | c    | date     |',
    '|  s  | mJy    |      |          |',
    '| null| -99    | none | null     |',
    '   1.5  -99.000  a b    2024-01-02',
    '',
    '  null  2        none',
  )
  expect(contents(table)).toEqual({
    t: [1.5, NaN],
    flux: [NaN, 2],
    who: ['a b', ''],
    day: ['2024-01-02', ''],
  })
  expect(table.columns.map(({ unit }) => unit)).toEqual(['s', 'mJy', undefined, undefined])
  expect(table.columns[3].kind).toBe('date')
  expect(Object.fromEntries(table.keywords)).toEqual({ MJDREF: 55000, QUERY: 'one, two' })
  expect([table.comments, table.place(1), table.warnings]).toEqual([['a = comment'], 'Line 11', []])
})

test('names alone are a header, and may be padded with dashes', () => {
  expect(contents(open('|--t--|-a-b-|\r', '   1     2\r'))).toEqual({ t: [1], 'a-b': [2] })
})

test('a character under a bar goes with the value that it touches', () => {
  const table = open('| a | b |', '-1. -2.0', ' 1.25 3.125')
  expect(contents(table)).toEqual({ a: [-1, 1.25], b: [-2, 3.125] })
})

test.for([' 1234567', ' 1\t2', '  1   2   300'])('the row %j is out of line', (row) => {
  expect(() => open('| a | b |', '| i | i |', row)).toThrow(/Line 3 does not line up/)
})

test('damage is named', () => {
  expect(() => open('| a | b |', '| i |', '  1   2')).toThrow(/number of bars/)
  expect(() => contents(open('| a |', '  1', '  x', '  3'))).toThrow(/Line 3, column "a"/)
  const [cut] = ipac.open(bytesOf('| a    |\n 100.25\n 10'), {})
  expect(cut.warnings).toEqual([expect.stringMatching(/Line 3 may be cut short/)])
})

test.for([
  [['| a | b |', '|---|---|', '| 1 | 2 |']],
  [['| a | b |', '|:-:|--:|', '1 | 2']],
  [['| a | b |', '--- | ---', '1 | 2']],
  [['| a | b |', '| 1 | 2 |']],
  [['| a | b |', '+---+---+', '| 1 | 2 |']],
  [['|a|b|', '|1|2|', '|3|4|', '|5|6|', '|7|8|']],
  [['a|b', '1|2']],
  [['\\begin{tabular}{|c|c|}', '1 & 2 \\\\']],
])('%j is not claimed', ([lines]) => {
  expect(ipac.recognises(join(lines))).toBe(false)
})

test('what astropy writes is read', (context) => {
  needsAstropy(context)
  const bytes = written(`from astropy.table import Table, MaskedColumn
text = io.StringIO()
Table({'t': [1.5, -2e-9], 'n': MaskedColumn([1, 2], mask=[1, 0], unit='ct')}).write(text, format='ipac')
out.write(text.getvalue().encode())`)
  expect(ipac.recognises(bytes)).toBe(true)
  expect(contents(ipac.open(bytes, {})[0])).toEqual({ t: [1.5, -2e-9], n: [NaN, 2] })
})
