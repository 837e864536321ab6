import type { Region } from '@bayesblocks/core'
import { append } from '../svg'
import { formatMeasured, formatNumber } from '../text'
import type { Colours } from './colours'
import { boundsOf, pathThrough, type View } from './view'

/** A region narrower than this many pixels is edged in its own colour, or its edge would hide it. */
const SMALL = 6

/** Fills each region in view, the densest last. With `tips`, each tells its numbers to the pointer. */
export function drawRegions(
  parent: Element,
  regions: Region[],
  view: View,
  colours: Colours,
  tips = false,
): void {
  const group = append(parent, 'g', {
    'aria-label': 'regions',
    'fill-rule': 'evenodd',
    stroke: '#ffffff80',
    'stroke-width': 0.5,
    'stroke-linejoin': 'round',
  })
  for (const [index, region] of [...regions.entries()].reverse()) {
    const rings = [region.outline, ...region.rings].map((ring) => ring.map(view.toPixel))
    const { x, y } = boundsOf(rings.flat())
    if (x[1] < 0 || x[0] > view.width || y[1] < 0 || y[0] > view.height) continue
    const fill = colours.at(colours.share(region.density))
    const small = Math.max(x[1] - x[0], y[1] - y[0]) < SMALL
    const path = append(group, 'path', {
      d: rings.map((ring) => `${pathThrough(ring)}z`).join(''),
      fill,
      ...(small && { stroke: fill, 'stroke-width': 1.5 }),
    })
    if (!tips) continue
    const density = `${formatMeasured(region.density, region.densityError)} ${colours.unit}`
    const text = `Region ${index + 1}\n${formatNumber(region.counts)} counts\n${density}`
    append(path, 'title', {}, text)
  }
}
