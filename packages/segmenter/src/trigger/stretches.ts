const CAPACITY = 1024

/** σ² of `counts` where `expected` were due; zero unless they are more. */
export function evidence(counts: number, expected: number): number {
  if (counts <= expected) return 0
  return 2 * (counts * Math.log1p((counts - expected) / expected) - (counts - expected))
}

/** The counts from `start` until now, those expected, and their σ². */
export interface Stretch {
  start: number
  counts: number
  expected: number
  evidence: number
}

/**
 * The starts from which a rise can still be the most significant (Poisson-FOCuS; Ward et al.,
 * arXiv 2208.01494). The evidence is convex in (expected, counts), so its maximum lies on the lower
 * hull of their running sums, where that is steeper than 1. The hull is kept as its edges, so that
 * no precision is lost to sums over the whole stream.
 */
export class Stretches {
  private readonly starts = new Float64Array(CAPACITY)
  private readonly counts = new Float64Array(CAPACITY)
  private readonly expected = new Float64Array(CAPACITY)
  private readonly errors = new Float64Array(CAPACITY)
  private size = 0

  clear(): void {
    this.size = 0
  }

  /** Adds a step that begins at `start`, and in which `due` ± `error` counts were expected. */
  add(start: number, count: number, due: number, error: number): void {
    const { counts, expected, errors } = this
    let top = this.size - 1
    while (top > 0 && counts[top] * expected[top - 1] <= counts[top - 1] * expected[top]) {
      counts[top - 1] += counts[top]
      expected[top - 1] += expected[top]
      errors[top - 1] += errors[top]
      top--
    }
    if (top === 0 && counts[0] <= expected[0]) top--
    if (++top === CAPACITY) top = this.thin()
    this.starts[top] = start
    counts[top] = count
    expected[top] = due
    errors[top] = error
    this.size = top + 1
  }

  /** Adds an event to the last step. */
  addTie(): void {
    if (this.size > 0) this.counts[this.size - 1]++
  }

  /** The best stretch, if its σ² is at least `least`. The background's error adds to its variance. */
  best(least: number): Stretch | undefined {
    let best: Stretch | undefined
    let counts = 0
    let expected = 0
    let error = 0
    for (let k = this.size - 1; k >= 0; k--) {
      counts += this.counts[k]
      expected += this.expected[k]
      error += this.errors[k]
      // The Gaussian value is an upper bound, and saves nearly every logarithm.
      if ((counts - expected) * (counts - expected) < least * expected) continue
      const value = evidence(counts, expected) / (1 + (error * error) / expected)
      if (value >= least && value > (best?.evidence ?? 0)) {
        best = { start: this.starts[k], counts, expected, evidence: value }
      }
    }
    return best
  }

  /** Joins the older edges in pairs. Only a rate that climbs with no noise fills the hull. */
  private thin(): number {
    const pairs = CAPACITY / 4
    for (let k = 0; k < pairs; k++) {
      this.starts[k] = this.starts[2 * k]
      this.counts[k] = this.counts[2 * k] + this.counts[2 * k + 1]
      this.expected[k] = this.expected[2 * k] + this.expected[2 * k + 1]
      this.errors[k] = this.errors[2 * k] + this.errors[2 * k + 1]
    }
    for (const values of [this.starts, this.counts, this.expected, this.errors]) {
      values.copyWithin(pairs, 2 * pairs)
    }
    return CAPACITY - pairs
  }
}
