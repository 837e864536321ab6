/*
 * The best of many starts for a block that stops at a given boundary, without trying them all.
 *
 * A cut takes at most `slack` from a block's worth. So for a run of starts that ends at b,
 * score(s) + worth(s, t) ≤ max over the run of [score(s) + worth(s, b)] + slack + worth(b, t).
 * That maximum is kept for every aligned run of 2, 4, 8, … starts, and a run whose bound is no
 * better than the best so far is passed over whole.
 */
import type { Problem } from './problem'

export type Worths = Pick<Problem, 'worth' | 'slack'>

/** Boundaries in rising order, each with the score of the best way to reach it. */
export class Starts {
  readonly at: number[] = []
  readonly scores: number[] = []
  /** The place in `at` of the winner of the last call to `best`. */
  winner = -1
  /** Entry k of level h is for the starts from k × 2^h up to (k + 1) × 2^h. */
  private readonly bounds: number[][] = [this.scores]
  private value = 0

  constructor(private readonly worths: Worths) {}

  add(boundary: number, score: number): void {
    const { at, bounds } = this
    at.push(boundary)
    this.scores.push(score)
    for (let level = 1; at.length % (1 << level) === 0; level++) {
      bounds[level] ??= []
      const run = bounds[level].length
      this.value = bounds[level - 1][2 * run + 1] - (level > 1 ? this.worths.slack : 0)
      this.descend(level - 1, 2 * run, boundary)
      bounds[level].push(this.value + this.worths.slack)
    }
  }

  /** The highest score + worth up to `to` among the first `count` starts, if above `floor`; else `floor`. */
  best(to: number, count: number, floor: number, guess: number): number {
    this.value = floor
    this.winner = -1
    if (guess >= 0 && guess < count) this.descend(0, guess, to)
    for (let level = 0, runs = count; runs > 0; level++, runs >>= 1) {
      if (runs & 1) this.descend(level, runs - 1, to)
    }
    return this.value
  }

  private descend(level: number, run: number, to: number): void {
    const last = ((run + 1) << level) - 1
    const bound = this.bounds[level][run] + this.worths.worth(this.at[last], to)
    if (!(bound > this.value)) return
    if (level === 0) {
      this.value = bound
      this.winner = run
    } else {
      this.descend(level - 1, 2 * run + 1, to)
      this.descend(level - 1, 2 * run, to)
    }
  }
}
