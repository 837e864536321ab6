import { type LightCurve, type LightCurveLevels, median } from '@bayesblocks/core'
import * as Plot from '@observablehq/plot'
import { type Domain, type Layer, pens, type Scene } from './panel'
import { envelope, LIFT, type Point, steps } from './trace'

const VAGUE = 10
/** Beyond one for this many pixels, dots are small and go under the lines, which they would hide. */
const DOT_ROOM = 3.3

/** A curve at the heights at which it is drawn. A bin of upper limits has no value. */
export function asDrawn(curve: LightCurve, scale: number): LightCurve {
  const { values, errors, upperLimits } = curve
  const isLimit = (i: number) => Number.isFinite(upperLimits?.[i])
  return {
    ...curve,
    values: values.map((value, i) => (isLimit(i) ? Number.NaN : value * scale)),
    errors: errors.map((error, i) => (isLimit(i) ? Number.NaN : error * scale)),
  }
}

/** Whether a bin says nothing, as with a sliver of exposure: its error is huge, and explains its value. */
export function vagueIn({ values, errors }: LightCurveLevels): (i: number) => boolean {
  const [value, error] = [values, errors].map((all) => median(all.filter(Number.isFinite)))
  return (i) => errors[i] > VAGUE * error && Math.abs(values[i] - value) < 3 * errors[i]
}

/** The heights that the data reach. One huge error bar does not count in full. */
export function reach({ axis, logY }: Scene, curve: LightCurve): number[] {
  const { starts, stops, values, errors, upperLimits } = curve
  const longest = 3 * median(errors.filter(Number.isFinite)) || 0
  const isVague = vagueIn(curve)
  return [...values].flatMap((value, i) => {
    if (stops[i] <= axis.start || starts[i] >= axis.stop) return []
    if (Number.isNaN(value)) return upperLimits?.[i] ?? []
    if (logY)
      return value > 0
        ? [Math.max(value - errors[i], value / 2), value + Math.min(errors[i], 2 * value)]
        : []
    if (isVague(i)) return []
    const error = Math.min(errors[i], longest)
    return [value < 0 ? value - error : Math.max(value - error, 0), value + error]
  })
}

/**
 * Measures as dots with error bars; rates as steps in a band of their errors. What goes `over` the
 * lines of the result is fine enough to leave them in sight.
 */
export function dataLayers(
  scene: Scene,
  curve: LightCurve,
  domain: Domain,
): Record<'under' | 'over', Layer[]> {
  const { axis, theme, input, logY, length } = scene
  const { line, area, bars } = pens(scene, domain, logY)
  const { times, values, errors } = curve
  const measures = input.mode === 'measures'
  const [starts, stops] = measures ? [times, times] : [curve.starts, curve.stops]
  const box = (i: number, error: number) => ({
    start: starts[i],
    stop: stops[i],
    low: values[i] - error,
    high: values[i] + error,
  })
  const key = { label: 'data ± 1σ', colour: theme.data }
  const dense = times.length * DOT_ROOM > length
  if (measures) {
    const boxes = (sigmas: number) => Array.from(times, (_, i) => box(i, sigmas * errors[i]))
    // A dot on the frame is drawn whole.
    const points = boxes(0)
      .filter(
        ({ start, low }) =>
          start >= axis.start && start <= axis.stop && low >= domain[0] && low <= domain[1],
      )
      .flatMap(({ start, low }): Point[] => [[start, low], [start, low], LIFT])
    const style = { strokeWidth: dense ? 2 : 4, strokeOpacity: dense ? 0.75 : 1, clip: false }
    const dots: Layer = {
      marks: line(points, theme.data, { ...style, ariaDescription: 'data' }),
      key: { ...key, shape: 'dot' },
    }
    return {
      under: [{ marks: bars(boxes(1), dense ? theme.errors : theme.data, dense ? 0.8 : 1) }],
      over: [dots, ...limitLayers(scene, curve, domain)],
    }
  }
  const band = envelope(axis, times.length, (i) => box(i, errors[i]))
  const style = { strokeWidth: dense ? 0.5 : 0.7, strokeOpacity: 0.8 }
  return {
    under: [{ marks: area(band, theme.errors, 0.6) }],
    over: [
      {
        marks: line(steps(axis, curve, values), theme.data, style),
        key: { ...key, shape: 'line' },
      },
    ],
  }
}

/** A domain with room for the arrow below the lowest limit, in a panel of `height` pixels. */
export function withArrows(
  [low, high]: Domain,
  limits: Float64Array,
  height: number,
  log: boolean,
): Domain {
  const [place, back] = log ? [Math.log, Math.exp] : [Number, Number]
  const lowest = limits.reduce((least, one) => (one >= low && one < least ? one : least), high)
  const tip = place(lowest) - (16 / height) * (place(high) - place(low))
  return [Math.min(low, back(tip)), high]
}

/** An arrow that hangs from each upper limit. */
function limitLayers(
  { axis, theme }: Scene,
  { times, upperLimits }: LightCurve,
  [low, high]: Domain,
): Layer[] {
  const limits = Array.from(upperLimits ?? [], (limit, i) => [times[i], limit]).filter(
    ([time, limit]) => time >= axis.start && time <= axis.stop && limit >= low && limit <= high,
  )
  if (limits.length === 0) return []
  const size = limits.length > 40 ? 2 : 3
  const draw = (path: Pick<CanvasPath, 'moveTo' | 'lineTo'>) => {
    for (const [x0, y0, x1, y1] of [
      [-1, 0, 1, 0],
      [0, 0, 0, 3.5],
      [-1, 2.3, 0, 3.5],
      [1, 2.3, 0, 3.5],
    ]) {
      path.moveTo(size * x0, size * y0)
      path.lineTo(size * x1, size * y1)
    }
  }
  const marks = Plot.dot(limits, {
    x: ([time]) => axis.x(time),
    y: ([, limit]) => limit,
    symbol: { draw },
    stroke: theme.data,
    strokeWidth: 0.9,
    ariaDescription: 'upper limits',
  })
  return [{ marks, key: { label: 'upper limits', colour: theme.data, shape: 'arrow' } }]
}
