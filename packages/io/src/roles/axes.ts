import { InputError, OptionError, type SkyFrame } from '@bayesblocks/core'
import { AXIS_NAMES } from '../names/axes'
import { isKnown, isRowNumber } from '../names/vocabulary'
import type { Field } from '../sheet/field'
import { chosenField, columnNames, elementOf } from '../sheet/find'
import { sampleOf } from '../sheet/sample'
import { labelOf, type Sheet } from '../sheet/sheet'

/** The options that name the coordinates: each a name, or a number from 1. */
export interface AxisOptions {
  xColumn?: string | number
  yColumn?: string | number
}

/** The two columns that place a table's rows, and the frame that their names give them. */
export interface Axes {
  x: Field
  y: Field
  frame?: SkyFrame
}

/** The columns that the options name, or else the first pair that is known by its names. */
export function chooseAxes(sheet: Sheet, { xColumn, yColumn }: AxisOptions): Axes {
  if (xColumn === undefined && yColumn === undefined) {
    const axes = namedAxes(sheet) ?? onlyPair(sheet)
    if (axes) return axes
    const names = columnNames(sheet.columns)
    throw new InputError(
      `Found no pair of coordinates, such as RA and DEC or X and Y; name two ${names ? `of ${names}` : 'columns'} with \`xColumn\` and \`yColumn\`.`,
    )
  }
  if (xColumn === undefined || yColumn === undefined) {
    throw new OptionError('`xColumn` and `yColumn` go together; give both, or neither.')
  }
  const [x, y] = [chosenField(sheet, 'xColumn', xColumn), chosenField(sheet, 'yColumn', yColumn)]
  if (x.number === y.number && x.element === y.element) {
    throw new OptionError(`\`yColumn\` names ${labelOf(y)}, as \`xColumn\` does.`)
  }
  const vector = [x, y].find(({ size }) => size !== 1)
  if (vector) {
    throw new OptionError(
      `There are several numbers in each row of ${labelOf(vector)}; name one, as in NAME[1].`,
    )
  }
  if (frameOf(y, x)) {
    throw new OptionError(
      `\`xColumn\` names ${labelOf(x)}, a latitude; give the longitude there, and this as \`yColumn\`.`,
    )
  }
  return { x, y, frame: frameOf(x, y) }
}

function frameOf(x: Field, y: Field): SkyFrame | undefined {
  return AXIS_NAMES.find((names) => names.x.test(x.stem) && names.y.test(y.stem))?.frame
}

/** Every pair of columns that is known by its names, the likeliest first. */
export function namedPairs({ columns }: Pick<Sheet, 'columns'>): Axes[] {
  return AXIS_NAMES.flatMap((names) => {
    const [x, y] = [names.x, names.y].map((name) =>
      columns.find(({ stem, size }) => size === 1 && name.test(stem)),
    )
    return x && y && x !== y ? [{ x, y, frame: names.frame }] : []
  })
}

/** A pipeline may leave a pair blank or 0 until a later step, so one that varies comes first. */
export function namedAxes(sheet: Sheet): Axes | undefined {
  const pairs = namedPairs(sheet)
  return pairs.find(({ x }) => new Set(sampleOf(x, sheet.rows)).size > 1) ?? pairs[0]
}

/** Two columns of numbers and no more, unless their names make them a light curve. */
function onlyPair({ columns }: Sheet): Axes | undefined {
  const numbers = columns.filter(({ kind, name }) => kind === 'number' && !isRowNumber(name))
  const [x, y] = numbers
  if (numbers.length === 1 && x.size === 2) return { x: elementOf(x, 0), y: elementOf(x, 1) }
  const isPlain = ({ name, size }: Field) => size === 1 && !isKnown(name ?? 'x')
  return numbers.length === 2 && numbers.every(isPlain) ? { x, y } : undefined
}
