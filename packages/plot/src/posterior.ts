import type { PosteriorCurve } from '@bayesblocks/core'
import type { Overlay } from './levels'
import { type Domain, gapLayers, type Panel, pens, type Scene } from './panel'
import { formatNumber } from './text'
import { type Box, envelope, type Point, steps } from './trace'

/** The credible band that holds the probability `level`, and the posterior mean. */
export function posteriorOverlay(scene: Scene, curve: PosteriorCurve, level: number): Overlay {
  const { axis, theme, logY } = scene
  const scale = scene.units.heightScale
  const band = envelope(axis, curve.rate.length, (i) => ({
    start: curve.starts[i],
    stop: curve.stops[i],
    low: curve.low[i] * scale,
    high: curve.high[i] * scale,
  }))
  const mean = steps(
    axis,
    curve,
    curve.rate.map((rate) => rate * scale),
  )
  return {
    heights: [],
    series: [
      {
        name: 'band',
        colour: theme.model,
        // A logarithmic axis has no room for a band that reaches to zero, and its foot says as much.
        points: band.flatMap(({ start, stop, low, high }) =>
          (logY ? [high] : [low, high]).map((height): Point => [(start + stop) / 2, height]),
        ),
      },
    ],
    under: (domain) => [
      {
        marks: pens(scene, domain, logY).area(band, theme.band),
        key: { label: `${formatNumber(100 * level)}% band`, colour: theme.band, shape: 'area' },
      },
    ],
    over: (domain) => [
      {
        marks: pens(scene, domain, logY).line(mean, theme.model, { strokeWidth: 1.2 }),
        key: { label: 'posterior mean', colour: theme.model, shape: 'line' },
      },
    ],
  }
}

/** The probability of a change point, summed in bars about three pixels wide. */
export function edgesPanel(scene: Scene, { starts, edgeProbability }: PosteriorCurve): Panel {
  const { axis, theme } = scene
  const count = Math.ceil(axis.columns / 3)
  const sums = new Float64Array(count)
  starts.forEach((time, i) => {
    const bar = Math.floor(axis.share(time) * count)
    if (bar >= 0 && bar < count) sums[bar] += edgeProbability[i]
  })
  const bars = Array.from(
    sums,
    (high, k): Box => ({
      start: axis.timeAt(k / count),
      stop: axis.timeAt((k + 1) / count),
      low: 0,
      high,
    }),
  )
  const highest = Math.max(...sums)
  const domain: Domain = [0, 1.08 * Math.max(highest, 0.1)]
  return {
    height: 110,
    // A bar can hold several sure edges, and its sum is then no probability.
    y: { domain, label: highest > 1.001 ? 'Edges expected' : 'Edge probability' },
    layers: [{ marks: pens(scene, domain).area(bars, theme.model) }, ...gapLayers(scene, domain)],
    tips: () =>
      bars.map(({ start, stop, high }) => ({
        x: axis.x((start + stop) / 2),
        y: high,
        text: `${axis.show(start)} to ${axis.show(stop)}\n${high.toFixed(3)}`,
      })),
  }
}
