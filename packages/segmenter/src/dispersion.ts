import { type Cells, InputError } from '@bayesblocks/core'

/**
 * Counts whose variance is φ times their mean, as Poisson counts at the same rates: counts and live
 * times are both divided by φ, and so is every log likelihood (Wedderburn 1974).
 */
export function asPoisson<C extends Cells>(cells: C): C {
  if (cells.mode === 'measures' || cells.dispersion === undefined) return cells
  const { dispersion } = cells
  if (!(dispersion > 0 && dispersion < Infinity)) {
    throw new InputError(`The cells' dispersion is ${dispersion}, but it must be above 0.`)
  }
  const divided = (values: Float64Array) => {
    const parts = new Float64Array(values.length)
    for (let i = 0; i < parts.length; i++) parts[i] = values[i] / dispersion
    return parts
  }
  return {
    ...cells,
    dispersion: undefined,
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
