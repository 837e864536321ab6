// Every place belongs to the cell of some point, so a part that was never observed comes out as a
// faint region. Its points then lie along its edge, and those of a true faint region lie all over it.
import type { Point, Region, RegionMap } from '@bayesblocks/core'
import { extentOf, type Points } from './points'

/** A region is tried at this many places along each side of its box. */
const STEPS = 64
/** A circle that should hold this many points is empty by chance once in 150. */
const EXPECTED = 5
/** A void has at least this share of its area at the centre of such an empty circle. */
const LEAST_EMPTY = 0.15
/** Regions with less of the window than this are passed over. */
const LEAST_SHARE = 0.02

/** A warning that names the regions which are mostly empty space. */
export function doubtVoids(points: Points, { regions, labels, window }: RegionMap): string[] {
  const mean = points.x.length / window.area
  const voids = regions.flatMap((region, k) => {
    if (region.area < LEAST_SHARE * window.area || region.density > mean / 2) return []
    const [x, y] = [points.x, points.y].map((values) => values.filter((_, i) => labels[i] === k))
    return emptyShare(region, { x, y }) > LEAST_EMPTY ? [k] : []
  })
  if (voids.length === 0) return []
  const area = voids.reduce((sum, k) => sum + regions[k].area, 0)
  const [name, has] = voids.length > 1 ? ['Regions', 'have'] : ['Region', 'has']
  return [
    `${name} ${voids.map((k) => k + 1).join(', ')} (${Math.round((100 * area) / window.area)}% of the window) ${has} wide parts with no points, which may be unobserved rather than faint; \`window\` can keep to the part that was observed.`,
  ]
}

/** The share of a region that is far from all of its points, for their density. */
function emptyShare({ outline, rings, area }: Region, { x, y }: Points): number {
  // The points of one pixel cover no more than one does.
  const places = new Set(x.map((one, i) => one + Math.PI * y[i])).size
  const radius = Math.sqrt((EXPECTED * area) / places / Math.PI)
  const [[left, right], [low, high]] = [0, 1].map((axis) =>
    extentOf(Float64Array.from(outline, (corner) => corner[axis])),
  )
  // A sliver holds too little of any circle.
  if (radius > Math.min(right - left, high - low)) return 0
  const [across, up] = [(right - left) / STEPS, (high - low) / STEPS]
  const isNear = new Uint8Array(STEPS * STEPS)
  for (let i = 0; i < x.length; i++) {
    const first = Math.max(Math.ceil((y[i] - radius - low) / up - 0.5), 0)
    for (let row = first; row < STEPS; row++) {
      const half = Math.sqrt(radius ** 2 - (low + (row + 0.5) * up - y[i]) ** 2)
      if (Number.isNaN(half)) break
      const column = (place: number) =>
        row * STEPS + Math.min(Math.max(Math.round((place - left) / across), 0), STEPS)
      isNear.fill(1, column(x[i] - half), column(x[i] + half))
    }
  }
  let empty = 0
  for (let row = 0; row < STEPS; row++) {
    const edges = [outline, ...rings].flatMap((ring) => crossings(ring, low + (row + 0.5) * up))
    for (let column = 0; column < STEPS; column++) {
      if (isNear[row * STEPS + column]) continue
      empty += edges.filter((edge) => edge < left + (column + 0.5) * across).length % 2
    }
  }
  return (empty * across * up) / area
}

/** The x at which a ring's sides cross a height. */
function crossings(ring: Point[], level: number): number[] {
  return ring.flatMap(([x, y], k) => {
    const [u, v] = ring[(k + 1) % ring.length]
    return y > level === v > level ? [] : [x + ((level - y) * (u - x)) / (v - y)]
  })
}
