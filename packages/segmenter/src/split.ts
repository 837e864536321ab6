import type { Evidence } from './evidence-terms'
import type { Shortest } from './shortest'
import { sum } from './sums'

/** The best way to cut a run of cells in two. */
export interface Split {
  /** The first cell on the right, or −1 when no cut is defined. */
  at: number
  /** ln of Σ w ψ / φ: the odds of two rates against one. */
  logOdds: number
}

/**
 * Weighs every cut of the cells from `from` up to `to` (Scargle 1998, ψ and the odds ratio).
 * Leaves ln(ψ / φ) of the boundary before cell `k` in `logRatios[k]`. A cut that leaves too short
 * a side has no weight.
 */
export function bestSplit(
  { amounts, extents, logPhi, colour, weightAt }: Evidence,
  from: number,
  to: number,
  logRatios: Float64Array,
  shortest?: Shortest,
): Split {
  const whole =
    logPhi(sum(amounts, from, to), sum(extents, from, to), to - from) + (colour?.(from, to) ?? 0)

  // Each side is summed from its own end, so a short one is never a difference of long ones.
  for (let k = to - 1, n = 0, t = 0; k > from; k--) {
    n += amounts[k]
    t += extents[k]
    logRatios[k] = logPhi(n, t, to - k) - whole + (colour ? colour(from, k) + colour(k, to) : 0)
  }
  let at = -1
  let peak = -Infinity
  for (let k = from + 1, n = 0, t = 0; k < to; k++) {
    n += amounts[k - 1]
    t += extents[k - 1]
    logRatios[k] += logPhi(n, t, k - from)
    if (shortest && !(shortest.allows(from, k) && shortest.allows(k, to))) logRatios[k] = -Infinity
    if (logRatios[k] > peak) {
      at = k
      peak = logRatios[k]
    }
  }
  if (at < 0) return { at, logOdds: -Infinity }

  let odds = 0
  for (let k = from + 1; k < to; k++) odds += weightAt(k) * Math.exp(logRatios[k] - peak)
  return { at, logOdds: peak + Math.log(odds) }
}

/** A cut accounts for the odds if, spread over all of its shorter side, it would give this share. */
const SUPPORT = 1 / 40

/**
 * The cut with the highest ψ among those that could account for the odds. A sliver at either end
 * always has a high ψ. Where the odds come from a broad hump, the plain maximum would take that
 * sliver, leave the odds as they were, and so shave off one cell after another.
 */
export function supportedCut(
  { weightAt }: Evidence,
  from: number,
  to: number,
  logRatios: Float64Array,
  split: Split,
): number {
  let whole = 0
  for (let k = from + 1; k < to; k++) whole += weightAt(k)
  let [at, peak] = [split.at, -Infinity]
  for (let k = from + 1, before = 0; k < to; before += weightAt(k++)) {
    if (logRatios[k] <= peak) continue
    const side = Math.min(before + weightAt(k), whole - before)
    if (logRatios[k] + Math.log(side / SUPPORT) >= split.logOdds) [at, peak] = [k, logRatios[k]]
  }
  return at
}
