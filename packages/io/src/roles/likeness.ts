// Two columns may be one thing in two forms. Then it matters little which is read.

import type { Field } from '../sheet/field'
import { spreadRows } from '../sheet/sample'
import { parseDate } from '../time/dates'

/** A field's number, or its date in seconds, in the same rows for every field of a table. */
export function probe(field: Field, rows: number): number[] {
  const chosen = spreadRows(rows, 300)
  if (field.kind === 'date') {
    const read = (text: string) => parseDate(text, 'dmy') ?? parseDate(text, 'mdy') ?? Number.NaN
    return chosen.map((row) => read(field.text(row)))
  }
  return chosen.map((row) => Number.parseFloat(field.text(row).replace(',', '.')))
}

/** Whether `y` rises along a straight line with `x`, to within a share of its range. */
export function isLinear(x: number[], y: number[], tolerance: number): boolean {
  const pairs = x.map((_, i) => [x[i], y[i]]).filter(([a, b]) => Number.isFinite(a + b))
  if (pairs.length < 3) return false
  pairs.sort(([a], [b]) => a - b)
  const [[x0, y0], [x1, y1]] = [pairs[0], pairs[pairs.length - 1]]
  const near = pairs.filter(
    ([a, b]) => Math.abs(y0 + ((a - x0) * (y1 - y0)) / (x1 - x0) - b) <= tolerance * (y1 - y0),
  )
  return y1 > y0 && near.length >= 0.98 * pairs.length
}

/** Whether one series is the sum of the others. */
export function isSum(total: ArrayLike<number>, parts: ArrayLike<number>[]): boolean {
  let [rows, near] = [0, 0]
  for (let i = 0; i < total.length; i++) {
    const size = parts.reduce((sum, part) => sum + Math.abs(part[i]), 0)
    if (!(size > 0)) continue
    rows++
    if (Math.abs(parts.reduce((rest, part) => rest - part[i], total[i])) <= 0.01 * size) near++
  }
  return parts.length > 1 && rows >= 5 && near >= 0.95 * rows
}
