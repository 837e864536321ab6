import type { Point } from '@bayesblocks/core'
import type { Graph } from './graph'
import { type Convex, perimeter, signedArea } from './polygon'
import { cornerOf, nextEdge, previousEdge, triangleOf, type Voronoi } from './voronoi'

/** Cells that share less than this many widths meet at a corner, as on a grid, and are not neighbours. */
const CORNER = 1e-4
/**
 * Boundary counts this much more for each of its two cells that is a pixel. A pixel's count
 * is noisier than a lone point's area, and at the plain charge a flat image breaks into fingers.
 */
const PIXEL_SURCHARGE = 0.75
/** Below the area of any cell that the rounding of positions allows. */
const LEAST_AREA = 2 ** -64

/** Voronoi cells, cut at a window. */
export interface Cells extends Graph {
  /** 1 for the cells that the window cuts. */
  onEdge: Uint8Array
}

export function toCells(voronoi: Voronoi, counts: Float64Array, window: Convex): Cells {
  const { sites, origins, twins, corners } = voronoi
  const outside = new Uint8Array(corners.length / 2)
  for (let t = 0; t < outside.length; t++) {
    outside[t] = window.sideBeyond(corners[2 * t], corners[2 * t + 1]) < 0 ? 0 : 1
  }
  const firstEdges = new Int32Array(sites)
  for (let e = 0; e < origins.length; e++) if (origins[e] < sites) firstEdges[origins[e]] = e

  const areas = new Float64Array(sites)
  const onEdge = new Uint8Array(sites)
  for (let i = 0; i < sites; i++) {
    let e = firstEdges[i]
    const x = corners[2 * triangleOf(e)]
    const y = corners[2 * triangleOf(e) + 1]
    let twice = 0
    do {
      const s = triangleOf(e)
      e = twins[previousEdge(e)]
      const t = triangleOf(e)
      onEdge[i] |= outside[s]
      twice +=
        (corners[2 * s + 1] - y) * (corners[2 * t] - x) -
        (corners[2 * s] - x) * (corners[2 * t + 1] - y)
    } while (e !== firstEdges[i])
    areas[i] = Math.max(onEdge[i] ? cutArea(e) : twice / 2, LEAST_AREA)
  }

  /** The area inside the window of the cell that a half-edge leaves. */
  function cutArea(first: number): number {
    const ring: Point[] = []
    let e = first
    do {
      ring.push(cornerOf(voronoi, e))
      e = twins[previousEdge(e)]
    } while (e !== first)
    return -signedArea(window.clip(ring))
  }

  /** The length inside the window of the side that crosses a half-edge; the same from either cell. */
  function sideLength(e: number): number {
    const s = triangleOf(Math.min(e, twins[e]))
    const t = triangleOf(Math.max(e, twins[e]))
    if (outside[s] || outside[t]) {
      return perimeter(window.clip([cornerOf(voronoi, 3 * s), cornerOf(voronoi, 3 * t)])) / 2
    }
    return Math.sqrt(
      (corners[2 * s] - corners[2 * t]) ** 2 + (corners[2 * s + 1] - corners[2 * t + 1]) ** 2,
    )
  }

  /** Whether a cell holds several points, or lies among such cells and has one only by chance. */
  function isPixel(i: number): boolean {
    if (counts[i] > 1) return true
    let e = firstEdges[i]
    do {
      const j = origins[nextEdge(e)]
      if (j < sites && counts[j] === 1) return false
      e = twins[previousEdge(e)]
    } while (e !== firstEdges[i])
    return true
  }

  const pixels = new Uint8Array(sites)
  for (let i = 0; i < sites; i++) pixels[i] = Number(isPixel(i))
  const starts = new Int32Array(sites + 1)
  const neighbours = new Int32Array(origins.length)
  const lengths = new Float32Array(origins.length)
  let links = 0
  for (let i = 0; i < sites; i++) {
    let e = firstEdges[i]
    do {
      const j = origins[nextEdge(e)]
      const widths = j < sites ? sideLength(e) / Math.sqrt((areas[i] + areas[j]) / 2) : 0
      if (widths > CORNER) {
        neighbours[links] = j
        lengths[links++] = widths * (1 + PIXEL_SURCHARGE * (pixels[i] + pixels[j]))
      }
      e = twins[previousEdge(e)]
    } while (e !== firstEdges[i])
    starts[i + 1] = links
  }
  return { counts, areas, starts, neighbours, lengths, onEdge }
}
