import {
  InputError,
  type MapCoordinates,
  type MapReport,
  type MapScene,
  type Positions,
} from '@bayesblocks/core'
import { findRegions } from '@bayesblocks/regions'
import { version } from '../../package.json'
import { settingsOf } from '../pipeline/report'
import { choosePoints } from './choose'
import { doubtWindow } from './filling'
import { type Layout, layOut, liesWithin } from './layout'
import { regionOnSky, ringOnSky } from './on-sky'
import { checkMapOptions, type MapOptions } from './options'
import { extentOf, pickRows } from './points'
import { doubtVoids } from './voids'

const EVEN_NOTE = 'The exposure is taken as even.'
const EVEN_WARNING =
  'The exposure is taken as even over the window, so vignetting and gaps between chips can show as regions.'

/**
 * Divides the points of a file into regions of constant density, densest first. Points on the sky
 * go through an equal-area projection, so areas are in square degrees. The partition is a good one,
 * not a proven optimum. About n log n in the points.
 *
 * @throws OptionError when an option is unknown, out of range, does not apply or conflicts.
 * @throws InputError when fewer than three points are left, or all lie on one line.
 * @example
 * const [{ x: ra, y: dec }] = map(readPositions(bytes), { energy: [0.5, 7] }).regions
 */
export function map(positions: Positions, options: MapOptions = {}): MapReport {
  return mapWithScene(positions, options).report
}

/**
 * The report of `map`, with the points and regions in their plane for a figure.
 *
 * @example
 * mapFigure(mapWithScene(readPositions(bytes)))
 */
export function mapWithScene(
  positions: Positions,
  options: MapOptions = {},
): { report: MapReport; scene: MapScene } {
  checkMapOptions(options)
  const { frame, equinox, columns, unit, format, identity, timeUnit } = positions
  const { file, window: stated, falseAlarm, penalty, boundaryPenalty, onProgress } = options
  const isInside = stated && liesWithin(stated, frame !== undefined)
  const choice = choosePoints(positions, options)
  const rows = choice.rows.filter((row) => isInside?.(positions.x[row], positions.y[row]) ?? true)
  const outside = choice.rows.length - rows.length
  if (rows.length < 3 && rows.length < positions.x.length) {
    throw tooFew(positions, rows.length, outside > 0)
  }
  const points = { x: pickRows(positions.x, rows), y: pickRows(positions.y, rows) }
  const layout = layOut(points, positions, stated)
  const { x, y, window, projection, source, note } = layout
  const found = findRegions({ x, y }, { falseAlarm, penalty, boundaryPenalty, window, onProgress })

  const sky = frame && projection && { frame, projection }
  const coordinates: MapCoordinates = sky
    ? { kind: 'sky', columns, ...sky, ...(equinox && { equinox }) }
    : { kind: 'plane', columns, ...(unit && { unit }) }
  const [start, stop] = positions.times ? extentOf(pickRows(positions.times, rows)) : [1, 0]
  const cut =
    outside && `Left out ${outside} of ${choice.rows.length} points as outside \`window\`.`
  const { regions, labels, method } = found
  const { outline } = found.window
  const isInstrument = Boolean(identity?.telescope ?? identity?.instrument)
  const unfilled = stated ? doubtWindow(layout, window, stated.x[0] > stated.x[1]) : []
  const report: MapReport = {
    schema: 1,
    version,
    command: 'map',
    input: {
      ...(file !== undefined && { file }),
      format,
      reading: [choice.reading, cut, note, !isInstrument && EVEN_NOTE].filter(Boolean).join(' '),
      ...(identity && { identity }),
      counts: rows.length,
      ...(start <= stop && { times: { start, stop }, ...(timeUnit && { timeUnit }) }),
    },
    settings: settingsOf(options),
    coordinates,
    window: { source, ...found.window, outline: sky ? ringOnSky(sky, outline) : outline },
    method,
    regions: sky ? regions.map((region) => regionOnSky(sky, region)) : regions,
    warnings: [
      ...choice.warnings,
      ...(unfilled.length > 0 ? unfilled : doubtVoids(layout, found)),
      ...doubtSeam(layout),
      ...found.warnings,
      ...(isInstrument ? [EVEN_WARNING] : []),
    ],
  }
  return { report, scene: { coordinates, x, y, labels, window: outline, regions } }
}

function tooFew({ x, y, columns, frame }: Positions, left: number, byWindow: boolean): InputError {
  const [across, up] = [x, y].map((values) =>
    extentOf(values)
      .map((end) => Number(end.toPrecision(6)))
      .join(':'),
  )
  const terms = frame ? 'degrees' : columns.map((name) => JSON.stringify(name)).join(' and ')
  const remedy = byWindow
    ? `they span ${across},${up} in ${terms}, so widen \`window\``
    : 'select more'
  return new InputError(
    `Only ${left} of ${x.length} points are left, but a map needs three; ${remedy}.`,
  )
}

/** A cylinder that goes all round the sky has been cut open. */
function doubtSeam({ projection, window }: Layout): string[] {
  if (projection?.name !== 'cylindrical' || !window || !('x' in window)) return []
  const [longitude, latitude] = projection.centre
  if (window.x[1] < 179.999 * Math.cos((latitude * Math.PI) / 180)) return []
  const seam = Number(((longitude + 180) % 360).toFixed(3))
  return [
    `The sky is cut open at longitude ${seam}°, so a region across it comes in two; \`window\` moves the cut, and shapes near the poles are stretched.`,
  ]
}
