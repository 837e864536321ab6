import { InputError, median, robustScale } from '@bayesblocks/core'
import { quote } from '../fields'
import { boundOf } from '../names/errors'
import type { Field } from '../sheet/field'
import { labelOf } from '../sheet/sheet'
import type { Curve } from './curve'
import { rangeOf } from './range'
import { badCell } from './stamps'
import { unitRatio } from './unit-ratio'

/** The half-width, in sigma, of a normal interval that holds each percentage. */
const SIGMAS: Record<number, number> = { 90: 1.6449, 95: 1.96, 99: 2.5758 }

/** One error for each value, in the values' unit and for each element; NaN where a row has none. */
export function readErrors(
  curve: Curve,
  value: Field,
  values: Float64Array[],
): Float64Array[] | undefined {
  const { roles, notes } = curve
  const read = (field: Field, least?: number) => {
    const columns = curve.read(field, { least, spoils: least !== undefined })
    if (columns.length === values.length) return columns
    throw new InputError(
      `Each row has ${values.length} values but ${columns.length} errors; name the errors with \`errorColumn\`.`,
    )
  }
  const converted = (field: Field, least?: number) =>
    read(field, least).map((column, k) => convert(curve, field, value, column, values[k]))
  if (roles.error)
    return converted(roles.error, 0).map((column) =>
      checkSigns(curve, roles.error as Field, column),
    )
  if (roles.variance) return read(roles.variance, 0).map((column) => column.map(Math.sqrt))
  const inverse = roles['inverse variance']
  if (inverse)
    return read(inverse, 0).map((column) =>
      column.map((weight) => (weight > 0 ? weight ** -0.5 : 0)),
    )
  const [low, high] = [
    roles['lower end'] ?? roles['error below'],
    roles['upper end'] ?? roles['error above'],
  ]
  if (!low || !high) return undefined
  const sigmas = SIGMAS[boundOf(low.stem)?.percent ?? 0] ?? 1
  if (roles['lower end']) notes.push(`Took each interval to reach ${sigmas} sigma on either side.`)
  const [below, above] = [low, high].map((field) =>
    converted(field).map((column, k) =>
      column.map((one, i) => Math.abs(roles['lower end'] ? one - values[k][i] : one) / sigmas),
    ),
  )
  return values.map((column, k) => oneSided(curve, column, below[k], above[k]))
}

function convert(
  { warnings }: Curve,
  field: Field,
  value: Field,
  errors: Float64Array,
  values: Float64Array,
) {
  const { unit } = field
  if (!unit || unit === value.unit) return errors
  // An error is a difference, so the system of a magnitude, as in mag(AB), is no part of its unit.
  const own = value.unit?.replace(/^(?:mag ?\(.*\)|(?:AB|ST|Vega) ?mag)$/i, 'mag')
  const ratio = unitRatio(unit, own ?? (/mag$/.test(unit) ? 'mag' : ''))
  if (/^(?:%|percent|pct)$/i.test(unit) && ratio !== 1)
    return errors.map((error, i) => Math.abs((error * values[i]) / 100))
  if (ratio === undefined && value.unit) {
    warnings.push(
      `Took the errors in ${labelOf(field)} to be in ${quote(value.unit)} like the values, since ${quote(unit)} could not be converted.`,
    )
  }
  return ratio === undefined || ratio === 1 ? errors : errors.map((error) => error * ratio)
}

/** A few negative errors mark bad rows. Many mean that the column holds something else. */
function checkSigns(
  { sheet, rows, gaps }: Curve,
  field: Field,
  errors: Float64Array,
): Float64Array {
  if (rangeOf(errors)[0] >= 0) return errors
  const negative = errors.filter((error) => error < 0).length
  if (field.name && !errors.some((error) => error > 0)) return errors.map(Math.abs)
  if (
    2 * negative >= errors.length ||
    (!field.name && new Set(errors.filter((error) => error < 0)).size > 1)
  ) {
    throw badCell(
      sheet,
      field,
      rows[errors.findIndex((error) => error < 0)],
      '0 or more',
      'mend it, or name the errors with `errorColumn`',
    )
  }
  gaps.push(['having a negative error', (i) => errors[i] < 0])
  return errors
}

/** The mean of two errors; or, where one is over twice the other, the one that faces the neighbours. */
function oneSided(
  { notes }: Curve,
  values: Float64Array,
  below: Float64Array,
  above: Float64Array,
) {
  let lopsided = 0
  const errors = values.map((value, i) => {
    const [less, more] = [Math.min(below[i], above[i]), Math.max(below[i], above[i])]
    if (Number.isNaN(less)) return Number.isNaN(below[i]) ? above[i] : below[i]
    const near =
      more > 2 * less ? [-2, -1, 1, 2].map((k) => values[i + k]).filter(Number.isFinite) : []
    if (near.length === 0) return (less + more) / 2
    lopsided++
    return (median(near) < value ? below[i] : above[i]) || more
  })
  const rest =
    lopsided > 0 ? `, but for ${lopsided} lopsided points the side that faces their neighbours` : ''
  notes.push(`Took the mean of the two sides of each error${rest}.`)
  return errors
}

/** The scatter of values about their neighbours, which a few steps and spikes do not move. */
export function measuredScatter(values: Float64Array): number {
  const finite = values.filter(Number.isFinite)
  return robustScale(finite.subarray(1).map((next, i) => (next - finite[i]) / Math.SQRT2))
}
