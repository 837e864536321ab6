import type { Point } from './regions'

/**
 * An equal-area map of the sphere, in degrees: a unit square of the plane is one square degree.
 * The plane's x grows with longitude, so a picture of the sky turns it to run leftwards.
 */
export interface Projection {
  /** Lambert's azimuthal one; or his cylindrical one, in which a range of both angles is a box. */
  name: 'azimuthal' | 'cylindrical'
  /** The longitude and latitude at the plane's origin. */
  centre: Point
}

const RADIAN = Math.PI / 180

/**
 * A longitude from 0 up to 360.
 *
 * @internal
 */
export function wrapLongitude(degrees: number): number {
  const wrapped = degrees % 360
  return wrapped < 0 ? (wrapped + 360) % 360 : wrapped
}

/** How much a cylinder is narrowed, so that shapes are true at its centre's latitude. */
function narrowing({ centre }: Projection): number {
  return Math.max(Math.cos(centre[1] * RADIAN), 1e-6)
}

/**
 * Where a longitude and latitude lie in a projection's plane.
 *
 * @internal
 */
export function skyToPlane(projection: Projection, [longitude, latitude]: Point): Point {
  const turn = wrapLongitude(longitude - projection.centre[0] + 180) - 180
  const [from, to] = [projection.centre[1] * RADIAN, latitude * RADIAN]
  if (projection.name === 'cylindrical') {
    const scale = narrowing(projection)
    return [turn * scale, (Math.sin(to) - Math.sin(from)) / RADIAN / scale]
  }
  // Half-angles keep their digits in a field of arcseconds.
  const half = Math.sin((turn * RADIAN) / 2) ** 2 * Math.cos(to)
  const east = Math.cos(to) * Math.sin(turn * RADIAN)
  const north = Math.sin(to - from) + 2 * half * Math.sin(from)
  const chord = 2 * Math.sqrt(Math.sin((to - from) / 2) ** 2 + half * Math.cos(from))
  const length = Math.hypot(east, north)
  if (length === 0) return [chord / RADIAN, 0]
  return [(east / length) * (chord / RADIAN), (north / length) * (chord / RADIAN)]
}

/**
 * The longitude, from 0 up to 360, and the latitude of a point in a projection's plane. A point
 * beyond the edge of the sky is taken to lie on it.
 *
 * @internal
 */
export function planeToSky(projection: Projection, [x, y]: Point): Point {
  const [longitude, latitude] = projection.centre
  if (projection.name === 'cylindrical') {
    const scale = narrowing(projection)
    const sine = Math.sin(latitude * RADIAN) + y * RADIAN * scale
    return [
      wrapLongitude(longitude + x / scale),
      Math.asin(Math.max(-1, Math.min(1, sine))) / RADIAN,
    ]
  }
  const distance = (2 * Math.asin(Math.min(1, (Math.hypot(x, y) * RADIAN) / 2))) / RADIAN
  return stepFrom(projection.centre, [x, y], distance)
}

/**
 * The place reached by going `distance` degrees along a great circle, setting out east and north
 * in the given proportion.
 *
 * @internal
 */
export function stepFrom(start: Point, [east, north]: Point, distance: number): Point {
  const length = Math.hypot(east, north) || 1
  const [out, along] = [Math.sin(distance * RADIAN) / length, Math.cos(distance * RADIAN)]
  const [sin, cos] = [Math.sin(start[1] * RADIAN), Math.cos(start[1] * RADIAN)]
  const [x, y, z] = [along * cos - out * north * sin, out * east, along * sin + out * north * cos]
  return [
    wrapLongitude(start[0] + Math.atan2(y, x) / RADIAN),
    Math.atan2(z, Math.hypot(x, y)) / RADIAN,
  ]
}
