import { gammaTail } from '@bayesblocks/core'
import type { Mixture } from './mixture'

/** The weight of a pool, and its first two moments about `centre`. */
interface Pool {
  parts: number
  weight: number
  centre: number
  shift: number
  spread: number
}

interface Part {
  weight: number
  mean: number
  sigma: number
}

/** Given its block, a value is normal about Σwx / Σw, with a variance of 1 / Σw. */
export function makeNormalMixture(): Mixture {
  const pools = new Map<number, Pool>()
  let latest: [number, number] | undefined
  return {
    meanOf: (weighted, precision) => weighted / precision,
    add(weighted, precision, weight, name) {
      const mean = weighted / precision
      const key = name ?? poolName(precision, mean)
      let pool = pools.get(key)
      if (!pool) {
        pool = { parts: 0, weight: 0, centre: mean, shift: 0, spread: 0 }
        pools.set(key, pool)
      }
      const offset = mean - pool.centre
      pool.parts += Math.sign(weight)
      pool.weight += weight
      pool.shift += weight * offset
      pool.spread += weight * (offset * offset + 1 / precision)
      if (pool.parts === 0) pools.delete(key)
    },
    interval(level, lightest) {
      const parts: Part[] = []
      for (const { weight, centre, shift, spread } of pools.values()) {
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

/** Classes of precision a factor √2 apart, and within each, of mean about half a sigma apart. */
function poolName(precision: number, mean: number): number {
  const rank = Math.round(2 * Math.LOG2E * Math.log(precision))
  return rank + 256 * Math.round(2 * mean * Math.exp((Math.LN2 / 4) * rank))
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
