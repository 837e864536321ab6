// One test for each rule of reading, on the least table that shows it.
import { OptionError } from '@bayesblocks/core'
import { describe, expect, test } from 'vitest'
import { examineFile, readDataset } from '../src'
import { file, gti, table } from './fits-fixture'

const plain = (data) =>
  JSON.parse(JSON.stringify(data, (_, v) => (ArrayBuffer.isView(v) ? [...v] : v)))
const read = (saved, options = {}) => plain(readDataset(Buffer.from(saved), options))
const range = (size, value = (i) => i) => Array.from({ length: size }, (_, i) => value(i))
const csv = (header, size, row) => [header, ...range(size, row)].join('\n')
const wobble = (i) => Math.round(1e4 * Math.sin(i * i)) / 1e4
const said = ({ warnings }) => warnings.join(' ')
const unix = (date) => Date.parse(date) / 1000
const curve = (columns, keywords = {}, ...others) =>
  file([
    table('RATE', { TIME: ['D', [1, 3, 5]], ...columns }, { TIMEDEL: 2, ...keywords }),
    ...others,
  ])

describe('time', () => {
  test.for([
    ['t_min,t_max,counts\n0,2,5\n2,6,7', [0, 2], [2, 6]],
    ['t0,t1,counts\n0,2,5\n2,6,7\n6,7,1\n7,9,3\n9,12,4', [0, 2, 6, 7, 9], [2, 6, 7, 9, 12]],
    ['bin_left,counts\n0,5\n2,7', [0, 2], [2, 4]],
    ['bin_end,counts\n2,5\n4,7', [0, 2], [2, 4]],
    ['time,time_err,counts\n1,1,5\n4,2,7', [0, 2], [2, 6]],
    ['time (s),width (ms),counts\n1,2000,5\n4,4000,7', [0, 2], [2, 6]],
    ['# TIMEPIXR = 0\n# TIMEDEL = 2\n# TIMEZERO = 10\ntime,counts\n0,5\n2,7', [10, 12], [12, 14]],
  ])('the edges of %j', ([text, starts, stops]) => {
    expect(read(text)).toMatchObject({ starts, stops })
  })

  test('a dt that grows with the time is no width', () => {
    expect(read(csv('dt,time,counts', 6, (i) => [2 * i, 100 + 2 * i, i % 3])).stops[0]).toBe(101)
  })

  test('an hour that comes twice is settled by the order of the rows', () => {
    const clocks = ['00:30', '01:10', '01:50', '01:20', '02:00']
    const { times } = read(
      csv('time', 5, (i) => `2023-11-05 ${clocks[i]}`),
      { timeZone: 'America/New_York' },
    )
    expect(times.map((time) => (time - unix('2023-11-05T04:00Z')) / 60)).toEqual([
      30, 70, 110, 140, 180,
    ])
    expect(() => read('time\n2023-03-12 02:30', { timeZone: 'America/New_York' })).toThrow(
      /Line 2.*clocks/,
    )
    expect(() => read('time\n2023-03-12', { timeZone: 'Mars/Olympus' })).toThrow(OptionError)
  })

  test('days and months are bins of their own lengths', () => {
    const lengths = ({ starts, stops }) => stops.map((stop, i) => (stop - starts[i]) / 3600)
    const days = csv('date,count', 3, (i) => [`2024-03-${29 + i}`, 5 - i]).concat('\n2024-04-01,9')
    expect(lengths(read(days, { timeZone: 'Europe/Paris' }))).toEqual([24, 24, 23, 24])
    for (const months of ['2024-01 2024-02 2024-03', '2024-01-31 2024-02-29 2024-03-31']) {
      const bins = read(csv('month,counts', 3, (i) => [months.split(' ')[i], 7 - i]))
      expect([bins.starts[0], lengths(bins)]).toEqual([unix('2024-01-01'), [744, 696, 744]])
    }
  })

  test.for([
    'year,doy\n2024,60.5',
    'YYYY,MM,DD,hh,mm\n2024,2,29,12,0',
    'year,month,day,HHMM\n2024,Feb,29,1200',
    'date,hour\n2024-02-29,12',
    'date\n202402291200',
    'time\n2024:060:12:00:00',
    'date,hour\n2024060,12',
    'time (TAI)\n2024-02-29T12:00:37',
  ])('%j is one date', (text) => {
    expect(read(text)).toMatchObject({ times: [unix('2024-02-29T12:00Z')], dates: true })
  })

  test.for([
    ['unix', 1709208000],
    ['unix', 1709208000000],
    ['mjd', 60369.5],
    ['jd', 2460370],
  ])('`epoch` %s makes %d a date', ([epoch, time]) => {
    expect(read(`time\n${time}`, { epoch })).toMatchObject({
      times: [unix('2024-02-29T12:00Z')],
      dates: true,
    })
  })

  test('a column states its own scale, epoch and unit', () => {
    const events = (own, keywords) =>
      read(file([table('EVENTS', { TIME: ['D', [1], own] }, keywords)]))
    expect(events({ TCTYP: 'TDB' }, { TIMESYS: 'UTC' }).timeSystem).toBe('TDB')
    expect(events({}, { DATEREF: '2000-01-01T12:00:00' }).mjdRef).toEqual([51544, 0.5])
    expect(['Ms', 'ms'].map((TUNIT) => events({ TUNIT }).timeUnit)).toEqual(['Ms', 'ms'])
    expect(read('BJD - 2457000\n1.5\n2.5').mjdRef).toEqual([56999, 0.5])
    expect(read('MJD_INT,MJD_FRAC\n58000,0.25').times).toEqual([58000.25])
    expect(read('jd1,jd2\n2458000,0.25').times).toEqual([2458000.25])
  })

  test('coarse times and sliding windows are said', () => {
    const coarse = table('EVENTS', { TIME: ['E', range(50, (i) => 5e8 + i)] })
    expect(said(read(file([coarse])))).toMatch(/precision .* 32/)
    expect(said(read(csv('start,stop,flux,err', 9, (i) => [i, i + 3, 5 + wobble(i), 1])))).toMatch(
      /sliding.*one row in 3/,
    )
    expect(read(csv('start,stop,counts', 9, (i) => [i, i + 3, 9 - i])).starts).toEqual([0, 3, 6])
  })
})

describe('exposure', () => {
  const COUNTS = ['J', [4, 0, 6]]
  test.for([
    ['a keyword', {}, { DEADC: 0.5 }, 1],
    ['a keyword that was applied', {}, { DEADC: 0.5, DEADAPP: true }, undefined],
    ['a keyword within the exposure', { EXPOSURE: ['D', [1, 1, 1]] }, { DEADC: 0.5 }, 1],
    [
      'a column beside a fraction',
      { DEADC: ['D', [0.5, 0.5, 0.5]], FRACEXP: ['D', [0.25, 1, 1]] },
      {},
      0.25,
    ],
    ['percent', { FRACEXP: ['D', [25, 100, 100], { TUNIT: '%' }] }, {}, 0.5],
    ['milliseconds', { EXPOSURE: ['D', [500, 1, 1], { TUNIT: 'ms' }] }, { TIMEUNIT: 's' }, 0.5],
    ['seconds beside days', { EXPOSURE: ['D', [43200, 9e4, 9e4]] }, { TIMEUNIT: 'd' }, 0.5],
  ])('heeds %s', ([, columns, keywords, first]) => {
    expect(read(curve({ COUNTS, ...columns }, keywords)).exposure?.[0]).toBe(first)
  })

  const events = (keywords) =>
    table('EVENTS', { TIME: ['D', [1, 8]], CCDNR: ['B', [1, 2]] }, keywords)

  test('each chip has its own good times, and `gti` none sets all aside', () => {
    const bytes = file([
      events({ TSTART: 0, TSTOP: 9 }),
      gti([0], [4], 'STDGTI01'),
      gti([0], [9], 'STDGTI02'),
    ])
    expect(read(bytes).detectorGoodTimes.map(({ goodTimes }) => goodTimes[0].stop)).toEqual([4, 9])
    expect(read(bytes, { gti: 'none' }).goodTimes).toBeUndefined()
  })

  test('good times in another frame are converted, or set aside', () => {
    const of = (keywords) =>
      read(file([events({ MJDREF: 50001, TIMEUNIT: 's' }), gti([86400], [86410], 'GTI', keywords)]))
    expect(of({ MJDREF: 50000 }).goodTimes).toEqual([{ start: 0, stop: 10 }])
    expect(said(of({}))).toMatch(/Set aside the good times/)
  })

  test.for([
    ['time,flux,err', -9999, 1],
    ['time,flux,err', -1e31, 1],
    ['time,mag,err', 99.99, 1],
    ['time,flux,err', 5, -99],
    ['# Missing data: -1\ntime,flux,err', -1, 1],
  ])('under %j, %d ± %d is a fill value', ([header, value, error]) => {
    const data = read(csv(header, 8, (i) => (i === 2 ? [i, value, error] : [i, 5 + wobble(i), 1])))
    expect([data.times.length, said(data)]).toEqual([7, expect.stringMatching(/1 of 8 .*fill/)])
  })

  test('a 999 among its like is data', () => {
    expect(read(csv('time,counts', 4, (i) => [i, [950, 999, 900, 980][i]])).counts).toHaveLength(4)
  })
})

describe('counts', () => {
  const counts = [3, 0, 1, 7, 0, 2, 5, 11, 0, 6]
  const scaled = (digits) =>
    csv('time,rate,error', 10, (i) => [
      10 * i,
      ...[counts[i], Math.sqrt(counts[i])].map((n) => (n / 7.3).toPrecision(digits)),
    ])

  test.for([4, 12])('rates of %i digits that were scaled from counts are counts', (digits) => {
    const bins = read(scaled(digits))
    expect(bins).toMatchObject({
      counts,
      exposure: range(10, () => expect.closeTo(7.3, 1)),
      warnings: [],
    })
    expect(read(scaled(digits), { mode: 'measures' }).mode).toBe('measures')
  })

  test('values that are round multiples of their errors are not', () => {
    expect(read(csv('time,flux,err', 30, (i) => [i, 0.125 * (8 + (i % 7)), 0.125])).mode).toBe(
      'measures',
    )
  })

  test('errors that follow faint values are said to bias them, and empty rows are kept', () => {
    const data = read(
      csv('time,rate,error', 30, (i) => [
        i,
        counts[i % 10] / 3,
        Math.sqrt(counts[i % 10] * (1.3 + wobble(i) / 9)) / 3,
      ]),
    )
    expect([data.values.length, said(data)]).toEqual([30, expect.stringMatching(/biased/)])
  })

  test('whole numbers that are too steady for counts are measures', () => {
    expect(read(csv('time,pressure', 40, (i) => [i, 1010 + (i % 3)])).mode).toBe('measures')
  })

  test('a band that covers the others is not added to them', () => {
    const COUNTS = ['3J', range(3, (i) => [9 + i, 4, 5])]
    const bytes = curve(
      { COUNTS },
      { E_MIN1: 1, E_MAX1: 9, E_MIN2: 1, E_MAX2: 3, E_MIN3: 3, E_MAX3: 9 },
    )
    expect(read(bytes).counts).toEqual([9, 10, 11])
    expect(read(bytes, { countsColumn: 'counts[2]' }).counts).toEqual([4, 4, 4])
  })

  test('a running total is said, and undone on request', () => {
    const text = csv('time,counts', 9, (i) => [i, 5 * (i + 1) + (i % 2)])
    expect(said(read(text))).toMatch(/running total/)
    expect(read(text, { countsAre: 'cumulative' }).counts).toEqual([5, 6, 4, 6, 4, 6, 4, 6, 4])
  })

  test('absent bins are empty where zeros are plainly missing, and as `absentBins` says', () => {
    const text = csv('time,counts', 30, (i) => [i < 20 ? i : i + 4, 1 + (i % 2)])
    expect(read(text).counts.slice(19, 25)).toEqual([2, 0, 0, 0, 0, 1])
    expect(read(text, { absentBins: 'gaps' })).toMatchObject({
      counts: { length: 30 },
      warnings: [],
    })
    expect(read('time,counts\n0,50\n1,40\n3,60', { absentBins: 'empty' }).counts).toEqual([
      50, 40, 0, 60,
    ])
  })
})

describe('values', () => {
  test.for([
    ['flux (Jy),flux_err (mJy)', '5,500'],
    ['flux [erg/s/cm2],err [1e-3 erg s-1 cm-2]', '5,500'],
    ['flux,flux_err (%)', '5,10'],
    ['flux,flux_lo,flux_hi', '5,4.6,5.6'],
    ['flux,flux_err_lo,flux_err_hi', '5,-0.4,0.6'],
    ['mag,err_mmag', '5,500'],
    ['mag [mag(AB)],mag_err [mmag]', '5,500'],
    ['mag [ABmag],mag_err [mmag]', '5,500'],
    ['flux,flux_err_pct', '5,10'],
    ['flux,flux_ivar', '5,4'],
  ])('%s gives an error of 0.5', ([header, row]) => {
    expect(read(`time,${header}\n1,${row}`).errors).toEqual([expect.closeTo(0.5, 12)])
  })

  test('a lopsided error counts by the side that faces its neighbours', () => {
    expect(read('t,flux,errn,errp\n1,1,1,1\n2,9,1,7\n3,1,1,1\n4,-5,8,2').errors).toEqual([
      1, 1, 1, 2,
    ])
  })

  test('values without errors get a scatter that steps do not move', () => {
    const { errors } = read(csv('time,flux', 400, (i) => [i, wobble(i) + (i > 200 ? 500 : 0)]))
    expect(errors[0] / Math.SQRT1_2).toBeCloseTo(1, 1)
  })

  test.for([
    ['is_ul', 'False', '3,1,True'],
    ['detected', '1', '3,1,0'],
    ['note', 'fine', '3,1,upper limit'],
    ['l_flux', '', '3,1,<'],
    ['flux_ul', '', ',,3'],
  ])('%s marks a limit', ([name, no, limit]) => {
    const data = read(`time,flux,flux_err,${name}\n1,5,1,${no}\n2,${limit}\n3,6,1,${no}`)
    expect([data.values, said(data)]).toEqual([[5, 6], expect.stringMatching(/1 of 3 .*limit/)])
  })

  test.for([
    ['Kepler', 'default', [0, 128]],
    ['TESS', 'default', [0]],
    ['Kepler', 'strict', [0]],
    ['Kepler', 'none', [0, 128, 32]],
    ['Kepler', 128, [0, 32]],
    ['OTHER', 'default', [0]],
  ])('for %s, `quality` %s keeps the flags %j', ([TELESCOP, quality, kept]) => {
    const flags = ['D', [0, 128, 32]]
    const bytes = curve({ FLUX: flags, FLUX_ERR: ['D', [3, 3, 3]], QUALITY: flags }, { TELESCOP })
    expect(read(bytes, { quality }).values).toEqual(kept)
  })

  test('`where` keeps rows, and says what there is', () => {
    const text = csv('mjd,mag,err,band', 6, (i) => [i, i, 1, 'gGr'[i % 3]])
    expect(read(text, { where: ['band=g'] })).toMatchObject({
      values: [0, 3],
      magnitude: true,
      warnings: [],
    })
    expect(read(text, { where: ['BAND=R', 'band=G'] }).values).toEqual([1, 2, 4, 5])
    expect(() => read(text, { where: ['band=z'] })).toThrow(/holds "g", "G", "r"/)
  })
})

describe('the nets', () => {
  test.for(['flux_hard', 'weight', 'bkg', 'zp'])('an unused %s is named', (name) => {
    const text = csv(`time,flux,flux_err,${name}`, 20, (i) => [
      i,
      5 + wobble(i),
      1,
      2 + wobble(i + 50),
    ])
    expect(said(read(text))).toContain(name)
  })

  test('a column of few values is a state only if they come in long runs', () => {
    const of = (state) => said(read(csv('time,counts,xyz', 60, (i) => [i, 20 + (i % 7), state(i)])))
    expect(of((i) => Number(i > 30))).toMatch(/"xyz" look like a state/)
    expect(of((i) => i % 2)).toBe('')
  })

  test('a column that parts the data, or that the counts follow, is named whatever it is called', () => {
    const site = (i) => Number(wobble(i + 7) > 0)
    expect(
      said(read(csv('time,flux,err,xyz', 60, (i) => [i, 20 * site(i) + wobble(i), 1, site(i)]))),
    ).toMatch(/"xyz".*`where`/)
    const share = (i) => 0.6 + wobble(i) / 3
    expect(
      said(
        read(
          csv('time,counts,xyz', 60, (i) => [
            i,
            Math.round(500 * share(i) + 20 * wobble(i + 70)),
            share(i),
          ]),
        ),
      ),
    ).toMatch(/follow column "xyz"/)
  })

  const times = range(200, (i) => i + Math.abs(wobble(i)) / 2)

  test('rows listed twice are dropped, sorted or not, unless they are to be kept', () => {
    const joined = [...times.slice(0, 120), ...times.slice(60)]
    for (const listed of [joined, joined.toSorted((a, b) => a - b)]) {
      expect(read(listed.join('\n')).times).toEqual(times)
      expect(read(listed.join('\n'), { repeats: 'keep' }).times).toHaveLength(260)
    }
    expect(read(times.map((time) => Math.floor(time / 1.7)).join('\n')).times).toHaveLength(200)
  })

  test('a counter that overflows is carried on, and any other fall to 0 is said', () => {
    const ticks = times.map((time) => Math.round(1000 * time))
    expect(read(ticks.map((tick) => tick % 65536).join('\n')).times).toEqual(ticks)
    const odd = ticks.map((tick) => tick % 70000).join('\n')
    expect(said(read(odd))).toMatch(/go backwards.*`wrap`/)
    expect(read(odd, { wrap: 70000 })).toMatchObject({ times: ticks, warnings: [] })
  })
})

test("GBM's trigger data give the finest rows of the detectors in the mask", () => {
  const RATE = ['112E', range(3, () => range(112, (k) => (k >> 3 === 1 ? 16 : 1600)))]
  const rows = table('EVNTRATE', {
    TIME: ['D', [0, 0.064, 1.024]],
    ENDTIME: ['D', [1.024, 0.128, 2.048]],
    RATE,
  })
  const bytes = file([rows], { DET_MASK: '01000000000000' })
  expect(read(bytes)).toMatchObject({ starts: [0.064, 1.024], counts: [8, 128] })
  expect(read(bytes, { detectors: [0] }).counts).toEqual([800, 12800])
})

test('each column has its role, its reason and the option that changes it', () => {
  const [{ roles }] = examineFile(Buffer.from('id,time,flux,rate,note\n1,1,5,3,a\n2,2,6,1,b'), {
    valueColumn: 'flux',
  }).tables
  expect(roles).toMatchObject([
    { role: 'unused', reason: 'it numbers the rows' },
    { role: 'time', reason: 'its name', option: 'timeColumn' },
    { role: 'value', reason: '`valueColumn`' },
    { role: 'unused', option: 'valueColumn' },
    { role: 'unused' },
  ])
})
