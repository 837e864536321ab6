import { InputError } from '@bayesblocks/core'
import { quote } from '../fields'
import type { Field } from '../sheet/field'
import { labelOf, type Sheet } from '../sheet/sheet'

const DEGREES: readonly [RegExp, number][] = [
  [/^(?:d|deg|degrees?(?:_[a-z]+)?|°|[jb]?(?:2000|1950)(?:\.0)?|icrs|fk[45])$/, 1],
  [/^rad(?:ians?)?$/, 180 / Math.PI],
  [/^(?:h|hr|hours?|hourangle)$/, 15],
  [/^arcmin(?:utes?)?$/, 1 / 60],
  [/^arcsec(?:onds?)?$/, 1 / 3600],
]

const SEXAGESIMAL =
  /^([+−-]?)(\d{1,3})([:hd° ]) *([0-5]?\d)(?:[:m'′ ] *([0-5]?\d(?:\.\d*)?)[s"″]?)?$/
const DECIMAL = /^([+−-]?)(\d{1,3}(?:\.\d*)?) *°? *[NSEW]?$/
const UNIT_IN_NAME = /(?:rad(?:ians)?|(?<= )(?:h|hr|hour|arc(?:min|sec)))$/

/** The degrees in a unit of angle. */
export function degreesIn(unit: string): number | undefined {
  return DEGREES.find(([pattern]) => pattern.test(unit.trim().toLowerCase()))?.[1]
}

/** A column of angles in degrees. */
export function readAngles(sheet: Sheet, field: Field, isRightAscension: boolean): Float64Array {
  if (field.kind === 'text' || field.kind === 'clock') {
    return readSpelled(sheet, field, isRightAscension)
  }
  const factor = degreesIn(field.unit || (UNIT_IN_NAME.exec(field.stem)?.[0] ?? 'deg'))
  if (factor === undefined) {
    throw new InputError(
      `The unit of ${labelOf(field)} is ${quote(field.unit)}, which is no angle; give it in degrees, or rename it for a map in a plane.`,
    )
  }
  return field.numbers().map((angle) => angle * factor)
}

/** Written in sixtieths, a right ascension is in hours, unless it is marked or runs past 24. */
function readSpelled(sheet: Sheet, field: Field, isRightAscension: boolean): Float64Array {
  const angles = Array.from({ length: sheet.rows }, (_, row) => {
    const text = field.text(row)
    if (text === '') return { size: Number.NaN, mark: 'd' }
    const [, sign, whole, mark = 'd', minutes = 0, seconds = 0] =
      SEXAGESIMAL.exec(text) ?? DECIMAL.exec(text) ?? []
    if (whole === undefined) {
      throw new InputError(
        `${sheet.place(row)}: ${labelOf(field)} holds ${quote(text)}, which is no angle.`,
      )
    }
    const size = +whole + +minutes / 60 + +seconds / 3600
    return { size: /[−-]/.test(sign) || /[SW]$/.test(text) ? -size : size, mark }
  })
  const inHours = isRightAscension && !angles.some(({ size, mark }) => mark !== 'd' && size > 24)
  return Float64Array.from(angles, ({ size, mark }) =>
    mark === 'h' || (inHours && !'d°'.includes(mark)) ? 15 * size : size,
  )
}
