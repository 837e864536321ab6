import { InputError, OptionError } from '@bayesblocks/core'
import { needsAstropy, runPython } from '@bayesblocks/testing'
import { expect, test } from 'vitest'
import { examineFile, type ReadOptions, readDataset } from '../src'
import { scanNumber } from '../src/containers/text/scan-number'

const read = (text: string, options?: ReadOptions) => readDataset(Buffer.from(text), options)
const of = (...values: number[]) => Float64Array.from(values)

/** Whole numbers below a bound, from Park and Miller's generator. */
function seeded(seed: number) {
  let state = seed
  return (bound: number) => {
    state = (state * 48271) % 2147483647
    return state % bound
  }
}

const QDP = `READ TERR 1 2\n! WT\n1 1 -0.5 5 1 -3\nNO NO NO NO NO NO\n! PC\n4 1 -1 6 1 -1\n6 1 -1 NO 1 -1\n`
const CAT64MS = ` trig# npts nlasc 1preb\n 7 19 16 0\n${'0.5 1 0.25 2\n'.repeat(16)}1 2 3 4\n0 0 0 0\n5 6 7 8\n`
const ECSV = `# %ECSV 1.0\n# ---\n# datatype:\n# - {name: t, unit: d}\n# - {name: counts}\nt counts\n1 5\n2 6\n`
const SAMPLES = [
  QDP,
  CAT64MS,
  ECSV,
  '[{"time":1,"flux":5,"error":2},{"time":3,"flux":6,"error":4}]',
  '{"time":[1,2],"counts":[5,6]}',
  '# tick: 1\nTitle\nDate;Time;"a note";pha\n13.03.2024;14:05:06,5;"x";1\n14.03.2024;15:05:06;y;2\n',
  'time,flux,error\n1.5,< 3,1\n2.5,4e2,1\n3.5,5,2\n',
  'BATSE burst trig#, trigtime = 1 2.5\n npts = 2\na\nb\nc\n2 4\n1 2\n0 7\n',
]

test('numbers are rounded exactly as Number rounds them', () => {
  const next = seeded(20240313)
  const digits = (size: number) => Array.from({ length: size }, () => next(10)).join('')
  const texts = ['9007199254740993', '9007199254740992.5', '1e23', '4.9e-324', '-0', '0e400']
  for (let i = 0; i < 1e5; i++) {
    texts.push(
      `${digits(1 + next(11))}.${digits(next(14))}e${next(i % 2 ? 500 : 20) - (i % 2 ? 250 : 10)}`,
    )
    // Exactly half-way between two doubles.
    if (i % 20 === 0) texts.push(`${2 ** 52 + next(1e9)}.5`)
  }
  const scan = (text: string) => scanNumber(Buffer.from(text), 0, text.length, 46)
  expect(texts.filter((text) => !Object.is(scan(text), Number(text)))).toEqual([])
})

test('the data sets of a QDP file are joined only if they follow one another', () => {
  expect(read(QDP)).toMatchObject({ values: of(5, 6) })
  const bands = QDP.replace('\n4 1 -1 6', '\n1 1 -1 6')
  expect(() => read(bands)).toThrow(/same times.*`hdu`: 1 \("WT", 1 rows\), 2 \("PC", 2 rows\)/)
  expect(read(QDP, { hdu: 1 })).toMatchObject({ times: of(1.25), widths: of(1.5) })
  expect(read(QDP, { hdu: '2' })).toMatchObject({ times: of(4), values: of(6) })
  expect(() => read(QDP, { hdu: 3 })).toThrow(OptionError)
})

test('cat64ms merges a spread count, and leaves rows of zeros as gaps', () => {
  const dataset = read(CAT64MS)
  expect(dataset).toMatchObject({
    starts: of(-3.072, -2.048, -1.92),
    stops: of(-2.048, -1.984, -1.856),
    counts: of(60, 10, 26),
  })
  expect(dataset).toHaveProperty('channels.2', { channel: 3, counts: of(4, 3, 7) })
  expect(() => read(CAT64MS.slice(0, -8))).toThrow(/promises 19 rows/)
})

test.for([
  '[{"time":1,"flux":5,"error":2},{"time":2,"flux":NaN},{"time":3,"flux":"6","error":4}]',
  '{"source":"x","time":[1,3],"flux":[5,6],"error":[2,4]}',
  '{"time":{"0":1,"1":3},"flux":{"0":5,"1":6},"error":{"0":2,"1":4}}',
  '{"columns":["error","time","flux"],"data":[[2,1,5],[4,3,6]]}',
  '{"t":1,"flux":5,"err":2}\n{"t":3,"flux":6,"err":4}\n',
  '[[1,5,2],[3,6,4]]',
])('reads the JSON %s', (text) => {
  expect(read(text)).toMatchObject({ times: of(1, 3), values: of(5, 6), errors: of(2, 4) })
})

test('a list of numbers is events, or spills when the mode says so', () => {
  expect(read('[3, 1e1]')).toMatchObject({ mode: 'events', times: of(3, 10) })
  expect(read('[3, 1e1]', { mode: 'spills' })).toMatchObject({ mode: 'spills', times: of(3, 10) })
})

test.for([' ', ','])('reads the ECSV that astropy writes with %j', (delimiter, context) => {
  needsAstropy(context)
  const script = `
import sys
from astropy.table import MaskedColumn, Table
from astropy.time import Time
Table({"time": Time([5e4, 50001.5, 50002], format="mjd", scale="tt"), "a note": ["x y", "", "z,"],
  "flux": MaskedColumn([0.1, 2, 1 / 3], mask=[0, 1, 0], unit="mJy"), "flux_err": [1, 2, 3]}
).write(sys.stdout, format="ascii.ecsv", delimiter=sys.argv[1])`
  expect(read(runPython(script, [delimiter]))).toMatchObject({
    times: of(5e4, 50002),
    values: of(0.1, 1 / 3),
    timeUnit: 'd',
    timeSystem: 'TT',
    valueUnit: 'mJy',
  })
})

test('a file that needs an option still has an outline', () => {
  const outline = (text: string) => examineFile(Buffer.from(text)).tables
  expect(outline(QDP)).toMatchObject([
    { name: 'WT', rows: 1 },
    { number: 2, rows: 2 },
  ])
  expect(outline('1,5\n2,25\n')).toMatchObject([{ rows: 2 }])
  expect(outline('when,x [m]\n01/02/2024,1\n')?.[0].columns).toEqual([
    { name: 'when', type: 'date' },
    { name: 'x [m]', type: 'number', unit: 'm' },
  ])
})

test.for(SAMPLES.map((sample, i) => [i, sample] as const))(
  'damage to sample %i gives finite data or an InputError',
  ([i, sample]) => {
    const next = seeded(987654 + i)
    const marks = Buffer.from('\n\r\t ,;"#<-.:e09[]{}\0')
    for (let trial = 0; trial < 400; trial++) {
      const bytes = Buffer.from(sample).subarray(0, trial % 3 ? undefined : next(sample.length))
      for (let k = next(4); k > 0; k--) {
        bytes[next(sample.length)] = next(2) ? next(256) : marks[next(marks.length)]
      }
      let columns: unknown[] = []
      try {
        columns = Object.values(readDataset(bytes))
      } catch (error) {
        expect(error, JSON.stringify(bytes.toString('latin1'))).toBeInstanceOf(InputError)
        expect(String(error)).not.toContain('\n')
      }
      for (const column of columns) {
        if (column instanceof Float64Array) expect(column.every(Number.isFinite)).toBe(true)
      }
    }
  },
)
