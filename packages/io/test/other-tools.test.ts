import { InputError, OptionError } from '@bayesblocks/core'
import { gzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { readDataset, writeDatasetCsv, writeEcsv, writeFits } from '../src'
import { gunzip } from '../src/gzip'
import { file, table } from './fits-fixture'

const encode = (text) => new TextEncoder().encode(text)
const read = (text, options = {}) => readDataset(encode(text), options)
const of = (...values) => Float64Array.from(values)
const noon = Date.UTC(2023, 9, 10, 12) / 1000

test('an earthquake catalogue is events, though its magnitudes have errors', () => {
  const text = `time,latitude,longitude,depth,mag,magError
2023-10-10T12:00:00Z,1,2,10,4.5,0.1
2023-10-10T12:00:07Z,1,2,10,5.5,0.1`
  expect(read(text)).toMatchObject({ mode: 'events', times: of(noon, noon + 7) })
  expect(read(text, { mode: 'measures' }).values).toEqual(of(4.5, 5.5))
})

test('photometry in several filters is said to be mixed', () => {
  const warnings = (band) => read(`mjd,mag,magerr,filtercode\n1,15,1,zg\n2,16,1,${band}`).warnings
  expect(warnings('zr').join()).toMatch(/mix "zg", "zr".*`where`/)
  expect(warnings('zg')).toEqual([])
})

test('whole Julian Dates get their epoch, and shortened ones none', () => {
  const { mjdRef, times } = read('Julian Date\n2451545\n')
  expect(mjdRef[0] + mjdRef[1] + times[0]).toBe(51544.5)
  expect(read('HJD\n1545\n').mjdRef).toBeUndefined()
})

test('logs are events, with their zones and milliseconds', () => {
  const access = '::1 - - [10/Oct/2023:05:00:00 -0700] "GET / HTTP/1.1" 200 5\n'
  expect(read(access).times).toEqual(of(noon))
  expect(
    read('2023-10-10 12:00:00,250 ERROR it broke\n  at line 3\n2023-10-10 12:00:01,500 INFO up\n'),
  ).toMatchObject({
    times: of(noon + 0.25, noon + 1.5),
    warnings: ['Skipped the lines with no time (1).'],
  })
})

test('the column numbers that pandas writes do not pass silently for data', () => {
  expect(read(',0\n0,5.5\n1,7.5\n').times).toEqual(of(5.5, 7.5))
  expect(read(',0,1,2\n0,5.5,3,1\n1,7.5,4,1\n')).toMatchObject({
    times: of(5.5, 7.5),
    values: of(3, 4),
  })
  expect(read('0\n901.5\n902.5\n904.5\n907.5\n909.5').times[0]).toBe(901.5)
  expect(read('0\n1.5\n2.5\n4.5\n7.5\n9.5').warnings.join()).toMatch(/if it is a header/)
  expect(read('0.0\n1.5\n2.5\n4.5\n7.5\n9.5').warnings).toEqual([])
})

test('three bare columns are start, stop and counts where each row ends as the next starts', () => {
  expect(read('0 2 5\n2 3 6\n3 7 1\n7 8 9\n')).toMatchObject({
    mode: 'bins',
    stops: of(2, 3, 7, 8),
    counts: of(5, 6, 1, 9),
  })
})

test('a series saved along a row is told to be transposed', () => {
  expect(() => read('1.5 2 3 4 5 6 7 8 9 10 11')).toThrow(/transposed/)
})

test('decimalMark settles 1,234', () => {
  const text = 'time\tflux\terror\n1\t1,234\t1\n2\t2,500\t1\n'
  expect(() => read(text)).toThrow(/`decimalMark`/)
  expect(read(text, { decimalMark: 'point' }).values).toEqual(of(1234, 2500))
  expect(read(text, { decimalMark: 'comma' }).values).toEqual(of(1.234, 2.5))
  expect(read('1,5\n2,7\n', { decimalMark: 'comma' }).times).toEqual(of(1.5, 2.7))
  expect(() => read(text, { decimalMark: 'dot' })).toThrow(OptionError)
})

test('QDP may be in MJD and label its rows, and its reading numbers the columns', () => {
  const text = 'READ TERR 1 2\n!MJD T_+ve T_-ve Rate\n55000 1 -1 5 3 -1 ::ObsID=0003\n'
  expect(read(text)).toMatchObject({
    timeUnit: 'd',
    mjdRef: [0, 0],
    errors: of(2),
    widths: of(2),
    reading: expect.stringMatching(
      /time from column 1, value from column 4,.* error above from column 5/,
    ),
  })
})

const curve = (columns, keywords = {}) =>
  readDataset(file([table('RATE', { TIME: ['D', [1, 3]], ...columns }, keywords)]))

test('FITS counts that are corrected are measures, and net where the header says so', () => {
  const columns = { COUNTS: ['D', [-1.5, 4]], ERROR: ['D', [1, 2]] }
  expect(curve(columns)).toMatchObject({ mode: 'measures', values: of(-1.5, 4) })
  expect(curve(columns).net).toBeUndefined()
  expect(curve(columns, { HDUCLAS2: 'NET' }).net).toBe(true)
  expect(curve(columns, { BACKAPP: true }).net).toBe(true)
})

test('FITS bands with no energies are said to be summed', () => {
  const rows = [1, 2].map((count) => [count, count])
  expect(curve({ COUNTS: ['2J', rows] }).reading).toMatch(/if they overlap/)
})

test.for([
  ['IXPE', 'GPD', 2],
  ['SUZAKU', 'XIS1', 0.1825],
])('channel 50 of %s %s starts at %f keV', ([TELESCOP, INSTRUME, low]) => {
  const events = table('EVENTS', { TIME: ['D', [1]], PI: ['J', [50]] }, { TELESCOP, INSTRUME })
  expect(readDataset(file([events])).channelBounds[50].low).toBeCloseTo(low, 9)
})

const frame = { timeUnit: 's', timeSystem: 'TT', mjdRef: [51910, 0.25], triggerTime: 0 }

test('our own FITS and ECSV keep their time frame', () => {
  const window = { start: 0, stop: 2 }
  const report = {
    version: '1.2.3',
    command: 'segment',
    input: { mode: 'events', ...window, goodTimes: [window], ...frame },
    settings: {},
    method: {},
    warnings: [],
    blocks: [{ ...window, counts: 4, exposure: 2, rate: 2, rateError: 1 }],
  }
  expect(readDataset(writeFits(report))).toMatchObject({ ...frame, counts: of(4) })
  expect(read(writeEcsv(report))).toMatchObject({ ...frame, counts: of(4) })
})

test.for([
  { mode: 'events', times: of(1, 2), energies: of(0.3, 7), detectors: Int32Array.of(0, 3) },
  { mode: 'spills', times: of(1, 2), spill: 64, goodTimes: [{ start: 0, stop: 3 }] },
  { mode: 'bins', starts: of(0, 1), stops: of(1, 3), counts: of(4, 0), exposure: of(0.5, 2) },
  {
    mode: 'measures',
    times: of(1, 2),
    values: of(-3, 4),
    errors: of(1, 2),
    widths: of(0.5, 1),
    valueUnit: 'count/s',
    net: true,
    dates: true,
  },
])('a data set of $mode keeps every field through CSV', (fields) => {
  const dataset = { ...frame, ...fields, warnings: [] }
  expect(read(writeDatasetCsv({ ...dataset, format: 'test' }))).toMatchObject(dataset)
})

test.for([0, 1, 2, 3, 4, 9, 512, 40000])('gzip may be padded with %i zeros', (zeros) => {
  for (const text of ['', '1\n2\n', '7\n'.repeat(32768)]) {
    const packed = gzipSync(encode(text))
    const padded = Uint8Array.from([...packed, ...packed, ...new Uint8Array(zeros)])
    expect(new TextDecoder().decode(gunzip(padded))).toBe(text + text)
    padded[2 * packed.length - 6] ^= 1
    expect(() => gunzip(padded)).toThrow(InputError)
  }
})
