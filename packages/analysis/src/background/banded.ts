/** How far from the diagonal a matrix reaches, the diagonal included. */
export const BAND = 4

/** Adds `weight` times the outer product of a row that starts at column `first`. */
export function addOuter(matrix: Float64Array, first: number, row: number[], weight: number): void {
  for (let i = 0; i < row.length; i++) {
    for (let j = 0; j <= i; j++) matrix[(first + i) * BAND + i - j] += weight * row[i] * row[j]
  }
}

/** Cholesky's factor L of a symmetric matrix, whose entry (i, j ≤ i) is at i × BAND + i − j. */
export function factor(matrix: Float64Array): Float64Array {
  const lower = matrix.slice()
  for (let i = 0; i < lower.length / BAND; i++) {
    const first = Math.max(i - BAND + 1, 0)
    for (let j = first; j <= i; j++) {
      let rest = lower[i * BAND + i - j]
      for (let k = first; k < j; k++) rest -= lower[i * BAND + i - k] * lower[j * BAND + j - k]
      lower[i * BAND + i - j] = i === j ? Math.sqrt(rest) : rest / lower[j * BAND]
    }
  }
  return lower
}

/** Solves L x = target. */
export function forward(lower: Float64Array, target: Float64Array): Float64Array {
  const x = target.slice()
  for (let i = 0; i < x.length; i++) {
    for (let k = Math.max(i - BAND + 1, 0); k < i; k++) x[i] -= lower[i * BAND + i - k] * x[k]
    x[i] /= lower[i * BAND]
  }
  return x
}

/** Solves L Lᵀ x = target. */
export function solve(lower: Float64Array, target: Float64Array): Float64Array {
  const x = forward(lower, target)
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < Math.min(i + BAND, x.length); k++)
      x[i] -= lower[k * BAND + k - i] * x[k]
    x[i] /= lower[i * BAND]
  }
  return x
}
