import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { taiMinusUtc } from '@bayesblocks/core'
import { fitsverify, needsAstropy, needsFitsverify, runPython } from '@bayesblocks/testing'
import { expect, onTestFinished, test } from 'vitest'
import { readDataset, writeCsv, writeEcsv, writeFits, writeJson } from '../src'
import { combineUnits, spellUnit } from '../src/write/unit-text'

const unix = (date) => Date.parse(`${date}Z`) / 1000
const DATES = { timeUnit: 's', timeSystem: 'UTC', mjdRef: [40587, 0], dates: true }
const FERMI = { timeUnit: 's', timeSystem: 'TT', mjdRef: [51910, 7.428703703703703e-4] }

/** A report of two blocks with these three edges. */
function segment(frame, [start, middle, stop]) {
  const rate = { counts: 4, exposure: 2, rate: 2, rateError: 1 }
  return {
    schema: 1,
    version: '1.2.3',
    command: 'segment',
    input: { mode: 'bins', start, stop, goodTimes: [{ start, stop }], ...frame },
    settings: {},
    method: { name: 'optimal' },
    warnings: [],
    blocks: [
      { start, stop: middle, ...rate },
      { start: middle, stop, ...rate },
    ],
  }
}

function odds(frame, edges) {
  const { blocks, ...report } = segment(frame, edges)
  const curve = { times: Float64Array.from(edges), log10Odds: Float64Array.of(1, 2, 1) }
  return { ...report, command: 'odds', changePoint: edges[1], log10Odds: 2, curve }
}

function pulses(frame, edges) {
  const [start, peakTime, stop] = edges
  const shape = { peakTime, amplitude: 1, riseTime: 1, decayTime: 2 }
  return {
    ...segment(frame, edges),
    command: 'pulses',
    pulses: [{ ...shape, start, stop, netCounts: 3, significance: 5, truncated: false }],
    durations: { t90: { value: 1, error: 1, start: peakTime } },
    episodes: [{ start, stop }],
    background: { time: peakTime, start, stop, intervals: [] },
  }
}

function save(write, reports) {
  const folder = mkdtempSync(join(tmpdir(), 'bayesblocks-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return reports.map((report, i) => {
    writeFileSync(join(folder, `${i}`), write(report))
    return join(folder, `${i}`)
  })
}

/** What astropy makes of each table: a Time as dates and a scale, and else the unit. */
function readInAstropy(write, reports) {
  const source = `
import json, sys
from astropy.io import fits
from astropy.table import Table
from astropy.time import Time
from astropy.utils import iers
iers.conf.auto_download = False
def spell(u): # Each version prints the factors in its own order.
    factors = sorted(f'{b}{p if p != 1 else ""}' for b, p in zip(u.bases, u.powers))
    return ' '.join([f'{u.scale:g}'] * int(u.scale != 1) + factors)
def show(c):
    if isinstance(c, Time): return [f'{t} {c.scale}' for t in Time(c, precision=4).isot]
    return c.tolist() if c.unit is None else {'unit': spell(c.unit), 'values': c.tolist()}
def columns(t): return {name: show(t[name]) for name in t.colnames}
def read(path):
    if open(path, 'rb').read(1) == b'#': return columns(Table.read(path, format='ascii.ecsv'))
    return {h.name: {'header': {k: v for k, v in h.header.items() if k != 'COMMENT'}, **columns(
        Table.read(path, format='fits', hdu=h.name, astropy_native=True, character_as_bytes=False)
    )} for h in fits.open(path)[1:]}
print(json.dumps([read(path) for path in sys.argv[1:]]))`
  return JSON.parse(runPython(source, save(write, reports)))
}

const fromDates = (dates) => ({ frame: DATES, edges: dates.map(unix), dates, scale: 'utc' })
const LEAP = ['2016-12-31T12:00:00', '2016-12-31T23:59:59.5', '2017-01-01T00:00:01']
const MARCH = ['2024-03-01T00:00:00', '2024-03-01T12:00:00', '2024-03-02T00:00:00']
const CHANDRA = ['2008-10-04T00:00:00', '2008-10-04T00:01:40.25', '2008-10-04T01:00:00']
const chandra = (frame, scale, perSecond = 1) => ({
  frame: { timeUnit: 's', mjdRef: [50814, 0], ...frame },
  edges: [339465600, 339465700.25, 339469200].map((time) => time * perSecond),
  dates: CHANDRA,
  scale,
})
const days = (frame, first, scale) => ({
  frame: { timeUnit: 'd', ...frame },
  edges: [first, first + 0.5, first + 1],
  dates: MARCH,
  scale,
})
const TIMES = [
  fromDates(MARCH),
  fromDates(LEAP),
  fromDates(['1851-03-15T00:00:00', '1965-06-01T06:00:00', '2020-01-01T00:00:00']),
  {
    ...fromDates(LEAP),
    frame: { ...DATES, dates: undefined, origin: unix(LEAP[0]), originDate: `${LEAP[0]}.000Z` },
    edges: LEAP.map((date) => unix(date) - unix(LEAP[0])),
  },
  chandra({ timeSystem: 'TT' }, 'tt'),
  chandra({ timeSystem: 'tt' }, 'tt'),
  chandra({ timeSystem: 'TT(TAI)' }, 'tt'),
  chandra({ timeSystem: 'BJD_TDB', timeUnit: 'ms' }, 'tdb', 1000),
  days({ mjdRef: [0, 0] }, 60370, 'utc'),
  days({ mjdRef: [-2400001, 0.5], timeSystem: 'utc' }, 2460370.5, 'utc'),
  days({ mjdRef: [-2400001, 0.5], timeSystem: 'TDB' }, 2460370.5, 'tdb'),
  days({ mjdRef: [54832, 0.5], timeSystem: 'TDB' }, 5537.5, 'tdb'),
]
const shown = ({ dates, scale }) =>
  dates.map((date) => `${(date.includes('.') ? date : `${date}.`).padEnd(24, '0')} ${scale}`)
const reportsOf = (make, cases = TIMES) => cases.map(({ frame, edges }) => make(frame, edges))
const slow = { timeout: 120_000 }

test('astropy gives every point in time of a FITS result its date', slow, (context) => {
  needsAstropy(context)
  const read = readInAstropy(writeFits, [...reportsOf(pulses), ...reportsOf(odds)])
  TIMES.map(shown).forEach(([start, middle, stop], i) => {
    const blocks = { START: [start, middle], STOP: [middle, stop] }
    expect(read[i], `case ${i}`).toMatchObject({
      PULSES: { START: [start], PEAK_TIME: [middle], STOP: [stop], RISE_TIME: { values: [1] } },
      DURATIONS: { START: [middle], VALUE: { values: [1] } },
      BLOCKS: blocks,
      TIMEBINS: blocks,
      GTI: { START: [start], STOP: [stop] },
    })
    expect(read[TIMES.length + i].ODDS.TIME).toEqual([start, middle, stop])
  })
  expect(read[1].BLOCKS).toMatchObject({
    header: { MJDREF: 57753, MJDREFI: 57753, MJDREFF: 0, TSTART: 43200, TSTOP: 86402 },
    STOP_DATE: ['2016-12-31T23:59:59.500000', '2017-01-01T00:00:01.000000'],
  })
  expect(read[1].GTI.header).toMatchObject({ UNIXREF: 1483142400, ONTIME: 43202 })
})

test('astropy makes up no date for times that have none', slow, (context) => {
  needsAstropy(context)
  const frames = [{ timeUnit: 's' }, { ...FERMI, timeSystem: 'odd' }]
  const reports = frames.map((frame) => odds(frame, [1, 2, 3]))
  for (const { ODDS, GTI } of readInAstropy(writeFits, reports)) {
    expect([ODDS.TIME.values, GTI.STOP.values]).toEqual([[1, 2, 3], [3]])
  }
})

test('astropy reads the dates of an ECSV result as Time', slow, (context) => {
  needsAstropy(context)
  const dated = TIMES.slice(0, 4)
  const empty = { ...pulses(DATES, dated[0].edges), pulses: [] }
  const read = readInAstropy(writeEcsv, [...reportsOf(pulses, dated), empty])
  dated.map(shown).forEach(([start, middle, stop], i) => {
    expect(read[i]).toMatchObject({ startDate: [start], peakDate: [middle], stopDate: [stop] })
    expect(read[i].start).toEqual({ unit: 's', values: [dated[i].edges[0]] })
  })
  expect(read[4].startDate).toEqual([])
})

test('FITS keeps the identity, and TIMEBINS the times of the input', slow, (context) => {
  needsAstropy(context)
  const identity = { telescope: 'GLAST', instrument: 'GBM', object: "Barnard's star & co" }
  const origin = 3853 * 86400 + 21600
  const mjdRef = [51910 + 3853, FERMI.mjdRef[1] + 0.25]
  const frame = { ...FERMI, mjdRef, origin, triggerTime: 0, identity, timeReference: 'LOCAL' }
  const [tables] = readInAstropy(writeFits, [segment(frame, [-1, 0, 2])])
  expect(Object.keys(tables)).toEqual(['BLOCKS', 'GTI', 'TIMEBINS'])
  for (const { header } of Object.values(tables)) {
    expect(header).toMatchObject({ TELESCOP: 'GLAST', INSTRUME: 'GBM', TIMEREF: 'LOCAL' })
    expect([header.OBJECT, header.MJDREF]).toEqual([
      identity.object,
      header.MJDREFI + header.MJDREFF,
    ])
  }
  const { BLOCKS, TIMEBINS } = tables
  expect(TIMEBINS.START).toEqual(BLOCKS.START)
  expect(TIMEBINS.header).toMatchObject({ MJDREFI: 51910, TRIGTIME: origin, TSTOP: origin + 2 })
  expect(TIMEBINS.header.MJDREFF).toBeCloseTo(FERMI.mjdRef[1], 14)
})

test('astropy reads a height and its integral over time in their units', slow, (context) => {
  needsAstropy(context)
  const cases = [
    ['count/s', 's', 'ct s-1', 'ct'],
    ['COUNTS/S', 's', 'ct s-1', 'ct'],
    ['count/s', 'd', 'ct s-1', 'ct d s-1'],
    ['erg/cm^2/s', 's', 'cm-2 erg s-1', 'cm-2 erg'],
    ['1e-12 erg / (cm2 s)', 's', '1e-12 cm-2 erg s-1', '1e-12 cm-2 erg'],
    ['1 / (cm2 s)', 's', 'cm-2 s-1', 'cm-2'],
    ['W m⁻²', 's', 'W m-2', 'W m-2 s'],
    ['µJy', 'days', 'uJy', 'd uJy'],
  ]
  const reports = cases.map(([valueUnit, timeUnit]) =>
    pulses({ mode: 'measures', valueUnit, timeUnit }, [0, 1, 2]),
  )
  for (const report of reports) report.blocks = []
  const expected = cases.map((one) => one.slice(2))
  const fits = readInAstropy(writeFits, reports).map(({ PULSES }) => PULSES)
  expect(fits.map((t) => [t.AMPLITUDE.unit, t.NET_COUNTS.unit])).toEqual(expected)
  const ecsv = readInAstropy(writeEcsv, reports)
  expect(ecsv.map((t) => [t.amplitude.unit, t.netCounts.unit])).toEqual(expected)
})

test.for([
  ['e-/s', 'e-/s', 'e-'],
  ['s-1', 's-1', undefined],
  ['counts per second', 'count/s', 'count'],
  ['erg/cm2 s', 'erg/cm2 s', 'erg/cm2'],
  ['ph /(cm**2 s) /keV', 'ph /(cm**2 s) /keV', 'ph/(cm2 keV)'],
  ['10**(-3) Jy', '10**(-3) Jy', '10**-3 Jy s'],
  ['mag(AB)', 'mag(AB)', '(mag(AB)) s'],
  ['Hz^0.5', 'Hz^0.5', '(Hz^0.5) s'],
  ['100 counts', '100 counts', '(100 counts) s'],
  ['a) b', 'a) b', '(a) b) s'],
])('%s is spelled %s, and times s is %s', ([unit, spelled, integral]) => {
  expect([spellUnit(unit), combineUnits(unit, 's', 1)]).toEqual([spelled, integral])
})

test("the leap seconds are astropy's, in every month since 1958", slow, (context) => {
  needsAstropy(context)
  const source = `
import erfa, json
print(json.dumps([[y, m, erfa.dat(y, m, 2, 0.5)] for y in range(1958, 2026) for m in range(1, 13)]))`
  for (const [year, month, offset] of JSON.parse(runPython(source))) {
    expect(taiMinusUtc(Date.UTC(year, month - 1, 2, 12) / 1000)).toBeCloseTo(offset, 9)
  }
})

test('fitsverify passes every time frame', slow, (context) => {
  needsFitsverify(context)
  const identity = { telescope: 'a', instrument: "b' / c", object: 'η Car &' }
  const undated = odds({ timeUnit: 's', identity, timeReference: 'LOCAL' }, [1, 2, 3])
  for (const path of save(writeFits, [...reportsOf(pulses), ...reportsOf(odds), undated])) {
    expect(fitsverify(path)).toContain('found 0 warning(s) and 0 error(s)')
  }
})

test('CSV and JSON add dates, with or without an origin', () => {
  const [start, middle, stop] = ['12:00:00.000000', '23:59:59.500000']
    .map((time) => `2016-12-31T${time}Z`)
    .concat('2017-01-01T00:00:01.000000Z')
  for (const { frame, edges } of [TIMES[1], TIMES[3]]) {
    expect(writeCsv(segment(frame, edges)).split('\n').slice(0, 2)).toEqual([
      'start,stop,counts,exposure,rate,rateError,startDate,stopDate',
      `${edges[0]},${edges[1]},4,2,2,1,${start},${middle}`,
    ])
    const changePoints = [{ low: edges[0], time: edges[1], high: edges[2] }]
    const posterior = { changePoints, curve: { starts: Float64Array.of(edges[0]), low: [3] } }
    const report = { ...pulses(frame, edges), posterior }
    const json = JSON.parse(writeJson(report))
    expect(json).toMatchObject(JSON.parse(JSON.stringify({ ...report, posterior: {} })))
    expect(json).toMatchObject({
      input: { startDate: start, goodTimes: [{ stopDate: stop }] },
      blocks: [{ stopDate: middle }, { startDate: middle }],
      pulses: [{ peakDate: middle }],
      durations: { t90: { startDate: middle } },
      posterior: { changePoints: [{ lowDate: start, date: middle, highDate: stop }] },
    })
    expect(json.posterior.curve).toEqual({ starts: [edges[0]], low: [3], startDates: [start] })
    expect(JSON.parse(writeJson(json))).toEqual(json)
    expect(JSON.parse(writeJson(odds(frame, edges))).curve.dates).toEqual([start, middle, stop])
  }
  const inspection = { schema: 1, data: { dates: true, range: { start: 0, stop: 1 } } }
  expect(writeJson(inspection)).toContain('"stopDate": "1970-01-01T00:00:01.000000Z"')
  expect(writeJson(pulses(FERMI, [1, 2, 3]))).not.toMatch(/date/i)
})

test('a date that rounds up to the next second carries, before 1970 too', () => {
  const { input } = JSON.parse(writeJson(segment(DATES, [-0.25, 1, 59.9999999])))
  expect(input.startDate).toBe('1969-12-31T23:59:59.750000Z')
  expect(input.stopDate).toBe('1970-01-01T00:01:00.000000Z')
})

test.for([writeCsv, writeEcsv, writeFits])('a dated result reads back at its dates', (write) => {
  const content = write(segment(DATES, MARCH.map(unix)))
  const data = readDataset(typeof content === 'string' ? Buffer.from(content) : content)
  const zero = data.dates || !data.mjdRef ? 0 : (data.mjdRef[0] - 40587 + data.mjdRef[1]) * 86400
  expect(Array.from(data.starts, (time) => zero + time)).toEqual(MARCH.slice(0, 2).map(unix))
  expect(data.warnings).toEqual([])
})
