import { FITS } from './fits'
import type { Tessellation } from './tessellate'

/** The charge for boundary at which false alarms are calibrated. */
export const BOUNDARY_PENALTY = 0.3
/** The smallest field that was simulated. */
export const FEWEST_CELLS = 50

/**
 * What the false alarms of a flat field depend on.
 *
 * @internal
 */
export interface FieldKind {
  cells: number
  /** The share of cells that hold several points. */
  repeated: number
  hull: boolean
}

export function kindOf({ sites, window }: Tessellation): FieldKind {
  return { cells: sites.counts.length, repeated: sites.repeated, hull: window.kind === 'hull' }
}

/**
 * What the penalty is linear in. Chance clumps are rare and nearly independent, so the best of them
 * follows Gumbel's law, about a place that moves with the logarithm of the field's size. Clumps on the
 * window's edge pay for less boundary, which tells in small fields; less so in a hull, which shuns voids.
 *
 * @internal
 */
export function penaltyTerms(
  { cells, hull }: Omit<FieldKind, 'repeated'>,
  falseAlarm: number,
): number[] {
  const gumbel = -Math.log(-Math.log1p(-falseAlarm))
  const edge = 1 / Math.sqrt(Math.max(cells, FEWEST_CELLS))
  return [
    1,
    Math.log(Math.max(cells, FEWEST_CELLS)),
    gumbel,
    edge,
    edge * gumbel,
    hull ? Math.sqrt(edge) : 0,
  ]
}

/** The penalty at which a flat field is divided with chance `falseAlarm`. */
export function calibratedPenalty(field: FieldKind, falseAlarm: number): number {
  const { repeated } = field
  const terms = penaltyTerms(field, falseAlarm)
  const above = FITS.findIndex(
    (fit, k) => k > 0 && (fit.repeated >= repeated || k === FITS.length - 1),
  )
  const [low, high] = [FITS[above - 1], FITS[above]]
  const share = Math.min((repeated - low.repeated) / (high.repeated - low.repeated), 1)
  const penalty = terms.reduce(
    (sum, term, k) => sum + term * ((1 - share) * low.factors[k] + share * high.factors[k]),
    0,
  )
  return Math.max(penalty, 0)
}
