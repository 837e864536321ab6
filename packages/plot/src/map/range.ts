import {
  type MapScene,
  OptionError,
  type Point,
  type Projection,
  skyToPlane,
} from '@bayesblocks/core'
import { boundsOf, type MapRange } from './view'

const SHARES = Array.from({ length: 61 }, (_, k) => k / 60)

/**
 * The `range` of `mapFigure` that shows a box in the map's own coordinates, as far as the window
 * reaches. On the sky those are degrees of longitude and latitude, and `[350, 10]` reaches across 0.
 *
 * @throws OptionError when the box is backwards, or lies outside the window.
 * @example
 * mapFigure(mapped, { range: mapRange(mapped.scene, { x: [83, 84], y: [21.5, 22.5] }) })
 */
export function mapRange({ coordinates, window }: MapScene, box: MapRange): MapRange {
  const isSky = coordinates.kind === 'sky'
  const { y } = box
  const [west, east] = box.x
  const x: Point = [west, isSky && west - east >= 180 ? east + 360 : east]
  if (!(x[0] < x[1] && y[0] < y[1])) {
    throw new OptionError('`range` must give the lower end of each coordinate first.')
  }
  if (isSky && (y[0] < -90 || y[1] > 90)) {
    throw new OptionError('`range` is in degrees on the sky, with latitudes from -90 to 90.')
  }
  const part = isSky ? inPlane(coordinates.projection, { x, y }) : { x, y }
  const whole = boundsOf(window)
  const [across, up] = (['x', 'y'] as const).map(
    (axis): Point => [
      Math.max(part[axis][0], whole[axis][0]),
      Math.min(part[axis][1], whole[axis][1]),
    ],
  )
  if (across[0] < across[1] && up[0] < up[1]) return { x: across, y: up }
  const terms = isSky ? `degrees, in the ${coordinates.frame} frame` : 'the units of the columns'
  throw new OptionError(`\`range\` lies outside the map's window; give it in ${terms}.`)
}

function inPlane(projection: Projection, { x, y }: MapRange): MapRange {
  const at = ([low, high]: Point, share: number) => low + share * (high - low)
  return boundsOf(
    SHARES.flatMap((u) => SHARES.map((v) => skyToPlane(projection, [at(x, u), at(y, v)]))),
  )
}
