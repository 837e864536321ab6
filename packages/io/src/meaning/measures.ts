import { InputError, type MeasureDataset, median } from '@bayesblocks/core'
import { quote } from '../fields'
import { isNamed } from '../names/vocabulary'
import { isNet } from '../roles/quantity'
import { ERROR_ROLES } from '../roles/roles'
import type { Field } from '../sheet/field'
import { labelOf } from '../sheet/sheet'
import { bandsOf, sumOf } from './bands'
import type { Curve } from './curve'
import { followsCounts } from './disguise'
import { measuredScatter } from './errors'
import type { Rows } from './events'
import { goodShares, pendingLiveShares } from './exposure'
import { allFinite, dropGaps, gapIf, undefinedGaps } from './gaps'
import { settleLimits } from './limits'
import { rangeOf } from './range'
import { type Edges, overlapOf, statedEdges } from './timing'

/** Values and their errors, one array for each element of a vector. */
export interface Measured {
  field: Field
  values: Float64Array[]
  errors?: Float64Array[]
}

/** Below this ratio of value to error, weighting by errors from the counts lowers a mean by 4%. */
const FAINT = 5

export function readMeasures(curve: Curve, measured: Measured): Rows<MeasureDataset> {
  const { roles, sheet, warnings, notes, size } = curve
  const { field } = measured
  const factors = factorsOf(curve)
  const scaled = (column: Float64Array, k: number) =>
    factors ? column.map((one, i) => one * (factors[k] ?? factors[0])[i]) : column
  const summed = sumBands(curve, {
    field,
    values: measured.values.map(scaled),
    errors: measured.errors?.map(scaled),
  })
  const valueUnit = (roles.scale ?? field).unit
  const valueName =
    field.title ?? (field.unnamed || field.stem === 'value' ? undefined : field.name)
  const magnitude = areMagnitudes(curve, field, summed.values, valueUnit)
  const limited = settleLimits(curve, field, summed, { factors: factors?.[0], magnitude })
  const { values, errors: stated, upperLimits } = limited
  const edges = statedEdges(curve, false)
  goodShares(curve, edges ?? { starts: curve.times, stops: curve.times })
  const exposed = roles.exposure ?? roles.fraction
  const exposure = exposed && curve.read(exposed, { spoils: false })[0]
  const net = isNet(sheet)
  const counting =
    summed.errors !== undefined &&
    !net &&
    rangeOf(values)[0] >= 0 &&
    followsCounts(summed.values, summed.errors)
  const keep = dropGaps(
    size,
    [
      ...limited.gaps,
      ...curve.gaps,
      ...gapIf(exposure?.includes(0), 'having no exposure', (i) => exposure?.[i] === 0),
      ...undefinedGaps(values),
      ...gapIf(stated?.includes(Infinity), 'holding no number', (i) => stated?.[i] === Infinity),
      ...gapIf(
        stated?.includes(0),
        'having an error of 0',
        (i) => stated?.[i] === 0 && !(counting && values[i] === 0),
      ),
    ],
    warnings,
  )
  const kept = keep(values)
  const errors = completeErrors(curve, kept, stated && keep(stated))
  if (counting && median(kept.map((value, i) => value / errors[i])) < FAINT) {
    warnings.push(
      `The errors of ${labelOf(field)} grow with the values, as those of few counts do, so the levels are biased low; give the counts if you have them.`,
    )
  }
  const widths = edges && keep(edges.widths)
  const hasWidths = edges && widths?.every((width) => width > 0)
  if (edges && overlapOf(edges) > 1) {
    warnings.push(
      `Each row overlaps the next, as sliding windows do, so the points are not independent and blocks may be false; keep one row in ${Math.ceil(overlapOf(edges) - 0.01)}.`,
    )
  }
  if (edges && !hasWidths) notes.push('Left out the widths, since some rows have none.')
  return {
    mode: 'measures',
    times: keep(hasWidths ? middlesOf(curve.times, edges) : curve.times),
    values: kept,
    errors,
    ...(!stated?.some((error) => error > 0) && { errorless: true }),
    ...(hasWidths && { widths }),
    ...(upperLimits && { upperLimits: keep(upperLimits) }),
    ...(valueName && { valueName }),
    ...(valueUnit && { valueUnit }),
    ...(net && { net }),
    ...(magnitude && { magnitude }),
  }
}

function areMagnitudes({ notes }: Curve, field: Field, values: Float64Array, unit?: string) {
  const isBand =
    /^(?:[UBVRIJHKGgrizm]|Ks)$/.test(field.name ?? '') &&
    !unit &&
    !values.some((one) => one <= 0 || one >= 32)
  if (isBand) notes.push(`Took ${labelOf(field)} as magnitudes, by the name of its band.`)
  return isBand || isNamed(field.stem, 'magnitude') || /^(?:AB ?|m)?mag\b/i.test(unit ?? '')
}

/** A time that is the middle of its row but for rounding keeps its digits. */
function middlesOf(times: Float64Array, { starts, widths }: Edges): Float64Array {
  return times.map((time, i) =>
    time - widths[i] / 2 === starts[i] ? time : starts[i] + widths[i] / 2,
  )
}

function sumBands(curve: Curve, { field, values, errors }: Measured) {
  if (values.length > 1 && (isNamed(field.stem, 'magnitude') || /dnde|density/.test(field.stem))) {
    throw new InputError(
      `The ${values.length} bands of ${labelOf(field)} cannot be added; choose one with \`valueColumn\` ${quote(`${field.name}[1]`)}.`,
    )
  }
  const band = values.length === 1 ? 0 : bandsOf(curve, values).total
  if (band !== undefined) return { values: values[band], errors: errors?.[band] }
  const squares = errors?.map((column) => column.map((error) => error * error))
  return { values: sumOf(values), errors: squares && sumOf(squares).map(Math.sqrt) }
}

/** What each value is to be multiplied by: a reference flux, or the correction for dead time. */
function factorsOf(curve: Curve): Float64Array[] | undefined {
  if (curve.roles.scale) return curve.read(curve.roles.scale)
  const live = pendingLiveShares(curve, false)
  return live && [live.map((share) => 1 / share)]
}

/** Gives rows without an error the scatter that is measured, and empty rows that of one count. */
function completeErrors(
  { roles, notes, warnings }: Curve,
  values: Float64Array,
  stated?: Float64Array,
) {
  if (stated && allFinite(stated) && !stated.includes(0)) return stated
  const field = ERROR_ROLES.map((role) => roles[role]).find(Boolean)
  const bare = values.filter((_, i) => Number.isNaN(stated?.[i] ?? Number.NaN))
  const known = stated?.filter((error) => error > 0) ?? new Float64Array(0)
  const least = known.reduce((a, b) => Math.min(a, b), Infinity)
  let scatter = 0
  if (bare.length > 0) {
    // Values that are all equal make one block, whatever their errors.
    scatter = Math.max(measuredScatter(bare.length >= 10 ? bare : values), median(known) || 0) || 1
    const used = `the scatter measured from the data, ${Number(scatter.toPrecision(3))}`
    if (field)
      warnings.push(
        `${bare.length} of ${values.length} rows have no error in ${labelOf(field)}, and were given ${used}; remove them if they are limits.`,
      )
    else notes.push(`The values have no errors, so each was given ${used}.`)
  }
  return values.map((_, i) => (stated?.[i] === 0 ? least : stated?.[i] || scatter))
}
