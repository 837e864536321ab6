import type { Point } from '@bayesblocks/core'
import Delaunator from 'delaunator'

/** Four sites that close every real cell, too far away for their own cells to reach a window. */
const GUARDS = [-8, -8, 8, -8, 8, 8, -8, 8]

/** A Voronoi diagram, as its Delaunay triangles. Half-edge `e` belongs to triangle ⌊e / 3⌋. */
export interface Voronoi {
  /** The number of real sites; higher indices are guards. */
  sites: number
  /** The site that each half-edge leaves. Triangles run clockwise. */
  origins: Uint32Array
  /** The half-edge that runs the other way. */
  twins: Int32Array
  /** Each triangle's circumcentre, which is a corner of three cells: x and y in turn. */
  corners: Float64Array
}

export const nextEdge = (e: number) => (e % 3 === 2 ? e - 2 : e + 1)
export const previousEdge = (e: number) => (e % 3 === 0 ? e + 2 : e - 1)
export const triangleOf = (e: number) => (e / 3) | 0

export function cornerOf({ corners }: Voronoi, e: number): Point {
  return [corners[2 * triangleOf(e)], corners[2 * triangleOf(e) + 1]]
}

export function toVoronoi(coords: Float64Array): Voronoi {
  const all = new Float64Array(coords.length + GUARDS.length)
  all.set(coords)
  all.set(GUARDS, coords.length)
  const { triangles, halfedges } = new Delaunator(all)
  const corners = new Float64Array((2 * triangles.length) / 3)
  for (let t = 0; 3 * t < triangles.length; t++) {
    // Measured from a real site, since differences from a guard would lose the digits of close pairs.
    let e = 3 * t
    if (triangles[3 * t + 1] < triangles[e]) e = 3 * t + 1
    if (triangles[3 * t + 2] < triangles[e]) e = 3 * t + 2
    const a = 2 * triangles[e]
    const b = 2 * triangles[nextEdge(e)]
    const c = 2 * triangles[previousEdge(e)]
    const bx = all[b] - all[a]
    const by = all[b + 1] - all[a + 1]
    const cx = all[c] - all[a]
    const cy = all[c + 1] - all[a + 1]
    const bb = bx * bx + by * by
    const cc = cx * cx + cy * cy
    const scale = 0.5 / (bx * cy - by * cx)
    corners[2 * t] = all[a] + (cy * bb - by * cc) * scale
    corners[2 * t + 1] = all[a + 1] + (bx * cc - cx * bb) * scale
  }
  return { sites: coords.length / 2, origins: triangles, twins: halfedges, corners }
}
