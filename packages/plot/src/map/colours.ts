import type { MapScene } from '@bayesblocks/core'
import * as Plot from '@observablehq/plot'
import { logFormat, logTicks } from '../log-ticks'
import { append } from '../svg'
import { plain } from '../text'
import type { Theme } from '../theme'

/** A logarithmic scale of density, in colours that also read in grey. */
export interface Colours {
  low: number
  high: number
  unit: string
  title: string
  /** How far along the scale a density lies, from 0 to 1. */
  share(density: number): number
  at(share: number): string
}

const STEPS = 100

export function coloursOf({ regions, coordinates }: MapScene, label?: string): Colours {
  const [least, most] = [regions[regions.length - 1].density, regions[0].density]
  // At least a factor of three, so that a slight difference looks slight.
  const room = Math.sqrt(Math.max((3 * least) / most, 1))
  const [low, high] = [least / room, most * room]
  const length = coordinates.kind === 'sky' ? 'deg' : coordinates.unit
  const unit = length ? `counts ${plain(length, 12)}⁻²` : 'counts per unit area'
  return {
    low,
    high,
    unit,
    title: plain(label ?? `Density (${unit})`, 200),
    share: (density) => Math.log(density / low) / Math.log(high / low),
    at: Plot.scale({ color: { type: 'linear', domain: [0, 1], scheme: 'viridis' } }).apply,
  }
}

/** Draws the scale as a bar of `width` pixels below `top`. */
export function drawColourBar(
  parent: Element,
  colours: Colours,
  [left, top]: [number, number],
  width: number,
  theme: Theme,
): void {
  const transform = `translate(${left},${top})`
  const bar = append(parent, 'g', {
    'aria-label': 'colour bar',
    'text-anchor': 'middle',
    transform,
  })
  for (let k = 0; k < STEPS; k++) {
    // Each step runs on under the next, so that no seam shows.
    const d = `M${((k * width) / STEPS).toFixed(1)},0H${width}v12H${((k * width) / STEPS).toFixed(1)}z`
    append(bar, 'path', { d, fill: colours.at((k + 0.5) / STEPS) })
  }
  const ticks = logTicks(colours.low, colours.high, Math.max(width / 110, 2))
  for (const tick of ticks) {
    const x = (width * colours.share(tick)).toFixed(1)
    append(bar, 'path', { d: `M${x},12v4`, stroke: theme.ink })
    append(bar, 'text', { x, y: 29 }, logFormat(ticks)(tick))
  }
  append(bar, 'text', { x: width / 2, y: 47 }, colours.title)
}
