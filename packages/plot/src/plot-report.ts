import {
  defaultRange,
  type Interval,
  type LightCurve,
  listDoubts,
  OptionError,
  type Report,
  shownZero,
} from '@bayesblocks/core'
import { captionOf } from './caption'
import { drawPanel, marginBelow } from './draw-panel'
import { checkRoom, type FrameOptions, openFigure } from './figure-frame'
import { drawLegend } from './legend'
import type { Scene } from './panel'
import { panelsOf } from './panels'
import { MARGIN } from './theme'
import { timeAxis } from './time-axis'
import { unitsOf } from './units'

/** The options of `plotReport`. */
export interface PlotOptions extends FrameOptions {
  /** The data to draw under the result, from `lightCurve` of `@bayesblocks/analysis`. */
  curve?: LightCurve
  /** The times to show, as the report counts them. By default the curve's, or else a burst's, or all. */
  range?: Interval | 'all'
  /** The axes that are logarithmic: time, the rate or value, both or none. By default as suits the curve. */
  log?: 'x' | 'y' | 'xy' | 'none'
}

/** One SVG element that needs no style sheet or script. Its `outerHTML` is a whole SVG file. */
export type Figure = SVGSVGElement & {
  /** The report's time at `x` pixels of the `viewBox`, kept to the axis. Absent for limits. */
  timeAt?(x: number): number
}

const LOWEST_PANEL = 28

/**
 * Draws any report as a stack of panels under a title and a legend. Lines are thinned by pixel,
 * keeping their extremes, so the work is linear in the size of the report and the figure is bounded.
 *
 * @throws OptionError when an option is out of range or does not apply to the report.
 * @example
 * document.body.append(plotReport(segment(dataset), { curve: lightCurve(dataset), tips: true }))
 */
export function plotReport(report: Report, options: PlotOptions = {}): Figure {
  const { curve, log = curve?.log, label, tips } = options
  const timed = report.command !== 'limits'
  const { input } = report
  const { svg, document, theme, width, left, top, finish } = openFigure(input, options)
  checkOptions(options, timed)
  const length = Math.round(width) - MARGIN.left - MARGIN.right
  const asked =
    options.range === 'all' ? input : (options.range ?? curve ?? defaultRange(report, log))
  const logX = timed && !!log?.includes('x')
  // The curve knows where the first measurement is, which a logarithmic axis must hold.
  const early = logX && curve && asked.start <= shownZero(input) && curve.start < asked.stop
  const axis = timeAxis(
    input,
    early ? { start: curve.start, stop: asked.stop } : asked,
    logX,
    length,
  )
  const logY = !!log?.includes('y')
  const scene: Scene = { input, axis, units: unitsOf(input, label), theme, length, logY }
  const panels = panelsOf(scene, report, curve)

  const keys = panels.flatMap(({ layers }) => layers.flatMap(({ key }) => key ?? []))
  if (timed && axis.cuts.length > 0)
    keys.push({ label: 'gap cut short', colour: theme.ink, shape: 'break' })
  keys.sort((a, b) => Number(!a.leads) - Number(!b.leads))
  let y = drawLegend(svg, keys, left, width - 8, top)
  const doubts = report.command === 'pulses' ? listDoubts(report.durations) : []
  const notes = doubts.map((doubt) => `Doubt on ${doubt}`)
  const before = logX && asked.start <= shownZero(input) && input.start < axis.start
  if (before && !(input.mode === 'measures' && curve?.log)) {
    notes.unshift(`Any data before ${axis.show(axis.start, 2)} are not shown.`)
  }
  const caption = captionOf(notes, left, width - 8)
  const places = panels.map((panel, i) => {
    const labelled = i === panels.length - 1 || panels[i + 1].x !== undefined
    // The pulses are numbered above the first panel.
    const marginTop = (i === 0 && report.command === 'pulses' ? 24 : 6) + (panel.name ? 11 : 0)
    return { labelled, marginTop, marginBottom: marginBelow(scene, panel, labelled) }
  })
  const fixed = places.reduce(
    (sum, one) => sum + one.marginTop + one.marginBottom,
    y + caption.height + 4,
  )
  const natural = panels.reduce((sum, { height }) => sum + height, 0)
  const { height = fixed + natural } = options
  const lowest = Math.min(...panels.map(({ height }) => height))
  checkRoom(height, fixed + (natural * LOWEST_PANEL) / lowest)
  panels.forEach((panel, i) => {
    const sized = { ...panel, height: Math.floor((panel.height * (height - fixed)) / natural) }
    const element = drawPanel(scene, sized, { ...places[i], tips, document })
    element.setAttribute('y', String(y))
    svg.appendChild(element)
    y += places[i].marginTop + sized.height + places[i].marginBottom
  })
  caption.draw(svg, y)
  finish(report.command, height)
  const timeAt = (x: number) => axis.timeAt(Math.min(Math.max((x - MARGIN.left) / length, 0), 1))
  return timed ? Object.assign(svg, { timeAt }) : svg
}

function checkOptions({ range, log }: PlotOptions, timed: boolean): void {
  if (log !== undefined && !['x', 'y', 'xy', 'none'].includes(log)) {
    throw new OptionError(
      `\`log\` is ${JSON.stringify(log)}, but must be "x", "y", "xy" or "none".`,
    )
  }
  if (!timed && (range || log)) {
    throw new OptionError(`\`${range ? 'range' : 'log'}\` does not apply to limits; leave it out.`)
  }
}
