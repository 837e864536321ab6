import { constants } from 'node:buffer'
import { getHeapStatistics } from 'node:v8'
import { checkSize, InputError, type Mode } from '@bayesblocks/core'

/** The fewest characters in a row of simulated data. */
const LETTERS: Record<Mode | 'positions', number> = {
  events: 18,
  spills: 18,
  bins: 20,
  measures: 30,
  positions: 36,
}
/** The memory that a row takes on its way to text, as measured, and the part of it on Node's heap. */
const BYTES = 170
const HEAP_BYTES = 130

/** Refuses, before they are drawn, more rows than can be made into one CSV text. */
export function checkCsvSize(mode: keyof typeof LETTERS, rows: number): void {
  checkSize(rows, 'rows', rows * BYTES)
  const heap = getHeapStatistics().total_available_size
  const most = Math.min(constants.MAX_STRING_LENGTH / LETTERS[mode], heap / HEAP_BYTES)
  if (rows <= most) return
  throw new InputError(
    `That makes ${rows} rows, but the limit is about ${most.toExponential(1).replace('+', '')}, the most text that Node can hold; use fewer.`,
  )
}
