import { InputError } from '@bayesblocks/core'
import { quote } from '../fields'
import { type Field, labelOf, type Sheet } from '../sheet/sheet'

const DEGREES: readonly [RegExp, number][] = [
  [/^(?:d|deg|degrees?(?:_[a-z]+)?|°|[jb]?2000(?:\.0)?|icrs|fk5)$/, 1],
  [/^rad(?:ians?)?$/, 180 / Math.PI],
  [/^(?:h|hr|hours?|hourangle)$/, 15],
  [/^arcmin(?:utes?)?$/, 1 / 60],
  [/^arcsec(?:onds?)?$/, 1 / 3600],
]

const SEXAGESIMAL =
  /^([+−-]?)(\d{1,3})([:hd° ]) *([0-5]?\d)(?:[:m'′ ] *([0-5]?\d(?:\.\d*)?)[s"″]?)?$/

/** The degrees in a unit of angle. */
export function degreesIn(unit: string): number | undefined {
  return DEGREES.find(([pattern]) => pattern.test(unit.trim().toLowerCase()))?.[1]
}

/** A column of angles in degrees. Written in sixtieths, a right ascension is in hours. */
export function readAngles(sheet: Sheet, field: Field, isRightAscension: boolean): Float64Array {
  if (field.kind === 'text' || field.kind === 'clock') {
    return new Float64Array(sheet.rows).map((_, row) => {
      const text = field.text(row)
      if (text === '') return Number.NaN
      const [, sign, whole, mark, minutes, seconds = 0] = SEXAGESIMAL.exec(text) ?? []
      if (whole === undefined) {
        throw new InputError(
          `${sheet.place(row)}: ${labelOf(field)} holds ${quote(text)}, which is no angle.`,
        )
      }
      const size = +whole + +minutes / 60 + +seconds / 3600
      const inHours = mark === 'h' || (isRightAscension && !'d°'.includes(mark))
      return (sign === '' || sign === '+' ? size : -size) * (inHours ? 15 : 1)
    })
  }
  const factor = degreesIn(field.unit || (/rad(?:ians)?$/.test(field.stem) ? 'rad' : 'deg'))
  if (factor === undefined) {
    throw new InputError(
      `The unit of ${labelOf(field)} is ${quote(field.unit)}, which is no angle; give it in degrees, or rename it for a map in a plane.`,
    )
  }
  return field.numbers().map((angle) => angle * factor)
}
