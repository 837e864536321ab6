import { needsAstropy, runPython } from '@bayesblocks/testing'
import { expect, test } from 'vitest'
import { fits } from '../../src/containers/fits'
import { file, table } from '../fits-fixture'
import { cellsOf } from './open-text'

const NAN = Number.NaN
const open = (...args: Parameters<typeof table>) => fits.open(file([table(...args)]), {})[0]

test('a file with no table opens as none', () => {
  expect(fits.open(file([]), {})).toEqual([])
})

test('elements past TDIM are fill', () => {
  const [vector, next] = open('A', {
    v: ['3J', [[1, 2, 9]], { TDIM: '(2)' }],
    n: ['J', [7]],
  }).columns
  expect(vector.arrays?.()).toEqual([Float64Array.of(1, 2)])
  expect([vector.size, ...next.numbers()]).toEqual([2, 7])
})

test('a column on the heap has a size unless its rows differ', () => {
  const [even, ragged] = open('A', {
    a: [
      'PJ',
      [
        [1, 2],
        [3, 4],
      ],
    ],
    b: ['PJ', [[1], [2, 3]]],
  }).columns
  expect([even.size, ragged.size]).toEqual([2, 0])
  expect([...even.numbers(1)]).toEqual([2, 4])
  expect(ragged.arrays?.()).toEqual([Float64Array.of(1), Float64Array.of(2, 3)])
  expect(() => ragged.numbers()).toThrow(/differ in length/)
})

test('only a time scale in TCTYP marks a time', () => {
  const { columns } = open('A', {
    a: ['D', [1], { TCTYP: 'TT(TAI)', TCUNI: 'd' }],
    b: ['E', [0.1], { TCTYP: 'RA---TAN' }],
  })
  expect(columns.map(({ scale, unit }) => [scale, unit])).toEqual([
    ['TT', 'd'],
    [undefined, undefined],
  ])
  expect([columns[1].single, columns[1].text(0)]).toEqual([true, '0.1'])
})

const SCRIPT = `
import base64, io
import numpy as np
from astropy.io import fits
C = fits.Column
binary = fits.BinTableHDU.from_columns([
    C("when", "20A", array=["2024-01-01T00:00:00", "2024-01-02T00:00:00"]),
    C("limit", "6A", array=["1.5", "<3"]),
    C("band", "2A", array=["g", ""]),
    C("flag", "L", array=[True, False]),
    C("bits", "11X", array=[[1] + [0] * 10, [0] * 9 + [1, 1]]),
    C("status", "32X", array=[[1] * 32, [0] * 32]),
    C("long", "K", array=[2**63 - 1, 2**63 - 2], null=2**63 - 1),
    C("u64", "K", bzero=2**63, array=np.array([1, 2**40 + 1], "u8")),
    C("many", "40X", array=np.arange(80).reshape(2, 40) % 3 == 0),
])
binary.header["HIERARCH ESO DET GAIN"] = 2.5
binary.header["COMMENT"] = "a remark"
text = fits.TableHDU.from_columns([C("i", "I6", array=[777, 888], null="888"), C("f", "F9.3", array=[1.5, 555])])
primary = fits.PrimaryHDU()
primary.header["TELESCOP"] = "X"
buffer = io.BytesIO()
fits.HDUList([primary, binary, text]).writeto(buffer)
print(base64.b64encode(buffer.getvalue().replace(b"   777", b" " * 6).replace(b"555.000", b" " * 7)).decode())`

test('reads the text, bits, nulls and headers that astropy writes', (context) => {
  needsAstropy(context)
  const [binary, text] = fits.open(Buffer.from(runPython(SCRIPT), 'base64'), {})
  expect(binary.columns.slice(0, 3).map(({ kind }) => kind)).toEqual(['date', 'number', 'text'])
  expect(cellsOf(binary)).toEqual([
    ['2024-01-01T00:00:00', '2024-01-02T00:00:00'],
    [1.5, NAN],
    ['g', ''],
    [1, 0],
    [1024, 3],
    [2 ** 32 - 1, 0],
    [NAN, 2 ** 63],
    [1, 2 ** 40 + 1],
    [1, 0],
  ])
  expect(binary.columns[6].text(1)).toBe('9223372036854775806')
  expect(binary.columns[8].size).toBe(40)
  expect(binary.keywords.get('ESO DET GAIN')).toBe(2.5)
  expect(binary.inherited?.get('TELESCOP')).toBe('X')
  expect(binary.comments).toEqual(['a remark'])
  expect(cellsOf(text)).toEqual([
    [0, NAN],
    [1.5, 0],
  ])
})
