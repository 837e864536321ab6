import type { MapCoordinates, Point } from '@bayesblocks/core'
import { append } from '../svg'
import { formatNumber, plain, withUnit } from '../text'
import { LETTER, type Theme } from '../theme'
import { multiples, roundStep, tickText } from '../ticks'
import type { View } from './view'

/** A number at so many pixels along a side of the frame. */
export interface Tick {
  at: number
  text: string
}

/** What tells a reader where things are. All places are in the view's pixels. */
export interface Axes {
  titles: [bottom: string, left: string]
  bottom: Tick[]
  left: Tick[]
  /** The lines of a graticule. */
  lines: Point[][]
  /** The numbers of lines that cannot be read at the frame. */
  inside: { at: Point; text: string }[]
}

export function planeAxes(view: View, coordinates: MapCoordinates & { kind: 'plane' }): Axes {
  const ticksOf = (axis: 0 | 1, gap: number): Tick[] => {
    const [[low, high], length] = axis ? [view.y, view.height] : [view.x, view.width]
    const step = roundStep(((high - low) * gap) / length)
    const ordinary = step >= 1e-6 && step < 1e6
    return multiples(step, low, high).map((value) => ({
      at: view.toPixel([value, value])[axis],
      text: ordinary ? tickText(value, step) : formatNumber(value),
    }))
  }
  const longest = Math.max(...ticksOf(0, 45).map(({ text }) => text.length), 0)
  const [x, y] = coordinates.columns.map((name) => withUnit(plain(name, 30), coordinates.unit))
  return {
    titles: [x, y],
    bottom: ticksOf(0, Math.max(45, longest * LETTER + 12)),
    left: ticksOf(1, Math.min(45, view.height / 5)),
    lines: [],
    inside: [],
  }
}

/** Draws the frame, with the ticks and titles outside it. `margin` is the room on its left. */
export function drawAxes(parent: Element, view: View, axes: Axes, margin: number, theme: Theme) {
  const { width, height } = view
  const ticks = [
    ...axes.bottom.map(({ at }) => `M${at.toFixed(1)},${height}v4`),
    ...axes.left.map(({ at }) => `M0,${at.toFixed(1)}h-4`),
  ]
  const d = `M0,0h${width}v${height}H0z${ticks.join('')}`
  append(parent, 'path', { d, fill: 'none', stroke: theme.ink, 'stroke-width': 0.8 })
  const bottom = append(parent, 'g', { 'aria-label': 'x-axis', 'text-anchor': 'middle' })
  for (const { at, text } of axes.bottom) {
    append(bottom, 'text', { x: at.toFixed(1), y: height + 17 }, text)
  }
  const left = append(parent, 'g', { 'aria-label': 'y-axis', 'text-anchor': 'end' })
  for (const { at, text } of axes.left) {
    append(left, 'text', { x: -7, y: at.toFixed(1), dy: 4 }, text)
  }
  const titles = append(parent, 'g', { 'text-anchor': 'middle' })
  append(titles, 'text', { x: width / 2, y: height + 36 }, axes.titles[0])
  const transform = `translate(${16 - margin},${height / 2}) rotate(-90)`
  append(titles, 'text', { transform }, axes.titles[1])
}
