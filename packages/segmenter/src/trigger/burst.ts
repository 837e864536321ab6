import { evidence, type Stretch } from './stretches'

/** The shortest quiet that ends a burst, in expected counts. */
export const SHORTEST_QUIET = 300
/** The longest quiet that brightness alone can ask for. */
const LONGEST_PAUSE = 20_000

/** A burst that has been announced and is not yet over. Its lengths are in expected counts. */
export class Burst {
  readonly start: number
  length: number
  private excess: number
  private quietCounts = 0
  private quiet = 0

  constructor(
    first: Stretch,
    private readonly longestQuiet: number,
  ) {
    this.start = first.start
    this.length = first.expected
    this.excess = first.counts - first.expected
  }

  add(counts: number, expected: number): void {
    this.quietCounts += counts
    this.quiet += expected
  }

  /** Makes all that has been added part of the burst. */
  extend(): void {
    this.length += this.quiet
    this.excess += Math.max(0, this.quietCounts - this.quiet)
    this.quietCounts = 0
    this.quiet = 0
  }

  /** Whether the quiet has lasted. One that is 2σ high as a whole is a tail, and extends the burst. */
  settle(variance: number): boolean {
    const pause = Math.min(10 * this.excess, 10 * this.length, LONGEST_PAUSE)
    const needed = Math.max(SHORTEST_QUIET, 2 * this.length, pause)
    if (this.quiet < Math.min(needed, this.longestQuiet)) return false
    if (evidence(this.quietCounts, this.quiet) < 4 * (1 + this.quiet * variance)) return true
    this.extend()
    return false
  }
}
