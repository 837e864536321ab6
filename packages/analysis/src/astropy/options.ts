import { allowOnly, OptionError } from '@bayesblocks/core'
import { shown } from '../options'

/** The keywords of astropy's `bayesian_blocks`. `ncp_prior` overrides `gamma`, which overrides `p0`. */
export interface BayesianBlocksOptions {
  /** `'events'` by default. */
  fitness?: 'events' | 'regular_events' | 'measures'
  /** Sets the penalty to 4 − ln(73.53 p0 n^−0.478), for n distinct times; 0.05 by default. */
  p0?: number
  /** Sets the penalty to −ln gamma. At most 1. */
  gamma?: number
  /** The penalty itself: the cost of a block, in log likelihood. At least 0. */
  ncp_prior?: number
  /** The length of a tick, which `'regular_events'` needs. */
  dt?: number
}

const FITNESSES = ['events', 'regular_events', 'measures']

function checkRange(name: string, value: number | undefined, valid: boolean, range: string): void {
  if (Number.isFinite(value) && valid) return
  throw new OptionError(`\`${name}\` is ${shown(value)}, but it must be a number ${range}.`)
}

/** Checks the options that take effect, and gives the tick if the fitness has one. */
export function checkOptions(options: BayesianBlocksOptions): number | undefined {
  const { fitness = 'events', p0 = 0.05, gamma, ncp_prior, dt } = options
  if (!FITNESSES.includes(fitness)) {
    throw new OptionError(`\`fitness\` is ${shown(fitness)}; use one of ${FITNESSES.join(', ')}.`)
  }
  const ticked = fitness === 'regular_events'
  const known = ['fitness', 'p0', 'gamma', 'ncp_prior', ...(ticked ? ['dt'] : [])]
  allowOnly(options, known, `bayesianBlocks with a fitness of ${fitness}`)
  if (ticked) checkRange('dt', dt, Number(dt) > 0, 'above 0: the length of a tick')

  const why = 'since a negative penalty rewards every split'
  if (ncp_prior != null) checkRange('ncp_prior', ncp_prior, ncp_prior >= 0, `of 0 or more, ${why}`)
  else if (gamma != null)
    checkRange('gamma', gamma, gamma > 0 && gamma <= 1, `above 0 and at most 1, ${why}`)
  else checkRange('p0', p0, p0 > 0 && p0 <= 1, 'above 0 and at most 1')
  return dt
}

/** The cost of a block among two or more distinct times (Scargle et al. 2013, eq. 21, corrected). */
export function penaltyOf(options: BayesianBlocksOptions, size: number): number {
  const { p0 = 0.05, gamma, ncp_prior } = options
  return ncp_prior ?? (gamma != null ? -Math.log(gamma) : 4 - Math.log(73.53 * p0 * size ** -0.478))
}
