import type { OnProgress } from '@bayesblocks/core'

const CLIMB = 1.25
/** So many successes in a row end the climb. */
const STREAK = 5
/** The search gives up at this multiple of its guess. */
const HIGHEST = 1e4

/**
 * The strength at which a random trial succeeds with the given chance, by stochastic approximation
 * (Robbins and Monro 1951) with averaging. Nothing if no strength does.
 *
 * @param guess - A strength that is rather too low.
 */
export function findThreshold(
  succeeds: (strength: number) => boolean,
  { guess, chance, trials }: { guess: number; chance: number; trials: number },
  onProgress: OnProgress,
): number | undefined {
  let strength = guess
  for (let streak = 0; streak < STREAK; ) {
    streak = succeeds(strength) ? streak + 1 : 0
    if (streak === 0) strength *= CLIMB
    if (strength > HIGHEST * guess) return undefined
    onProgress(0)
  }
  const settled = Math.floor(trials / 5)
  let logSum = 0
  let successes = 0
  for (let trial = 0; trial < trials; trial++) {
    const success = Number(succeeds(strength))
    strength *= Math.exp((chance - success) / (trial + 8) ** 0.6)
    if (trial >= settled) {
      logSum += Math.log(strength)
      successes += success
    }
    onProgress((trial + 1) / trials)
  }
  const counted = trials - settled
  const sigma = Math.sqrt((chance * (1 - chance)) / counted)
  return successes / counted < chance - 3 * sigma ? undefined : Math.exp(logSum / counted)
}
