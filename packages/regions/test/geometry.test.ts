import { Delaunay } from 'd3-delaunay'
import { describe, expect, test } from 'vitest'
import { findRegions } from '../src'
import { areaOf, field, holds, mapped, ROUND, radiusOf, SQUARE, sum } from './fields'

const lumpy = field(
  1,
  200,
  (x, y) => (Math.abs(radiusOf(x, y) - 0.25) < 0.08 || x < 0.1 ? 5 : 1),
  5,
)
const within = ({ x, y }, keep) => ({
  x: x.filter((_, i) => keep(x[i], y[i])),
  y: y.filter((_, i) => keep(x[i], y[i])),
})
const TRIANGLE = {
  polygon: [
    [0, 0],
    [0, 1],
    [1, 0],
    [0, 0],
  ],
}

describe.each([
  ['exact positions', lumpy],
  ['two decimals', mapped(lumpy, (v) => Math.round(v * 100) / 100)],
  ['one decimal', mapped(lumpy, (v) => Math.round(v * 10) / 10)],
  ['pixels', mapped(lumpy, (v) => (Math.floor(v * 16) + 0.5) / 16)],
])('%s', (_, all) => {
  test.each([
    ['box', SQUARE, 1, all],
    ['circle', ROUND, Math.PI / 4, within(all, (x, y) => radiusOf(x, y) <= 0.5)],
    ['polygon', TRIANGLE, 0.5, within(all, (x, y) => x + y <= 1)],
    ['hull', undefined, undefined, all],
  ])('regions fill a %s, and their outlines hold their points', (kind, window, area, points) => {
    for (const charges of [{}, { penalty: 0.2, boundaryPenalty: 0.03 }]) {
      const map = findRegions(points, { window, ...charges })
      expect(map.window.kind).toBe(kind)
      expect(map.regions.length).toBeGreaterThan(1)
      expect(map.window.area).toBeCloseTo(area ?? areaOf(map.window.outline), 10)
      expect(sum(map.regions.map((region) => region.area))).toBeCloseTo(map.window.area, 9)
      map.regions.forEach((region, r) => {
        const own = [...points.x.keys()].filter((i) => map.labels[i] === r)
        expect(region.counts).toBe(own.length)
        expect(region.x).toBeCloseTo(sum(own.map((i) => points.x[i])) / own.length, 10)
        expect(region.y).toBeCloseTo(sum(own.map((i) => points.y[i])) / own.length, 10)
        expect(region.density).toBeLessThanOrEqual(map.regions[r - 1]?.density ?? Infinity)
        expect(sum([region.outline, ...region.rings].map(areaOf))).toBeCloseTo(region.area, 9)
        // A point on the window's edge is nudged inside.
        const nudged = (v) => v + 1e-4 * (0.31 - v)
        expect(own.filter((i) => !holds(region, nudged(points.x[i]), nudged(points.y[i])))).toEqual(
          [],
        )
      })
      expect(sum(map.regions.map((region) => region.counts))).toBe(points.x.length)
    }
  })

  test('the order of the points changes nothing', () => {
    const order = [...all.x.keys()].sort((i, j) => Math.sin(i) - Math.sin(j))
    const [map, shuffled] = [
      all,
      { x: order.map((i) => all.x[i]), y: order.map((i) => all.y[i]) },
    ].map((points) => findRegions(points))
    expect(shuffled.regions).toEqual(map.regions)
    expect([...shuffled.labels]).toEqual(order.map((i) => map.labels[i]))
  })

  test.each([
    [1000, 1],
    [0, 1e-7],
    [-5e6, 3600],
  ])('a shift of %d and a scale of %d keep the regions', (shift, scale) => {
    const move = (v) => shift + scale * v
    for (const stated of [false, true]) {
      const map = findRegions(all, { window: stated ? SQUARE : undefined })
      const moved = findRegions(mapped(all, move), {
        window: stated ? mapped(SQUARE, move) : undefined,
      })
      expect(moved.labels).toEqual(map.labels)
      expect(moved.regions[0].area / scale ** 2).toBeCloseTo(map.regions[0].area, 7)
    }
  })
})

test("with no charges, each region is a cell with d3's area", () => {
  const { x, y } = field(2, 300)
  const { regions, labels } = findRegions(
    { x, y },
    { window: SQUARE, penalty: 0, boundaryPenalty: 0 },
  )
  const voronoi = Delaunay.from(x.map((at, i) => [at, y[i]])).voronoi([0, 0, 1, 1])
  expect(regions).toHaveLength(300)
  labels.forEach((r, i) => {
    expect(regions[r].area).toBeCloseTo(Math.abs(areaOf(voronoi.cellPolygon(i))), 8)
  })
})

test('the hull of whole pixels takes in their outer halves, and that of rounded positions does not', () => {
  const points = field(3, 20000)
  const areaWith = (round) => findRegions(mapped(points, round)).window.area
  expect(areaWith((v) => Math.floor(v * 20) / 20)).toBeCloseTo(1, 1.7)
  expect(areaWith((v) => Math.round(v * 20) / 20)).toBeCloseTo(1, 1.7)
})

test('the widened hull has the area of the field, on average', () => {
  const areas = Array.from({ length: 60 }, (_, seed) => findRegions(field(seed, 100)).window.area)
  expect(sum(areas) / 60).toBeCloseTo(1, 1.4)
})

test('three points are one region', () => {
  const { regions } = findRegions({ x: [0, 1, 0], y: [0, 0, 1] }, { window: SQUARE })
  expect(regions).toMatchObject([{ counts: 3, rings: [] }])
  expect(regions[0].densityError).toBeCloseTo(Math.sqrt(3), 10)
  expect(regions[0].outline).toHaveLength(4)
})
