import { Delaunay } from 'd3-delaunay'
import { expect, test } from 'vitest'
import { findRegions } from '../src'
import { areaOf, field, holds, mapped, radiusOf, SQUARE, sum } from './fields'

/** The worth of any labelling, from d3's cells alone; −∞ if a region is not connected. */
function plainWorth({ x, y }, { penalty, boundaryPenalty }) {
  const voronoi = Delaunay.from(x.map((at, i) => [at, y[i]])).voronoi([0, 0, 1, 1])
  const cells = x.map((_, i) => voronoi.cellPolygon(i).slice(1))
  const areas = cells.map((cell) => Math.abs(areaOf(cell)))
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1])
  const links = cells.flatMap((cell, i) =>
    cells.slice(0, i).flatMap((other, j) => {
      const ends = cell.filter((a) => other.some((b) => apart(a, b) < 1e-9))
      return ends.length === 2
        ? [[i, j, apart(...ends) / Math.sqrt((areas[i] + areas[j]) / 2)]]
        : []
    }),
  )
  return (labels) => {
    let pieces = [...x.keys()]
    let worth = 0
    for (const [i, j, length] of links) {
      if (labels[i] !== labels[j]) worth -= boundaryPenalty * length
      else pieces = pieces.map((piece, _, old) => (piece === old[i] ? old[j] : piece))
    }
    const regions = new Set(labels)
    for (const r of regions) {
      const own = areas.filter((_, i) => labels[i] === r)
      worth += own.length * Math.log(own.length / sum(own)) - penalty
    }
    return new Set(pieces).size === regions.size ? worth : -Infinity
  }
}

function partitionsOf(size) {
  if (size === 1) return [[0]]
  return partitionsOf(size - 1).flatMap((labels) =>
    Array.from({ length: Math.max(...labels) + 2 }, (_, next) => [...labels, next]),
  )
}

test('on seven points the search nearly always finds the best of all partitions', () => {
  const charges = { penalty: 0.3, boundaryPenalty: 0.1 }
  const partitions = partitionsOf(7)
  const runs = Array.from({ length: 40 }, (_, seed) => {
    const points = mapped(field(seed, 7), (v) => v ** 3)
    const worth = plainWorth(points, charges)
    const { labels, regions } = findRegions(points, { window: SQUARE, ...charges })
    return {
      short: Math.max(...partitions.map(worth)) - worth(labels),
      divided: regions.length > 1,
    }
  })
  expect(runs.filter(({ divided }) => divided).length).toBeGreaterThan(20)
  expect(runs.filter(({ short }) => short < 1e-6).length).toBeGreaterThanOrEqual(36)
  expect(Math.max(...runs.map(({ short }) => short))).toBeLessThan(0.3)
})

test('every region is connected', () => {
  const points = field(1, 60, (x, y) => (Math.sin(9 * x) * Math.sin(9 * y) > 0 ? 6 : 1), 6)
  const charges = { penalty: 0.5, boundaryPenalty: 0.1 }
  const { labels, regions } = findRegions(points, { window: SQUARE, ...charges })
  expect(regions.length).toBeGreaterThan(4)
  expect(plainWorth(points, charges)(labels)).toBeGreaterThan(-Infinity)
})

test.each([
  ['a disc at three times the background', 0, 0.15, 3, 2],
  ['a ring at four times', 0.2, 0.3, 4, 3],
])('%s is recovered', (_, inner, outer, contrast, count) => {
  const isIn = (x, y) => radiusOf(x, y) >= inner && radiusOf(x, y) < outer
  const { regions } = findRegions(field(1, 5000, (x, y) => (isIn(x, y) ? contrast : 1), contrast))
  const probes = field(2, 4000)
  const votes = probes.x.map((x, i) => isIn(x, probes.y[i]) + holds(regions[0], x, probes.y[i]))
  expect(regions).toHaveLength(count)
  expect(votes.filter((n) => n === 2).length / votes.filter(Boolean).length).toBeGreaterThan(0.85)
})

test('a source of 20 photons on a gradient is the densest region', () => {
  const sky = field(1, 3300, (x) => 1 + x, 2)
  const source = mapped(field(2, 20), (v) => 0.3 + 0.015 * v)
  const [densest] = findRegions({ x: [...sky.x, ...source.x], y: [...sky.y, ...source.y] }).regions
  expect(Math.hypot(densest.x - 0.3075, densest.y - 0.3075)).toBeLessThan(0.005)
  expect(densest.counts).toBeGreaterThan(10)
})

const round = (seed) => field(seed, 255, (x, y) => Number(radiusOf(x, y) < 0.5))

test.each([
  ['square fields', (seed) => field(seed, 200), SQUARE],
  ['round fields with no window', round, undefined],
  ['fields of pixels', (seed) => mapped(field(seed, 500), (v) => Math.floor(12 * v)), undefined],
])('about one in twenty flat %s are divided', (_, draw, window) => {
  const maps = Array.from({ length: 300 }, (_, seed) => findRegions(draw(100 + seed), { window }))
  const share = maps.filter(({ regions }) => regions.length > 1).length / maps.length
  expect(share).toBeGreaterThanOrEqual(0.02)
  expect(share).toBeLessThanOrEqual(0.09)
})

test('a round field rounded to coarse pixels grows no rim', () => {
  const maps = Array.from({ length: 10 }, (_, seed) => {
    const points = field(seed, 20000, (x, y) => Number(radiusOf(x, y) < 0.5))
    return findRegions(mapped(points, (v) => Math.round(20 * v) / 20))
  })
  expect(maps.filter(({ regions }) => regions.length > 1).length).toBeLessThan(3)
})

test('a full pixel that holds one point by chance pays for its boundary as the others do', () => {
  const points = { x: [], y: [] }
  for (let k = 0; k < 400; k++) {
    points.x.push(...Array(k === 210 ? 1 : 10).fill(k % 20))
    points.y.push(...Array(k === 210 ? 1 : 10).fill(Math.floor(k / 20)))
  }
  // The pixel gains 9 − ln 10 = 6.7, and its four sides cost 4 × 2.5 × 0.3.
  const count = (penalty) => findRegions(points, { penalty }).regions.length
  expect([count(3.5), count(3.9)]).toEqual([2, 1])
})
