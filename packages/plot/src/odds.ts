import type { OddsReport } from '@bayesblocks/core'
import * as Plot from '@observablehq/plot'
import { domainOf, gapLayers, type Layer, type Panel, pens, type Scene } from './panel'
import { formatNumber } from './text'
import { trace } from './trace'

/** A line at the best change point, for any panel on the time axis. */
export function changePointLayer({ axis, theme }: Scene, { changePoint, significant }: OddsReport) {
  const style = { stroke: theme.model, strokeDasharray: '6 4', clip: true }
  const label = significant ? 'change point' : 'best change point (not significant)'
  return {
    marks: Plot.ruleX([axis.x(changePoint)], style),
    key: { label, colour: theme.model, shape: 'dashes' },
  } satisfies Layer
}

/** The odds of a change at each boundary. */
export function oddsPanel(scene: Scene, report: OddsReport): Panel {
  const { axis, theme } = scene
  const { times, log10Odds } = report.curve
  const line = trace(axis, times.length, (i) => [times[i], log10Odds[i]])
  const seen = line.filter(([time]) => time >= axis.start && time <= axis.stop)
  const { log10Odds: total, log10Threshold: threshold, method } = report
  const heights = (seen.length > 1 ? seen : line).map(([, odds]) => odds)
  const domain = domainOf([...heights, total, threshold ?? total])
  const rule = (height: number, label: string, colour: string, dashed = false): Layer => ({
    marks: Plot.ruleY([height], { stroke: colour, strokeDasharray: dashed ? '6 4' : undefined }),
    key: { label, colour, shape: dashed ? 'dashes' : 'line' },
  })
  const best = seen.filter(([time]) => time === report.changePoint).slice(0, 1)
  const show = (odds: number) => odds.toFixed(2).replace('-', '−')
  return {
    height: Math.min(200, 0.6 * scene.length),
    y: { domain, label: 'log₁₀ odds of a change' },
    layers: [
      rule(total, `total over all times: ${show(total)}`, theme.ink),
      ...(threshold === undefined
        ? []
        : [
            rule(
              threshold,
              `threshold: ${show(threshold)} (false alarm ${method.falseAlarm})`,
              theme.background,
              true,
            ),
          ]),
      {
        marks: pens(scene, domain).line(line, theme.blocks),
        key: { label: 'odds at each time', colour: theme.blocks, shape: 'line' },
      },
      ...gapLayers(scene, domain),
      changePointLayer(scene, report),
      // The line alone is lost on the frame, where the best change point of flat data often lies.
      { marks: Plot.dot(best, { x: ([time]) => axis.x(time), y: '1', fill: theme.model, r: 3 }) },
    ],
    tips: () =>
      seen.map(([time, y]) => ({
        x: axis.x(time),
        y,
        text: `${axis.show(time)}\nlog₁₀ odds ${formatNumber(y, 4)}`,
      })),
  }
}
