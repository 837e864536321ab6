import type { Window } from '@bayesblocks/core'
import { BOUNDARY_PENALTY, type FieldKind, kindOf } from './penalty'
import type { Points } from './points'
import { discountRim } from './rim'
import { criticalPenalty } from './search'
import { tessellate } from './tessellate'

/**
 * The penalty below which a field is divided, with what the calibrated penalty depends on.
 *
 * @internal
 */
export function measureField(points: Points, window?: Window): FieldKind & { critical: number } {
  const tessellation = tessellate(points, window)
  const critical = criticalPenalty(discountRim(tessellation.cells), BOUNDARY_PENALTY)
  return { ...kindOf(tessellation), critical }
}
