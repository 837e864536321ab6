import { InputError } from '@bayesblocks/core'
import { wordOf } from '../keywords'
import type { Casting } from '../roles/roles'
import type { Field } from '../sheet/field'
import { pick } from '../sheet/rows'
import { labelOf } from '../sheet/sheet'
import type { Clock } from './clock'
import { blankFills, statedFills } from './fills'
import { dropGaps, type Gap, gapIf } from './gaps'
import { qualityGaps } from './quality'
import type { Stamps } from './stamps'
import type { Timeline } from './timeline'

/** The rows of a light curve that have a time, in rising order. Every index here is among them. */
export interface Curve extends Casting, Stamps {
  clock: Clock
  size: number
  /** The row of the sheet that each one is. */
  rows: Int32Array
  /** The reasons so far to leave some out. */
  gaps: Gap[]
  take(values: Float64Array): Float64Array
  /** One array for each element of a column, with NaN for fill values, which are gaps if `spoils`. */
  read(field: Field, how?: { least?: number; spoils?: boolean }): Float64Array[]
}

function numbering(size: number): Int32Array {
  const rows = new Int32Array(size)
  for (let row = 0; row < size; row++) rows[row] = row
  return rows
}

export function curveOf(casting: Casting, clock: Clock, timeline: Timeline): Curve {
  const { sheet, warnings } = casting
  const { times, walls, order, repeats } = timeline
  const timeless: Gap = ['having no time', (row) => !Number.isFinite(times[row])]
  const keep = dropGaps(
    times.length,
    [...repeats, ...(order.allFinite ? [] : [timeless])],
    warnings,
  )
  const rows = keep(numbering(times.length))
  if (rows.length > 2 && order.ties === times.length - 1) {
    throw new InputError(
      `All ${rows.length} rows have the time ${times[0]}; name the times with \`timeColumn\`.`,
    )
  }
  const isSorted = order.falls.length === 0 && order.allFinite
  if (!isSorted) rows.sort((a, b) => times[a] - times[b] || a - b)
  const take = (values: Float64Array) =>
    isSorted && rows.length === times.length ? values : pick(values, rows)
  const stated = statedFills(sheet)
  const gaps = qualityGaps(casting).map(
    ([reason, applies]): Gap => [reason, (i) => applies(rows[i])],
  )
  const read: Curve['read'] = (field, { least, spoils = true } = {}) => {
    if (
      field.size > 1 &&
      [1, 2].some((axis) => wordOf(sheet, `${axis}CTYP${field.number}`) === 'TIME')
    ) {
      throw new InputError(
        `Each row of ${labelOf(field)} packs many times; extract a light curve from it first.`,
      )
    }
    if (field.size === 0)
      throw new InputError(`The rows of ${labelOf(field)} are empty or differ in length.`)
    return Array.from({ length: field.size }, (_, element) => {
      const values = take(field.numbers(element))
      const filled = blankFills(values, stated, least)
      if (spoils) gaps.push(...gapIf(filled.size > 0, 'holding a fill value', (i) => filled.has(i)))
      return values
    })
  }

  return {
    ...casting,
    clock,
    size: rows.length,
    rows,
    gaps,
    take,
    read,
    times: take(times),
    walls: walls && take(walls),
  }
}
