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
  let lost = 0
  const said = gaps.flatMap(([reason, applies]) => {
    const before = lost
    for (let row = 0; row < size; row++) {
      if (isOut[row] || !applies(row)) continue
      isOut[row] = 1
      lost++
    }
    return lost > before ? [`Left out ${lost - before} of ${size} rows for ${reason}.`] : []
  })
  if (lost === size && size > 0) throw new InputError(['No row is left.', ...said].join(' '))
  warnings.push(...said)
  if (lost === 0) return (values) => values
  const rows = rowsWhere(size, (row) => !isOut[row])
  return (values) => pick(values, rows)
}
