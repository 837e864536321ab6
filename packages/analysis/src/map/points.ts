import { type Point, type Projection, skyToPlane } from '@bayesblocks/core'

/** The two coordinates of some points. */
export interface Points {
  x: Float64Array
  y: Float64Array
}

export function pickRows<T extends Float64Array | Int32Array | Uint32Array>(
  values: T,
  rows: Uint32Array,
): T {
  const picked = values.slice(0, rows.length) as T
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]]
  return picked
}

/** The least and the greatest value, with no heed to NaN. */
export function extentOf(values: Float64Array): Point {
  let [low, high] = [Infinity, -Infinity]
  for (const value of values) {
    if (value < low) low = value
    if (value > high) high = value
  }
  return [low, high]
}

export function project(projection: Projection, { x, y }: Points): Points {
  const plane = { x: new Float64Array(x.length), y: new Float64Array(x.length) }
  for (let i = 0; i < x.length; i++) [plane.x[i], plane.y[i]] = skyToPlane(projection, [x[i], y[i]])
  return plane
}

/** Each point's distance from the origin. */
export function radiiOf({ x, y }: Points): Float64Array {
  return x.map((one, i) => Math.sqrt(one * one + y[i] * y[i]))
}
