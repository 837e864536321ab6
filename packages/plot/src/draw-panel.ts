import * as Plot from '@observablehq/plot'
import { decadeTicks, logFormat, logTicks } from './log-ticks'
import type { Panel, Scene } from './panel'
import { append } from './svg'
import { formatNumber, inDigits, textWidth, wrap } from './text'
import { FONT_SIZE, LETTER, MARGIN } from './theme'

const TITLE_ROW = 14

interface Placement {
  /** Whether the panel shows the labels of its horizontal axis. */
  labelled: boolean
  /** The room above its frame. */
  marginTop: number
  marginBottom: number
  tips?: boolean
  document: Document
}

/** The room that a panel needs below its frame. */
export function marginBelow(scene: Scene, panel: Panel, labelled: boolean): number {
  if (!labelled) return 6
  const dated = !panel.x && scene.axis.dated
  return (dated ? 42 : 30) + TITLE_ROW * rowsBelow(scene, panel).length
}

function rowsBelow({ axis, length }: Scene, { x = axis.scale }: Panel): string[] {
  const [title, room] = [String(x.label), length + 2 * MARGIN.right]
  const rows = wrap(title, room)
  return rows.length === 2 ? wrap(title, Math.min(0.75 * textWidth(title), room)) : rows
}

/** Draws one panel as an SVG element that needs no style sheet. */
export function drawPanel(scene: Scene, panel: Panel, placement: Placement) {
  const { theme, length } = scene
  const { labelled, marginTop, marginBottom, tips, document } = placement
  const scale = panel.x ?? scene.axis.scale
  const x = withTicks(scale, length / (scale.type === 'log' ? 100 : 75))
  const y = withTicks(
    withPower(panel.y, scene.units.label),
    Math.max(panel.height / 42, Math.min(3.5, panel.height / 22)),
  )
  const height = marginTop + panel.height + marginBottom
  const element = Plot.plot({
    document,
    width: MARGIN.left + length + MARGIN.right,
    height,
    marginLeft: MARGIN.left,
    marginRight: MARGIN.right,
    marginTop,
    marginBottom,
    x: { ...x, label: null },
    y: { ...y, label: null },
    marks: [
      axisMarks(Plot.axisX, x, labelled),
      axisMarks(Plot.axisY, y, true),
      // The fill is what catches the pointer.
      Plot.frame({ fill: theme.paper }),
      ...panel.layers.map(({ marks }) => marks),
      Plot.frame({ stroke: theme.ink, strokeWidth: 0.8 }),
      tips
        ? Plot.tip(
            panel.tips(),
            Plot.pointerX({ x: 'x', y: 'y', title: 'text', fill: theme.paper, lineHeight: 1.3 }),
          )
        : null,
    ],
  })
  element.querySelector('style')?.remove()
  for (const text of element.querySelectorAll('text')) if (!text.textContent) text.remove()
  for (const name of ['class', 'font-family']) element.removeAttribute(name)
  element.setAttribute('font-size', String(FONT_SIZE))
  element.setAttribute('overflow', 'visible')
  for (const path of element.querySelectorAll('path')) {
    path.setAttribute('d', (path.getAttribute('d') ?? '').replace(/(\.\d)\d+/g, '$1'))
  }
  if (panel.name) {
    append(element, 'text', { x: MARGIN.left + length, y: 12, 'text-anchor': 'end' }, panel.name)
  }
  if (!panel.x) drawBreaks(element, scene, [marginTop, marginTop + panel.height])
  drawSideTitle(element, String(y.label), marginTop + panel.height / 2, panel.height + 8)
  for (const [k, row] of (labelled ? rowsBelow(scene, panel) : []).reverse().entries()) {
    const place = { x: MARGIN.left + length / 2, y: height - 6 - k * TITLE_ROW }
    append(element, 'text', place, row)
  }
  return element
}

/** Plot would leave most ticks of a logarithmic axis bare, so their texts are given outright. */
function axisMarks(
  axis: (options: Plot.AxisXOptions & Plot.AxisYOptions) => Plot.Markish,
  scale: Plot.ScaleOptions,
  labelled: boolean,
) {
  const { type, ticks, tickFormat } = scale
  const text = !labelled
    ? null
    : type === 'log'
      ? (tickFormat as (tick: number) => string)
      : undefined
  const main = axis({ ticks, tickFormat, text, tickSize: 4, label: null })
  const [low, high] = scale.domain as number[]
  if (type !== 'log') return main
  const minor = decadeTicks(low, high, high / low > 1e8 ? [1] : [1, 2, 3, 4, 5, 6, 7, 8, 9])
  return [main, axis({ ticks: minor, text: null, tickSize: 2, label: null })]
}

/** The title of the upright axis, in two rows or smaller letters where `room` is short. */
function drawSideTitle(parent: Element, title: string, middle: number, room: number): void {
  const spaces = [...title.matchAll(/ /g)].map(({ index }) => index)
  const longer = (at: number) => Math.max(at, title.length - at)
  const unit = title.lastIndexOf(' (')
  const even = spaces.sort((a, b) => longer(a) - longer(b))[0]
  const at = unit > 0 && LETTER * longer(unit) <= 1.2 * room ? unit : even
  const rows = textWidth(title) <= room || !at ? [title] : [title.slice(0, at), title.slice(at + 1)]
  const size = FONT_SIZE * Math.min(Math.max(room / Math.max(...rows.map(textWidth)), 0.6), 1)
  for (const [k, row] of rows.entries()) {
    const transform = `translate(${(rows.length > 1 ? 11 : 17) + k * (size + 1)},${middle}) rotate(-90)`
    append(parent, 'text', { transform, 'font-size': size.toFixed(1) }, row)
  }
}

/** Opens the frame at each gap that is cut short, between two slashes. */
function drawBreaks(parent: Element, { axis, length, theme }: Scene, sides: number[]): void {
  for (const { start, stop } of axis.cuts) {
    const ends = [start, stop].map((time) => MARGIN.left + length * axis.share(time))
    const [a, b] = [ends[0] + 3, ends[1] - 3].map((x) => Number(x.toFixed(1)))
    const opening = sides.map((y) => `M${a},${y}H${b}`).join('')
    append(parent, 'path', { d: opening, stroke: theme.paper, 'stroke-width': 2 })
    const d = sides.flatMap((y) => [a, b].map((x) => `M${x - 2},${y + 4}l4,-8`)).join('')
    append(parent, 'path', { 'aria-label': 'break', d, stroke: theme.ink })
  }
}

/** Moves the power of ten of very large or small ticks into the title, where there is room for it. */
function withPower(scale: Plot.ScaleOptions, own?: string): Plot.ScaleOptions {
  const [low, high] = scale.domain as number[]
  const power = Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high))))
  if ((scale.type === 'log' && high >= 100 * low) || (power >= -3 && power < 6)) return scale
  const unit = Number(`1e${power}`)
  const factor = formatNumber(unit)
  const title = String(scale.label)
  // A user's brackets need not hold a unit.
  const label =
    own && title.endsWith(own.slice(1))
      ? `${title} / ${factor}`
      : / \([^(]*\)$/.test(title)
        ? title.replace(/ \((?=[^(]*$)/, ` (${factor} `)
        : `${title} (${factor})`
  return { ...scale, label, tickFormat: (value: number) => formatNumber(value / unit) }
}

function withTicks(scale: Plot.ScaleOptions, room: number): Plot.ScaleOptions {
  const count = Math.max(room, 2)
  if (scale.type === 'utc') return { ...scale, ticks: count }
  const [low, high] = scale.domain as number[]
  if (scale.type === 'log') {
    const ticks = logTicks(low, high, count)
    return { tickFormat: logFormat(ticks), ...scale, ticks }
  }
  const ticks = linearCount(low, high, count)
  // One style for the whole axis, and not 500000 beside 10⁶.
  const most = Math.max(Math.abs(low), Math.abs(high))
  const format = most >= 1e6 && most < 1e8 ? inDigits : formatNumber
  return { ticks, tickFormat: (value: number) => format(value), ...scale }
}

/** Plot rounds its step up, which can leave one tick, and so no scale; this asks for more until two fit. */
function linearCount(low: number, high: number, count: number): number {
  const wanted = (high - low) / count
  const power = 10 ** Math.floor(Math.log10(wanted))
  const digit = [50, 10, 2].findIndex((square) => wanted / power >= Math.sqrt(square))
  const step = power * ([10, 5, 2][digit] ?? 1)
  const lone = Math.floor(high / step) - Math.ceil(low / step) < 1
  return lone && count < 4 ? linearCount(low, high, 1.2 * count) : count
}
