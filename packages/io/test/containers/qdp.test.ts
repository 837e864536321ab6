import { expect, test } from 'vitest'
import { readDataset } from '../../src'
import { qdp } from '../../src/containers/qdp'
import { cellsOf, namesOf, openText, unitsOf } from './open-text'

const open = (text: string) => openText(qdp, text)

test('each data set is a table, with the comments that head the file', () => {
  const tables = open('! A burst\nREAD SERR 2\n! WT\n1 5 1\nNO NO NO\n! PC\n4 6 1\n6 NO 1\n')
  expect(tables).toMatchObject([
    { number: 1, name: 'WT', rows: 1, comments: ['A burst', 'WT'] },
    { number: 2, name: 'PC', rows: 2, comments: ['A burst', 'PC'] },
  ])
  expect(cellsOf(tables[1])[1]).toEqual([6, Number.NaN])
})

test('READ names the columns', () => {
  const [table] = open('READ TERR 1 SERR 2 3\n1 2 3 4 5 6 7 8\n')
  expect(namesOf(table).join(' ')).toBe(
    'time time_err_pos time_err_neg value value_err value2 value2_err value3',
  )
  expect(table.columns.every(({ unnamed }) => unnamed)).toBe(true)
})

test('a comment names the columns that READ does not cover', () => {
  const [table] = open(
    'READ SERR 2\n! WT\n!MJD Rate Err BGrate FracExp ObsID\n1 2 3 4 5 ::ObsID=7\n',
  )
  expect(namesOf(table)).toEqual(['time', 'value', 'value_err', 'BGrate', 'FracExp'])
  expect(table).toMatchObject({ name: 'WT', columns: [{ unit: 'MJD' }, {}, {}, {}, {}] })
  expect(table.columns[3].unnamed).toBeUndefined()
})

test('a dash carries a row over, and commas and spaces both part it', () => {
  expect(cellsOf(open('READ SERR 2\n1, 2 -\n 3\n4,5-\n6\n7,8 9\n')[0])).toEqual([
    [1, 4, 7],
    [2, 5, 8],
    [3, 6, 9],
  ])
})

test.for([
  ['Counts/s', 'count/s'],
  ['Rate (count/s)', 'count/s'],
  ['"Ser 1 cts/sec"', 'count/s'],
  ['Count s\\u-1\\d (0.3-10 keV)', 'count/s'],
  ['Flux (erg cm\\u-2\\d s\\u-1\\d) (2-10 keV)', 'erg cm-2 s-1'],
  ['Hardness', undefined],
])('the label %s gives the unit %s', ([label, unit]) => {
  const [table] = open(`READ SERR 2\nLAB X Time since T0 (s)\n1 2 3\nLAB Y ${label}\n`)
  expect(unitsOf(table)).toEqual(['s', unit, unit])
})

test('numbered labels go to their vectors', () => {
  const [table] = open('READ SERR 1\nLAB Y2 c/s\nLAB G3 Flux (Jy)\n1 1 2 3 4\n')
  expect(unitsOf(table).slice(2)).toEqual(['count/s', 'Jy', undefined])
})

test.for<[string, RegExp]>([
  ['1 2\n', /call for 3 columns/],
  ['1 2 3\n4 5\n', /Line 3: the number of columns/],
  ['1 2 3\nl 5 6\n', /Line 3: found "l"/],
  ['1 2 3\n4,,6\n', /Line 3: found ""/],
  ['1 2 3\n4 5 -\n', /Line 3 ends in a dash/],
])('refuses the rows %j', ([rows, message]) => {
  expect(() => open(`READ SERR 2\n${rows}`)).toThrow(message)
})

test.for([
  ['!Time Flux Err', 'Flux'],
  ['LAB Y Hardness ratio (2-10 keV)', 'Hardness ratio'],
  ['LAB Y Counts/s', undefined],
  ['', undefined],
])('after %j the values are named %s', ([line, name]) => {
  const text = `READ SERR 2\n${line}\n1 2.5 0.1\n2 3.5 0.1\n3 2.2 0.1\n`
  expect(readDataset(new TextEncoder().encode(text)).valueName).toBe(name)
})
