// What the values of an unused column show, whatever it is called.
import { median } from '@bayesblocks/core'
import { isNamed } from '../names/vocabulary'
import type { Field } from '../sheet/field'
import { spreadRows } from '../sheet/sample'
import { isLinear, probe } from './likeness'
import type { Casting } from './roles'

/** A column with more values than this is no state, and no list of filters. */
export const FEW = 12

/** A column's values, the commonest first if they are few, and whether they come in long runs. Looks at a sample. */
export function survey(field: Field, rows: number): { values: string[]; isState: boolean } {
  const tally = new Map<string, number>()
  let [pairs, changes] = [0, 0]
  for (const row of spreadRows(rows, 1000)) {
    const text = field.text(row)
    if (text === '') continue
    tally.set(text, (tally.get(text) ?? 0) + 1)
    if (tally.size > FEW) return { values: [...tally.keys()], isState: false }
    pairs++
    if (row + 1 < rows && ![text, ''].includes(field.text(row + 1))) changes++
  }
  const byChance = 1 - [...tally.values()].reduce((sum, held) => sum + (held / pairs) ** 2, 0)
  const isState = pairs >= 12 && tally.size > 1 && changes <= Math.min(0.2, 0.35 * byChance) * pairs
  return { values: [...tally].sort(([, a], [, b]) => b - a).map(([value]) => value), isState }
}

/** Whether most rows share their time with a row that has another value in this column. */
export function sharesTimes({ roles, sheet }: Casting, field: Field): boolean {
  const time = roles.time ?? roles.start
  if (!time) return false
  const first = new Map<string, string>()
  let shared = 0
  const rows = Math.min(sheet.rows, 2e5)
  for (let row = 0; row < rows; row++) {
    const [when, what] = [time.text(row), field.text(row)]
    if ((first.get(when) ?? what) !== what) shared++
    else first.set(when, what)
  }
  return shared >= 0.4 * rows
}

/** Whether a column is the chosen one in another unit, as a rate, or as a magnitude. */
export function isAnotherForm({ roles, sheet }: Casting, measured: Field, other: Field): boolean {
  const kindOf = ({ stem }: Field) =>
    /mag|rate|flux|c(?:ou)?n?ts?/.exec(stem.replace(/count ?rate/, 'rate'))?.[0]
  // Two bands can rise and fall together, and are still two.
  if (kindOf(measured) === kindOf(other) && measured.stem !== other.stem) return false
  if (measured.size > 1 && other.size === measured.size) return true
  const lengths = [roles.exposure, roles.fraction, roles.width].map(
    (field) => field && probe(field, sheet.rows),
  )
  const [own, rival] = [measured, other].map((field) =>
    probe(field, sheet.rows).map((one) =>
      isNamed(field.stem, 'magnitude') ? 10 ** (-0.4 * one) : one,
    ),
  )
  const [starts, stops] = [roles.start, roles.stop].map(
    (field) => field && probe(field, sheet.rows),
  )
  lengths.push(starts && stops?.map((stop, i) => stop - starts[i]))
  const isLike = (by?: number[]) =>
    isLinear(
      own.map((one, i) => one / (by?.[i] ?? 1)),
      rival,
      0.02,
    ) ||
    isLinear(
      own.map((one, i) => one * (by?.[i] ?? 1)),
      rival,
      0.02,
    )
  return lengths.some(isLike) || isLike()
}

/** The first rows' numbers, which show how neighbours differ. */
function headOf(field: Field, rows: number): number[] {
  return Array.from({ length: Math.min(rows, 2000) }, (_, row) =>
    Number.parseFloat(field.text(row)),
  )
}

/** Whether the data jump far more where a column changes than among rows that agree in it. */
export function partsData({ sheet }: Casting, measured: Field, field: Field): boolean {
  const values = headOf(measured, sheet.rows)
  const last = new Map<string, number>()
  const [within, across]: number[][] = [[], []]
  values.forEach((value, row) => {
    const label = field.text(row)
    within.push(Math.abs(value - (last.get(label) ?? Number.NaN)))
    if (row > 0 && label !== field.text(row - 1)) across.push(Math.abs(value - values[row - 1]))
    last.set(label, value)
  })
  const [same, other] = [within, across].map((steps) => steps.filter(Number.isFinite))
  const usual = median(same) || same.reduce((a, b) => a + b, 0) / same.length
  return same.length >= 10 && other.length >= 4 && median(other) > 5 * usual
}

/** Whether counts rise and fall with a column from row to row, as they would with an exposure. */
export function scalesData({ sheet, roles }: Casting, counts: Field, field: Field): boolean {
  const [x, y] = [field, counts].map((one) => headOf(one, sheet.rows))
  const time = roles.time ?? roles.start
  if (
    x.length < 20 ||
    x.some((one) => one < 0) ||
    (time && isLinear(headOf(time, sheet.rows), x, 0.02))
  )
    return false
  const rows = [...x.keys()].filter((row) => Number.isFinite(x[row] + y[row]))
  const mean = (of: (row: number) => number) =>
    rows.reduce((sum, row) => sum + of(row), 0) / rows.length
  const [mx, my] = [mean((row) => x[row]), mean((row) => y[row])]
  const moment = (a: number[], ma: number, b: number[], mb: number) =>
    mean((row) => (a[row] - ma) * (b[row] - mb))
  const correlation = moment(x, mx, y, my) / Math.sqrt(moment(x, mx, x, mx) * moment(y, my, y, my))
  // A column that is worked out from the counts follows them exactly, in rank at least.
  const byCounts = rows.toSorted((a, b) => y[a] - y[b] || x[a] - x[b])
  return correlation > 0.8 && byCounts.some((row, k) => k > 0 && x[row] < x[byCounts[k - 1]])
}
