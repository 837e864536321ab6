import type { MapScene, Point } from '@bayesblocks/core'
import { append } from '../svg'
import { LETTER } from '../theme'
import type { Axes } from './axes'
import { pixelText, type View } from './view'

/** A text about its middle, and the place that a line from it leads to. */
interface Label {
  text: string
  at: Point
  target?: Point
}

/** A place within a region, and how many pixels it is from the boundary. */
interface Anchor {
  index: number
  at: Point
  depth: number
}

/** How many of a region's points are tried as its anchor. */
const TRIED = 40
/** More lines than this, to places within so many pixels, would hide what they point at. */
const KNOT = { most: 6, reach: 45 }
const HALF_HEIGHT = 7
/** Between numbers side by side, so that 5 and 1 are not read as 51. */
const SPACE = 8
const halfWidth = (text: string) => (text.length * LETTER) / 2 + 2

/** Numbers the densest regions in view, as the table does. One that finds no room has no number. */
export function drawLabels(parent: Element, scene: MapScene, view: View, axes: Axes): number {
  const anchors = anchorsOf(scene, view, Math.min(Math.ceil(view.width / 25), 20))
  const placed: Label[] = []
  for (const { index, at, depth } of anchors) {
    const text = String(index + 1)
    const within: Label[] = depth > halfWidth(text) + 4 ? [{ text, at }] : []
    const near = placed.filter(({ target }) => target && distance(at, target, target) < KNOT.reach)
    const beside = near.length < KNOT.most ? around(text, at) : []
    const label = [...within, ...beside].find((one) => fits(one, placed, anchors, view))
    if (label) placed.push(label)
  }
  const numbers = [...placed]
  for (const label of axes.inside) if (fits(label, placed, anchors, view)) placed.push(label)
  const leaders = numbers.map(leaderOf).join('')
  const group = append(parent, 'g', { 'text-anchor': 'middle', 'pointer-events': 'none' })
  append(group, 'path', { d: leaders, stroke: '#000000c0', 'stroke-width': 2.2 })
  append(group, 'path', { d: leaders, stroke: '#ffffff', 'stroke-width': 0.9 })
  const grid = append(group, 'g', { 'aria-label': 'graticule numbers', fill: '#000000' })
  for (const label of placed.slice(numbers.length)) {
    const [[x, y], half] = [label.at, halfWidth(label.text)]
    const d = `M${pixelText([x - half, y - HALF_HEIGHT])}h${(2 * half).toFixed(1)}v${2 * HALF_HEIGHT}H${(x - half).toFixed(1)}z`
    append(grid, 'path', { d, fill: '#ffffffcc' })
    write(grid, label)
  }
  const halo = {
    stroke: '#000000',
    'stroke-width': 2.5,
    'stroke-linejoin': 'round',
    'paint-order': 'stroke',
  }
  const own = append(group, 'g', { 'aria-label': 'region numbers', fill: '#ffffff', ...halo })
  for (const label of numbers) write(own, label)
  return numbers.length
}

function write(parent: Element, { text, at }: Label): void {
  append(parent, 'text', { x: at[0].toFixed(1), y: at[1].toFixed(1), dy: 4 }, text)
}

/** Of each region's own points, one far from its boundary: the mean of a ring is not in the ring. */
function anchorsOf({ x, y, labels, regions }: MapScene, view: View, most: number): Anchor[] {
  const members = regions.map((): number[] => [])
  for (let i = 0; i < x.length; i++) {
    if (view.holds(view.toPixel([x[i], y[i]]))) members[labels[i]].push(i)
  }
  const shown = [...regions.keys()].filter((index) => members[index].length > 0).slice(0, most)
  return shown.map((index) => {
    const { outline, rings } = regions[index]
    const edges = [outline, ...rings].map((ring) => ring.map(view.toPixel))
    const stride = Math.ceil(members[index].length / TRIED)
    return members[index]
      .filter((_, k) => k % stride === 0)
      .map((i) => {
        const at = view.toPixel([x[i], y[i]])
        let depth = Math.min(...at, view.width - at[0], view.height - at[1])
        for (const ring of edges) {
          for (const [k, corner] of ring.entries()) {
            depth = Math.min(depth, distance(at, corner, ring[(k + 1) % ring.length]))
          }
        }
        return { index, at, depth }
      })
      .reduce((best, one) => (one.depth > best.depth ? one : best))
  })
}

/** From a point to the segment between two others. */
function distance([x, y]: Point, [x0, y0]: Point, [x1, y1]: Point): number {
  const [dx, dy] = [x1 - x0, y1 - y0]
  const share = Math.min(Math.max(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0, 0), 1)
  return Math.hypot(x - x0 - share * dx, y - y0 - share * dy)
}

/** Places on rings about a target, the nearest first. */
function around(text: string, target: Point): Label[] {
  return [30, 44, 58, 74].flatMap((reach) =>
    Array.from({ length: 16 }, (_, k): Label => {
      const angle = (Math.PI * (k - 2)) / 8
      const at: Point = [target[0] + reach * Math.cos(angle), target[1] + reach * Math.sin(angle)]
      return { text, at, target }
    }),
  )
}

function overlap(a: Label, b: Label): boolean {
  return (
    Math.abs(a.at[0] - b.at[0]) < halfWidth(a.text) + halfWidth(b.text) + SPACE &&
    Math.abs(a.at[1] - b.at[1]) < 2 * HALF_HEIGHT
  )
}

/** Whether a label is in the frame, and clear of other labels, their lines and small regions. */
function fits(label: Label, placed: Label[], anchors: Anchor[], view: View): boolean {
  const [[x, y], half] = [label.at, halfWidth(label.text)]
  const cuts = ({ at, target }: Label, other: Label) =>
    !!target && distance(other.at, at, target) < halfWidth(other.text) + 1
  return (
    view.holds([x - half, y - HALF_HEIGHT]) &&
    view.holds([x + half, y + HALF_HEIGHT]) &&
    !placed.some((other) => overlap(label, other) || cuts(label, other) || cuts(other, label)) &&
    !anchors.some(({ at }) => at !== label.at && Math.hypot(at[0] - x, at[1] - y) < half + 6)
  )
}

/** The line from the rim of a label to just short of its target, which may be one pixel. */
function leaderOf({ text, at: [x, y], target }: Label): string {
  if (!target) return ''
  const [dx, dy] = [target[0] - x, target[1] - y]
  const rim = Math.min(halfWidth(text) / Math.abs(dx), HALF_HEIGHT / Math.abs(dy))
  const ends = [rim, 1 - 2.5 / Math.hypot(dx, dy)]
  return `M${ends.map((share) => pixelText([x + share * dx, y + share * dy])).join(' ')}`
}
