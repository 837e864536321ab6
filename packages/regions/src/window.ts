import {
  InputError,
  OptionError,
  type Point,
  type RegionWindow,
  type Window,
} from '@bayesblocks/core'
import { type Frame, frameAround, intoFrame } from './frame'
import type { Points } from './points'
import { convexHull, perimeter, signedArea, toConvex } from './polygon'

const CIRCLE_SIDES = 360
const WEDGE = (2 * Math.PI) / CIRCLE_SIDES
/** The corners of a regular polygon with a circle's area lie this many radii out. */
const CORNER = Math.sqrt(WEDGE / Math.sin(WEDGE))
/** Rounding may put a point this share of the window's size outside it. */
const SLACK = 1e-9

/** A stated window, and the frame around it. */
export interface Field {
  window: RegionWindow
  frame: Frame
  /** How far from the frame's origin a point may be put. A circle bulges a little past its polygon's sides. */
  reach: number
}

/** @throws OptionError for a bad window, and InputError for a point outside it. */
export function statedField(stated: Window, { x, y }: Points): Field {
  const { kind, outline } = outlineOf(stated)
  const frame = frameAround(
    outline.map((corner) => corner[0]),
    outline.map((corner) => corner[1]),
  )
  const { sideBeyond } = toConvex(outline.map((corner) => intoFrame(frame, corner)))
  const isOutside = (point: Point) => {
    const [u, v] = intoFrame(frame, point)
    return kind === 'circle'
      ? Math.hypot(u, v) > 0.5 / CORNER + SLACK
      : sideBeyond(u, v, SLACK) >= 0
  }
  for (let i = 0; i < x.length; i++) {
    if (isOutside([x[i], y[i]])) {
      throw new InputError(
        `Point ${i + 1}, at (${x[i]}, ${y[i]}), is outside \`window\`; widen it, or select the points inside it first.`,
      )
    }
  }
  const reach = kind === 'circle' ? Math.cos(WEDGE / 2) / 2 : Infinity
  return { window: { kind, outline, area: signedArea(outline) }, frame, reach }
}

function isPair(value: unknown): value is Point {
  return Array.isArray(value) && value.length === 2 && value.every(Number.isFinite)
}

function outlineOf(window: Window): Omit<RegionWindow, 'area'> {
  if (typeof window === 'object' && window !== null) {
    if ('polygon' in window) return { kind: 'polygon', outline: polygon(window.polygon) }
    if ('radius' in window) return { kind: 'circle', outline: circle(window.centre, window.radius) }
    if ('x' in window) return { kind: 'box', outline: box(window.x, window.y) }
  }
  throw new OptionError('`window` must be { x, y }, { centre, radius } or { polygon }.')
}

function box(x: Point, y: Point): Point[] {
  if (![x, y].every((range) => isPair(range) && range[0] < range[1])) {
    throw new OptionError(
      `\`window\` has x [${x}] and y [${y}], but each must be two finite numbers, the lower first.`,
    )
  }
  return [
    [x[0], y[0]],
    [x[1], y[0]],
    [x[1], y[1]],
    [x[0], y[1]],
  ]
}

function circle(centre: Point, radius: number): Point[] {
  if (!isPair(centre) || !Number.isFinite(radius) || radius <= 0) {
    throw new OptionError(
      `\`window\` has centre [${centre}] and radius ${radius}, but it needs a finite centre and a positive radius.`,
    )
  }
  return Array.from({ length: CIRCLE_SIDES }, (_, i) => [
    centre[0] + CORNER * radius * Math.cos(i * WEDGE),
    centre[1] + CORNER * radius * Math.sin(i * WEDGE),
  ])
}

function polygon(corners: Point[]): Point[] {
  if (!Array.isArray(corners) || !corners.every(isPair)) {
    throw new OptionError('The corners of `window` must be pairs of finite numbers.')
  }
  const hull = convexHull(corners.map(([x, y]) => [x, y]))
  if (hull.length < 3)
    throw new OptionError('`window` needs three corners that are not on one line.')
  const dented = Math.abs(signedArea(corners)) < (1 - SLACK) * signedArea(hull)
  if (dented || perimeter(corners) > (1 + 1e-6) * perimeter(hull)) {
    throw new OptionError('`window` must be a convex polygon, with its corners in order.')
  }
  return hull
}
