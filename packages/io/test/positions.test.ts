import { needsAstropy, runPython } from '@bayesblocks/testing'
import { describe, expect, test } from 'vitest'
import { loadFile, readDataset, readPositions } from '../src'
import { file, gti, table } from './fits-fixture'
import { SAVERS } from './savers'

const text = (content) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content
const read = (content, options) => readPositions(text(content), options)
const ROWS = '10.5,20.5\n11.5,21.5\n12.5,20.25\n'

test.for(Object.keys(SAVERS))('a table saved as %s gives the same points', async (name) => {
  const saved = SAVERS[name]([
    ['flux', [3.5, 4.5, 5.5]],
    ['dec', [-1.5, 0.25, 2.5]],
    ['ra', [359.5, 0.25, 1.5]],
  ])
  const { x, y, frame, times } = readPositions(await loadFile(text(saved)))
  expect([[...x], [...y], frame, times]).toEqual([
    [359.5, 0.25, 1.5],
    [-1.5, 0.25, 2.5],
    'equatorial',
    undefined,
  ])
})

test.for([
  ['RAJ2000,DEJ2000\n', 'equatorial'],
  ['src_ra,src_dec\n', 'equatorial'],
  ['R.A.,Dec.\n', 'equatorial'],
  ['# ra,dec\n', 'equatorial'],
  ['ra,dec\n-,-\n', 'equatorial'],
  ['ra,dec\nJ2000,J2000\n', 'equatorial'],
  ['# l,b\n', 'galactic'],
  ['GLON,GLAT\n', 'galactic'],
  ['l,b\n', 'galactic'],
  ['longitude,latitude\n', 'other'],
  ['x,y\n', undefined],
  ['east,north\n', undefined],
  ['', undefined],
])('the header %j means the frame %s', ([header, frame]) => {
  const positions = read(header + ROWS)
  expect([positions.frame, positions.x[0], positions.y[2]]).toEqual([frame, 10.5, 20.25])
})

test('whole numbers with a comma between them are two coordinates', () => {
  expect([...read('1,2\n3,4\n5,1\n').y]).toEqual([2, 4, 1])
})

test('a right ascension may be a turn too large, but a fill value is left out', () => {
  expect([...read('ra,dec\n443.5,22\n-999,-999\n444,21\n').x]).toEqual([443.5, 444])
})

test('angles may be in radians, or in hours, minutes and seconds', () => {
  expect(read('ra [rad],dec [rad]\n1,0.5\n2,0.6\n').y[0]).toBeCloseTo(90 / Math.PI, 12)
  const { x, y } = read('ra,dec\n05:34:30.0,-00:30:00\n05:35:00.0,+22:00:36\n')
  expect([...x, ...y]).toEqual([83.625, 83.75, -0.5, 22.01].map((one) => expect.closeTo(one, 10)))
})

test.for([
  ['ra,dec\n05 34 30.0,-00 30 00\n05 35 00.0,+22 00 36\n', 83.625, -0.5],
  ['ra dec\n05h34m30s -00d30m00s\n05h35m00s +22d00m36s\n', 83.625, -0.5],
  ['ra,dec\n23:30:00,10:30:00\n24:30:00,11:30:00\n', 23.5, 10.5],
  ['ra,dec\n83.5°,−21.5°\n83.6°,−21.7°\n', 83.5, -21.5],
  ['lat,lon\n52.5N,13.4W\n52.6N,13.1W\n', -13.4, 52.5],
  ['ra_h,dec\n5.5,22\n5.6,21\n', 82.5, 22],
  ['ra,dec\nrad,rad\n1,0.5\n2,0.6\n', 180 / Math.PI, 90 / Math.PI],
])('%j starts at %d, %d', ([content, ...place]) => {
  const { x, y } = read(content)
  expect([x[0], y[0]]).toEqual(place.map((one) => expect.closeTo(one, 10)))
})

test.for([
  ['RA', 'DEC', { EQUINOX: 1950 }, 1950],
  ['RA', 'DEC', { EQUINOX: 'J1975' }, 1975],
  ['RA', 'DEC', { RADECSYS: 'FK4' }, 1950],
  ['RA', 'DEC', { EPOCH: 1950 }, 1950],
  ['RA', 'DEC', { EPOCH: 2015.5 }, undefined],
  ['RAB1950', 'DEB1950', {}, 1950],
  ['RAJ2000', 'DEJ2000', { EQUINOX: 1950 }, undefined],
])('%s and %s with %j have the equinox %s', ([ra, dec, header, equinox]) => {
  const columns = { [ra]: ['D', [1, 2, 3]], [dec]: ['D', [4, 6, 5]] }
  expect(read(file([table('EVENTS', columns, header)])).equinox).toBe(equinox)
})

const rowsOf = (header, row) =>
  [header, ...Array.from({ length: 30 }, (_, i) => row(i, (i * 0.618) % 1))].join('\n')

test.for([
  ['mjd,uJy,ra,dec,x,y', (i, u) => [6e4 + i, u, 65.1, -54.9, 900 * u, i ** 2 % 17], true],
  ['mjd,mag,ra,dec', (i, u) => [6e4 + i, 17 + u, 65 + u / 1e4, 5 + (i % 7) / 1e4], true],
  ['x,y', (i, u) => [i, u], true],
  ['time,mag,lon,lat', (i, u) => [i, 3 + u, 20 * u, i % 7], false],
  ['time,x,y', (i, u) => [i, u, i % 7], false],
])('a table of %s is doubted only if it is like a light curve', ([header, row, isDoubted]) => {
  expect(read(rowsOf(header, row)).warnings.join().includes('light curve')).toBe(isDoubted)
})

test.for(['ra,dec', 'RAJ2000,DEJ2000', 'ra_deg,dec_deg', 'glon,glat'])(
  'times with %s are a list of events',
  (names) => {
    const timed = (time) =>
      readDataset(text(rowsOf(`time,${names}`, (i, u) => [time(i), u, 1 - u])))
    const uneven = timed((i) => i ** 1.7)
    expect([uneven.mode, uneven.times.length, uneven.warnings]).toEqual(['events', 30, []])
    const even = timed((i) => i)
    expect([even.mode, even.warnings[0]]).toEqual(['events', expect.stringContaining('evenly')])
  },
)

test.for([
  ['time,rate\n', {}, /no pair of coordinates/],
  ['ra,dec\n', { xColumn: 'ra' }, /go together/],
  ['ra,dec\n', { xColumn: 'dec', yColumn: 'ra' }, /a latitude/],
  ['ra,dec\n', { xColumn: 1, yColumn: 'ra' }, /as `xColumn` does/],
  ['ra [m],dec [m]\n', {}, /no angle/],
  ['x,y\n', { gti: 'none' }, /no times/],
  ['x,y\n', { weightColumn: 'x' }, /whole counts/],
  ['x,y\n', { mode: 'bins' }, /does not apply to a map/],
])('%j with %j is refused', ([header, options, reason]) => {
  expect(() => read(header + ROWS, options)).toThrow(reason)
})

test('rows with no position are left out and counted, and the rest keep their own energies', () => {
  const events = table('EVENTS', {
    TIME: ['D', [1, 2, 3, 4]],
    X: ['I', [5, -1, 2000, 7], { TNULL: -1, TLMIN: 1, TLMAX: 1000 }],
    Y: ['I', [6, 6, 6, 8]],
    ENERGY: ['D', [1000, 2000, 3000, 4000], { TUNIT: 'eV' }],
  })
  const { x, times, energies, goodTimes, warnings } = read(file([gti([0], [9]), events]))
  expect([x, times, energies].map((column) => [...column])).toEqual([
    [5, 7],
    [1, 4],
    [1, 4],
  ])
  expect(goodTimes).toEqual([{ start: 0, stop: 9 }])
  expect(warnings).toEqual(['Left out 2 of 4 rows for having no position.'])
})

describe('sky keywords', () => {
  const pixels = { X: ['D', [1, 500.5, 900]], Y: ['D', [30, 500.5, 999]] }
  const keywords = (code, ra, dec, others = {}) => ({
    ...{ TCTYP1: `RA---${code}`, TCRVL1: ra, TCRPX1: 500.5, TCDLT1: -0.02 },
    ...{ TCTYP2: `DEC--${code}`, TCRVL2: dec, TCRPX2: 480, TCDLT2: 0.03 },
    ...others,
  })
  const place = (header) => read(file([table('EVENTS', pixels, header)]))

  test('place pixels where astropy does', (context) => {
    needsAstropy(context)
    const headers = [
      ...['TAN', 'SIN', 'ARC', 'STG', 'ZEA'].map((code) => keywords(code, 0.5, -40)),
      keywords('CAR', 3, 0),
      keywords('TAN', 200, 89.9, { TCROT2: 33 }),
      keywords('TAN', 200, 90),
      keywords('TAN', 20, 10, { LONP1: 150 }),
      keywords('TAN', 20, 10, { TP1_1: 0.8, TP1_2: 0.6, TP2_1: -0.5 }),
      keywords('TAN', 20, 10, { TC1_1: -0.01, TC1_2: 0.002, TC2_2: 0.01 }),
    ]
    const script = `
import json, sys
from astropy.io.fits import Header
from astropy.wcs import WCS
headers, x, y = json.load(sys.stdin)
print(json.dumps([[list(a) for a in WCS(Header(h), keysel=['pixel'], fix=False).wcs_pix2world(x, y, 1)] for h in headers]))`
    const expected = JSON.parse(
      runPython(script, [], JSON.stringify([headers, pixels.X[1], pixels.Y[1]])),
    )
    for (const [k, { x, y }] of headers.map(place).entries()) {
      const near = expected[k].flat().map((angle) => expect.closeTo(angle, 8))
      expect([...x, ...y], JSON.stringify(headers[k])).toEqual(near)
    }
  })

  test('may be given as REFX and REFY', () => {
    const own = keywords('TAN', 10, 20)
    const renamed = Object.entries(own).map(([key, value]) => [
      `REF${'XY'[key[5] - 1]}${key.slice(1, 5)}`,
      value,
    ])
    const { x, y, frame } = place(Object.fromEntries(renamed))
    expect({ x, y, frame }).toEqual({ x: place(own).x, y: place(own).y, frame: 'equatorial' })
  })

  test('of an unknown projection, or with one missing, are refused', () => {
    expect(() => place(keywords('AIT', 1, 2))).toThrow(/projection "AIT"/)
    const { TCRVL2, ...rest } = keywords('TAN', 1, 2)
    expect(() => place(rest)).toThrow(/lack TCRVL2/)
  })
})
