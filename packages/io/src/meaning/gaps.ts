import { InputError } from '@bayesblocks/core'
import { pick, rowsWhere } from '../sheet/rows'

/** A reason to leave a row out, which completes "Left out 3 of 9 rows for". */
export type Gap = [reason: string, applies: (row: number) => boolean]

/** A column without the rows that were left out. */
export type Keep = <T extends Float64Array | Int32Array>(values: T) => T

/** Sorts out the gaps, and counts them in a warning by the first reason that applies. */
export function dropGaps(size: number, gaps: Gap[], warnings: string[]): Keep {
  if (gaps.length === 0) return (values) => values
  const isOut = new Uint8Array(size)
  const tally = new Map<string, number>()
  let lost = 0
  for (const [reason, applies] of gaps) {
    const before = lost
    for (let row = 0; row < size; row++) {
      if (isOut[row] || !applies(row)) continue
      isOut[row] = 1
      lost++
    }
    if (lost > before) tally.set(reason, (tally.get(reason) ?? 0) + lost - before)
  }
  const said = [...tally].map(([reason, rows]) => `Left out ${rows} of ${size} rows for ${reason}.`)
  if (lost === size && size > 0) throw new InputError(['No row is left.', ...said].join(' '))
  warnings.push(...said)
  if (lost === 0) return (values) => values
  const rows = rowsWhere(size, (row) => !isOut[row])
  return (values) => pick(values, rows)
}

/** The gap for rows in which one of some columns has no finite number, if there are any. */
export function undefinedGaps(...columns: Float64Array[]): Gap[] {
  const spoiled = columns.filter((column) => !allFinite(column))
  return spoiled.length > 0
    ? [['holding no number', (row) => spoiled.some((column) => !Number.isFinite(column[row]))]]
    : []
}

export function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false
  return true
}

/** A gap, unless a quick look has shown that it applies to no row. */
export function gapIf(mayApply: boolean | undefined, ...gap: Gap): Gap[] {
  return mayApply ? [gap] : []
}
