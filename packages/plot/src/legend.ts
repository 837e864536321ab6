import type { Key } from './panel'
import { type Attributes, append } from './svg'
import { textWidth } from './text'

const ROW = 18

const SWATCHES: Record<Key['shape'], (colour: string) => Attributes> = {
  line: (stroke) => ({ d: 'M0,0h18', stroke, 'stroke-width': 2 }),
  dashes: (stroke) => ({ d: 'M0,0h18', stroke, 'stroke-width': 1.5, 'stroke-dasharray': '4 3' }),
  area: (fill) => ({ d: 'M0,-5h18v10h-18z', fill }),
  dot: (fill) => ({ d: 'M9,0a3,3 0 1 0 6,0a3,3 0 1 0 -6,0', fill }),
  up: (fill) => ({ d: 'M8,4h8l-4,-8z', fill }),
  arrow: (stroke) => ({ d: 'M8,-5h8m-4,0v10m-3,-4l3,4l3,-4', stroke, fill: 'none' }),
  break: (stroke) => ({ d: 'M0,0h6m-2,4l4,-8m2,8l4,-8m-2,4h6', stroke, fill: 'none' }),
  down: (fill) => ({ d: 'M8,-4h8l-4,8z', fill }),
}

/** Draws each key once, in rows from `left` to `right` below `top`. Gives where the rows end. */
export function drawLegend(svg: Element, keys: Key[], left: number, right: number, top: number) {
  let [x, y] = [left, top + ROW / 2]
  for (const { label, colour, shape } of new Map(keys.map((key) => [key.label, key])).values()) {
    const width = 23 + Math.ceil(textWidth(label))
    if (x > left && x + width > right) [x, y] = [left, y + ROW]
    append(svg, 'path', { ...SWATCHES[shape](colour), transform: `translate(${x},${y})` })
    append(svg, 'text', { x: x + 23, y: y + 4 }, label)
    x += width + 12
  }
  return y + ROW / 2
}
