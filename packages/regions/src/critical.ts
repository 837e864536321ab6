import type { Window } from '@bayesblocks/core'
import { BOUNDARY_PENALTY } from './penalty'
import type { Points } from './points'
import { criticalPenalty } from './search'
import { tessellate } from './tessellate'

/**
 * The penalty below which a field is divided, with what the calibrated penalty depends on.
 *
 * @internal
 */
export function measureField(
  points: Points,
  window?: Window,
): { critical: number; cells: number; repeated: number } {
  const { cells, sites } = tessellate(points, window)
  return {
    critical: criticalPenalty(cells, BOUNDARY_PENALTY),
    cells: sites.counts.length,
    repeated: sites.repeated,
  }
}
