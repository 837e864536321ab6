import * as Plot from '@observablehq/plot'
import type { Domain, Layer, Scene } from './panel'
import { formatNumber } from './text'
import type { Point } from './trace'

/** Something that is drawn in one colour, and may leave its panel. */
export interface Series {
  name: string
  colour: string
  points: Point[]
}

/** The pixels between two marks. */
const APART = 9

/** A triangle on the frame wherever a series leaves it. The legend says how far it goes. */
export function offScale(
  scene: Scene,
  { name, colour, points }: Series,
  [low, high]: Domain,
): Layer[] {
  const { axis, length, input, logY, theme } = scene
  const seen = points.filter(([time]) => time >= axis.start && time <= axis.stop)
  return [1, -1].flatMap((sign): Layer[] => {
    const beyond = seen.filter(([, height]) => (sign > 0 ? height > high : height < low))
    if (beyond.length === 0) return []
    const places: number[] = []
    for (const [time] of beyond) {
      const last = places.at(-1)
      if (last === undefined || (axis.share(time) - axis.share(last)) * length >= APART)
        places.push(time)
    }
    const up = sign > 0 !== !!input.magnitude
    const marks = Plot.dot(places, {
      x: axis.x,
      frameAnchor: up ? 'top' : 'bottom',
      dy: up ? 5 : -5,
      rotate: up ? 0 : 180,
      symbol: 'triangle',
      r: 3.2,
      stroke: theme.paper,
      strokeWidth: 0.8,
      fill: colour,
    })
    const furthest =
      sign * beyond.reduce((most, [, height]) => Math.max(most, sign * height), -Infinity)
    const label =
      logY && furthest <= 0
        ? `${name} off scale, to 0 or less`
        : `${name} off scale, to ${formatNumber(furthest, input.magnitude ? 3 : 2)}`
    return [{ marks, key: { label, colour, shape: up ? 'up' : 'down' } }]
  })
}
