/*
 * Take a stretch of cells whose y should have variance v, and exceeds the leader's line by e. The
 * stretches that gain no more than a given amount fill a convex region of the plane (v, e), so any
 * polygon with corners on its rim lies within it. A fence is such a polygon. On each side it has a
 * short and a long chord, each the half-plane ±e − tilt × v < height, and past them it is level.
 * The region for a smaller gain is the same one, scaled down.
 */

// A chord's fields.
export const TILT = 0
export const HEIGHT = 1
/** The variance and the excess at its far end. */
export const FAR = 2
export const RIM = 3
/** The most of ±e − tilt × v among the stretches that end now. */
export const WORST = 4
/** The y for a unit of x that the leader's line and the tilt together allow. */
export const PACE = 5
/** The short chord's fields come first, then the long one's. */
export const LONG = 6
/** After the chords: the most that ±e may be for the run as a whole. */
export const ROOM = 12
/** The fields of the upper side come first, then those of the lower. */
export const BELOW = 13
/** After both sides: the gain, the variance for a unit of x, and the least x of a stretch. */
export const GAIN = 26
export const PER_X = 27
export const LEAST_X = 28
/** The leader's slope, and the most x of a run. */
export const LINE = 29
export const MOST_X = 30

/** The short chord ends at this many cells, and the long one at this many times more. */
const CHORD_RATIO = 16

/** The fence of the current run. */
export const fence = new Float64Array(31)

/** How far y can be above (`side` 1) or below (−1) its mean for the given gain. Never too far. */
function rim(variance: number, gain: number, side: number, gaussian: boolean): number {
  const normal = Math.sqrt(2 * gain * variance)
  if (gaussian) return normal
  if (side < 0 && variance <= gain) return variance
  const guess = Math.max(side * normal + gain / 3, -0.99 * variance)
  const gained = (variance + guess) * Math.log1p(guess / variance) - guess
  // The gain is convex in the excess, so this much of the guess is within the rim.
  return side * guess * Math.min(1, gain / gained)
}

/** Sets the chords for the fence's gain, among cells whose variance is typically `unit`. */
export function buildFence(gaussian: boolean, unit: number): void {
  const gain = fence[GAIN]
  for (let at = 0, side = 1; side >= -1; at += BELOW, side -= 2) {
    // Counts cannot fall below 0, so a deficit gains too little until it expects `gain` of them.
    let near = Math.max(fence[PER_X] * fence[LEAST_X], gaussian || side > 0 ? 0 : gain)
    let far = Math.max(CHORD_RATIO * unit, 2 * near)
    let low = rim(near, gain, side, gaussian)
    for (let chord = at; chord <= at + LONG; chord += LONG) {
      const high = rim(far, gain, side, gaussian)
      const tilt = (high - low) / (far - near)
      fence[chord + TILT] = tilt
      fence[chord + PACE] = fence[LINE] + side * fence[PER_X] * tilt
      fence[chord + HEIGHT] = low - tilt * near
      fence[chord + FAR] = far
      fence[chord + RIM] = high
      fence[chord + WORST] = 0
      near = far
      far *= CHORD_RATIO
      low = high
    }
  }
  // With half of the level each way for the run as a whole, no longer stretch can pass it.
  fence[ROOM] = fence[BELOW + ROOM] = 0.5 * Math.min(fence[LONG + RIM], fence[BELOW + LONG + RIM])
}
