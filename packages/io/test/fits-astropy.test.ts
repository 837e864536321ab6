import { InputError } from '@bayesblocks/core'
import { needsAstropy, runPython } from '@bayesblocks/testing'
import { expect, test } from 'vitest'
import { fits } from '../src/containers/fits'
import { rowsOf } from '../src/formats/batse-fits'
import { readDataset } from '../src/read-dataset'

const SCRIPT = `
import base64, io, json
import numpy as np
from astropy.io import fits
from astropy.table import Table
from astropy.time import Time

def packed(write):
    buffer = io.BytesIO()
    write(buffer)
    return base64.b64encode(buffer.getvalue()).decode()

ragged = lambda kind: np.array([np.array(x, kind) for x in ([1, 2, 3], [], [4])], object)
C = fits.Column
binary = fits.BinTableHDU.from_columns([
    C("logical", "2L", array=[[True, False], [False, False], [True, True]]),
    C("bits", "11X", array=np.arange(33).reshape(3, 11) % 4 == 0),
    C("text", "5A", array=["a", "bc", "def"]),
    C("byte", "B", array=[0, 128, 255]),
    C("short", "I", array=[-32768, 0, 32767]),
    C("single", "C", array=[1j, 2, 3]),
    C("int", "J", array=[-2**31, -99, 2**31 - 1], null=-99),
    C("long", "K", array=[-2**53, -1, 2**40 + 1]),
    C("double", "M", array=[1j, 2, 3]),
    C("u16", "I", bzero=2**15, array=np.array([0, 1, 65535], "u2")),
    C("u32", "J", bzero=2**31, array=np.array([0, 1, 2**32 - 1], "u4")),
    C("u64", "K", bzero=2**63, array=np.array([1, 2**40 + 1, 2**63], "u8")),
    C("e", "E", array=[0.1, np.nan, -3e38]),
    C("d", "D", array=[500000000.000123, 5e-324, -1]),
    C("scaled", "E", bscale=0.5, bzero=10, array=np.array([10, 10.5, 3])),
    C("matrix", "6J", dim="(3,2)", array=np.arange(18).reshape(3, 2, 3)),
    *[C("p" + t, "P" + t + "()", array=ragged(k)) for t, k in zip("BIJKED", "u1 i2 i4 i8 f4 f8".split())],
    C("q", "QD()", array=ragged("f8")),
])
binary.header["LONG"] = "it's long, " * 20 + "and ends"
text = fits.TableHDU.from_columns([
    C("text", "A3", array=["a", "b", "c"]),
    C("i", "I6", array=[-5, 0, 12]),
    C("f", "F9.3", array=[1.5, -0.125, 100]),
    C("d", "D25.17", array=[1e-12, 2.5, 500000000.000123]),
])
tables = packed(fits.HDUList([fits.PrimaryHDU(np.ones((50, 50))), binary, text]).writeto)

def numbers(hdu, column):
    rows = [np.ravel(row).astype(float) for row in hdu.data[column.name]]
    return [[None if x != x or x == column.null else x for x in row] for row in rows]

back = fits.open(io.BytesIO(base64.b64decode(tables)), uint=True)
plain = lambda time: packed(lambda buffer: Table(
    {"time": time, "flux": [1e-12, 2e-12], "flux_err": [1e-13, 3e-13]}).write(buffer, format="fits"))
print(json.dumps({
    "tables": tables,
    "expected": [{c.name: numbers(hdu, c) for c in hdu.columns if c.name not in ("text", "single", "double")} for hdu in back[1:]],
    "plain": plain([1.5, 2.5]),
    "dated": plain(Time([58000.25, 58001.5], format="mjd")),
}))
`

test('tables that astropy writes, of every column type, read as astropy reads them', (context) => {
  needsAstropy(context)
  const written = JSON.parse(runPython(SCRIPT))
  const bytes = (name) => Buffer.from(written[name], 'base64')
  const tables = fits.open(bytes('tables'), {})
  expect(tables.map(({ columns }) => columns.length)).toEqual([23, 4])
  expect(tables[0].keywords.get('LONG')).toBe(`${"it's long, ".repeat(20)}and ends`)
  for (const [k, table] of tables.entries()) {
    for (const column of table.columns) {
      const expected = written.expected[k][column.name]
      if (!expected) {
        expect(() => column.numbers()).toThrow(InputError)
        continue
      }
      const rows = rowsOf(column).map((row) => [...row].map((x) => (Number.isNaN(x) ? null : x)))
      const asNumber = (bits) => [Number.parseInt(bits.join(''), 2)]
      expect(rows, column.name).toEqual(column.name === 'bits' ? expected.map(asNumber) : expected)
      if (['byte', 'short', 'int', 'u16', 'i'].includes(column.name)) {
        expect([...(column.labels?.() ?? column.numbers())]).toEqual(expected.map(([x]) => x ?? -1))
      }
    }
  }

  expect(readDataset(bytes('plain'))).toMatchObject({
    times: Float64Array.of(1.5, 2.5),
    values: Float64Array.of(1e-12, 2e-12),
    errors: Float64Array.of(1e-13, 3e-13),
  })
  const { times, mjdRef, timeUnit } = readDataset(bytes('dated'))
  expect(timeUnit).toBe('d')
  expect([...times].map((time) => time + mjdRef[0] + mjdRef[1])).toEqual([58000.25, 58001.5])
})
