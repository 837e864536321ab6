import type { OnProgress, RegionWindow, Window } from '@bayesblocks/core'
import { type Cells, toCells } from './cells'
import { type Frame, frameAround, intoFrame, outOfFrame } from './frame'
import { widenedHull } from './hull'
import { checkPoints, type Points } from './points'
import { type Convex, signedArea, toConvex } from './polygon'
import { type Sites, toSites } from './sites'
import { toVoronoi, type Voronoi } from './voronoi'
import { statedField } from './window'

/** A window divided into one cell for each position. All but `window` is in the frame. */
export interface Tessellation {
  window: RegionWindow
  frame: Frame
  edge: Convex
  sites: Sites
  voronoi: Voronoi
  cells: Cells
}

export function tessellate(points: Points, stated?: Window, onProgress?: OnProgress): Tessellation {
  checkPoints(points)
  const field = stated === undefined ? undefined : statedField(stated, points)
  const frame = field?.frame ?? frameAround(points.x, points.y)
  const sites = toSites(points, frame, field?.reach)
  onProgress?.(0.3)
  const voronoi = toVoronoi(sites.coords)
  onProgress?.(0.6)
  const corners =
    field?.window.outline.map((corner) => intoFrame(frame, corner)) ?? widenedHull(sites, voronoi)
  const window = field?.window ?? {
    kind: 'hull',
    outline: corners.map((corner) => outOfFrame(frame, corner)),
    area: signedArea(corners) * frame.size ** 2,
  }
  const edge = toConvex(corners)
  return { window, frame, edge, sites, voronoi, cells: toCells(voronoi, sites.counts, edge) }
}
