import { readFileSync } from 'node:fs'
import { needsAstropy, needsRealData, realPath, runPython } from '@bayesblocks/testing'
import { describe, expect, test } from 'vitest'
import { file, gti, table } from '../../../packages/io/test/fits-fixture'
import { csv, fail, folder, report, succeed } from './harness'

const RADIAN = Math.PI / 180
const WHOLE_SKY = (4 * Math.PI) / RADIAN ** 2
const capArea = (radius) => (WHOLE_SKY * (1 - Math.cos(radius * RADIAN))) / 2
const sum = (regions, name) => regions.reduce((total, region) => total + region[name], 0)

/** A false rim would take area from the background. A source takes little, in one region or a few. */
const backgroundShare = ({ regions, window }) => regions.at(-1).area / window.area

function separation([a, b], [c, d]) {
  const [p, q] = [b * RADIAN, d * RADIAN]
  const cosine = Math.sin(p) * Math.sin(q) + Math.cos(p) * Math.cos(q) * Math.cos((a - c) * RADIAN)
  return Math.acos(Math.min(cosine, 1)) / RADIAN
}

/** Points spread evenly within `radius` of a place, by turning a cap about the pole. */
function cap([lon, lat], radius, size, seed = 1) {
  let state = seed * 7919
  const random = () => {
    state = (state * 48271) % 2147483647
    return state / 2147483647
  }
  const [sin, cos] = [Math.sin(lat * RADIAN), Math.cos(lat * RADIAN)]
  return Array.from({ length: size }, () => {
    const z = 1 - random() * (1 - Math.cos(radius * RADIAN))
    const [turn, out] = [2 * Math.PI * random(), Math.sqrt(1 - z * z)]
    const [x, y] = [out * Math.cos(turn), out * Math.sin(turn)]
    const east = Math.atan2(y, x * sin + z * cos) / RADIAN
    return [(lon + east + 360) % 360, Math.asin(z * sin - x * cos) / RADIAN]
  })
}

const field = (centre, source) => [...cap(centre, 2, 500), ...cap(source, 0.05, 50, 2)]
const mapOf = (points, flags = '', header = 'ra,dec') =>
  report(`map - ${flags}`.trim(), { stdin: csv(header, points) })

describe('on the sky', () => {
  test.for([
    ['across RA 0', [0.3, -20], [0, -20.5]],
    ['over a pole', [100, 89.5], [280, 89.6]],
  ])('a field %s has its source in place, and its true area', async ([, centre, source]) => {
    const { regions, window } = await mapOf(field(centre, source))
    expect(backgroundShare({ regions, window })).toBeGreaterThan(0.98)
    expect(separation([regions[0].x, regions[0].y], source)).toBeLessThan(0.02)
    expect(window.source).toBe('hull')
    expect(window.area / capArea(2)).toBeCloseTo(1, 1)
    expect(sum(regions, 'area')).toBeCloseTo(window.area, 8)
    expect(sum(regions, 'counts')).toBe(550)
    for (const corner of window.outline) expect(separation(corner, centre)).toBeCloseTo(2, 0)
  })

  test('the order of the rows changes no region', async () => {
    const points = field([40, 60], [41, 60])
    const [one, other] = [await mapOf(points), await mapOf(points.toReversed())]
    expect(other.regions).toEqual(one.regions)
  })

  test.for(['359:1,-21:-19', '-1:1,-21:-19'])('the window %s has its exact area', async (box) => {
    const points = field([0, -20], [0, -20.5])
    const { window, input } = await mapOf(points, `--window ${box}`)
    const area = (2 * (Math.sin(21 * RADIAN) - Math.sin(19 * RADIAN))) / RADIAN
    expect([window.source, window.area]).toEqual(['flag', expect.closeTo(area, 9)])
    const inside = points.filter(([x, y]) => (x <= 1 || x >= 359) && Math.abs(y + 20) <= 1).length
    expect(input.counts).toBe(inside)
    expect(input.reading).toContain(`Left out ${550 - inside} of 550 points`)
  })

  test('a window all round a pole is a cap', async () => {
    const { window, regions } = await mapOf(cap([0, -90], 5, 600), '--window 0:360,-90:-86')
    expect([window.kind, regions.length]).toEqual(['circle', 1])
    expect(window.area).toBeCloseTo(capArea(4), 8)
  })

  test('points all over the sky get all of it as their window', async () => {
    const { window, regions, warnings } = await mapOf([
      ...cap([0, 0], 180, 800),
      ...cap([83, 22], 2, 50, 2),
    ])
    expect(window.area).toBeCloseTo(WHOLE_SKY, 5)
    expect(separation([regions[0].x, regions[0].y], [83, 22])).toBeLessThan(0.7)
    expect(warnings.join()).toContain('cut open at longitude 180°')
  })

  test('a range of RA written backwards goes the long way round, with a warning', async () => {
    const { warnings } = await mapOf(cap([150, 2], 2, 300), '--window 151:149,0:4')
    expect(warnings.join()).toContain('across 0')
  })

  test.for([0, 0.5])('points on a line of slope %d in RA and Dec are refused', async (slope) => {
    const stdin = csv(
      'ra,dec',
      Array.from({ length: 20 }, (_, i) => [10 + i, 20 + slope * i]),
    )
    expect(await fail(1, 'map -', { stdin })).toContain('one line')
  })

  test('whole pixels have their own area as the window, though the projection bends their rows', async () => {
    const pixels = Array.from({ length: 1024 }, (_, k) => [
      150 + (k % 16) / 50,
      60 + (k >> 6) / 100,
    ])
    const { window, regions } = await mapOf(pixels)
    expect([window.area / 0.16 ** 2, regions.length]).toEqual([expect.closeTo(1, 1), 1])
  })

  test('the gap between two pointings may be unobserved, but a faint field about them is not', async () => {
    const pointings = [...cap([150, 2], 0.2, 700), ...cap([150.6, 2], 0.2, 700, 2)]
    const { regions, warnings } = await mapOf(pointings)
    expect(warnings).toEqual([expect.stringMatching(`${regions.length} \\(.*unobserved`)])
    expect((await mapOf([...pointings, ...cap([150.3, 2], 0.7, 200, 3)])).warnings).toEqual([])
  })

  test('Galactic columns give RA and Dec too', async () => {
    const [first] = (await mapOf(field([184, -5], [184.5575, -5.7843]), '', 'l,b')).regions
    expect(separation([first.x, first.y], [83.6331, 22.0145])).toBeLessThan(0.02)
    expect(separation([first.l, first.b], [184.5575, -5.7843])).toBeLessThan(0.02)
  })
})

describe('an event file', () => {
  const points = field([10, 5], [10.5, 5])
  const events = (radius, header = { TELESCOP: 'GLAST' }) =>
    file([
      table(
        'EVENTS',
        {
          TIME: ['D', points.map((_, i) => 1000 + i)],
          RA: ['E', points.map(([x]) => x)],
          DEC: ['E', points.map(([, y]) => y)],
          ENERGY: ['E', points.map((_, i) => (i < 500 ? 1 : 5)), { TUNIT: 'keV' }],
          KIND: ['I', points.map((_, i) => i % 2)],
        },
        { DSTYP1: 'POS(RA,DEC)', DSVAL1: `CIRCLE(10,5,${radius})`, ...header },
      ),
      gti([1009.5], [2000]),
    ])

  test('has its own circle as the window only if the points fill it', async () => {
    const own = await report('map -', { stdin: events(2) })
    expect(own.window.source).toBe('file')
    expect(backgroundShare(own)).toBeGreaterThan(0.98)
    expect(own.window.area).toBeCloseTo(capArea(2), 4)
    const wide = await report('map -', { stdin: events(2.3) })
    expect(wide.window.source).toBe('hull')
    expect(backgroundShare(wide)).toBeGreaterThan(0.98)
    expect(wide.input.reading).toContain('do not fill')
  })

  test.for([
    ['--false-alarm 0.01', 540, true],
    ['--gti none', 550, true],
    ['--energy 0.5:2', 490, false],
    ['--to 1499', 490, false],
    ['--origin start --from 100', 440, true],
    ['--where kind=1', 270, true],
  ])('with %s has %i points and the source: %s', async ([flags, counts, hasSource]) => {
    const found = await report(`map - ${flags}`, { stdin: events(2) })
    expect([sum(found.regions, 'counts'), found.regions[0].density > 1000]).toEqual([
      counts,
      hasSource,
    ])
  })

  test.for([
    [2, '--weight-column KIND', 'whole counts'],
    [2, '--bins 4', 'does not apply to map'],
    [2, '--origin start', 'serves only --from'],
    [2, '--window 0:10,80:100', 'in degrees'],
    [2, '--penalty 5 --false-alarm 0.1', 'only one'],
    [1, '--window 50:60,0:10', 'widen --window'],
    [1, '--from 5000', 'their times are 1000 to 1549'],
  ])('exits with %i for %s', async ([code, flags, reason]) => {
    expect(await fail(code, `map - ${flags}`, { stdin: events(2) })).toContain(reason)
  })

  test('from no named instrument, has even exposure as a note', async () => {
    const { input, warnings } = await report('map - --gti none', { stdin: events(2, {}) })
    expect([input.reading, warnings]).toEqual([expect.stringContaining('taken as even'), []])
  })

  test('for the equinox 1950 gives FK4 regions, and for another none', async () => {
    const command = 'map - -q --format ds9'
    expect(await succeed(command, { stdin: events(2, { EQUINOX: 1950 }) })).toContain('\nfk4\n')
    expect(await fail(2, command, { stdin: events(2, { EQUINOX: 1975 }) })).toContain('not 1975')
  })

  test('is drawn in part with --plot-range', async () => {
    const at = folder({ 'a.fits': events(2) })
    const draw = (name, range) => ['map', at('a.fits'), '--plot', at(name), '--plot-range', range]
    await succeed(draw('m.svg', '10.4:10.6,4.9:5.1'))
    const numbers = readFileSync(at('m.svg'), 'utf8')
      .match(/[\d.]+(?=°)/g)
      .map(Number)
    expect(numbers).toEqual(expect.arrayContaining([10.5, 5]))
    expect(numbers.filter((one) => Math.abs((one % 5.5) - 5) > 0.11)).toEqual([])
    await succeed(draw('m.png', '10.4:10.6,4.9:5.1'))
    expect(readFileSync(at('m.png'), 'latin1')).toMatch(/^.PNG/)
    expect(await fail(2, draw('n.svg', '50:51,4:6'))).toContain('--plot-range lies outside')
    expect(await fail(2, draw('n.svg', '11:10,4:6'))).toContain('lower end')
  })

  test('gives the same regions in every format, and a figure', async (context) => {
    const at = folder({ 'a.fits': events(2) })
    const { regions, warnings } = await report(['map', at('a.fits')])
    expect(warnings.join()).toMatch(/outside the good times.*exposure is taken as even/)
    expect(await succeed(['inspect', at('a.fits')])).toContain('map can take RA and DEC')
    const shown = await succeed(['map', at('a.fits'), '--plot', at('m.svg')])
    expect(shown).toMatch(/file's own field.*regions.* 1 +10\.\d+ +[45]\.\d+/s)
    expect(readFileSync(at('m.svg'), 'utf8')).toMatch(/^<svg/)

    const lines = (await succeed(['map', at('a.fits'), '--format', 'ds9'])).trim().split('\n')
    expect(lines.map((line) => line.replace(/\(.*\)/, '()')).slice(1)).toEqual([
      'fk5',
      ...regions.flatMap(({ rings }, k) => [
        `polygon() # text={${k + 1}} tag={region ${k + 1}}`,
        ...rings.map(() => `polygon() # dash=1 tag={region ${k + 1}}`),
      ]),
    ])
    expect(lines.at(-1)).toContain('dash=1')
    const corners = regions[0].outline.flat().map((one) => expect.closeTo(one, 6))
    expect(/\((.*)\)/.exec(lines[2])[1].split(',').map(Number)).toEqual(corners)

    needsAstropy(context)
    const names = ['m.csv', 'm.ecsv', 'm.fits'].map(at)
    for (const name of names) await succeed(['map', at('a.fits'), '-o', name])
    const script = `
import json, sys
from astropy.table import Table
tables = [Table.read(n, **({'hdu': 1} if n.endswith('fits') else {})) for n in sys.argv[1:]]
print(json.dumps([[list(t.columns[3]), str(t.columns[3].unit)] for t in tables]))`
    const densities = regions.map(({ density }) => density)
    expect(JSON.parse(runPython(script, names))).toEqual(
      ['None', '1 / deg2', '1 / deg2'].map((unit) => [densities, unit]),
    )
  })
})

test('points in a plane keep their own numbers, and have no times to select by', async () => {
  const points = field([50, 0], [50.5, 0]).map(([x, y]) => [100 * x, 100 * y])
  const found = await mapOf(points, '--window 4900:5100,-100:100', 'x,y')
  expect([found.coordinates.kind, found.window.area]).toEqual(['plane', 40000])
  expect(found.regions[0].x).toBeCloseTo(5050, -1)
  expect(await fail(2, 'map - --from 1', { stdin: csv('x,y', points) })).toContain('no times')
})

test.for([
  ['the Crab', 'run_05029748_DL3.fits', [83.6331, 22.0145]],
  ['Sgr A*', 'fermi-3fhl-gc-events.fits.gz', [266.4168, -29.0078]],
])('%s is among the three densest regions of %s', async ([, name, place], context) => {
  needsRealData(context)
  const { regions } = await report(['map', realPath(name)])
  const misses = regions.slice(0, 3).map(({ x, y }) => separation([x, y], place))
  expect(Math.min(...misses)).toBeLessThan(0.1)
})
