import type { Cumulative, Duration, PulsesReport } from '@bayesblocks/core'
import * as Plot from '@observablehq/plot'
import { domainOf, gapLayers, type Layer, type Panel, pens, type Scene } from './panel'
import { formatMeasured, formatNumber, quantity, withUnit } from './text'
import { LIFT, type Point, trace } from './trace'
import type { Units } from './units'

/** A duration as the legend gives it. */
export function durationLabel({ units }: Scene, share: number, { value, error }: Duration): string {
  const measured = formatMeasured(value / units.timeScale, error / units.timeScale)
  return `T${share} = ${quantity(measured, units.time)}`
}

/** The running net counts, with the places where T90 and T50 start and end. */
export function cumulativePanel(
  scene: Scene,
  { durations }: PulsesReport,
  { total, stretches }: Cumulative,
): Panel {
  const { axis, theme, units, input } = scene
  const measures = input.mode === 'measures'
  const scale = measures ? 1 / units.timeScale : 1
  const whole = total * scale
  const lineOf = (counted: boolean) =>
    stretches
      .filter((stretch) => stretch.counted === counted)
      .flatMap(({ times, values }) => {
        if (times[0] >= axis.stop || times[times.length - 1] <= axis.start) return []
        return [...trace(axis, times.length, (i) => [times[i], values[i] * scale]), LIFT]
      })
  const [inside, outside] = [lineOf(true), lineOf(false)]
  const seen = [...inside, ...outside].filter(([time]) => time >= axis.start && time <= axis.stop)
  const heights = [0, whole, ...seen.map(([, height]) => height)]
  // A plateau at 0 must not lie on the frame.
  const domain = domainOf([...heights, -0.01 * whole])
  const { line } = pens(scene, domain)

  const marksOf = (share: number, colour: string): Layer[] => {
    const duration = durations[`t${share}`]
    if (!duration) return []
    const ends: Point[] = [
      [duration.start, (whole * (100 - share)) / 200],
      [duration.start + duration.value, (whole * (100 + share)) / 200],
    ]
    const shown = ends.filter(([time]) => time >= axis.start && time <= axis.stop)
    const uprights = shown.flatMap(([time]): Point[] => [
      [time, domain[0]],
      [time, domain[1]],
      LIFT,
    ])
    const place = { x: ([time]: Point) => axis.x(time), y: ([, height]: Point) => height }
    const marks = [
      line(uprights, colour, { strokeWidth: 1 }),
      Plot.dot(shown, { ...place, fill: colour, r: 3.5, ariaDescription: `T${share}` }),
    ]
    return [
      {
        marks,
        key: { label: durationLabel(scene, share, duration), colour, shape: 'dot', leads: true },
      },
    ]
  }

  return {
    height: 170,
    y: { domain, label: measures ? withUnit('Net sum', areaUnit(units)) : 'Net counts so far' },
    layers: [
      { marks: Plot.ruleY([0, whole], { stroke: theme.background, strokeDasharray: '6 4' }) },
      { marks: line(outside, theme.data, { strokeWidth: 1 }) },
      {
        marks: line(inside, theme.ink, { strokeWidth: 1.4, ariaDescription: 'cumulative' }),
        key: { label: 'counted in durations', colour: theme.ink, shape: 'line' },
      },
      ...gapLayers(scene, domain),
      ...marksOf(90, theme.duration),
      ...marksOf(50, theme.blocks),
    ],
    tips: () =>
      seen.map(([time, height]) => ({
        x: axis.x(time),
        y: height,
        text: `${axis.show(time)}\n${formatNumber((100 * height) / whole, 3)}% of the burst`,
      })),
  }
}

function areaUnit({ height, time }: Units): string | undefined {
  if (!height || !time) return undefined
  const factors = height.split(' ')
  return factors.includes(`${time}⁻¹`)
    ? factors.filter((factor) => factor !== `${time}⁻¹`).join(' ')
    : `${height} ${time}`
}
