// A light curve may have two coordinates too, but its rows are no points.
import { isNamed } from '../names/vocabulary'
import { type Axes, namedPairs } from '../roles/axes'
import type { Field } from '../sheet/field'
import { sampleOf } from '../sheet/sample'
import { labelOf, type Sheet } from '../sheet/sheet'

/** Positions of one object differ by less than this many degrees. */
const ONE_OBJECT = 0.01
/** Points in random order are not in so steady a rise among this many rows. */
const FEWEST_ROWS = 10

/** A warning if the table looks like a series in time. */
export function doubtCurve(sheet: Sheet, axes: Axes, time: Field | undefined): string[] {
  const numbersOf = (field: Field) =>
    sampleOf(field, sheet.rows).map(Number).filter(Number.isFinite)
  const spans = (field: Field) => {
    const values = numbersOf(field)
    return values.length === 0 || Math.max(...values) - Math.min(...values) > ONE_OBJECT
  }
  const warn = (sign: string) => [
    `This looks like a light curve, not a list of points, as ${sign}; if so, the map means nothing, and the command segment reads it.`,
  ]
  const brightness = sheet.columns.find(
    ({ kind, stem, name }) =>
      kind === 'number' &&
      [stem, name?.toLowerCase() ?? ''].some((one) =>
        isNamed(one, 'rate', 'net', 'flux', 'magnitude', 'value'),
      ),
  )
  const isField = namedPairs(sheet).some(({ frame, x, y }) => frame && (spans(x) || spans(y)))
  if (time && brightness && !isField) {
    return warn(`it has times and a brightness in ${labelOf(brightness)}`)
  }
  const x = axes.frame ? [] : numbersOf(axes.x)
  const rises = x.filter((one, i) => one > x[i - 1]).length
  const isSeries = x.length >= FEWEST_ROWS && rises >= 0.95 * (x.length - 1)
  return isSeries ? warn(`${labelOf(axes.x)} rises from row to row`) : []
}
