import { gammaTail, logGamma } from '@bayesblocks/core'
import { limitsOf, nameOf } from './classes'

/**
 * The kind of distribution that a block's height has, and the band of a weighted sum of them. A
 * block's size is what narrows its distribution: the shape of a gamma, or the precision of a normal.
 */
export interface Mixture {
  isGamma: boolean
  /** Blocks that differ by under about half a sigma share a name, and are pooled. */
  nameOf(size: number, mean: number): number
  /** The lowest and highest size, then the lowest and highest mean, that share this block's name. */
  limitsOf(size: number, mean: number): number[]
  /** The central interval that holds `level`, leaving out pools lighter than `lightest`. */
  interval(pools: Iterable<Moments>, level: number, lightest: number): [low: number, high: number]
}

/** The weight of a pool, and its first two moments about `centre`; for gammas, in units of `centre`. */
export interface Moments {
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
  let latest: [number, number] | undefined
  return {
    isGamma: true,
    nameOf: (shape, mean) => nameOf(shape, Math.log(mean)),
    limitsOf(shape, mean) {
      const [lowShape, highShape, low, high] = limitsOf(shape, Math.log(mean))
      return [lowShape, highShape, Math.exp(low), Math.exp(high)]
    },
    interval(pools, level, lightest) {
      const parts: Part[] = []
      for (const pool of pools) if (pool.weight > lightest) parts.push(matchMoments(pool))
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

function matchMoments({ weight, centre, shift, spread }: Moments): Part {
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
