import {
  type BinDataset,
  InputError,
  type MeasureDataset,
  median,
  OptionError,
} from '@bayesblocks/core'
import { isNamed } from '../names/vocabulary'
import { isNet } from '../roles/quantity'
import type { Field } from '../sheet/field'
import { labelOf } from '../sheet/sheet'
import { secondsIn } from '../units'
import { bandsOf } from './bands'
import { binsOf, type Counted } from './bins'
import type { Curve } from './curve'
import { areCountingErrors, countsFromErrors, countsFromExposure, spreadExposure } from './disguise'
import { readErrors } from './errors'
import type { Rows } from './events'
import { goodShares, pendingLiveShares, readExposure } from './exposure'
import { limitGaps } from './limits'
import { type Measured, readMeasures } from './measures'
import { midwayEdges, spacedEdges, statedEdges } from './timing'
import { unitRatio } from './unit-ratio'

/** Reads a column of values: as bins where they were scaled from counts, and else as measures. */
export function readValues(
  curve: Curve,
  field: Field,
  mode: 'bins' | 'measures' | undefined,
): Rows<BinDataset> | Rows<MeasureDataset> {
  const { options, warnings, notes } = curve
  const values = curve.read(field)
  const measured = { field, values, errors: readErrors(curve, field, values) }
  // A trial leaves no trace unless it succeeds.
  const before = curve.gaps.length
  const trial: Curve = { ...curve, notes: [], warnings: [] }
  const limits = limitGaps(curve, field, values[0])
  const usesLimits =
    options.upperLimits === 'use' &&
    limits.some(([, isLimit]) => values[0].some((_, i) => isLimit(i)))
  if (usesLimits && mode === 'bins')
    throw new OptionError('`upperLimits` does not apply to bins; leave it out.')
  const counted =
    mode === 'measures' || usesLimits || isNamed(field.stem, 'magnitude')
      ? undefined
      : unmask(trial, measured)
  if (counted && (mode === 'bins' || options.errorColumn === undefined)) {
    trial.gaps.unshift(...limits)
    const bins = binsOf(trial, counted)
    notes.push(
      `The values of ${labelOf(field)} were scaled from whole counts, so those were read; \`mode\` measures keeps the values.`,
      ...trial.notes,
    )
    warnings.push(...trial.warnings)
    return bins
  }
  curve.gaps.length = before
  if (mode === 'bins') {
    throw new InputError(
      `The values of ${labelOf(field)} do not give whole counts in bins of known widths; name the counts with \`countsColumn\`, or set \`mode\` to measures.`,
    )
  }
  if (curve.roles.off) {
    throw new OptionError(
      `\`offColumn\` needs counts, but ${labelOf(field)} holds measures; name the counts with \`countsColumn\`, or give net values with their errors.`,
    )
  }
  const idle = (['absentBins', 'countsAre'] as const).find((name) => options[name])
  if (idle) throw new OptionError(`\`${idle}\` does not apply to measures; leave it out.`)
  if (counted) {
    warnings.push(
      `The values of ${labelOf(field)} were scaled from whole counts, so as measures their levels are biased low; set \`mode\` to bins.`,
    )
  }
  return readMeasures(curve, measured)
}

function unmask(curve: Curve, { field, values, errors }: Measured): Counted | undefined {
  const { clock, sheet, roles, warnings } = curve
  const byErrors =
    values.length === 1 && errors ? countsFromErrors(values[0], errors[0]) : undefined
  const perSecond = field.unit ? unitRatio(field.unit, 'count/s') : undefined
  const isRate =
    perSecond !== undefined || (!field.unit && /^(?:count ?)?rate\d*$|^cps$/.test(field.stem))
  if (!byErrors && (!isRate || isNet(sheet))) return undefined
  const stated = statedEdges(curve, true)
  const spaced = stated ? undefined : spacedEdges(curve)
  const edges = stated ?? spaced ?? (byErrors && midwayEdges(curve))
  if (!edges) return undefined
  const shares = goodShares(curve, edges)
  const listed = readExposure(curve, edges.widths, field.element ?? 0, shares)
  const second = 1 / (secondsIn(clock.frame.timeUnit) ?? 1)
  /** The length of time that the rates are counts in, in the unit of the times. */
  const per = perSecond ? second / perSecond : 1
  const withDeadTime = (exposure: Float64Array) => {
    const live = pendingLiveShares(curve, false, exposure, edges.widths)
    return live ? exposure.map((time, i) => time * live[i]) : exposure
  }
  const common = { edges, spaced: Boolean(spaced) }
  if (byErrors) {
    const exposure = byErrors.exposure.map((time) => time * per)
    spreadExposure(exposure, stated || spaced ? listed : listed.map(() => 1))
    const share = median(exposure.map((time, i) => time / edges.widths[i]).filter((one) => one > 0))
    if (!(share > 1e-3 && share < 10) || (field.unit && !perSecond)) {
      warnings.push(
        `The rates of the blocks are in the unit of ${labelOf(field)}, not in counts for each unit of the times.`,
      )
    }
    const live = withDeadTime(exposure.map((time, i) => (listed[i] === 0 ? 0 : time)))
    return { ...common, columns: [byErrors.counts], exposureOf: () => live }
  }
  const columns = countsFromExposure(
    values,
    [listed, edges.widths].map((times) => times.map((time) => time / per)),
  )
  if (!columns?.some((column) => column.some((count) => count > 0))) return undefined
  if (errors) {
    const asCounts = errors[0].map((error, i) => (error * listed[i]) / per)
    if (!areCountingErrors(columns[0], asCounts)) return undefined
  } else if (
    !stated &&
    !roles.exposure &&
    !perSecond &&
    values.every((column) => column.every((rate) => !(rate % 1)))
  ) {
    // Whole numbers are whole in any bins of whole width, which shows nothing.
    return undefined
  }
  const live = withDeadTime(listed)
  return { ...common, columns, exposureOf: () => live, ...bandsOf(curve, columns) }
}
