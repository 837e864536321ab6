import { InputError, OptionError } from '@bayesblocks/core'
import { gzipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { gunzip } from '../src/gzip'
import { examineFile, readDataset } from '../src/read-dataset'
import { file, gti, SAMPLES, table } from './fits-fixture'

/** A data set with plain arrays, for comparing. */
const read = (bytes, options = {}) =>
  JSON.parse(
    JSON.stringify(readDataset(bytes, options), (_, v) => (ArrayBuffer.isView(v) ? [...v] : v)),
  )
const curve = (columns, keywords = {}, ...others) =>
  file([table('RATE', { TIME: ['D', [1, 3, 5]], ...columns }, keywords), ...others])

describe('event lists', () => {
  test('are found by what they hold, with TIMEZERO, the first good times and no frame as a tick', () => {
    const events = read(SAMPLES.events)
    expect(events).toMatchObject({
      mode: 'events',
      times: [101, 102, 125],
      channels: [7, -1, 10],
      energies: [0.3, 0.5, 2],
      detectors: [3, 3, 7],
      goodTimes: [
        { start: 100, stop: 110 },
        { start: 120, stop: 130 },
      ],
      mjdRef: [50814, 0.5],
      deadTime: { liveFraction: 0.9 },
    })
    expect(events.tick).toBeUndefined()
    expect(events.warnings.join()).toMatch(/1 of 4 rows.*not those in HDU 3 \("STDGTI02"\)/)
    expect(read(SAMPLES.events, { gti: 'stdgti02' }).goodTimes).toEqual([{ start: 100, stop: 200 }])
  })

  test.for([0, 100])('without good times use TSTART and TSTOP, given from %i', (from) => {
    const keywords = { TIMEZERO: 100, TSTART: from, TSTOP: from + 9 }
    const bytes = file([table('EVENTS', { TIME: ['D', [1, 8]] }, keywords)])
    expect(read(bytes).goodTimes).toEqual([{ start: 100, stop: 109 }])
  })

  test('of GBM have the trigger time added once', () => {
    expect(read(SAMPLES.tte)).toMatchObject({
      times: [3e8 - 1, 3e8 + 2],
      goodTimes: [{ start: 3e8 - 2, stop: 3e8 + 3 }],
      triggerTime: 3e8,
      tick: 2e-6,
      channelBounds: [
        { channel: 0, low: 8, high: 50 },
        { channel: 1, low: 50, high: 300 },
      ],
      deadTime: { perEvent: 2.6e-6, overflow: { channel: 1, perEvent: 1e-5 } },
    })
  })

  test('of NuSTAR and XMM-Newton get energies from PI', () => {
    const of = (TELESCOP, INSTRUME) =>
      read(file([table('EVENTS', { TIME: ['D', [1]], PI: ['I', [35]] })], { TELESCOP, INSTRUME }))
    expect(of('NuSTAR', 'FPMA').channelBounds[35]).toEqual({ channel: 35, low: 3, high: 3.04 })
    expect(of('XMM', 'EPN').energies).toEqual([0.035])
  })

  test('of BATSE keep the detectors that go on, unless others are named', () => {
    expect(read(SAMPLES.photons)).toMatchObject({
      times: [-0.25, 0.5, 1, 1.5],
      channels: [2, 2, 1, 1],
      channelBounds: [
        { channel: 1, low: 30, high: 60 },
        { channel: 2, low: 60, high: 110 },
      ],
    })
    const both = read(SAMPLES.photons, { detectors: [0, 1] })
    expect(both.detectors).toEqual([0, 0, 1, 1, 1, 1])
    expect(both.warnings.join()).toMatch(/false step/)
  })

  test('can be read as spills', () => {
    expect(read(SAMPLES.events, { mode: 'spills' })).toMatchObject({
      mode: 'spills',
      times: [101, 102, 125],
    })
  })
})

describe('light curves', () => {
  test('of GBM have unsigned counts by channel, and no bad rows', () => {
    expect(read(SAMPLES.ctime)).toMatchObject({
      format: 'gbm-ctime',
      starts: [3e8, 3e8 + 2],
      stops: [3e8 + 1, 3e8 + 4],
      counts: [40001, 3],
      exposure: [0.75, 1.5],
      channels: [
        { channel: 0, counts: [1, 0] },
        { channel: 1, counts: [40000, 3] },
      ],
    })
  })

  test('of net rates are measures, with channels summed', () => {
    expect(read(SAMPLES.net)).toMatchObject({
      mode: 'measures',
      times: [1, 6],
      values: [3, 4],
      errors: [5, 13],
      widths: [2, 4],
      valueUnit: 'count/s',
    })
  })

  test('of raw rates are bins only where the counts come out whole', () => {
    const of = (rates) =>
      read(
        curve(
          { RATE: ['E', rates], ERROR: ['E', [1, 0, 1]], FRACEXP: ['E', [1, 1, 0.25]] },
          { TIMEDEL: 2 },
        ),
      )
    expect(of([1.5, 0, 6])).toMatchObject({
      starts: [0, 2, 4],
      counts: [3, 0, 3],
      exposure: [2, 2, 0.5],
    })
    expect(of([1.4, 0, 6]).mode).toBe('measures')
    expect(of([1e-12, 0, 2e-12]).mode).toBe('measures')
  })

  test('without an exposure take it from the good times', () => {
    const bins = read(curve({ COUNTS: ['J', [0, 4, 9]] }, { TIMEDEL: 2 }, gti([3], [9])))
    expect(bins).toMatchObject({ counts: [4, 9], exposure: [1, 2] })
    expect(bins.warnings.join()).toMatch(/1 of 3 rows for lying outside/)
  })

  test('warn of a TIMEDEL that is shorter than every step', () => {
    const of = (TIMEDEL) => read(curve({ COUNTS: ['J', [1, 4, 9]] }, { TIMEDEL })).warnings
    expect(of(0.1).join()).toMatch(/No two bins touch/)
    expect(of(2)).toEqual([])
  })

  test('heed keywords in days beside a column in seconds', () => {
    const keywords = { TIMEUNIT: 'd', TIMEZERI: 2, TIMEZERF: 0.5, TIMEDEL: 2 / 86400 }
    const bins = read(
      curve({ TIME: ['D', [1, 3, 5], { TUNIT: 's' }], COUNTS: ['J', [1, 2, 3]] }, keywords),
    )
    expect(bins).toMatchObject({ timeUnit: 's', starts: [216000, 216002, 216004] })
  })

  test('need no TIME column, or no TIMEDEL, when they are even', () => {
    const COUNTS = ['J', [1, 2, 3]]
    expect(read(file([table('RATE', { COUNTS }, { TIMEZERO: 1, TIMEDEL: 2 })])).starts).toEqual([
      0, 2, 4,
    ])
    expect(read(curve({ COUNTS })).starts).toEqual([0, 2, 4])
    expect(() => read(curve({ TIME: ['D', [1, 3, 6]], COUNTS }))).toThrow(/even steps/)
  })

  test('of BATSE have rates turned into counts, and rows with NaN errors left out', () => {
    expect(read(SAMPLES.bfits)).toMatchObject({
      counts: [12, 90],
      channels: [
        { channel: 1, counts: [5, 90] },
        { channel: 2, counts: [7, 0] },
      ],
      channelBounds: [
        { low: 25, high: 55 },
        { low: 55, high: 105 },
      ],
    })
  })

  test('of BATSE time-to-spill have one rate and uneven widths', () => {
    const TIMES = [
      '2E',
      [
        [0, 0.01],
        [0.01, 0.012],
      ],
    ]
    const bytes = file([table('BATSE BURST SPECTRA', { TIMES, RATES: ['1E', [6400, 32000]] })])
    expect(read(bytes).counts).toEqual([64, 64])
  })

  test('with unknown columns are read only once those are named', () => {
    const bytes = curve({ a: ['D', [1, 2, 3]], b: ['D', [4, 5, 6]] })
    expect(() => read(bytes)).toThrow(/Cannot tell.*`valueColumn`/)
    expect(read(bytes, { valueColumn: 'A' }).reading).toMatch(/no errors.*scatter measured/)
    expect(read(bytes, { valueColumn: 'A', errorColumn: 3, timeUnit: 'd' })).toMatchObject({
      values: [1, 2, 3],
      errors: [4, 5, 6],
      timeUnit: 'd',
    })
  })
})

test.for([
  ['events', { hdu: 9 }],
  ['events', { gti: 'EVENTS' }],
  ['events', { timeColumn: 'when' }],
  ['events', { timeUnit: 'd' }],
  ['events', { mode: 'events', countsColumn: 'pi' }],
  ['ctime', { gti: 1 }],
  ['ctime', { countsColumn: 1, errorColumn: 2 }],
  ['bfits', { mode: 'events' }],
  ['bfits', { timeColumn: 1 }],
  ['photons', { detectors: [5] }],
])('the %s file refuses the options %j', ([name, options]) => {
  expect(() => read(SAMPLES[name], options)).toThrow(OptionError)
})

test('compressed images and tables are not taken for data', () => {
  const of = (keywords) => () => read(file([table('X', { TIME: ['B', [1, 2]] }, keywords)]))
  expect(of({ ZIMAGE: true })).toThrow(/holds no table/)
  expect(of({ ZTABLE: true })).toThrow(/funpack/)
})

test('every format accepts `detectors`', () => {
  for (const bytes of [SAMPLES.events, SAMPLES.bfits, new TextEncoder().encode('1\n2\n4\n')]) {
    expect(read(bytes, { detectors: [3] })).toEqual(read(bytes))
  }
})

test('examineFile lists the tables of a gzipped file', () => {
  const { format, tables } = examineFile(gzipSync(SAMPLES.tte))
  expect(format).toBe('fits')
  expect(tables.map(({ number, name, rows }) => [number, name, rows])).toEqual([
    [1, 'EBOUNDS', 2],
    [2, 'EVENTS', 2],
    [3, 'GTI', 1],
  ])
  expect(tables[0].columns[1]).toEqual({ name: 'E_MIN', type: 'E', unit: 'keV' })
})

describe('gzip', () => {
  const text = new TextEncoder().encode('0.5\n1.25\n2\n7\n')

  test('of several members is read whole, whatever it holds', () => {
    for (const bytes of [text, SAMPLES.events]) {
      const parts = [bytes.subarray(0, 6), bytes.subarray(6, 6), bytes.subarray(6)]
      expect(read(Buffer.concat(parts.map((part) => gzipSync(part))))).toEqual(read(bytes))
    }
  })

  test('finds a member that starts anywhere near the end of a step', () => {
    for (let size = 2 ** 14 - 40; size < 2 ** 14; size++) {
      const first = gzipSync(new Uint8Array(size), { level: 0 })
      expect(gunzip(Buffer.concat([first, gzipSync(text, { filename: 'a' })]))).toHaveLength(
        size + text.length,
      )
    }
  })

  test('cut anywhere, or with any byte of its data changed, is an error', () => {
    const packed = gzipSync(text, { level: 0 })
    for (let at = 2; at < packed.length; at++) {
      expect(() => gunzip(packed.subarray(0, at))).toThrow(InputError)
      if (at > 14) expect(() => gunzip(packed.with(at, packed[at] ^ 1))).toThrow(InputError)
    }
  })

  test('is read up to the limit and no further, even when too large to keep in one pass', () => {
    const member = gzipSync(new Uint8Array(2 ** 20).fill(7))
    const packed = Buffer.concat(new Array(66).fill(member))
    expect(gunzip(packed, 66 * 2 ** 20).at(-1)).toBe(7)
    expect(() => gunzip(packed, 2 ** 22)).toThrow(/expands past the limit/)
  })
})
