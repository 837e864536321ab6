// A window that reaches beyond the exposed field would grow a false empty rim.
import type { Window } from '@bayesblocks/core'
import { extentOf, type Points, radiiOf } from './points'

const DIRECTIONS = 16
/** A part that should hold this many points is empty by chance once in 20,000. */
const TOO_MANY = 10

/** Whether points leave no more of a circle about the origin empty, at its rim or any side, than chance would. */
export function fillsCircle(points: Points, radius: number): boolean {
  const radii = radiiOf(points)
  const outer = radii.filter((one) => one > radius * Math.SQRT1_2).length
  // A bright source in the middle says little of the density at the rim.
  const size = Math.max(2 * outer, radii.length / 4)
  const shares = [1 - Math.min(extentOf(radii)[1] / radius, 1) ** 2]
  for (let k = 0; k < DIRECTIONS / 2; k++) {
    const turn = (2 * Math.PI * k) / DIRECTIONS
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)]
    const [low, high] = extentOf(points.x.map((x, i) => (x * cos + points.y[i] * sin) / radius))
    for (const reach of [-low, high]) {
      const angle = 2 * Math.acos(Math.max(-1, Math.min(reach, 1)))
      shares.push((angle - Math.sin(angle)) / (2 * Math.PI))
    }
  }
  return shares.every((share) => -size * Math.log1p(-share) < TOO_MANY)
}

/** A warning if the points leave much of a stated box empty. */
export function doubtWindow(points: Points, window: Window | undefined, wraps: boolean): string[] {
  if (!window || !('x' in window)) return []
  const [across, up] = (['x', 'y'] as const).map((axis) => {
    const [low, high] = extentOf(points[axis])
    return (high - low) / (window[axis][1] - window[axis][0])
  })
  const share = across * up
  if (share > 0.9 || -points.x.length * Math.log(share) < 2 * TOO_MANY) return []
  return [
    `The points span only ${Number((100 * share).toPrecision(2))}% of \`window\`, but all of it counts as observed.${wraps ? ' Its first longitude is the higher, so it reaches across 0.' : ''}`,
  ]
}
