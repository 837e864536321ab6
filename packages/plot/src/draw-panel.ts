import * as Plot from '@observablehq/plot'
import { logTicks } from './log-ticks'
import type { Panel, Scene } from './panel'
import { formatNumber } from './text'
import { FONT_SIZE, MARGIN } from './theme'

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
export function marginBelow({ axis }: Scene, { x = axis.scale }: Panel, labelled: boolean): number {
  return labelled ? (x.type === 'utc' ? 56 : 44) : 6
}

/** Draws one panel as an SVG element that needs no style sheet. */
export function drawPanel(scene: Scene, panel: Panel, placement: Placement) {
  const { theme, length } = scene
  const { labelled, marginTop, marginBottom, tips, document } = placement
  const x = withTicks(panel.x ?? scene.axis.scale, length / 85)
  const y = withTicks(withPower(panel.y), Math.max(panel.height / 42, 3.5))
  const height = marginTop + panel.height + marginBottom
  const centred = { labelAnchor: 'center', labelArrow: 'none', tickSize: 4 } as const
  const name = { frameAnchor: 'top-right', dx: -8, dy: 7, fill: theme.ink } as const
  const element = Plot.plot({
    document,
    width: MARGIN.left + length + MARGIN.right,
    height,
    marginLeft: MARGIN.left,
    marginRight: MARGIN.right,
    marginTop,
    marginBottom,
    x: { ...x, ...centred, ...(!labelled && { label: null, tickFormat: () => '' }) },
    y: { ...y, ...centred, labelOffset: MARGIN.left - 6 },
    marks: [
      // The fill is what catches the pointer.
      Plot.frame({ fill: theme.paper }),
      ...panel.layers.map(({ marks }) => marks),
      Plot.frame({ stroke: theme.ink, strokeWidth: 0.8 }),
      panel.name ? Plot.text([panel.name], { ...name, stroke: theme.paper }) : null,
      tips
        ? Plot.tip(
            panel.tips(),
            Plot.pointerX({ x: 'x', y: 'y', title: 'text', fill: theme.paper, lineHeight: 1.3 }),
          )
        : null,
    ],
  })
  element.querySelector('style')?.remove()
  for (const name of ['class', 'font-family']) element.removeAttribute(name)
  element.setAttribute('font-size', String(FONT_SIZE))
  element.setAttribute('overflow', 'visible')
  for (const path of element.querySelectorAll('path')) {
    path.setAttribute('d', (path.getAttribute('d') ?? '').replace(/(\.\d)\d+/g, '$1'))
  }
  return element
}

/** Moves the power of ten of very large or small ticks into the title, where there is room for it. */
function withPower(scale: Plot.ScaleOptions): Plot.ScaleOptions {
  const power = Math.floor(Math.log10(Math.max(...(scale.domain as number[]).map(Math.abs))))
  if (scale.type === 'log' || (power >= -3 && power < 6)) return scale
  const unit = Number(`1e${power}`)
  const factor = formatNumber(unit)
  const title = String(scale.label)
  const label = title.includes(' (') ? title.replace(' (', ` (${factor} `) : `${title} (${factor})`
  return { ...scale, label, tickFormat: (value: number) => formatNumber(value / unit) }
}

function withTicks(scale: Plot.ScaleOptions, room: number): Plot.ScaleOptions {
  const count = Math.max(room, 2)
  if (scale.type === 'utc') return { ...scale, ticks: count }
  const [low, high] = scale.domain as number[]
  const ticks = scale.type === 'log' ? logTicks(low, high, count) : linearCount(low, high, count)
  return { ticks, tickFormat: (value: number) => formatNumber(value), ...scale }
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
