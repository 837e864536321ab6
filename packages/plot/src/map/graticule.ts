import {
  type MapCoordinates,
  type Point,
  type Projection,
  planeToSky,
  skyToPlane,
  wrapLongitude,
} from '@bayesblocks/core'
import { plain, withUnit } from '../text'
import { LETTER } from '../theme'
import { multiples, roundStep, tickText } from '../ticks'
import type { Axes, Tick } from './axes'
import { boundsOf, type MapRange, type View } from './view'

/** A meridian or a parallel, as the places along it and their pixels. */
interface Line {
  text: string
  places: Point[]
  pixels: Point[]
}

const TITLES = {
  equatorial: ['Right ascension', 'Declination'],
  galactic: ['Galactic longitude', 'Galactic latitude'],
}

const shares = (parts: number) => Array.from({ length: parts + 1 }, (_, k) => k / parts)

/** Meridians and parallels, numbered where they meet the frame or, if too few do, along them. */
export function skyAxes(view: View, coordinates: MapCoordinates & { kind: 'sky' }): Axes {
  const { projection, frame, equinox, columns } = coordinates
  const { x, y, polar } = skyInView(view, projection)
  const [wide, tall] = [x[1] - x[0], y[1] - y[0]]
  const stepY = angleStep(tall / Math.max(view.height / 50, 5))
  const stepX = polar ? 30 : angleStep(wide / Math.max(view.width / 55, 5))
  const line = (text: string, placeAt: (share: number) => Point): Line => {
    const places = shares(180).map(placeAt)
    // A cylinder is cut at its ends, where a place could land on either.
    const inward = ([l, b]: Point): Point => [Math.min(Math.max(l, x[0] + 1e-9), x[1] - 1e-9), b]
    const pixels = places.map((place) => view.toPixel(skyToPlane(projection, inward(place))))
    return { text, places, pixels }
  }
  // Longitudes on the Earth, or on any other body, are usually given either side of zero.
  const named = (l: number) => (frame === 'other' ? wrapLongitude(l + 180) - 180 : wrapLongitude(l))
  const meridians = multiples(stepX, x[0], Math.min(x[1], x[0] + 360 - 1e-6)).map((l) =>
    line(`${tickText(named(+l.toFixed(10)), stepX)}°`, (share) => [l, y[0] + share * tall]),
  )
  const parallels = multiples(stepY, y[0], y[1])
    .filter((b) => Math.abs(b) < 90)
    .map((b) =>
      line(`${b > 0 ? '+' : ''}${tickText(b, stepY)}°`, (share) => [x[0] + share * wide, b]),
    )

  // A cylinder's lines are straight, and so are numbered also where the sky ends short of the frame.
  const ticks = (one: Line, axis: 0 | 1, level: number, length: number): Tick[] =>
    (projection.name === 'cylindrical'
      ? [one.pixels[0][1 - axis]]
      : crossings(one.pixels, axis, level)
    )
      .filter((at) => at >= 0 && at <= length)
      .map((at) => ({ at, text: one.text }))
  const bottom = spaced(meridians.flatMap((one) => ticks(one, 1, view.height, view.width)))
  const left = parallels.flatMap((one) => ticks(one, 0, 0, view.height))
  const framed = !polar && bottom.length >= 2 && left.length >= 2
  const between = (Math.floor((x[0] + wide / 2) / stepX) + 0.5) * stepX
  const inside = [
    ...meridians.flatMap((one) => labelOn(one, view, ([, b]) => Math.abs(b - stepY / 4))),
    ...parallels.flatMap((one) => labelOn(one, view, ([l]) => Math.abs(l - between))),
  ]
  const titles = frame === 'other' ? columns.map((name) => plain(name, 30)) : TITLES[frame]
  const epoch = equinox ? `equinox ${equinox}` : undefined
  return {
    titles: [withUnit(titles[0], epoch), withUnit(titles[1], epoch)],
    lines: [...meridians, ...parallels].flatMap(({ pixels }) => unbroken(pixels, view)),
    ...(framed ? { bottom, left, inside: [] } : { bottom: [], left: [], inside }),
  }
}

/** Steps of many degrees divide the circle. */
function angleStep(wanted: number): number {
  return wanted <= 10 ? roundStep(wanted) : wanted <= 15 ? 15 : wanted <= 40 ? 30 : 60
}

/** Longitudes, counted on without a jump at 0, and latitudes that cover the view. */
function skyInView(view: View, projection: Projection): MapRange & { polar: boolean } {
  const skyAt = (across: number, down: number) =>
    planeToSky(projection, view.toPlane([across * view.width, down * view.height]))
  const round = projection.name === 'azimuthal'
  const [middle] = round ? skyAt(0.5, 0.5) : projection.centre
  const places = shares(30).flatMap((across) => shares(30).map((down) => skyAt(across, down)))
  const { x, y } = boundsOf(
    places.map(([l, b]) => [middle + wrapLongitude(l - middle + 180) - 180, b]),
  )
  const [south, north] = [-90, 90].map(
    (b) => round && view.holds(view.toPixel(skyToPlane(projection, [middle, b]))),
  )
  const polar = south || north
  const [spareX, spareY] = [(x[1] - x[0]) / 20, (y[1] - y[0]) / 20]
  const reach = polar ? Infinity : spareX
  return {
    x: [Math.max(x[0] - reach, middle - 180), Math.min(x[1] + reach, middle + 180)],
    y: [south ? -90 : Math.max(y[0] - spareY, -90), north ? 90 : Math.min(y[1] + spareY, 90)],
    polar,
  }
}

/** Where a line crosses the side of the frame on which pixel coordinate `axis` is `level`. */
function crossings(pixels: Point[], axis: 0 | 1, level: number): number[] {
  return pixels.slice(1).flatMap((to, k) => {
    const from = pixels[k]
    if (from[axis] < level === to[axis] < level) return []
    const share = (level - from[axis]) / (to[axis] - from[axis])
    return from[1 - axis] + share * (to[1 - axis] - from[1 - axis])
  })
}

/** Leaves out each number that would run into the one before. */
function spaced(ticks: Tick[]): Tick[] {
  let free = -Infinity
  return ticks
    .sort((a, b) => a.at - b.at)
    .filter(({ at, text }) => {
      const half = (text.length * LETTER) / 2 + 2
      if (at - half < free) return false
      free = at + half
      return true
    })
}

/** A line's number, at the place clear of the frame that has the least `cost`. */
function labelOn({ text, places, pixels }: Line, view: View, cost: (place: Point) => number) {
  const half = (text.length * LETTER) / 2 + 3
  const clear = ([x, y]: Point) => view.holds([x - half, y - 9]) && view.holds([x + half, y + 9])
  return [...places.keys()]
    .filter((k) => clear(pixels[k]))
    .sort((a, b) => cost(places[a]) - cost(places[b]))
    .slice(0, 1)
    .map((k) => ({ at: pixels[k], text }))
}

/** Cuts a line where it leaps, as one does across the far side of the sky. */
function unbroken(pixels: Point[], { width, height }: View): Point[][] {
  const runs: Point[][] = []
  pixels.forEach(([x, y], k) => {
    const step = k > 0 ? Math.hypot(x - pixels[k - 1][0], y - pixels[k - 1][1]) : Infinity
    if (step > (width + height) / 12) runs.push([])
    runs[runs.length - 1].push([x, y])
  })
  return runs.filter((run) => run.length > 1)
}
