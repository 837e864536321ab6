import { gammaTail, logGamma } from '@bayesblocks/core'

/** A weighted sum of the distributions of blocks' heights, to which parts can be added and from which taken. */
export interface Mixture {
  /** The mean of one block's distribution. */
  meanOf(amount: number, extent: number): number
  /**
   * Adds the distribution of a block; a negative weight takes it out again.
   * Parts of one `name` are pooled. With none, parts are pooled that differ by under half a sigma.
   */
  add(amount: number, extent: number, weight: number, name?: number): void
  /** The central interval that holds `level`, leaving out pools lighter than `lightest`. */
  interval(level: number, lightest: number): [low: number, high: number]
}

/** The weight of a pool, and the first two moments of its parts' means about `centre`. */
interface Pool {
  parts: number
  weight: number
  centre: number
  shift: number
  spread: number
}

interface Part {
  weight: number
  shape: number
  mean: number
  /** shape × ln shape − shape − lnΓ(shape): ln of the density's peak, in ln x. */
  logHeight: number
}

/** Given its block, a rate is a gamma variate of shape N + 1 over T. */
export function makeGammaMixture(): Mixture {
  const pools = new Map<number, Pool>()
  let latest: [number, number] | undefined
  return {
    meanOf: (counts, time) => (counts + 1) / time,
    add(counts, time, weight, name) {
      const shape = counts + 1
      const mean = shape / time
      const key = name ?? poolName(shape, mean)
      let pool = pools.get(key)
      if (!pool) {
        pool = { parts: 0, weight: 0, centre: mean, shift: 0, spread: 0 }
        pools.set(key, pool)
      }
      const ratio = mean / pool.centre
      pool.parts += Math.sign(weight)
      pool.weight += weight
      pool.shift += weight * (ratio - 1)
      pool.spread += weight * ((ratio - 1) ** 2 + (ratio * ratio) / shape)
      if (pool.parts === 0) pools.delete(key)
    },
    interval(level, lightest) {
      const parts: Part[] = []
      for (const pool of pools.values()) if (pool.weight > lightest) parts.push(matchMoments(pool))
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

/** Classes of shape a factor √2 apart, and within each, of mean about half a sigma apart. */
function poolName(shape: number, mean: number): number {
  const rank = Math.round(2 * Math.LOG2E * Math.log(shape))
  return rank + 256 * Math.round(2 * Math.log(mean) * Math.exp((Math.LN2 / 4) * rank))
}

function matchMoments({ weight, centre, shift, spread }: Pool): Part {
  const offset = shift / weight
  const shape = (1 + offset) ** 2 / (spread / weight - offset * offset)
  const logHeight =
    shape > 1e6
      ? 0.5 * Math.log(shape / (2 * Math.PI))
      : shape * Math.log(shape) - shape - logGamma(shape)
  return { weight, shape, mean: centre * (1 + offset), logHeight }
}

/** A part this many e-folds below its peak lies wholly on one side. */
const FAR = 25

/** Newton's method in ln x, kept within a bracket. It takes one more step once within `tolerance`. */
function quantile(parts: Part[], chance: number, guess: number, tolerance: number): number {
  let total = 0
  let low = Infinity
  let high = -Infinity
  for (const { weight, shape, mean } of parts) {
    total += weight
    const reach = 10 / Math.sqrt(shape)
    low = Math.min(low, mean * Math.max(1 - reach, 1e-9))
    high = Math.max(high, mean * (1 + 2 * reach))
  }
  let x = Math.min(Math.max(guess, low), high)
  while (high > low * (1 + 1e-14)) {
    let miss = -chance * total
    let slope = 0
    for (const { weight, shape, mean, logHeight } of parts) {
      const ratio = x / mean
      const leastFall = (0.5 * shape * (ratio - 1) * (ratio - 1)) / Math.max(ratio, 1)
      const fall = leastFall > FAR ? leastFall : shape * (ratio - 1 - Math.log(ratio))
      if (fall > FAR) miss += ratio > 1 ? weight : 0
      else {
        miss += weight * (1 - gammaTail(shape, shape * ratio))
        slope += weight * Math.exp(logHeight - fall)
      }
    }
    if (miss > 0) high = x
    else low = x
    const next = x * Math.exp(-miss / slope)
    const inside = next >= low && next <= high
    if (Math.abs(miss) < tolerance * Math.min(chance, 1 - chance)) return inside ? next : x
    x = inside && next !== low && next !== high ? next : low * Math.sqrt(high / low)
  }
  return x
}
