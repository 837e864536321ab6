import {
  InputError,
  type MapWindow,
  OptionError,
  type Point,
  type Positions,
  type Projection,
  skyToPlane,
  type Window,
  wrapLongitude,
} from '@bayesblocks/core'
import { fillsCircle } from './filling'
import type { MapOptions } from './options'
import { extentOf, type Points, project, radiiOf } from './points'

type Box = NonNullable<MapOptions['window']>

/** Points in the plane that is searched, and the window there. With none, the search draws a hull. */
export interface Layout extends Points {
  projection?: Projection
  window?: Window
  source: MapWindow['source']
  /** Why the file's own field was not used. */
  note?: string
}

const RADIAN = Math.PI / 180

/** The radius, in an azimuthal plane, of a circle of so many degrees on the sky. */
const planeRadius = (degrees: number) =>
  (2 * Math.sin((Math.min(degrees, 180) * RADIAN) / 2)) / RADIAN

/** Whether a point lies in a stated window. On the sky its x is a longitude. */
export function liesWithin({ x, y }: Box, isSky: boolean): (x: number, y: number) => boolean {
  if (!isSky) {
    if (x[0] > x[1]) {
      throw new OptionError(`\`window\` has x from ${x.join(' to ')}; give the lower first.`)
    }
    return (u, v) => u >= x[0] && u <= x[1] && v >= y[0] && v <= y[1]
  }
  const width = widthOf(x)
  if (y[0] < -90 || y[1] > 90 || !(width > 0 && width <= 360)) {
    throw new OptionError(
      '`window` is in degrees on the sky: at most 360 of longitude, and latitudes from -90 to 90.',
    )
  }
  const [west, east] = x.map(wrapLongitude)
  const reach = width === 360 ? width : wrapLongitude(east - west)
  return (u, v) => wrapLongitude(wrapLongitude(u) - west) <= reach && v >= y[0] && v <= y[1]
}

function widthOf([west, east]: Point): number {
  return east > west ? east - west : east - west + 360
}

/** Chooses the window, and on the sky the projection in which it has a plain shape. */
export function layOut(points: Points, { frame, field }: Positions, stated?: Box): Layout {
  if (!frame) return { ...points, window: stated, source: stated ? 'flag' : 'hull' }
  if (isStraight(points)) {
    throw new InputError(
      `All ${points.x.length} points lie on one line in longitude and latitude, so they cover no area.`,
    )
  }
  if (stated) return { ...inSkyBox(points, stated), source: 'flag' }
  if (!field) return around(points)
  const circle = inCircle(points, field.centre, field.radius)
  const radius = planeRadius(field.radius)
  // Positions in single precision, or in whole pixels, may stray just over the edge.
  const holds = circle.window.radius <= 1.01 * radius
  if (holds && fillsCircle(circle, radius)) return { ...circle, source: 'file' }
  const fault = holds ? 'do not fill' : 'reach beyond'
  const note = `The points ${fault} the file's circle of ${Number(field.radius.toPrecision(6))}°, so it is not the window.`
  return { ...around(points), note }
}

/** A projection would bend such a line into a sliver, which the search could not tell from a field. */
function isStraight({ x, y }: Points): boolean {
  const spans = [x, y].map(extentOf)
  const isWide = spans[0][1] - spans[0][0] > spans[1][1] - spans[1][0]
  const [along, across] = isWide ? [x, y] : [y, x]
  const [low, high] = spans[isWide ? 0 : 1]
  if (along.length < 3 || low === high) return false
  const [first, last] = [low, high].map((end) => across[along.indexOf(end)])
  const slope = (last - first) / (high - low)
  return along.every(
    (one, i) => Math.abs(across[i] - first - slope * (one - low)) < 1e-6 * (high - low),
  )
}

/** A circle on the sky, widened to the farthest point if that lies beyond it. */
function inCircle(points: Points, centre: Point, degrees: number) {
  const projection: Projection = { name: 'azimuthal', centre }
  const plane = project(projection, points)
  const radius = Math.max(planeRadius(degrees), extentOf(radiiOf(plane))[1] * (1 + 1e-12))
  return { ...plane, projection, window: { centre: [0, 0] as Point, radius } }
}

/** Ranges of longitude and latitude: a box on a cylinder, or a circle about a pole. */
function inSkyBox(points: Points, { x, y: [south, north] }: Box): Omit<Layout, 'source'> {
  const width = widthOf(x)
  if (width === 360 && (north === 90) !== (south === -90)) {
    return inCircle(points, [0, north === 90 ? 90 : -90], north - south)
  }
  const centre: Point = [wrapLongitude(x[0] + width / 2), (south + north) / 2]
  const projection: Projection = { name: 'cylindrical', centre }
  const half = 2 * skyToPlane(projection, [centre[0] + width / 4, 0])[0]
  const [low, high] = [south, north].map((one) => skyToPlane(projection, [0, one])[1])
  const plane = project(projection, points)
  return {
    // A point on the edge may have been rounded over it.
    x: plane.x.map((one) => Math.max(-half, Math.min(half, one))),
    y: plane.y.map((one) => Math.max(low, Math.min(high, one))),
    projection,
    window: { x: [-half, half], y: [low, high] },
  }
}

/** The points about their middle, for a hull; or, beyond a hemisphere, in the ranges that they span. */
function around(points: Points): Layout {
  const { window, ...near } = inCircle(points, middleOf(points), 0)
  if (window.radius <= planeRadius(90)) return { ...near, source: 'hull' }
  const box = spanOf(points)
  const [south, north] = box.y.map((one) => Math.sin(one * RADIAN))
  const area = (widthOf(box.x) * (north - south)) / RADIAN
  const isTighter = area > 0 && area < 1.05 * Math.PI * window.radius ** 2
  return { ...(isTighter ? inSkyBox(points, box) : near), source: 'hull' }
}

/** The middle of the box that holds the points' directions, which no order of rows can change. */
function middleOf({ x, y }: Points): Point {
  const middle = (part: (longitude: number, latitude: number) => number) => {
    const [low, high] = extentOf(x.map((one, i) => part(one * RADIAN, y[i] * RADIAN)))
    return low + high
  }
  const u = middle((l, b) => Math.cos(b) * Math.cos(l))
  const v = middle((l, b) => Math.cos(b) * Math.sin(l))
  const w = middle((_, b) => Math.sin(b))
  return [wrapLongitude(Math.atan2(v, u) / RADIAN), Math.atan2(w, Math.hypot(u, v)) / RADIAN]
}

/** The ranges that the points span, each a mean gap wider, or whole where chance would leave the rest empty. */
function spanOf({ x, y }: Points): Box {
  const size = x.length
  const chance = (Math.log(size) + 7) / size
  const sorted = x.map(wrapLongitude).sort()
  const gaps = sorted.map((one, i) => (i > 0 ? one - sorted[i - 1] : one + 360 - sorted[size - 1]))
  const widest = extentOf(gaps)[1]
  const west = sorted[gaps.indexOf(widest)]
  const margin = (360 - widest) / size
  const [low, high] = extentOf(y).map((one) => Math.sin(one * RADIAN))
  const latitudeAt = (sine: number, side: number) =>
    1 - side * sine < chance * (high - low)
      ? 90 * side
      : Math.asin(sine + (side * (high - low)) / size) / RADIAN
  return {
    x: widest < 360 * chance ? [-180, 180] : [west - margin, west + 360 - widest + margin],
    y: [latitudeAt(low, -1), latitudeAt(high, 1)],
  }
}
