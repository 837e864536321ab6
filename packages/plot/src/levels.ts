import type { Block, LightCurve } from '@bayesblocks/core'
import { asDrawn, dataLayers, reach, withArrows } from './data'
import { offScale, type Series } from './off-scale'
import { type Domain, domainOf, gapLayers, type Layer, type Panel, pens, type Scene } from './panel'
import { type Slope, slopeOf } from './slopes'
import { formatMeasured, quantity } from './text'
import { type Point, steps } from './trace'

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
  /** What the axis holds too, unless that would flatten the rest; it is then marked as off the scale. */
  series?: Series[]
  under(domain: Domain): Layer[]
  over(domain: Domain): Layer[]
}

const FEW_COUNTS = 30
const MOST_STRETCH = 3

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
  const data = curve && asDrawn(curve, units.heightScale)
  const held = [data ? reach(scene, data) : [], ...overlays.map(({ heights }) => heights)].flat()
  const extra = overlays.flatMap(({ series = [] }) => series)
  const wanted = [
    ...levels.map((level) => inView(level).height),
    ...extra.flatMap(({ points }) => points.map(([, height]) => height)),
  ]
  const height = Math.min(290, Math.round(0.75 * scene.length))
  const firm = stretched(domainFor(scene, levels.map(inView), held), wanted, logY)
  const domain = data?.upperLimits ? withArrows(firm, data.upperLimits, height, logY) : firm
  const middle = ({ start, stop, height }: Level): Point => [
    (Math.max(start, axis.start) + Math.min(stop, axis.stop)) / 2,
    height,
  ]
  const series: Series[] = [
    {
      name: 'data',
      colour: theme.data,
      points: Array.from(data?.times ?? [], (time, i) => [time, data?.values[i] ?? 0]),
    },
    ...extra,
    { name: 'blocks', colour: theme.blocks, points: levels.map(inView).map(middle) },
  ]
  const edges = { starts: levels.map(({ start }) => start), stops: levels.map(({ stop }) => stop) }
  const line = steps(
    axis,
    edges,
    levels.map(({ height }) => height),
    levels.map(({ slope }) => slope?.points),
  )
  const blocks: Layer = {
    marks: pens(scene, domain, logY).line(line, theme.blocks, {
      // Where blocks are as fine as the data, a bold line would cover them.
      strokeWidth: levels.length * 8 > scene.length ? 1.1 : 1.8,
      strokeLinejoin: 'miter',
      ariaDescription: 'blocks',
    }),
    key: levels.length > 0 ? { label: 'blocks', colour: theme.blocks, shape: 'line' } : undefined,
  }
  const drawn = data && dataLayers(scene, data, domain)
  return {
    height,
    y: {
      domain,
      type: logY ? 'log' : 'linear',
      label: units.heightLabel(),
      reverse: scene.input.magnitude,
    },
    layers: [
      overlays.flatMap(({ under }) => under(domain)),
      drawn?.under ?? [],
      blocks,
      overlays.flatMap(({ over }) => over(domain)),
      gapLayers(scene, domain, logY),
      drawn?.over ?? [],
      series.flatMap((one) => offScale(scene, one, domain)),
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

/** A domain widened to hold those of `heights` that do not leave its own part too small. */
function stretched(domain: Domain, heights: number[], log: boolean): Domain {
  const [low, high] = domain
  const beyond = near(heights, domain, log).filter((height) => height < low || height > high)
  const [least, most] = domainOf([...beyond, low, high], log)
  return [
    beyond.some((one) => one < low) ? least : low,
    beyond.some((one) => one > high) ? most : high,
  ]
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
