// Where sloped blocks do not apply, and why.
import { OptionError } from '@bayesblocks/core'
import type { SearchOptions } from '../options'

const REASONS = {
  background:
    'Against a background the search follows the ratio to it, so a slope would not be that of the source; leave out `shape` or the background, or give net rates with their errors.',
  lags: "Lags come from joint blocks, which are flat, and smooth the blocks' steps themselves; leave `shape` out.",
  limits:
    'Limits are for flat-topped bursts on steady data, which flat blocks find best; leave `shape` out.',
}

export function hasShape({ shape }: Pick<SearchOptions, 'shape'>): boolean {
  return shape !== undefined && shape !== 'constant'
}

export function refuseShape(options: Pick<SearchOptions, 'shape'>, by: keyof typeof REASONS): void {
  if (hasShape(options)) throw new OptionError(REASONS[by], { option: 'shape' })
}
