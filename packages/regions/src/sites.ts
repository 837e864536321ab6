import type { Frame } from './frame'
import type { Points } from './points'

/** Positions are rounded to this many steps across the frame, so that a shift or a scale breaks no tie. */
const STEPS = 2 ** 30
const STRIPS = 256

/** The distinct positions, in the frame, in an order that does not depend on the rows'. */
export interface Sites {
  /** x and y in turn. */
  coords: Float64Array
  counts: Float64Array
  /** The points' indices, site after site. */
  order: Uint32Array
  /** The share of sites that hold more than one point. */
  repeated: number
  /** How many distinct positions were too close to another to have a cell of their own. */
  blurred: number
}

/** @param reach - Points farther than this from the origin are drawn in to it. */
export function toSites({ x, y }: Points, { centre, size }: Frame, reach = Infinity): Sites {
  const n = x.length
  const [us, vs, keys] = [new Float64Array(n), new Float64Array(n), new Float64Array(n)]
  const order = new Uint32Array(n)
  for (let i = 0; i < n; i++) {
    const u = (x[i] - centre[0]) / size
    const v = (y[i] - centre[1]) / size
    const scale = STEPS * Math.min(1, reach / Math.sqrt(u * u + v * v))
    us[i] = Math.round(u * scale) / STEPS
    vs[i] = Math.round(v * scale) / STEPS
    // Strip by strip, so that neighbours are near in memory too.
    keys[i] = 2 * Math.floor(vs[i] * STRIPS) + us[i]
    order[i] = i
  }
  order.sort((i, j) => keys[i] - keys[j] || vs[i] - vs[j] || x[i] - x[j] || y[i] - y[j])

  const coords = new Float64Array(2 * n)
  const counts = new Float64Array(n)
  let [sites, repeats, blurred] = [0, 0, 0]
  for (let k = 0; k < n; k++) {
    const i = order[k]
    const last = order[Math.max(k - 1, 0)]
    if (k === 0 || us[i] !== us[last] || vs[i] !== vs[last]) {
      coords[2 * sites] = us[i]
      coords[2 * sites++ + 1] = vs[i]
    } else if (x[i] !== x[last] || y[i] !== y[last]) blurred++
    if (++counts[sites - 1] === 2) repeats++
  }
  return {
    coords: coords.subarray(0, 2 * sites),
    counts: counts.subarray(0, sites),
    order,
    repeated: repeats / sites,
    blurred,
  }
}
