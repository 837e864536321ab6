import { evidence, type Stretch } from './stretches'

/** The shortest quiet that ends a burst, in expected counts. */
export const SHORTEST_QUIET = 300

/** A burst that has been announced and is not yet over. Lengths are in counts at its first `rate`. */
export class Burst {
  readonly start: number
  length: number
  private excess: number
  private quietCounts = 0
  private quietExpected = 0
  private quietError = 0
  private quiet = 0

  constructor(
    first: Stretch,
    private readonly rate: number,
    private readonly longestQuiet: number,
  ) {
    this.start = first.start
    this.length = first.expected
    this.excess = first.counts - first.expected
  }

  add(exposure: number, counts: number, expected: number, error: number): void {
    this.quietCounts += counts
    this.quietExpected += expected
    this.quietError += error
    this.quiet += this.rate * exposure
  }

  /** Makes all that has been added part of the burst. */
  extend(): void {
    this.length += this.quiet
    this.excess += Math.max(0, this.quietCounts - this.quietExpected)
    this.restartQuiet()
  }

  private restartQuiet(): void {
    this.quietCounts = 0
    this.quietExpected = 0
    this.quietError = 0
    this.quiet = 0
  }

  /** Whether the quiet has lasted. One that is 2σ high as a whole is a tail, and does not count. */
  settle(): boolean {
    // The pulses of a bright burst can be far apart for their width.
    const pause = Math.min(10 * this.excess, 10 * this.length, 200 * Math.sqrt(this.length))
    const needed = Math.max(SHORTEST_QUIET, 2 * this.length, pause)
    if (this.quiet < Math.min(needed, this.longestQuiet)) return false
    const widening = 1 + this.quietError ** 2 / this.quietExpected
    if (evidence(this.quietCounts, this.quietExpected) < 4 * widening) return true
    this.restartQuiet()
    return false
  }
}
