import { median } from '@bayesblocks/core'
import { numberIfAny, own, truthOf } from '../keywords'
import type { Field } from '../sheet/field'
import { labelOf } from '../sheet/sheet'
import { shareInside } from '../time/intervals'
import type { Curve } from './curve'
import { unitOfTime } from './frame'
import { readGoodTimes } from './good-times'
import { rangeOf } from './range'
import { type Edges, lengthsOf } from './timing'
import { unitRatio } from './unit-ratio'

/** The share of each row that lies in the good times, unless a column has them in it already. */
export function goodShares(
  curve: Curve,
  edges: Pick<Edges, 'starts' | 'stops'>,
): Float64Array | undefined {
  const { roles, options, clock, times, gaps } = curve
  if ((roles.exposure ?? roles.fraction) && options.gti === undefined) return undefined
  const good = readGoodTimes(curve, clock, times)
  const shares = good && edges.starts.map((start, i) => shareInside(good, start, edges.stops[i]))
  if (shares)
    gaps.push([
      'lying outside the good times; `gti` none sets those aside',
      (i) => shares[i] === 0 && Number.isFinite(edges.stops[i]),
    ])
  return shares
}

/** The time that each row was observed for, before any dead time. `band` picks from a vector. */
export function readExposure(
  curve: Curve,
  widths: Float64Array,
  band: number,
  shares?: Float64Array,
): Float64Array {
  const { roles, sheet, clock, warnings } = curve
  if (roles.exposure) {
    const typical = median(widths)
    const exposure = lengthsOf(curve, roles.exposure, typical, elementFor(roles.exposure, band))
    const isTime = roles.exposure.unit
      ? unitOfTime(roles.exposure.unit)
      : !(median(exposure) > 2 * typical)
    if (!isTime) {
      warnings.push(
        `The exposure in ${labelOf(roles.exposure)} is not in the unit of the times, so rates are counts for each of its own units.`,
      )
    }
    return exposure
  }
  if (roles.fraction) {
    const fractions = sharesIn(curve, roles.fraction, band)
    return widths.map((width, i) => width * fractions[i])
  }
  // The keyword is most often the whole observation's, which is longer than any row.
  const stated = (numberIfAny(own(sheet), 'EXPOSURE') ?? 0) * clock.factor('s')
  const isEach =
    stated > 0 && widths.length > 1 && widths.every((width) => stated <= 1.0001 * width)
  const fraction = numberIfAny(own(sheet), 'FRACEXP') ?? 1
  if (!isEach && fraction === 1 && !shares) return widths
  return widths.map((width, i) => (isEach ? stated : width * fraction) * (shares?.[i] ?? 1))
}

const elementFor = (field: Field, band: number) => (band < field.size ? band : 0)

/** A column of shares, which may be in percent. */
export function sharesIn(curve: Curve, field: Field, band = 0): Float64Array {
  const shares = curve.read(field, { least: 0 })[elementFor(field, band)]
  const stated = field.unit ? unitRatio(field.unit, '') : undefined
  const [, top] = rangeOf(shares)
  const factor = stated ?? (top > 2 && top <= 100.5 ? 0.01 : 1)
  if (factor !== 1 && !stated) curve.notes.push(`Took ${labelOf(field)} to be in percent.`)
  return factor === 1 ? shares : shares.map((share) => share * factor)
}

/**
 * The live share of each row, where the file gives one that has not been applied: not by its own
 * word (DEADAPP), and not within an exposure that already falls as short of the widths.
 */
export function pendingLiveShares(
  curve: Curve,
  areCounts: boolean,
  exposure?: Float64Array,
  widths?: Float64Array,
) {
  const { roles, sheet, notes } = curve
  const applied = truthOf(own(sheet), 'DEADAPP')
  const field = roles['live fraction']
  const stated = numberIfAny(own(sheet), 'DEADC') ?? numberIfAny(own(sheet), 'DTCOR') ?? 1
  // Rates are most often corrected, so a keyword alone does not say that they still need it.
  if (applied || (!field && !(stated > 0 && stated < 1 && (areCounts || applied === false))))
    return undefined
  const live = field ? sharesIn(curve, field) : new Float64Array(curve.size).fill(stated)
  if (exposure && widths) {
    const dead = [...live.keys()].filter((i) => live[i] < 0.9999 && exposure[i] > 0)
    const full = dead.filter((i) => exposure[i] / widths[i] > live[i] + 0.1 * (1 - live[i]))
    const same = dead.filter((i) => Math.abs(exposure[i] / widths[i] - live[i]) < 1e-3)
    const isWithin = roles.exposure
      ? full.length <= 0.1 * dead.length
      : same.length >= dead.length / 2
    if (isWithin) return undefined
  }
  notes.push(`Corrected for the dead time in ${field ? labelOf(field) : 'the header'}.`)
  return live
}
