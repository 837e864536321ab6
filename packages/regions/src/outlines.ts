import type { Point } from '@bayesblocks/core'
import type { Partition } from './graph'
import { type Convex, distance, signedArea, turn } from './polygon'
import { cornerOf, nextEdge, previousEdge, type Voronoi } from './voronoi'

/** A corner that stands out less than this, in the frame, is no corner. */
const FLAT = 1e-12

/**
 * Each region's boundaries, the outer one first; holes run clockwise. They are followed through the
 * triangles, which needs no comparison of coordinates, and only then cut at the window.
 */
export function traceRings(
  voronoi: Voronoi,
  { labels, size }: Partition,
  window: Convex,
): Point[][][] {
  const { sites, origins, twins } = voronoi
  const regionAt = (e: number) => (origins[e] < sites ? labels[origins[e]] : -1)
  const rings = Array.from({ length: size }, (): Point[][] => [])
  const seen = new Uint8Array(origins.length)
  for (let first = 0; first < origins.length; first++) {
    const region = regionAt(first)
    if (seen[first] || region < 0 || regionAt(nextEdge(first)) === region) continue
    const ring: Point[] = []
    for (let e = first; !seen[e]; ) {
      seen[e] = 1
      ring.push(cornerOf(voronoi, e))
      e = twins[regionAt(previousEdge(e)) === region ? nextEdge(e) : previousEdge(e)]
    }
    const inside = withoutFlatCorners(window.clip(ring.reverse()))
    if (inside.length > 2) rings[region].push(inside)
  }
  return rings.map((own) =>
    own
      .map((ring) => ({ ring, area: signedArea(ring) }))
      .sort((a, b) => b.area - a.area)
      .map(({ ring }) => ring),
  )
}

/** Drops repeated corners, those along a straight side, and spurs of no width. */
function withoutFlatCorners(ring: Point[]): Point[] {
  const isFlat = (a: Point, b: Point, c: Point) =>
    Math.abs(turn(a, b, c)) <= FLAT * Math.max(distance(a, b), distance(b, c))
  const kept: Point[] = []
  for (const corner of ring) {
    while (kept.length > 1 && isFlat(kept[kept.length - 2], kept[kept.length - 1], corner))
      kept.pop()
    kept.push(corner)
  }
  while (kept.length > 2) {
    const last = kept.length - 1
    if (isFlat(kept[last - 1], kept[last], kept[0])) kept.pop()
    else if (isFlat(kept[last], kept[0], kept[1])) kept.shift()
    else break
  }
  return kept
}
