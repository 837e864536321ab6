/*
 * Roughly how many false blocks flat data would give at a penalty: at an end of the data, where
 * a block costs one penalty, and inside it, where it costs two. These formulas supply the shape,
 * in size and in penalty; the simulated table in `penalties.json` supplies the scale.
 */

export interface Expected {
  ends: number
  inside: number
}

/** For `size` cells of continuous noise, in some channels. */
export function expectedSmooth(size: number, channels: number, penalty: number): Expected {
  // The chance that χ² / 2 exceeds a gain. For one degree of freedom, a form that is close to it.
  const tail = (freedom: number, gain: number) =>
    freedom > 1 ? chiTail(freedom, gain) : Math.exp(-gain) / Math.sqrt(Math.PI * gain + 1)
  const inner = Math.max(size - 2, 0)
  // Neighbouring cuts pass together, over a stretch that grows with the penalty.
  const cuts = 1 + 2 * penalty * Math.log1p(inner / (2 * penalty))
  const windows = (0.5 * inner * (inner + 1)) / (1 + inner / (3.5 * penalty))
  return {
    ends: cuts * tail(channels, penalty),
    inside: windows * tail(2 * channels - 1, 2 * penalty),
  }
}

/**
 * For `counts` photons in `bins` equal bins. This falls in steps, as the truth does: one more
 * count in a bin or two can be what it takes to pass.
 */
export function expectedBinned(bins: number, counts: number, penalty: number): Expected {
  let ends = 0
  let inside = 0
  for (let first = 1, widths = 1; first < bins; first += widths) {
    // Widths are taken in groups, which shrink again as the window nears the whole.
    widths = Math.ceil(Math.min(first, bins - first) / 6)
    const width = first + (widths - 1) / 2
    // An end's window that is too full; one too empty is the other end's window too full.
    ends += 2 * widths * passing(bins, counts, width, penalty, 1)
    const either =
      passing(bins, counts, width, 2 * penalty, 2) +
      passing(bins, counts, bins - width, 2 * penalty, 2)
    inside += widths * (bins - width - 1) * either
  }
  return { ends, inside }
}

/**
 * The chance that `width` bins hold so many counts that they gain more than `cost`, and that they
 * gain more than they would if one of their free `edges` moved.
 */
function passing(bins: number, counts: number, width: number, cost: number, edges: number): number {
  const mean = (counts * width) / bins
  const term = (held: number, expected: number) => (held > 0 ? held * Math.log(held / expected) : 0)
  const gain = (held: number) => term(held, mean) + term(counts - held, counts - mean)
  if (gain(counts) <= cost) return 0
  let short = Math.floor(mean)
  let held = Math.min(Math.ceil(mean + Math.sqrt(2 * cost * mean) + cost), counts)
  // Bisection, after two tries at a skewed normal's answer and beside it, which mostly settle it.
  const share = width / bins
  const guess = Math.ceil(
    mean + Math.sqrt(2 * cost * mean * (1 - share)) + (cost * (1 - 2 * share)) / 3,
  )
  for (let tries = 0; held - short > 1; tries++) {
    const wanted = tries < 2 ? guess : Math.floor((short + held) / 2)
    const middle = Math.min(Math.max(wanted, short + 1), held - 1)
    if (gain(middle) > cost) held = middle
    else short = middle
  }
  // The binomial tail: its first term by Stirling's formula, and the rest as a geometric series.
  const rest = counts - held
  const first = Math.exp(-gain(held)) / (Math.sqrt((2 * Math.PI * held * rest) / counts) || 1)
  const tail = first / (1 - (rest * width) / ((held + 1) * (bins - width)))
  const [high, low] = [held / width, rest / (bins - width)]
  return tail * (-Math.expm1(-((high - low) ** 2) / (high + low))) ** edges
}

/** The chance that half of a χ² passes `x`. For whole degrees it is a short sum, which keeps pages small. */
function chiTail(degrees: number, x: number): number {
  const isOdd = degrees % 2 === 1
  let term = Math.exp(-x) * (isOdd ? 2 * Math.sqrt(x / Math.PI) : 1)
  // Legendre's continued fraction gives the tail of one degree.
  let fraction = 0
  for (let k = 100; isOdd && k > 0; k--) fraction = (k * (k - 0.5)) / (x + 2 * k + 0.5 - fraction)
  let tail = isOdd ? term / 2 / (x + 0.5 - fraction) : 0
  for (let shape = isOdd ? 1.5 : 1; shape <= degrees / 2; term *= x / shape++) tail += term
  return tail
}
