import { gammaTail } from '@bayesblocks/core'
import { limitsOf, nameOf } from './classes'
import type { Mixture } from './mixture'

interface Part {
  weight: number
  mean: number
  sigma: number
}

/** Given its block, a value is normal about Σwx / Σw, with a variance of 1 / Σw. */
export function makeNormalMixture(): Mixture {
  let latest: [number, number] | undefined
  return {
    isGamma: false,
    nameOf,
    limitsOf,
    interval(pools, level, lightest) {
      const parts: Part[] = []
      for (const { weight, centre, shift, spread } of pools) {
        if (weight <= lightest) continue
        const offset = shift / weight
        const sigma = Math.sqrt(spread / weight - offset * offset)
        parts.push({ weight, mean: centre + offset, sigma })
      }
      const [low, high] = latest ?? [parts[0].mean, parts[0].mean]
      const tolerance = Math.sqrt(lightest) * 10
      latest = [
        quantile(parts, (1 - level) / 2, low, tolerance),
        quantile(parts, (1 + level) / 2, high, tolerance),
      ]
      return latest
    },
  }
}

/** A part this many sigmas away lies wholly on one side. */
const FAR = 7

/** Newton's method, kept within a bracket. It takes one more step once within `tolerance`. */
function quantile(parts: Part[], chance: number, guess: number, tolerance: number): number {
  let total = 0
  let low = Infinity
  let high = -Infinity
  for (const { weight, mean, sigma } of parts) {
    total += weight
    low = Math.min(low, mean - FAR * sigma)
    high = Math.max(high, mean + FAR * sigma)
  }
  let x = Math.min(Math.max(guess, low), high)
  for (;;) {
    let miss = -chance * total
    let slope = 0
    for (const { weight, mean, sigma } of parts) {
      const z = (x - mean) / sigma
      const near = Math.abs(z) < FAR
      const tail = near ? 0.5 * gammaTail(0.5, 0.5 * z * z) : 0
      miss += weight * (z > 0 ? 1 - tail : tail)
      if (near) slope += (weight * Math.exp(-0.5 * z * z)) / (Math.sqrt(2 * Math.PI) * sigma)
    }
    if (miss > 0) high = x
    else low = x
    const next = x - miss / slope
    const inside = next > low && next < high
    if (Math.abs(miss) < tolerance * Math.min(chance, 1 - chance)) return inside ? next : x
    x = inside ? next : low / 2 + high / 2
    if (!(x > low && x < high)) return x
  }
}
