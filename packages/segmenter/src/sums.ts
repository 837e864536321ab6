/** A compensated sum, so that the total of 1e7 cells is still good to the last digit or two. */
export function sum(values: ArrayLike<number>, from = 0, to = values.length): number {
  let total = 0
  let lost = 0
  for (let i = from; i < to; i++) {
    const next = total + values[i]
    lost += values[i] - (next - total)
    total = next
  }
  return total + lost
}

/** `sum` of two arrays, in little more than the time of one. */
export function sumBoth(
  first: Float64Array,
  second: Float64Array,
  from: number,
  to: number,
): [number, number] {
  let one = 0
  let other = 0
  let oneLost = 0
  let otherLost = 0
  for (let i = from; i < to; i++) {
    const a = first[i]
    const b = second[i]
    oneLost += a - (one + a - one)
    otherLost += b - (other + b - other)
    one += a
    other += b
  }
  return [one + oneLost, other + otherLost]
}

/** Every boundary of `size` cells, with both ends. */
export function allBoundaries(size: number): Int32Array {
  const cellAt = new Int32Array(size + 1)
  for (let i = 0; i <= size; i++) cellAt[i] = i
  return cellAt
}

/**
 * Running totals at the given boundaries, each followed by what it has rounded away, so that
 * `between` loses no digits of a short run.
 */
export function runningTotals(values: Float64Array, cellAt: Int32Array): Float64Array {
  const totals = new Float64Array(2 * cellAt.length)
  for (let j = 1; j < cellAt.length; j++) {
    const before = totals[2 * j - 2]
    const term = sum(values, cellAt[j - 1], cellAt[j])
    const total = before + term
    const taken = total - before
    totals[2 * j] = total
    totals[2 * j + 1] = totals[2 * j - 1] + (before - (total - taken) + (term - taken))
  }
  return totals
}

export function between(totals: Float64Array, from: number, to: number): number {
  return totals[2 * to] - totals[2 * from] + (totals[2 * to + 1] - totals[2 * from + 1])
}
