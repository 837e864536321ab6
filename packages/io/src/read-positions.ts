import { allowOnly, InputError, OptionError, type Positions } from '@bayesblocks/core'
import { some } from './label'
import { isGoodTimes } from './meaning/good-times'
import { openFile } from './open-file'
import { OF_TIME, readPoints } from './positions/table'
import { classOf } from './profiles/profile'
import { checkReadOptions, type ReadOptions } from './read-options'
import { type AxisOptions, namedAxes } from './roles/axes'
import { chosenTable, matchField, tableLabel } from './sheet/find'
import { type Sheet, sheetOf } from './sheet/sheet'

const SHARED = ['timeColumn', 'decimalMark', 'hdu', 'quality', 'where', ...OF_TIME] as const

/** How to read the points of a file, where it does not say. */
export interface PositionOptions extends AxisOptions, Pick<ReadOptions, (typeof SHARED)[number]> {}

/**
 * Reads each row of a table as a point: by RA and Dec, Galactic L and B, X and Y with or without
 * sky keywords, a longitude and latitude, or its only two columns of numbers. It needs no times.
 * A VOTable, Parquet or xlsx file must pass through `loadFile` first. Linear in the size.
 *
 * @throws InputError when the file holds no table with two coordinates.
 * @throws OptionError when an option does not apply to the file.
 * @example
 * readPositions(new TextEncoder().encode('ra,dec\n83.6,22.0\n83.7,22.1\n')).frame // 'equatorial'
 */
export function readPositions(bytes: Uint8Array, options: PositionOptions = {}): Positions {
  checkPositionOptions(options)
  // Points take two columns, as bins do, so `1,5` is no number with a decimal comma.
  const opened = openFile(bytes, { ...options, mode: 'bins' })
  if ('text' in opened) {
    throw new InputError(
      `The format ${opened.format} holds no positions, so there is nothing to map.`,
    )
  }
  const sheets = opened.tables.map(sheetOf)
  const sheet = chooseTable(sheets, options)
  const others = sheets.filter(({ number }) => number !== sheet.number)
  return readPoints(opened.format, sheet, others, options)
}

/**
 * Refuses the options that are wrong for the points of any file.
 *
 * @internal
 */
export function checkPositionOptions(options: PositionOptions & ReadOptions): void {
  if (options.weightColumn !== undefined) {
    throw new OptionError(
      '`weightColumn` does not apply to a map, whose likelihood and false alarms hold only for whole counts; leave it out.',
    )
  }
  allowOnly(options, ['xColumn', 'yColumn', ...SHARED], 'a map')
  checkReadOptions(options)
}

function chooseTable(sheets: Sheet[], { hdu, xColumn }: PositionOptions): Sheet {
  if (hdu !== undefined) return chosenTable(sheets, 'hdu', hdu)
  if (sheets.length === 0) throw new InputError('The file holds no table; give a list of points.')
  const scores = sheets.map((sheet) => {
    const hasAxes = xColumn === undefined ? namedAxes(sheet) : matchField(sheet, xColumn)
    return isGoodTimes(sheet) ? 0 : 1 + Number(/EVENT/.test(classOf(sheet))) + (hasAxes ? 2 : 0)
  })
  const [sheet, ...rivals] = sheets.filter((_, k) => scores[k] === Math.max(...scores))
  if (rivals.length > 0) {
    sheet.warnings.push(
      `Read ${tableLabel(sheet)}, not ${some(rivals.map(tableLabel))}; \`hdu\` picks.`,
    )
  }
  return sheet
}
