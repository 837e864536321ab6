import { type Cells, type CountCells, InputError } from '@bayesblocks/core'
import { sum } from './sums'

/**
 * Counts whose variance is φ times their mean, as Poisson counts at the same rates: counts and live
 * times are both divided by φ, and so is every log likelihood (Wedderburn 1974).
 */
export function asPoisson<C extends Cells>(cells: C): C {
  if (cells.mode === 'measures' || cells.dispersion === undefined) return cells
  const { dispersion, localDispersion: local } = cells
  if (!(dispersion > 0 && dispersion < Infinity)) {
    throw new InputError(`The cells' dispersion is ${dispersion}, but it must be above 0.`)
  }
  const divided = (values: Float64Array) => {
    const parts = new Float64Array(values.length)
    for (let i = 0; i < parts.length; i++) parts[i] = values[i] / dispersion
    if (local) for (let i = 0; i < parts.length; i++) parts[i] /= local[i]
    return parts
  }
  return {
    ...cells,
    dispersion: undefined,
    localDispersion: undefined,
    counts: divided(cells.counts),
    exposure: divided(cells.exposure),
    spans: divided(cells.spans),
    channels: cells.channels?.map(({ name, counts, exposure }) => ({
      name,
      counts: divided(counts),
      ...(exposure && { exposure: divided(exposure) }),
    })),
  }
}

/** The variance over the mean of the summed counts of a run of cells at one rate. */
export function dispersionBetween(cells: CountCells, from: number, to: number): number {
  const { dispersion = 1, localDispersion: local, exposure } = cells
  if (!local) return dispersion
  let weighted = 0
  for (let i = from; i < to; i++) weighted += local[i] * exposure[i]
  return (dispersion * weighted) / sum(exposure, from, to)
}
