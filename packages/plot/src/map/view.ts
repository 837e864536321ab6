import { type MapScene, OptionError, type Point } from '@bayesblocks/core'

/** A box in the plane of a map's scene. */
export interface MapRange {
  x: [low: number, high: number]
  y: [low: number, high: number]
}

/** The part of the plane that the frame shows. Pixels count from the frame's top left corner. */
export interface View extends MapRange {
  width: number
  height: number
  /** Whether the two axes have different scales. */
  stretched: boolean
  toPixel(point: Point): Point
  toPlane(pixel: Point): Point
  holds(pixel: Point): boolean
}

/** A plane that is longer than this, for its breadth, would be a sliver at one scale. */
const MOST_ASPECT = 12
export const LEAST_SIDE = 120

export function boundsOf(points: Point[]): MapRange {
  const extent = (axis: number): [number, number] => [
    points.reduce((low, point) => Math.min(low, point[axis]), Infinity),
    points.reduce((high, point) => Math.max(high, point[axis]), -Infinity),
  ]
  return { x: extent(0), y: extent(1) }
}

const span = ([low, high]: number[]) => high - low

/** Fits `range`, or else the window, into `room` pixels. RA and Galactic longitude grow to the left. */
export function viewOf(scene: MapScene, room: Point, range?: MapRange): View {
  if (range && ![range.x, range.y].every((ends) => span(ends) > 0 && span(ends) < Infinity)) {
    throw new OptionError('`range` must have `x` and `y`, each from a low number to a higher.')
  }
  const whole = boundsOf(scene.window)
  const { coordinates } = scene
  const sky = coordinates.kind === 'sky'
  // Any other sphere is seen from outside, as the Earth is.
  const mirrored = sky && coordinates.frame !== 'other'
  const aspect = span(whole.x) / span(whole.y)
  const stretched = !sky && Math.max(aspect, 1 / aspect) > MOST_ASPECT
  const { x, y } = range ?? whole
  const margin = range ? 1 : 1.04
  const fits = [room[0] / (margin * span(x)), room[1] / (margin * span(y))]
  const scales = stretched ? fits : fits.map(() => Math.min(...fits))
  const [width, height] = [x, y].map((ends, i) =>
    Math.max(Math.round(margin * span(ends) * scales[i]), LEAST_SIDE),
  )
  const [midX, midY] = [x[0] + span(x) / 2, y[0] + span(y) / 2]
  const [across, up] = [mirrored ? -scales[0] : scales[0], scales[1]]
  return {
    x: [midX - width / 2 / scales[0], midX + width / 2 / scales[0]],
    y: [midY - height / 2 / up, midY + height / 2 / up],
    width,
    height,
    stretched,
    toPixel: ([x, y]) => [width / 2 + (x - midX) * across, height / 2 - (y - midY) * up],
    toPlane: ([x, y]) => [midX + (x - width / 2) / across, midY - (y - height / 2) / up],
    holds: ([x, y]) => x >= 0 && x <= width && y >= 0 && y <= height,
  }
}

export const pixelText = ([x, y]: Point) => `${+x.toFixed(1)},${+y.toFixed(1)}`

/** A path through pixels, without those that lie within half a pixel of the one before. */
export function pathThrough(pixels: Point[]): string {
  const kept = [pixels[0]]
  for (const pixel of pixels) {
    const [x, y] = kept[kept.length - 1]
    if (Math.hypot(pixel[0] - x, pixel[1] - y) >= 0.5) kept.push(pixel)
  }
  return `M${kept.map(pixelText).join(' ')}${kept.length > 1 ? '' : 'h.1'}`
}
