import type { MapReport, MapScene, Point } from '@bayesblocks/core'
import { drawCaption } from '../caption'
import { type FrameOptions, openFigure } from '../figure-frame'
import { append } from '../svg'
import { DARK, LETTER, LIGHT, MARGIN } from '../theme'
import { drawAxes, planeAxes } from './axes'
import { coloursOf, drawColourBar } from './colours'
import { skyAxes } from './graticule'
import { drawLabels } from './labels'
import { drawPoints } from './points'
import { drawRegions } from './regions'
import { type MapRange, pathThrough, viewOf } from './view'

/** The options of `mapFigure`. */
export interface MapFigureOptions extends FrameOptions {
  /** The part of the scene's plane to show, which `mapRange` finds; the whole window by default. */
  range?: MapRange
}

/** One SVG element that needs no style sheet or script. Its `outerHTML` is a whole SVG file. */
export type MapFigure = SVGSVGElement & {
  /** The place in the scene's plane at a pixel of the `viewBox`, kept to the frame. */
  pointAt(pixel: Point): Point
}

const TOP = 32
const MOST_HEIGHT = 620

const WINDOWS = {
  flag: 'the window as given',
  file: "the file's own field",
  hull: "the points' hull",
}

/**
 * Draws a map: its regions coloured by density, the densest numbered as in the table, with the
 * points on top. Linear in the points and corners; at most 20,000 points are drawn.
 *
 * @throws OptionError when an option is out of range.
 * @example
 * document.body.append(mapFigure(mapWithScene(positions)))
 */
export function mapFigure(
  { report, scene }: { report: MapReport; scene: MapScene },
  options: MapFigureOptions = {},
): MapFigure {
  const { width = 760, range, tips, document = globalThis.document } = options
  const theme = options.dark ? DARK : LIGHT
  const { svg, left, finish } = openFigure(report.input, width, theme, document)
  const { view, axes, margin } = layOut(scene, width, range)
  const colours = coloursOf(scene)
  const start = Math.round(margin + (width - MARGIN.right - margin - view.width) / 2)

  // An inner figure cuts off what lies beyond it.
  const inner = append(svg, 'svg', { x: start, y: TOP, width: view.width, height: view.height })
  drawRegions(inner, scene.regions, view, colours, tips)
  const thinned = drawPoints(inner, scene, view, colours)
  const lines = append(inner, 'g', { fill: 'none', 'pointer-events': 'none' })
  const graticule = axes.lines.map(pathThrough).join('')
  // Not `opacity`: the painter of PNG files fails on such a layer once the window lies far out of view.
  append(lines, 'path', { d: graticule, stroke: '#999999b3', 'stroke-width': 0.5 })
  const edge = `${pathThrough(scene.window.map(view.toPixel))}z`
  append(lines, 'path', {
    'aria-label': 'window',
    d: edge,
    stroke: theme.model,
    'stroke-width': 1.5,
  })
  const numbered = drawLabels(inner, scene, view, axes)
  const frame = append(svg, 'g', { transform: `translate(${start},${TOP})` })
  drawAxes(frame, view, axes, margin, theme)

  const bar = Math.max(view.width, Math.min(width - 80, 360))
  const barStart = Math.min(start + (view.width - bar) / 2, width - MARGIN.right - bar)
  const below = drawColourBar(svg, colours, [barStart, TOP + view.height + 52], bar, theme)
  const { length } = scene.regions
  const regions = length === 1 ? 'One region' : `${length.toLocaleString('en')} regions`
  const notes = [
    `${regions}${range ? ' in the whole map' : ''}${numbered < length ? `, ${numbered} numbered` : ''}.`,
    `${range ? 'Any' : 'The'} orange edge is ${WINDOWS[report.window.source]}.`,
    thinned,
    view.stretched && 'The two axes have different scales.',
  ]
  finish('map', drawCaption(svg, [notes.filter(Boolean).join(' ')], left, width - 8, below) + 6)
  const within = (value: number, most: number) => Math.min(Math.max(value, 0), most)
  const pointAt = ([x, y]: Point) =>
    view.toPlane([within(x - start, view.width), within(y - TOP, view.height)])
  return Object.assign(svg, { pointAt })
}

/** The view and its axes, with the room on the left that their longest number needs. */
function layOut(scene: MapScene, width: number, range?: MapRange) {
  const { coordinates } = scene
  const beside = (margin: number) => {
    const length = Math.round(width) - margin - MARGIN.right
    const view = viewOf(scene, [length, Math.min(1.2 * length, MOST_HEIGHT)], range)
    const axes =
      coordinates.kind === 'sky' ? skyAxes(view, coordinates) : planeAxes(view, coordinates)
    return { view, axes, margin }
  }
  const letters = beside(MARGIN.left).axes.left.map(({ text }) => text.length)
  return beside(Math.min(Math.ceil(34 + LETTER * Math.max(...letters, 0)), 130))
}
