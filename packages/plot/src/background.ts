import type { Block, LightCurve } from '@bayesblocks/core'
import { vagueIn } from './data'
import { levelsOf, levelsPanel, type Overlay } from './levels'
import { type Panel, pens, type Scene } from './panel'
import { steps, trace } from './trace'

/** The data as they were seen with their background, and beneath them the net blocks. */
export function backgroundPanels(
  scene: Scene,
  blocks: Block[],
  curve: LightCurve | undefined,
  overlays: Overlay[],
): Panel[] {
  const seen = levelsPanel(scene, curve ? [] : levelsOf(scene, blocks), curve, [
    backgroundOverlay(scene, blocks, curve),
  ])
  const scale = scene.units.heightScale
  const levels = blocks
    .filter(({ start, stop }) => stop > scene.axis.start && start < scene.axis.stop)
    .map(({ start, stop, net = 0, netError = 0, ...block }) => ({
      start,
      stop,
      height: net * scale,
      error: netError * scale,
      ...('counts' in block && { counts: block.counts }),
    }))
  // A net magnitude is a brightening, so its axis runs the usual way.
  const upright = { ...scene, input: { ...scene.input, magnitude: false } }
  const net = levelsPanel(upright, levels, curve?.net && netCurve(curve), overlays)
  const label = scene.input.magnitude ? 'Brightening (mag)' : scene.units.heightLabel('Net')
  return [
    { ...seen, height: 0.7 * seen.height },
    { ...net, height: 0.83 * net.height, y: { ...net.y, label } },
  ]
}

/** A curve less its background. */
export function netCurve(curve: LightCurve): LightCurve {
  const upperLimits = curve.upperLimits?.map((limit, i) => limit - (curve.background?.[i] ?? 0))
  return { ...curve, ...curve.net, upperLimits }
}

/** The background in each bin of the curve or, without one, in each block. */
export function backgroundOverlay(scene: Scene, blocks: Block[], curve?: LightCurve): Overlay {
  const { axis, theme, units, logY, input } = scene
  const levels = curve?.background ?? blocks.map(({ background = Number.NaN }) => background)
  const heights = Array.from(levels, (level) => level * units.heightScale)
  const edges = curve?.background
    ? curve
    : { starts: blocks.map(({ start }) => start), stops: blocks.map(({ stop }) => stop) }
  const line =
    curve?.background && input.mode === 'measures'
      ? trace(axis, heights.length, (i) => [curve.times[i], heights[i]])
      : steps(axis, edges, heights)
  const isVague = curve?.net && vagueIn(curve.net)
  return {
    heights: heights.filter((_, i) => !isVague?.(i)),
    under: () => [],
    over: (domain) => [
      {
        marks: pens(scene, domain, logY).line(line, theme.background, { strokeWidth: 1.3 }),
        key: { label: 'background', colour: theme.background, shape: 'line' },
      },
    ],
  }
}
