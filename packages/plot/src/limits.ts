import type { LimitsReport } from '@bayesblocks/core'
import * as Plot from '@observablehq/plot'
import { domainOf, type Panel, type Scene } from './panel'
import { formatNumber, quantity, withUnit } from './text'

/** The faintest burst that would have been found, against its duration, on logarithmic axes. */
export function limitsPanel({ input, units, theme }: Scene, report: LimitsReport): Panel {
  const points = report.limits
    .map(({ duration, amplitude }) => {
      const [x, y] = [duration / units.timeScale, amplitude * units.heightScale]
      const text = [
        `duration ${quantity(formatNumber(x, 3), units.time)}`,
        `limit ${quantity(formatNumber(y, 3), units.height)}`,
      ].join('\n')
      return { x, y, text }
    })
    .sort((a, b) => a.x - b.x)
  const steady = input.mode === 'measures' ? [] : [report.rate * units.heightScale]
  const durations = points.map(({ x }) => x)
  const domain = domainOf([...steady, ...points.map(({ y }) => y)], true)
  return {
    height: 320,
    x: { type: 'log', domain: domainOf(durations, true), label: withUnit('Duration', units.time) },
    y: { type: 'log', domain, label: units.heightLabel(input.magnitude ? 'Fall in' : 'Added') },
    layers: [
      {
        marks: [
          Plot.areaY(points, { x: 'x', y1: 'y', y2: domain[1], fill: theme.blocks, opacity: 0.12 }),
          Plot.line(points, { x: 'x', y: 'y', stroke: theme.blocks }),
          Plot.dot(points, { x: 'x', y: 'y', fill: theme.blocks }),
        ],
        key: { label: 'faintest burst found 9 times in 10', colour: theme.blocks, shape: 'dot' },
      },
      ...steady.map((rate) => ({
        marks: Plot.ruleY([rate], { stroke: theme.background, strokeDasharray: '6 4' }),
        key: { label: 'steady rate', colour: theme.background, shape: 'dashes' as const },
      })),
    ],
    tips: () => points,
  }
}
