import {
  backgroundAt,
  type LightCurve,
  meanOfFit,
  type PulseFit,
  type PulsesReport,
  pulseAt,
} from '@bayesblocks/core'
import * as Plot from '@observablehq/plot'
import { durationLabel } from './cumulative'
import type { Overlay } from './levels'
import { type Domain, gapLayers, type Layer, type Panel, pens, type Scene } from './panel'
import { formatNumber } from './text'
import { envelope, LIFT, type Point, steps, trace } from './trace'

type Fit = Extract<PulseFit, { converged: true }>

/** More pulses than this are not drawn one by one. */
const MOST_PULSES = 12

/** Which way a pulse goes from the background: magnitudes fall, but a net one is a brightening. */
const signOf = ({ input }: Scene) => (input.magnitude && !input.background ? -1 : 1)

function modelAt(scene: Scene, { pulses, background }: Fit, time: number): number {
  const net = pulses.reduce((sum, pulse) => sum + pulseAt(pulse, time), 0)
  return backgroundAt(background, time) + signOf(scene) * net
}

/** The background and where it was fitted, T90, the peak of each pulse and, if there is one, the fit. */
export function pulsesOverlay(scene: Scene, report: PulsesReport): Overlay {
  const { axis, theme, units, logY } = scene
  const fit = report.fit?.converged ? report.fit : undefined
  const { background, pulses } = fit ?? report
  const [start, stop] = [
    Math.max(axis.start, background.start),
    Math.min(axis.stop, background.stop),
  ]
  const grid = Array.from({ length: axis.columns + 1 }, (_, k) => axis.timeAt(k / axis.columns))
  const times = [start, stop, ...grid, ...pulses.map(({ peakTime }) => peakTime)]
    .filter((time) => time >= start && time <= stop)
    .sort((a, b) => a - b)
  const sample = (rateAt: (time: number) => number) =>
    trace(axis, times.length, (i) => [times[i], rateAt(times[i]) * units.heightScale])
  const floor = sample((time) => backgroundAt(background, time))

  const total = fit ? sample((time) => modelAt(scene, fit, time)) : []

  const over = (domain: Domain): Layer[] => {
    const { line } = pens(scene, domain, logY)
    const layers = peakLayers(scene, report, domain)
    if (background.kind !== 'none') {
      layers.push({
        marks: line(floor, theme.background, { strokeDasharray: '6 4' }),
        key: {
          label: report.input.background ? 'quiet level' : 'background',
          colour: theme.background,
          shape: 'dashes',
        },
      })
    }
    if (!fit) return layers
    layers.push({
      marks: line(total, theme.model),
      key: { label: 'fit', colour: theme.model, shape: 'line' },
    })
    if (pulses.length < 2 || pulses.length > MOST_PULSES) return layers
    const parts = fit.pulses.flatMap((pulse) => [
      ...sample((time) => {
        const rate = pulseAt(pulse, time)
        return rate > pulse.amplitude / 100
          ? signOf(scene) * rate + backgroundAt(background, time)
          : Number.NaN
      }),
      LIFT,
    ])
    return layers.concat({
      marks: line(parts, theme.model, { strokeWidth: 0.9, strokeDasharray: '2 3' }),
      key: { label: 'fitted pulses', colour: theme.model, shape: 'dashes' },
    })
  }

  const under = (domain: Domain): Layer[] => {
    const { shade } = pens(scene, domain, logY)
    const layers: Layer[] = []
    const quiet = report.background.intervals.filter(
      (one) => one.stop > axis.start && one.start < axis.stop,
    )
    if (quiet.length > 0) {
      const boxes = envelope(axis, quiet.length, (i) => ({ ...quiet[i], low: 0, high: 0 }))
      layers.push({
        marks: shade(boxes, theme.background, 0.12),
        key: { label: 'quiet times', colour: `${theme.background}44`, shape: 'area' },
      })
    }
    const { t90 } = report.durations
    if (!t90) return layers
    const span = { start: t90.start, stop: t90.start + t90.value }
    return layers.concat({
      marks: shade([span], theme.duration, 0.16),
      key: {
        label: durationLabel(scene, 90, t90),
        colour: `${theme.duration}55`,
        shape: 'area',
        leads: true,
      },
    })
  }

  const heights = background.kind === 'none' ? [] : floor.map(([, height]) => height)
  if (fit)
    heights.push((signOf(scene) < 0 ? Math.min : Math.max)(...total.map(([, height]) => height)))
  return { heights, under, over }
}

/** A mark above the panel for each peak, numbered as in the report where there is room. */
function peakLayers(scene: Scene, { pulses }: PulsesReport, domain: Domain): Layer[] {
  const { axis, theme, length } = scene
  const peaks: Point[] = []
  for (const [i, { peakTime }] of pulses.entries()) {
    const share = axis.share(peakTime)
    const apart =
      peaks.length === 0 || (share - axis.share(peaks[peaks.length - 1][0])) * axis.columns > 2
    if (share >= 0 && share <= 1 && apart) peaks.push([peakTime, i + 1])
  }
  if (peaks.length === 0) return []
  const roomy: Point[] = []
  for (const peak of peaks) {
    const last = roomy.at(-1)
    const needed = last ? 3.2 * `${last[1]}${peak[1]}`.length + 5 : 0
    if (!last || (axis.share(peak[0]) - axis.share(last[0])) * length >= needed) roomy.push(peak)
  }
  const top = domain[signOf(scene) < 0 ? 0 : 1]
  const place = { x: ([time]: Point) => axis.x(time), y: () => top, fill: theme.ink }
  const marks = [
    Plot.dot(peaks, { ...place, symbol: 'triangle', r: 2.5, rotate: 180, dy: -4 }),
    Plot.text(roomy, { ...place, text: ([, n]) => String(n), dy: -15, fontSize: 10 }),
  ]
  return [{ marks, key: { label: 'pulse peaks', colour: theme.ink, shape: 'down' } }]
}

/** Each bin less the fit's mean over it, in sigmas. For counts, the sigma is the one that the fit predicts. */
export function residualsPanel(scene: Scene, fit: Fit, curve: LightCurve): Panel {
  const { axis, theme, input } = scene
  const { starts, stops, times, values, errors } = curve
  const measures = input.mode === 'measures' || input.background
  const residuals = values.map((value, i) => {
    if (times[i] < fit.background.start || times[i] > fit.background.stop) return Number.NaN
    const model =
      curve.model?.[i] ?? meanOfFit(fit, { start: starts[i], stop: stops[i] }, signOf(scene) < 0)
    if (measures) return (value - model) / errors[i]
    const perCount = value > 0 ? errors[i] ** 2 / value : errors[i]
    return (value - model) / (model > 0 ? Math.sqrt(model * perCount) : errors[i])
  })
  const most = 1.1 * Math.max(3, ...residuals.filter(Number.isFinite).map(Math.abs))
  const domain: Domain = [-most, most]
  const { line, bars } = pens(scene, domain)
  const dots = Array.from(residuals, (r, i) => ({
    start: times[i],
    stop: times[i],
    low: r,
    high: r,
  }))
  const marks = [
    measures
      ? bars(dots, theme.data, 3)
      : line(steps(axis, curve, residuals), theme.data, { strokeWidth: 0.9 }),
    Plot.ruleY([0], { stroke: theme.model }),
  ]
  return {
    height: 100,
    y: { domain, label: 'Residual (σ)', reverse: signOf(scene) < 0 },
    layers: [{ marks }, ...gapLayers(scene, domain)],
    tips: () =>
      dots
        .filter(({ low }) => Number.isFinite(low))
        .map(({ start, low }) => ({
          x: axis.x(start),
          y: low,
          text: `${axis.show(start)}\n${formatNumber(low, 2)} σ`,
        })),
  }
}
