import type { Point } from '@bayesblocks/core'

/** Twice the area of a triangle, positive if it runs anticlockwise. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/** Positive if the ring runs anticlockwise. */
export function signedArea(ring: Point[]): number {
  let twice = 0
  for (let i = 2; i < ring.length; i++) twice += turn(ring[0], ring[i - 1], ring[i])
  return twice / 2
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1])
}

export function perimeter(ring: Point[]): number {
  return ring.reduce((sum, corner, i) => sum + distance(corner, ring[(i + 1) % ring.length]), 0)
}

/** The corners of the convex hull, anticlockwise (Andrew's monotone chain). */
export function convexHull(points: Point[]): Point[] {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1])
  const half = () => {
    const chain: Point[] = []
    for (const point of sorted) {
      while (
        chain.length > 1 &&
        turn(chain[chain.length - 2], chain[chain.length - 1], point) <= 0
      ) {
        chain.pop()
      }
      chain.push(point)
    }
    sorted.reverse()
    return chain.slice(0, -1)
  }
  return [...half(), ...half()]
}

/** A convex polygon of about unit size. */
export interface Convex {
  /** A side that the point lies more than `slack` beyond, or −1. */
  sideBeyond(x: number, y: number, slack?: number): number
  /** The part of a ring inside the polygon (Sutherland and Hodgman 1974). */
  clip(ring: Point[]): Point[]
}

/** @param corners - Anticlockwise. */
export function toConvex(corners: Point[]): Convex {
  const sides = corners.length
  const [cx, cy] = [0, 1].map((k) => corners.reduce((sum, corner) => sum + corner[k], 0) / sides)
  const angleOf = (x: number, y: number) => Math.atan2(y - cy, x - cx)
  const wedges = corners
    .map((from, i) => {
      const to = corners[(i + 1) % sides]
      const length = distance(from, to)
      const [nx, ny] = [(to[1] - from[1]) / length, (from[0] - to[0]) / length]
      return { angle: angleOf(...from), nx, ny, reach: nx * from[0] + ny * from[1] }
    })
    .sort((a, b) => a.angle - b.angle)
  const beyond = (side: number, x: number, y: number) =>
    wedges[side].nx * x + wedges[side].ny * y - wedges[side].reach
  const inradius = wedges.reduce(
    (least, _, side) => Math.min(least, -beyond(side, cx, cy)),
    Infinity,
  )

  function sideBeyond(x: number, y: number, slack = 1e-13): number {
    if ((x - cx) ** 2 + (y - cy) ** 2 < inradius ** 2) return -1
    const angle = angleOf(x, y)
    let low = -1
    for (let high = sides; high - low > 1; ) {
      const middle = (low + high) >> 1
      if (wedges[middle].angle <= angle) low = middle
      else high = middle
    }
    const side = low < 0 ? sides - 1 : low
    return beyond(side, x, y) > slack ? side : -1
  }

  function cut(ring: Point[], side: number): Point[] {
    const kept: Point[] = []
    let from = ring[ring.length - 1]
    let before = beyond(side, from[0], from[1])
    for (const to of ring) {
      const after = beyond(side, to[0], to[1])
      if (before > 0 !== after > 0) {
        const share = before / (before - after)
        kept.push([from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])])
      }
      if (after <= 0) kept.push(to)
      from = to
      before = after
    }
    return kept
  }

  // Only sides that some corner lies beyond are tried: a circle has hundreds.
  function clip(ring: Point[]): Point[] {
    let kept = ring
    for (let i = 0; i < kept.length; i++) {
      const side = sideBeyond(kept[i][0], kept[i][1])
      if (side < 0) continue
      kept = cut(kept, side)
      i = -1
    }
    return kept
  }

  return { sideBeyond, clip }
}
