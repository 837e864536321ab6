/*
 * Whether a start, or any of a run of starts, could lead anywhere in a later part of the data.
 *
 * In the terms of `parts.ts`, the part's leader stays worth at least its linear term. The linear terms
 * of two starts keep their distance, so one whose gain cannot make that distance up never leads in the
 * part. At a given excess the gain falls as μ grows, so the least μ and the range of the excess bound
 * it. From a run's rates m to the part's m′, its excess moves by at most (m − m′) T.
 *
 * A bound that is NaN rules nothing out.
 */
import { between } from '../sums'
import type { Parts } from './parts'

/** Starts are bounded this many at a time, a channel at a time. */
const BATCH = 256
const REACHES = /* @__PURE__ */ new Float64Array(BATCH)
const TIMES = /* @__PURE__ */ new Float64Array(BATCH)

/**
 * The most gain of a block whose μ is `mean` or more, and whose excess is within `half` of `middle`.
 * With x the excess over μ, ln(1 + x) ≤ x (6 + x) / (6 + 4x), so the gain is at most μ x² times
 * (3 + x) / (6 + 4x), a factor that falls from 1 as x grows from −1. A deficit of over `mean` gains no
 * more than its size, which the factor 1 covers too. There is no branch, and no call.
 */
function mostGain(mean: number, middle: number, half: number): number {
  // A channel with no live time and no excess gains 0, not NaN.
  const expected = mean + 1e-100
  const far = Math.abs(middle) + half
  const fewest = expected + middle - half
  const twice = fewest + Math.abs(fewest)
  return (far * far * (expected + 0.25 * twice)) / (expected * (expected + twice))
}

/**
 * Of the `starts` from `first` up to `end`, moves to the front those that might lead in the part
 * that opens at `now`, and says where they end.
 */
export function siftStarts(
  { tallies, records, floor }: Parts,
  part: number,
  now: number,
  scores: Float64Array,
  starts: Int32Array,
  first: number,
  end: number,
): number {
  const { width, counts, exposures, shared } = tallies
  const reaches = REACHES
  const times = TIMES
  let filled = first
  for (let base = first; base < end; base += BATCH) {
    const length = Math.min(end - base, BATCH)
    for (let k = 0; k < length; k++) reaches[k] = scores[starts[base + k]]
    for (let c = 0, at = 6 * width * part; c < width; c++, at += 6) {
      if (c === 0 || !shared) {
        const totals = exposures[c]
        for (let k = 0; k < length; k++) times[k] = between(totals, starts[base + k], now)
      }
      const total = counts[now * width + c]
      const rate = records[at]
      const slope = records[at + 1]
      const middle = records[at + 2]
      const half = records[at + 3]
      for (let k = 0; k < length; k++) {
        const held = total - counts[starts[base + k] * width + c]
        const mean = rate * times[k]
        reaches[k] += held * slope - mean + mostGain(mean, held - mean + middle, half)
      }
    }
    for (let k = 0; k < length; k++) {
      starts[filled] = starts[base + k]
      filled += Number(!(reaches[k] < floor))
    }
  }
  return filled
}

/** Whether any start of a finished `run`, which ends at `stop`, might lead in that part. */
export function mightHoldLeader(
  { tallies, records, peaks, floor }: Parts,
  part: number,
  now: number,
  run: number,
  stop: number,
): boolean {
  const { width, counts, exposures, shared } = tallies
  let reach = peaks[run]
  for (
    let c = 0, at = 6 * width * part, own = 6 * width * run, time = 0;
    c < width;
    c++, at += 6, own += 6
  ) {
    if (c === 0 || !shared) time = between(exposures[c], stop, now)
    const held = counts[now * width + c] - counts[stop * width + c]
    const mean = records[at] * time
    const turn = records[at + 1] - records[own + 1]
    const drift = 0.5 * (records[own] - records[at]) * records[own + 5]
    const middle = held - mean + records[at + 2] + records[own + 4] + drift
    const half = records[at + 3] + records[own + 3] + Math.abs(drift)
    reach += held * records[at + 1] - mean + mostGain(mean, middle, half)
    reach += turn * records[own + 4] + Math.abs(turn) * records[own + 3]
  }
  return !(reach < floor)
}
