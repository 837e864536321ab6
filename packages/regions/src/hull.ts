import { InputError, type Point } from '@bayesblocks/core'
import { type Cells, toCells } from './cells'
import { rangeOf } from './frame'
import { convexHull, signedArea, toConvex } from './polygon'
import type { Sites } from './sites'
import type { Voronoi } from './voronoi'

/** Above this share of repeated positions, the points are taken to be on pixels. */
const PIXELS = 0.2
/** A projection bends a row of pixels, but puts each less than this many widths out of line. */
const BEND = 0.01

/**
 * The points' hull, widened by the area that it is expected to miss, so that its edge is neither
 * falsely dense nor falsely empty. A hull with h corners misses about h points' worth (Efron 1965).
 * On pixels it also misses up to half a pixel all round.
 */
export function widenedHull(sites: Sites, voronoi: Voronoi): Point[] {
  const hull = hullOf(sites.coords)
  const area = signedArea(hull)
  if (!(area > 0)) throw new InputError('The points lie on one line, so they cover no area.')
  const spans = [0, 1].map((k) => rangeOf(hull.map((corner) => corner[k])))
  const girth = 2 * (spans[0][1] - spans[0][0] + spans[1][1] - spans[1][0])
  const cells = sites.counts.length
  const width = Math.sqrt(area / cells)
  const onPixels = sites.repeated > PIXELS
  const corners = onPixels ? countCorners(hull, BEND * width) : hull.length
  let missed = (area * corners) / Math.max(cells - corners, corners)
  if (onPixels) {
    const whole = girth * 0.6 * width
    const short = shortfall(toCells(voronoi, sites.counts, toConvex(hull)))
    missed = Math.max(missed, Math.min(short, whole))
  }
  // A square of half-side d, swept round the hull, adds girth · d + 4d².
  const d = Math.max((Math.sqrt(girth ** 2 + 16 * missed) - girth) / 8, 2 ** -29)
  return convexHull(
    hull.flatMap(([x, y]): Point[] => [
      [x - d, y - d],
      [x + d, y - d],
      [x + d, y + d],
      [x - d, y + d],
    ]),
  )
}

/** The corners that stand more than `least` off the line between their neighbours. */
function countCorners(hull: Point[], least: number): number {
  return hull.filter((corner, k) => {
    const [from, to] = [hull[(k + hull.length - 1) % hull.length], hull[(k + 1) % hull.length]]
    return 2 * signedArea([from, corner, to]) > least * Math.hypot(to[0] - from[0], to[1] - from[1])
  }).length
}

/** The area that the cells on the edge lack, to be as dense as their neighbours inside. */
function shortfall({ counts, areas, starts, neighbours, onEdge }: Cells): number {
  const edge = { counts: 0, area: 0 }
  const inner = { counts: 0, area: 0 }
  for (let i = 0; i < counts.length; i++) {
    if (!onEdge[i] && !neighbours.subarray(starts[i], starts[i + 1]).some((j) => onEdge[j]))
      continue
    const layer = onEdge[i] ? edge : inner
    layer.counts += counts[i]
    layer.area += areas[i]
  }
  return inner.counts > 0 ? (edge.counts * inner.area) / inner.counts - edge.area : Infinity
}

/** Batch by batch, so that a million sites never become a million arrays at once. */
function hullOf(coords: Float64Array): Point[] {
  let points: Point[] = []
  for (let i = 0; i < coords.length; i += 2) {
    points.push([coords[i], coords[i + 1]])
    if (i % 8192 === 8190) points = convexHull(points)
  }
  return convexHull(points)
}
