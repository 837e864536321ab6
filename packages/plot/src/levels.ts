import { type Block, type LightCurve, type LightCurveLevels, median } from '@bayesblocks/core'
import * as Plot from '@observablehq/plot'
import { type Domain, domainOf, gapLayers, type Layer, type Panel, pens, type Scene } from './panel'
import { type Slope, slopeOf } from './slopes'
import { formatMeasured, formatNumber, quantity } from './text'
import { envelope, steps, trace } from './trace'

/** A block, or one channel of it, at the height at which it is drawn. */
export interface Level {
  start: number
  stop: number
  height: number
  error: number
  counts?: number
  /** Where it is not flat; `height` is then its mean. */
  slope?: Slope
}

/** What a kind of report adds to the panel of blocks. */
export interface Overlay {
  /** Heights that the axis must hold. */
  heights: number[]
  under(domain: Domain): Layer[]
  over(domain: Domain): Layer[]
}

const FEW_COUNTS = 30
const MOST_STRETCH = 3
const VAGUE = 10

/** The blocks that are on the axis: their totals, or one channel by its index. */
export function levelsOf(scene: Scene, blocks: Block[], channel?: number): Level[] {
  const { axis, units } = scene
  return blocks
    .filter(({ start, stop }) => stop > axis.start && start < axis.stop)
    .map((block) => {
      const { start, stop } = block
      const slope = slopeOf(scene, block)
      if ('value' in block) return { start, stop, height: block.value, error: block.error, slope }
      const { rate, rateError, counts, exposure } = block.channels?.[channel ?? -1] ?? block
      const scale = exposure > 0 ? units.heightScale : Number.NaN
      return { start, stop, height: rate * scale, error: rateError * scale, counts, slope }
    })
}

/** Blocks over the binned data. */
export function levelsPanel(
  scene: Scene,
  levels: Level[],
  curve: LightCurve | undefined,
  overlays: Overlay[] = [],
): Panel {
  const { axis, units, theme, logY } = scene
  const data = curve && { ...curve, ...scaled(curve, units.heightScale) }
  const held = [data ? reach(scene, data) : [], ...overlays.map(({ heights }) => heights)].flat()
  const domain = domainFor(scene, levels.map(inView), held)
  const edges = { starts: levels.map(({ start }) => start), stops: levels.map(({ stop }) => stop) }
  const line = steps(
    axis,
    edges,
    levels.map(({ height }) => height),
    levels.map(({ slope }) => slope?.points),
  )
  const blocks: Layer = {
    marks: pens(scene, domain, logY).line(line, theme.blocks, {
      strokeWidth: 1.8,
      strokeLinejoin: 'miter',
      ariaDescription: 'blocks',
    }),
    key: levels.length > 0 ? { label: 'blocks', colour: theme.blocks, shape: 'line' } : undefined,
  }
  const [errors, values] = data ? dataLayers(scene, data, domain) : []
  return {
    height: 290,
    y: {
      domain,
      type: logY ? 'log' : 'linear',
      label: units.heightLabel(),
      reverse: scene.input.magnitude,
    },
    layers: [
      errors ?? [],
      overlays.flatMap(({ under }) => under(domain)),
      values ?? [],
      blocks,
      overlays.flatMap(({ over }) => over(domain)),
      gapLayers(scene, domain, logY),
      offScale(scene, levels.map(inView), domain),
    ].flat(),
    tips: () => levelTips(scene, levels, domain),
  }
}

/**
 * The extent that shows `held` and the blocks. A block too thin to have a visible top is left out
 * if it has few counts, or would flatten all the rest on a linear axis.
 */
function domainFor({ axis, length, logY }: Scene, levels: Level[], held: number[]): Domain {
  const isWide = ({ start, stop }: Level) => (axis.share(stop) - axis.share(start)) * length >= 2
  const heights = held.concat(levels.filter(isWide).map(({ height }) => height))
  const ceiling = logY || heights.length === 0 ? Infinity : MOST_STRETCH * domainOf(heights)[1]
  const thin = levels.filter(
    ({ height, counts }) =>
      counts === undefined || ((counts >= FEW_COUNTS || heights.length === 0) && height <= ceiling),
  )
  const firm = heights.concat(thin.map(({ height }) => height))
  const ends = levels.flatMap(visibleEnds)
  return domainOf(
    firm.concat(held.length > 0 ? near(ends, domainOf(firm, logY), logY) : ends),
    logY,
  )
}

function visibleEnds({ slope }: Level): number[] {
  return slope ? [slope.points[0][1], slope.points[slope.points.length - 1][1]] : []
}

/** A sloped block that is partly off the axis may not reach its mean on it. */
function inView(level: Level): Level {
  if (!level.slope) return level
  const [low, high] = visibleEnds(level).sort((a, b) => a - b)
  return { ...level, height: Math.min(Math.max(level.height, low), high) }
}

/** The heights within half a domain of it. A slope can run far beyond the data, as to 0 on a log axis. */
function near(heights: number[], domain: Domain, log: boolean): number[] {
  const place = log ? Math.log : Number
  const [low, high] = domain.map((end) => place(end))
  return heights.filter((height) => Math.abs(place(height) - (low + high) / 2) <= high - low)
}

function scaled({ values, errors }: LightCurveLevels, scale: number): LightCurveLevels {
  return { values: values.map((v) => v * scale), errors: errors.map((e) => e * scale) }
}

/** Whether a bin says nothing, as with a sliver of exposure: its error is huge, and explains its value. */
export function vagueIn({ values, errors }: LightCurveLevels): (i: number) => boolean {
  const [value, error] = [values, errors].map((all) => median(all.filter(Number.isFinite)))
  return (i) => errors[i] > VAGUE * error && Math.abs(values[i] - value) < 3 * errors[i]
}

/** The heights that the data reach. One huge error bar does not count in full. */
function reach({ axis, logY }: Scene, { starts, stops, values, errors }: LightCurve): number[] {
  const longest = 3 * errors.filter(Number.isFinite).sort()[errors.length >> 1] || 0
  const isVague = vagueIn({ values, errors })
  return [...values].flatMap((value, i) => {
    if (isVague(i) || stops[i] <= axis.start || starts[i] >= axis.stop) return []
    const error = Math.min(errors[i], longest)
    return [logY ? value : value < 0 ? value - error : Math.max(value - error, 0), value + error]
  })
}

/** Measures as dots with error bars; rates as steps in a band of their errors. */
function dataLayers(scene: Scene, curve: LightCurve, domain: Domain): Layer[] {
  const { axis, theme, input, logY } = scene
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
  if (measures) {
    const boxes = (sigmas: number) => Array.from(times, (_, i) => box(i, sigmas * errors[i]))
    const size = times.length > 200 ? 2.5 : 4.5
    return [
      { marks: bars(boxes(1), times.length > 200 ? theme.errors : theme.data, 1) },
      { marks: bars(boxes(0), theme.data, size), key: { ...key, shape: 'dot' } },
    ]
  }
  const band = envelope(axis, times.length, (i) => box(i, errors[i]))
  return [
    { marks: area(band, theme.errors, 0.6) },
    {
      marks: line(steps(axis, curve, values), theme.data, { strokeWidth: 0.8 }),
      key: { ...key, shape: 'line' },
    },
  ]
}

/** Marks the blocks that leave the top of the panel. */
function offScale({ axis, theme }: Scene, levels: Level[], [, high]: Domain): Layer[] {
  const above = levels.filter(({ height }) => height > high)
  if (above.length === 0) return []
  const sparse = { ...axis, columns: axis.columns / 12 }
  const places = trace(sparse, above.length, (i) => [(above[i].start + above[i].stop) / 2, 0])
  const marks = Plot.dot(places, {
    x: ([time]) => axis.x(time),
    frameAnchor: 'top',
    dy: 5,
    symbol: 'triangle',
    fill: theme.blocks,
  })
  const highest = above.reduce((most, { height }) => Math.max(most, height), high)
  const label = `off scale, up to ${formatNumber(highest, 2)}`
  return [{ marks, key: { label, colour: theme.blocks, shape: 'up' } }]
}

/** A place every few pixels along each block, so that the pointer finds the block that it is over. */
function levelTips({ axis, length, units }: Scene, levels: Level[], [low, high]: Domain) {
  return levels.flatMap(({ start, stop, height, error, counts, slope }) => {
    const [from, to] = [Math.max(axis.share(start), 0), Math.min(axis.share(stop), 1)]
    const count = Math.ceil(((to - from) * length) / 4)
    const text = [
      `${axis.show(start)} to ${axis.show(stop)}`,
      `${slope ? 'mean ' : ''}${quantity(formatMeasured(height, error), units.height)}`,
      ...(slope ? [slope.text] : []),
      ...(counts === undefined ? [] : [`${counts} counts`]),
    ].join('\n')
    return Array.from({ length: count }, (_, k) => {
      const time = axis.timeAt(from + ((k + 0.5) * (to - from)) / count)
      const y = Math.min(Math.max(slope?.heightAt(time) ?? height, low), high)
      return { x: axis.x(time), y, text }
    })
  })
}
