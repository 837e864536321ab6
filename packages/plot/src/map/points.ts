import type { MapScene } from '@bayesblocks/core'
import { append } from '../svg'
import type { Colours } from './colours'
import { pixelText, type View } from './view'

/** At most one point is drawn in a square of this many pixels a side, so colours show through. */
const SQUARE = 2.5
/** The square pixels of frame for each point of the sample. */
const SPARSENESS = 25
/** Its multiples spread evenly, and so sample rows without falling in step with their order. */
const GOLDEN = (Math.sqrt(5) - 1) / 2

/**
 * Draws a sample of the points in view: light on dark regions and dark on light ones. Gives a note
 * on what was left out, if anything was.
 */
export function drawPoints(parent: Element, scene: MapScene, view: View, colours: Colours) {
  const { x, y, labels, regions } = scene
  const seen = (i: number) =>
    x[i] >= view.x[0] && x[i] <= view.x[1] && y[i] >= view.y[0] && y[i] <= view.y[1]
  let count = 0
  for (let i = 0; i < x.length; i++) if (seen(i)) count++
  const share = Math.min((view.width * view.height) / SPARSENESS, 20_000) / count
  const taken = new Set<number>()
  const dots: [onDark: string[], onLight: string[]] = [[], []]
  for (let i = 0; i < x.length; i++) {
    if ((i * GOLDEN) % 1 >= share || !seen(i)) continue
    const pixel = view.toPixel([x[i], y[i]])
    const square = Math.floor(pixel[0] / SQUARE) * 1e6 + Math.floor(pixel[1] / SQUARE)
    if (taken.has(square)) continue
    taken.add(square)
    dots[colours.share(regions[labels[i]].density) < 0.55 ? 0 : 1].push(`M${pixelText(pixel)}h.1`)
  }
  const group = append(parent, 'g', {
    'aria-label': 'points',
    'stroke-width': count < 1000 ? 2 : 1.2,
    'stroke-linecap': 'round',
    'stroke-opacity': 0.55,
    'pointer-events': 'none',
  })
  for (const [k, stroke] of ['#ffffff', '#000000'].entries()) {
    if (dots[k].length > 0) append(group, 'path', { d: dots[k].join(''), stroke })
  }
  if (taken.size === count) return undefined
  const [drawn, all] = [taken.size, count].map((number) => number.toLocaleString('en'))
  const sample = share < 1 ? 'an even sample, ' : ''
  return `Dots show ${drawn} of ${all} points: ${sample}thinned where they crowd.`
}
