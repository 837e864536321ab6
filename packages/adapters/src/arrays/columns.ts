import { checkSize, InputError, OptionError } from '@bayesblocks/core'

/** What the entries of a column must be, besides finite. */
const RULES = {
  finite: { least: -Infinity, says: 'a finite number' },
  nonNegative: { least: 0, says: 'a finite number of 0 or more' },
  positive: { least: Number.MIN_VALUE, says: 'a finite number above 0' },
}

/**
 * Checks a column and gives it as doubles. That may be the caller's own array: never write to it.
 *
 * @param size - The length that it must have, to go with the other columns.
 */
export function column(
  name: string,
  values: ArrayLike<number> | undefined,
  rule: keyof typeof RULES,
  size?: number,
): Float64Array {
  if (typeof values !== 'object' || typeof values?.length !== 'number') {
    throw new InputError(`Expected ${name} to be an array of numbers.`)
  }
  if (size !== undefined && values.length !== size) {
    throw new InputError(`Expected ${size} entries in ${name}, but there are ${values.length}.`)
  }
  checkSize(values.length, name)
  const { least, says } = RULES[rule]
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (Number.isFinite(value) && value >= least) continue
    const shown = typeof value === 'string' ? `the text ${JSON.stringify(value)}` : String(value)
    throw new InputError(`Index ${i} of ${name} is ${shown}, but must be ${says}.`)
  }
  return values instanceof Float64Array ? values : Float64Array.from(values)
}

function isSorted(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] < values[i - 1]) return false
  return true
}

/**
 * The values in rising order: themselves if they already are, else a copy.
 *
 * @internal
 */
export function sorted(values: Float64Array): Float64Array {
  return isSorted(values) ? values : values.slice().sort()
}

/** The indices of the values in rising order of value. Equal values keep their order. */
export function sortOrder(values: Float64Array): Uint32Array {
  const order = new Uint32Array(values.length)
  for (let i = 0; i < order.length; i++) order[i] = i
  return isSorted(values) ? order : order.sort((a, b) => values[a] - values[b] || a - b)
}

/** The indices below `size` that `keep` agrees to. */
export function rowsWhere(size: number, keep: (row: number) => boolean): Uint32Array {
  const rows = new Uint32Array(size)
  let kept = 0
  for (let row = 0; row < size; row++) if (keep(row)) rows[kept++] = row
  return rows.subarray(0, kept)
}

/** A new column of the given rows. */
export function take<T extends Float64Array | Int32Array>(values: T, rows: Uint32Array): T {
  const taken = values.slice(0, rows.length) as T
  for (let i = 0; i < rows.length; i++) taken[i] = values[rows[i]]
  return taken
}

/** How many of the rising values are below `limit`; with `orEqual`, at or below it. */
export function countBelow(values: Float64Array, limit: number, orEqual = false): number {
  let low = 0
  let high = values.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (values[middle] < limit || (orEqual && values[middle] === limit)) low = middle + 1
    else high = middle
  }
  return low
}

/** Refuses an option that is given and is not a number above 0; with `whole`, a whole one. */
export function checkPositive(name: string, value: number | undefined, whole = false): void {
  if (value === undefined) return
  if (value > 0 && (whole ? Number.isInteger(value) : Number.isFinite(value))) return
  const kind = whole ? 'a whole number' : 'a number'
  throw new OptionError(`\`${name}\` is ${String(value)}, but it must be ${kind} above 0.`)
}

/** Refuses times whose range overflows, which would turn every sum into NaN. */
export function checkRange(start: number, stop: number): void {
  if (Number.isFinite(4 * (stop - start))) return
  throw new InputError(`The times run from ${start} to ${stop}, too wide a range; rescale them.`)
}
