import type { PathReport } from '@bayesblocks/core'
import * as Plot from '@observablehq/plot'
import { type Domain, gapLayers, type Layer, type Panel, pens, type Scene } from './panel'
import { formatNumber } from './text'
import type { Box } from './trace'

/** Each run of penalties over which some edge stays in one column of pixels. */
function lifetimes({ axis }: Scene, { path }: PathReport): Box[] {
  const boxes: Box[] = []
  const latest = new Map<number, Box>()
  for (const { edges, penaltyLow: low, penaltyHigh: high } of path) {
    for (const time of edges.slice(1, -1)) {
      if (time < axis.start || time > axis.stop) continue
      const column = Math.round(axis.share(time) * axis.columns)
      const box = latest.get(column)
      if (box && box.low <= high) box.low = low
      else {
        boxes.push({ start: time, stop: time, low, high })
        latest.set(column, boxes[boxes.length - 1])
      }
    }
  }
  return boxes
}

/** A stroke at each edge, over the penalties at which the optimum has it: the tall ones last. */
export function pathPanel(scene: Scene, report: PathReport): Panel {
  const { axis, theme } = scene
  const { path, method } = report
  const [top, bottom] = [path[0], path[path.length - 1]]
  const domain: Domain = [
    bottom.penaltyLow || Math.min(bottom.penaltyHigh / 2, 0.1),
    top.penaltyHigh,
  ]
  const boxes = lifetimes(scene, report)
  const layers: Layer[] = [
    ...gapLayers(scene, domain, true),
    {
      marks: pens(scene, domain, true).bars(boxes, theme.ink, 1.2),
      key: { label: 'edge', colour: theme.ink, shape: 'line' },
    },
  ]
  if (method.penalty >= domain[0] && method.penalty <= domain[1]) {
    layers.push({
      marks: Plot.ruleY([method.penalty], { stroke: theme.blocks, strokeDasharray: '6 4' }),
      key: { label: `false alarm ${method.falseAlarm}`, colour: theme.blocks, shape: 'dashes' },
    })
  }
  return {
    height: 240,
    y: { type: 'log', domain, label: 'Penalty for a block' },
    layers,
    tips: () =>
      boxes.map(({ start, low, high }) => ({
        x: axis.x(start),
        y: high,
        text: `${axis.show(start)}\npenalty ${formatNumber(low, 3)} to ${formatNumber(high, 3)}`,
      })),
  }
}
