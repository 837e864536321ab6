// The counts of a background region, and what the file says of its size.
import { type BinDataset, InputError } from '@bayesblocks/core'
import { numberIfAny, own } from '../keywords'
import type { Field } from '../sheet/field'
import { labelOf } from '../sheet/sheet'
import type { Curve } from './curve'
import { undefinedGaps } from './gaps'
import { rangeOf } from './range'
import { badCell } from './stamps'
import { unitRatio } from './unit-ratio'

type Off = NonNullable<BinDataset['off']>

/** The background's counts in each of the source's `bands`, whose live times `exposureOf` gives. */
export function readOff(
  curve: Curve,
  bands: number,
  exposureOf: (band: number) => Float64Array,
): { columns: Float64Array[]; scale?: Off['scale'] } | undefined {
  const { roles, sheet, rows, gaps, notes } = curve
  const field = roles.off
  if (!field) return undefined
  const listed = curve.read(field, { least: 0 })
  if (listed.length !== bands) {
    throw new InputError(
      `Each row has counts in ${bands} bands, but ${labelOf(field)} has ${listed.length}; name one of each with \`countsColumn\` and \`offColumn\`.`,
    )
  }
  for (const column of listed) {
    if (rangeOf(column)[0] >= 0) continue
    const row = rows[column.findIndex((count) => count < 0)]
    throw badCell(sheet, field, row, '0 or more', "`offColumn` takes a background's own counts")
  }
  const isRate = holdsRates(field, listed, roles.value)
  if (isRate) notes.push(`Took ${labelOf(field)} as a rate, and multiplied it by the exposure.`)
  const columns = listed.map((column, band) => {
    const exposure = isRate && exposureOf(band)
    return exposure ? column.map((rate, i) => rate * exposure[i]) : column
  })
  const scale = scaleOf(curve)
  gaps.push(...undefinedGaps(...columns, ...(scale ? [scale] : [])))
  return { columns, scale }
}

/** A column that does not say what it holds is like the rates beside it, unless its numbers are whole. */
function holdsRates({ unit, stem }: Field, columns: Float64Array[], source?: Field): boolean {
  if (unit) return unitRatio(unit, 'count/s') === 1
  if (/rate|backv/.test(stem)) return true
  if (!source || /count|cts|cnt/.test(stem)) return false
  const isBesideRates = source.unit
    ? unitRatio(source.unit, 'count/s') === 1
    : /rate/.test(source.stem)
  return isBesideRates && columns.some((column) => column.some((one) => one % 1 > 0))
}

/** The source region's area and exposure over the background's. NaN where there is none. */
function scaleOf(curve: Curve): Float64Array | undefined {
  const { roles, sheet, size, notes } = curve
  const read = (field?: Field) => field && curve.read(field, { spoils: false })[0]
  const usable = (ratio: number) => (ratio > 0 ? ratio : Number.NaN)
  const ratio = read(roles['off scale'])
  if (ratio) return ratio.map(usable)
  const [area, offArea] = [roles.area, roles['off area']].map(read)
  if (area && offArea) {
    const [time, offTime] = [roles.exposure, roles['off exposure']].map(read)
    return area.map((one, i) =>
      usable((one / offArea[i]) * (time && offTime ? time[i] / offTime[i] : 1)),
    )
  }
  const name = ['BACKRATIO', 'BACKRATI', 'ALPHA'].find(
    (one) => (numberIfAny(own(sheet), one) ?? 0) > 0,
  )
  if (!name) return undefined
  notes.push(`The keyword ${name} gives the background's scale.`)
  return new Float64Array(size).fill(numberIfAny(own(sheet), name) ?? 1)
}
