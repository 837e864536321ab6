import type { MapReport, MapScene, Point } from '@bayesblocks/core'
import { captionOf } from '../caption'
import { checkRoom, type FrameOptions, openFigure } from '../figure-frame'
import { append } from '../svg'
import { LETTER, MARGIN } from '../theme'
import { drawAxes, planeAxes } from './axes'
import { coloursOf, drawColourBar } from './colours'
import { skyAxes } from './graticule'
import { drawLabels } from './labels'
import { drawPoints } from './points'
import { drawRegions } from './regions'
import { LEAST_SIDE, type MapRange, pathThrough, viewOf } from './view'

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

/** From the frame to the colour bar, and from there to the notes. */
const [ABOVE_BAR, BAR] = [52, 52]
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
  const natural = drawMap(report, scene, options)
  const { height } = options
  if (height === undefined) return natural.finish(natural.around + natural.view.height)
  // The notes tell what was drawn, so they can grow as the frame shrinks.
  for (let around = natural.around; ; ) {
    checkRoom(height, around + LEAST_SIDE)
    const fitted = drawMap(report, scene, options, Math.floor(height - around))
    if (fitted.around <= around) return fitted.finish(height)
    around = fitted.around
  }
}

/** Draws in a frame at most `room` high. `around` is the height of all but the frame. */
function drawMap(report: MapReport, scene: MapScene, options: MapFigureOptions, room?: number) {
  const { range, tips } = options
  const { svg, theme, width, left, ...opened } = openFigure(report.input, options)
  const top = opened.top + 4
  const { view, axes, margin } = layOut(scene, width, room, range)
  const colours = coloursOf(scene, options.label)
  const start = Math.round(margin + (width - MARGIN.right - margin - view.width) / 2)

  // An inner figure cuts off what lies beyond it.
  const inner = append(svg, 'svg', { x: start, y: top, width: view.width, height: view.height })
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
  const frame = append(svg, 'g', { transform: `translate(${start},${top})` })
  drawAxes(frame, view, axes, margin, theme)

  const bar = Math.max(view.width, Math.min(width - 80, 360))
  const barStart = Math.min(start + (view.width - bar) / 2, width - MARGIN.right - bar)
  drawColourBar(svg, colours, [barStart, top + view.height + ABOVE_BAR], bar, theme)
  const notes = notesOn(report, scene, options, { numbered, thinned, stretched: view.stretched })
  const caption = captionOf([notes], left, width - 8)
  const foot = top + view.height + ABOVE_BAR + BAR
  caption.draw(svg, foot)
  const within = (value: number, most: number) => Math.min(Math.max(value, 0), most)
  const pointAt = ([x, y]: Point) =>
    view.toPlane([within(x - start, view.width), within(y - top, view.height)])
  const finish = (height: number): MapFigure => {
    opened.finish('map', height)
    return Object.assign(svg, { pointAt })
  }
  return { view, around: foot - view.height + caption.height + 6, finish }
}

function notesOn(
  { window }: MapReport,
  { regions: { length } }: MapScene,
  { range }: MapFigureOptions,
  drawn: { numbered: number; thinned?: string; stretched: boolean },
): string {
  const regions = length === 1 ? 'One region' : `${length.toLocaleString('en')} regions`
  const notes = [
    `${regions}${range ? ' in the whole map' : ''}${drawn.numbered < length ? `, ${drawn.numbered} numbered` : ''}.`,
    `${range ? 'Any' : 'The'} orange edge is ${WINDOWS[window.source]}.`,
    drawn.thinned,
    drawn.stretched && 'The two axes have different scales.',
  ]
  return notes.filter(Boolean).join(' ')
}

/** The view and its axes, with the room on the left that their longest number needs. */
function layOut(scene: MapScene, width: number, height?: number, range?: MapRange) {
  const { coordinates } = scene
  const beside = (margin: number) => {
    const length = Math.round(width) - margin - MARGIN.right
    const view = viewOf(scene, [length, height ?? Math.min(1.2 * length, MOST_HEIGHT)], range)
    const axes =
      coordinates.kind === 'sky' ? skyAxes(view, coordinates) : planeAxes(view, coordinates)
    return { view, axes, margin }
  }
  const letters = beside(MARGIN.left).axes.left.map(({ text }) => text.length)
  return beside(Math.min(Math.ceil(34 + LETTER * Math.max(...letters, 0)), 130))
}
