/** Classes of size are a factor √2 apart. */
function rankOf(size: number): number {
  return Math.round(2 * Math.LOG2E * Math.log(size))
}

/** One over the sigma of a class. */
function sharpnessOf(rank: number): number {
  return Math.exp((Math.LN2 / 4) * rank)
}

/** The class of a distribution about `place` whose variance is 1 / `size`. Places are half a sigma apart. */
export function nameOf(size: number, place: number): number {
  const rank = rankOf(size)
  return rank + 256 * Math.round(2 * place * sharpnessOf(rank))
}

/** The lowest and highest size of that class, then its lowest and highest place. */
export function limitsOf(size: number, place: number): number[] {
  const rank = rankOf(size)
  const steps = 2 * sharpnessOf(rank)
  const step = Math.round(place * steps)
  return [
    2 ** ((rank - 0.5) / 2),
    2 ** ((rank + 0.5) / 2),
    (step - 0.5) / steps,
    (step + 0.5) / steps,
  ]
}
