import type { Slope, Trend, Worth } from './worth'

/** A slope must gain more than rounding could give it. */
const LEAST_GAIN = 1e-9

export interface ShapedWorth extends Worth {
  /** The block's trend; none where it is best left flat. */
  fit(from: number, to: number): Trend | undefined
}

/**
 * Each block is flat or, at `slopePenalty`, sloped.
 *
 * A fit reads every row of its block, so most are spared: two slopes fit at least as well as one.
 * Each block is cut at its roundest index, so that few fits bound all the blocks that end together.
 */
export function flatOrSloped(flat: Worth, slope: Slope, slopePenalty: number): ShapedWorth {
  const { size } = flat
  /** Fits that are remembered, one for each first row. */
  function remembered() {
    const ends = new Int32Array(size)
    const worths = new Float64Array(size)
    return (from: number, to: number) => {
      if (ends[from] !== to) {
        ends[from] = to
        worths[from] = to - from > 1 ? slope.of(from, to) : flat.of(from, to)
      }
      return worths[from]
    }
  }
  const [head, tail] = [remembered(), remembered()]
  return {
    size,
    cutLoss: slopePenalty,
    of(from, to, floor = -Infinity) {
      const level = flat.of(from, to)
      if (to - from < 2) return level
      const shift = 31 - Math.clz32(from ^ (to - 1))
      const cut = ((to - 1) >> shift) << shift
      const bound = head(from, cut) + tail(cut, to) - slopePenalty
      if (bound <= level) return level
      return bound < floor ? bound : Math.max(level, tail(from, to) - slopePenalty)
    },
    fit(from, to) {
      const pays = to - from > 1 && tail(from, to) - slopePenalty > flat.of(from, to) + LEAST_GAIN
      return pays ? slope.fit(from, to) : undefined
    },
  }
}
