import type { Casting } from '../roles/roles'
import type { Field } from '../sheet/field'
import type { Clock } from './clock'
import { blankFills } from './fills'
import type { Gap } from './gaps'
import { doubtPrecision, type Order, surveyOrder, unwrap } from './order'
import { findRepeats } from './repeats'
import type { Stamps } from './stamps'

/** The time of every row, in the order of the file, and what that order shows. */
export interface Timeline extends Stamps {
  order: Order
  repeats: Gap[]
}

export function timelineOf(
  casting: Casting,
  clock: Clock,
  field: Field | undefined,
  isCurve: boolean,
): Timeline {
  const step = clock.length('TIMEDEL') || 1
  const zero = clock.zero()
  // Evenly spaced rows need no column of times.
  const stamps = field
    ? clock.times(field)
    : { times: new Float64Array(casting.sheet.rows).map((_, row) => zero + row * step) }
  const { times } = stamps
  let order = surveyOrder(times)
  if (
    field?.kind === 'number' &&
    (order.falls.length > 0 || times[0] < -90) &&
    blankFills(times, []).size > 0
  )
    order = surveyOrder(times)
  let repeats = findRepeats(casting, times, order, isCurve)
  const isReplay = repeats.length > 0 && casting.options.wrap === undefined
  if (
    field &&
    !isReplay &&
    !casting.roles.stop &&
    unwrap(casting, field, times, order, clock.factor())
  ) {
    order = surveyOrder(times)
    repeats = findRepeats(casting, times, order, isCurve)
  }
  if (field) doubtPrecision(casting, field, times, order, zero)
  return { ...stamps, order, repeats }
}
