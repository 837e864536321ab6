import type { ChannelBounds, TimeFrame } from '@bayesblocks/core'
import { numberOf } from '../keywords'
import { findColumn } from '../sheet/find'
import type { Column, Table } from '../table'

/** BASETIME is a Truncated Julian Date. */
const MJD_OF_TJD_0 = 40000

/** The times in BATSE's burst files are seconds since the trigger. */
export function batseFrame(table: Table): TimeFrame {
  const base = numberOf(table, 'BASETIME')
  return {
    timeUnit: 's',
    triggerTime: 0,
    ...(base !== undefined && { mjdRef: [MJD_OF_TJD_0 + Math.floor(base), base % 1] }),
  }
}

export function firstChannel(table: Table): number {
  return numberOf(table, 'LO_CHAN') ?? 1
}

/** The energies of the channels, averaged over `detectors`, or else over all that are calibrated. */
export function batseBounds(
  tables: Table[],
  first: number,
  detectors?: number[],
): ChannelBounds[] | undefined {
  for (const table of tables) {
    const [detector, edges] = [findColumn(table, 'CAL_DET'), findColumn(table, 'E_EDGES')]
    if (!detector || !edges) continue
    const numbers = detector.numbers()
    const rows = rowsOf(edges).filter((_, i) => detectors?.includes(numbers[i]) ?? true)
    if (rows.length === 0) continue
    const mean = rows[0].map((_, k) => rows.reduce((sum, row) => sum + row[k], 0) / rows.length)
    return Array.from(mean.subarray(1), (high, k) => ({ channel: first + k, low: mean[k], high }))
  }
  return undefined
}

/** One array for each row, whatever the column's shape. */
export function rowsOf(column: Column): Float64Array[] {
  return column.arrays?.() ?? Array.from(column.numbers(), (value) => Float64Array.of(value))
}
