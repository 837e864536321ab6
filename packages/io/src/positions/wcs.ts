// The sky keywords of a list of pixels (Calabretta and Greisen 2002, A&A 395, 1077).
import { InputError, type Point, type SkyFrame, stepFrom, wrapLongitude } from '@bayesblocks/core'
import { quote } from '../fields'
import { numberOf, own, wordOf } from '../keywords'
import type { Axes } from '../roles/axes'
import type { Field } from '../sheet/field'
import type { Sheet } from '../sheet/sheet'
import { degreesIn } from './angles'

/** How a pair of pixel columns lies on the sky. */
export interface Wcs {
  frame: SkyFrame
  /** The projection's three letters. */
  code: string
  /** The side of a pixel, in degrees. */
  scale: number
  toSky(pixel: Point): Point
}

const RADIAN = Math.PI / 180

/** For each zenithal projection, the angle from its centre at a radius in its plane, in radians. */
const ZENITHAL = new Map<string, (radius: number) => number>([
  ['TAN', Math.atan],
  ['SIN', Math.asin],
  ['ARC', (radius) => radius],
  ['STG', (radius) => 2 * Math.atan(radius / 2)],
  ['ZEA', (radius) => 2 * Math.asin(radius / 2)],
])

const FRAMES = new Map<string, SkyFrame>([
  ['RA DEC', 'equatorial'],
  ['GLON GLAT', 'galactic'],
  ['ELON ELAT', 'other'],
])

/** One axis's keywords: its column's, or for X and Y the REFX and REFY ones of XMM and eROSITA. */
function axisOf(sheet: Sheet, { number, stem }: Field) {
  const isOwn = wordOf(own(sheet), `TCTYP${number}`) !== '' || !/^[xy]$/.test(stem)
  const key = (name: string) => (isOwn ? `T${name}${number}` : `REF${stem.toUpperCase()}${name}`)
  const from = isOwn ? own(sheet) : sheet
  const [, kind, code] = /^([A-Z]+)-*(?:-([A-Z]{3}.*))?$/.exec(wordOf(from, key('CTYP'))) ?? []
  const unit = degreesIn(wordOf(from, key('CUNI')) || 'deg') ?? Number.NaN
  const read = (name: string) => numberOf(from, key(name))
  return { number, kind, code, unit, read, key }
}

/** The sky keywords of two columns, if they have any. */
export function wcsOf(sheet: Sheet, axes: Axes): Wcs | undefined {
  const stated = [axisOf(sheet, axes.x), axisOf(sheet, axes.y)]
  const isSwapped = FRAMES.has(`${stated[1].kind} ${stated[0].kind}`)
  const [lon, lat] = isSwapped ? [stated[1], stated[0]] : stated
  const frame = FRAMES.get(`${lon.kind} ${lat.kind}`)
  if (!frame || !lon.code) return undefined

  const needed = (axis: typeof lon, name: string, unit = axis.unit) => {
    const value = (axis.read(name) ?? Number.NaN) * unit
    if (Number.isFinite(value)) return value
    throw new InputError(
      `The sky keywords lack ${axis.key(name)}, or its unit is no angle; mend the header.`,
    )
  }
  const centre: Point = [needed(lon, 'CRVL'), needed(lat, 'CRVL')]
  const origin = [needed(lon, 'CRPX', 1), needed(lat, 'CRPX', 1)]
  const matrix = (prefixes: string[], diagonal: number) => {
    const cells = [lon, lat].flatMap((row) =>
      [lon, lat].map((column) =>
        prefixes
          .map((prefix) => numberOf(own(sheet), `${prefix}${row.number}_${column.number}`))
          .find((value) => value !== undefined),
      ),
    )
    if (cells.every((cell) => cell === undefined)) return undefined
    return cells.map((cell, k) => cell ?? (k % 3 === 0 ? diagonal : 0))
  }
  const scaled = () => {
    const [dx, dy] = [needed(lon, 'CDLT'), needed(lat, 'CDLT')]
    const turn = (lat.read('CROT') ?? 0) * RADIAN
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)]
    const stretched = matrix(['TP', 'TPC'], 1)?.map((cell, k) => cell * (k < 2 ? dx : dy))
    return stretched ?? [dx * cos, -dy * sin, dx * sin, dy * cos]
  }
  const [a, b, c, d] = matrix(['TC', 'TCD'], 0)?.map((cell) => cell * lon.unit) ?? scaled()
  const unproject = unprojection(lon.code, centre, numberOf(own(sheet), `LONP${lon.number}`))
  return {
    frame,
    code: lon.code,
    scale: Math.sqrt(Math.abs(a * d - b * c)),
    toSky(pixel) {
      const [u, v] = [pixel[+isSwapped] - origin[0], pixel[+!isSwapped] - origin[1]]
      return unproject(a * u + b * v, c * u + d * v)
    },
  }
}

function unprojection(
  code: string,
  centre: Point,
  pole = centre[1] === 90 ? 0 : 180,
): (x: number, y: number) => Point {
  if (code === 'CAR' && centre[1] === 0) return (x, y) => [wrapLongitude(centre[0] + x), y]
  const angleAt = ZENITHAL.get(code)
  if (!angleAt) {
    throw new InputError(
      `The pixels are in the projection ${quote(code)}, but only ${[...ZENITHAL.keys()].join(', ')} and CAR about the equator are read; add columns RA and DEC.`,
    )
  }
  const [cos, sin] = [Math.cos((pole - 180) * RADIAN), Math.sin((pole - 180) * RADIAN)]
  return (x, y) =>
    stepFrom(
      centre,
      [x * cos + y * sin, y * cos - x * sin],
      angleAt(Math.hypot(x, y) * RADIAN) / RADIAN,
    )
}
