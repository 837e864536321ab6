/*
 * What `bounds.ts` needs to know of each part of the data. Parts of level 0, the leaves, have eight
 * cells, and each level's are four times as long as the last's.
 *
 * About any rates m, a block's fitness is a linear term Σ N (ln m + 1) − μ, with μ = m T, plus a gain
 * Σ N ln(N/μ) − N + μ ≥ 0. Each part takes m from the block that leads at its start, carried on to its
 * middle, and notes the range of the excess N − μ.
 *
 * A finished part is a run of starts, and notes their highest score plus linear term up to its end.
 * About other rates m′, that grows by at most ln(m′/m) times the excess, since ln x ≤ x − 1.
 */
import { between } from '../sums'
import type { Tallies } from './channels'

export interface Parts {
  tallies: Tallies
  /** The level at which one part holds all the data. */
  top: number
  /** The number of each level's first part. */
  firsts: number[]
  /**
   * For each part and channel, six numbers: m; ln m + 1; the middle and half the range of the excess
   * from the part's start to a boundary in it; the middle of that from a boundary to its end; and its
   * live time.
   */
  records: Float64Array
  /** The highest score plus linear term, up to its end, of each finished part's starts. */
  peaks: Float64Array
  /** The leader's score and linear term at the start of the part opened last. */
  floor: number
}

export const lengthOf = (level: number) => 8 << (2 * level)

export function partAt({ firsts }: Parts, start: number, level: number): number {
  return firsts[level] + (start >> (3 + 2 * level))
}

export function makeParts(tallies: Tallies, size: number): Parts {
  const firsts = [0]
  let top = 0
  for (; lengthOf(top) < size; top++) firsts.push(firsts[top] + Math.ceil(size / lengthOf(top)))
  const count = firsts[top] + 1
  const records = new Float64Array(6 * tallies.width * count)
  const peaks = new Float64Array(count).fill(-Infinity)
  return { tallies, top, firsts, records, peaks, floor: -Infinity }
}

/** Sets out the part from `now` to `end`, where the leading start has at least `score`. */
export function openPart(
  parts: Parts,
  part: number,
  now: number,
  end: number,
  leader: number,
  score: number,
): void {
  const { tallies, records } = parts
  const { width, counts, exposures } = tallies
  const middle = (now + end + 1) >> 1
  let floor = score
  for (let c = 0, at = 6 * width * part; c < width; c++, at += 6) {
    const totals = exposures[c]
    const before = counts[now * width + c]
    const origin = counts[leader * width + c]
    const time = between(totals, leader, middle)
    const rate = time > 0 ? (counts[middle * width + c] - origin || 0.5) / time : 1
    const slope = Math.log(rate) + 1
    floor += (before - origin) * slope - rate * between(totals, leader, now)
    const total = totals[2 * now]
    const lost = totals[2 * now + 1]
    const span = between(totals, now, end)
    const excess = counts[end * width + c] - before - rate * span
    let low = Math.min(excess, 0)
    let high = Math.max(excess, 0)
    for (let from = now, held = 0, mean = 0; from < end; from += 8) {
      const stop = Math.min(from + 8, end)
      const heldThen = counts[stop * width + c] - before
      const meanThen = rate * (totals[2 * stop] - total + (totals[2 * stop + 1] - lost))
      // N and μ only grow, so most leaves of a long part plainly stay within the range.
      if (held - meanThen < low || heldThen - mean > high) {
        for (let to = from + 1; to <= stop; to++) {
          const live = totals[2 * to] - total + (totals[2 * to + 1] - lost)
          const here = counts[to * width + c] - before - rate * live
          if (here < low) low = here
          if (here > high) high = here
        }
      }
      held = heldThen
      mean = meanThen
    }
    records[at] = rate
    records[at + 1] = slope
    records[at + 2] = (high + low) / 2
    records[at + 3] = (high - low) / 2
    records[at + 4] = excess - (high + low) / 2
    records[at + 5] = span
  }
  parts.floor = floor
}

/** Finishes a part from the scores of its starts, from `start` up to `end`. */
export function closeLeaf(
  { tallies, records, peaks }: Parts,
  part: number,
  scores: Float64Array,
  start: number,
  end: number,
): void {
  const { width, counts, exposures, shared } = tallies
  let peak = -Infinity
  for (let from = start; from < end; from++) {
    let value = scores[from]
    for (let c = 0, at = 6 * width * part, time = 0; c < width; c++, at += 6) {
      if (c === 0 || !shared) time = between(exposures[c], from, end)
      value +=
        (counts[end * width + c] - counts[from * width + c]) * records[at + 1] - records[at] * time
    }
    peak = Math.max(peak, value)
  }
  peaks[part] = peak
}

/** Counts the starts of a finished `piece`, which ends at `stop`, toward the part that ends at `end`. */
export function absorb(
  { tallies, records, peaks }: Parts,
  part: number,
  end: number,
  piece: number,
  stop: number,
): void {
  const { width, counts, exposures } = tallies
  let value = peaks[piece]
  for (
    let c = 0, at = 6 * width * part, own = 6 * width * piece;
    c < width;
    c++, at += 6, own += 6
  ) {
    const turn = records[at + 1] - records[own + 1]
    value +=
      (counts[end * width + c] - counts[stop * width + c]) * records[at + 1] -
      records[at] * between(exposures[c], stop, end) +
      turn * records[own + 4] +
      Math.abs(turn) * records[own + 3]
  }
  peaks[part] = Math.max(peaks[part], value)
}
