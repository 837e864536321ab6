import { needsAstropy, runPython } from '@bayesblocks/testing'
import { expect, test } from 'vitest'
import { ecsv } from '../../src/containers/ecsv'
import { cellsOf, openText } from './open-text'

const NAN = Number.NaN

function open(types: Record<string, string>, rows: string, more = '') {
  const declared = Object.entries(types).map(
    ([name, type]) => `# - {name: ${name}, datatype: ${type}}\n`,
  )
  const names = Object.keys(types).join(' ')
  return openText(
    ecsv,
    `# %ECSV 1.0\n# ---\n# datatype:\n${declared.join('')}${more}${names}\n${rows}`,
  )[0]
}

test('only a line that starts with # is a comment', () => {
  const table = open(
    { a: 'string', b: 'string', n: 'int64' },
    '!a #b 1\n# remark\n% ; 2\n< //c 3\n"" "" ""\n',
  )
  expect(cellsOf(table)).toEqual([
    ['!a', '%', '<', ''],
    ['#b', ';', '//c', ''],
    [1, 2, 3, NAN],
  ])
})

test('a declared number is never read by another spelling', () => {
  expect(() => cellsOf(open({ n: 'float64' }, '1\n1,234\n'))).toThrow(/Line 7, column "n"/)
  expect(() => open({ a: 'int64', b: 'int64' }, '1 2\n3\n')).toThrow(/number of columns/)
})

test('scalars of meta are keywords', () => {
  const meta =
    '# meta:\n#   object: M87\n#   keywords:\n#     MJDREF: {value: 5}\n#   comments: [one]\n'
  const { keywords, comments } = open({ n: 'int64' }, '1\n', meta)
  expect(Object.fromEntries(keywords)).toEqual({ OBJECT: 'M87', MJDREF: 5 })
  expect(comments).toEqual(['one'])
})

test('our own files state their time frame', () => {
  const meta = '# meta:\n#   software: bayesblocks 1\n#   input: {timeUnit: s, mjdRef: [5, 0.5]}\n'
  expect(open({ n: 'int64' }, '1\n', meta).comments).toEqual(['timeUnit: s', 'mjdRef: 5 and 0.5'])
})

const SCRIPT = `
import sys
import numpy as np
from astropy.table import MaskedColumn, Table
from astropy.time import Time, TimeDelta
when = Time([58000, 58001.5], format="mjd", scale="tt")
table = Table({
    "mjd": when, "parts": when.copy(), "iso": Time(when.isot), "unix": Time([1, 2], format="unix"),
    "delta": TimeDelta([1, 2], format="sec"), "a note": ["x, y", ""], "flag": [True, False],
    "single": np.array([0.1, -np.inf], "f4"), "flux": MaskedColumn([1 / 3, 2], mask=[0, 1], unit="mJy"),
    "vector": MaskedColumn([[1.5, np.nan], [3, 4]], mask=[[0, 0], [1, 0]]),
}, meta={"telescop": "X"})
table["parts"].info.serialize_method["ecsv"] = "jd1_jd2"
table.write(sys.stdout, format="ascii.ecsv", delimiter=sys.argv[1])`

test.for([' ', ','])('reads what astropy writes with %j', (delimiter, context) => {
  needsAstropy(context)
  const [table] = openText(ecsv, runPython(SCRIPT, [delimiter]))
  expect(table.keywords.get('TELESCOP')).toBe('X')
  expect(table.columns).toMatchObject([
    { name: 'mjd', unit: 'MJD', scale: 'TT' },
    { name: 'parts.jd1', unit: 'JD', scale: 'TT' },
    { name: 'parts.jd2', unit: 'JD', scale: 'TT' },
    { kind: 'date', scale: 'UTC' },
    { unit: 'unix' },
    { unit: 's' },
    { name: 'a note', kind: 'text' },
    { kind: 'number' },
    { single: true },
    { unit: 'mJy' },
    { size: 2 },
  ])
  expect(cellsOf(table).slice(6)).toEqual([
    ['x, y', ''],
    [1, 0],
    [Math.fround(0.1), -Infinity],
    [1 / 3, NAN],
    [1.5, NAN],
  ])
  expect([...table.columns[10].numbers(1)]).toEqual([NAN, 4])
})
