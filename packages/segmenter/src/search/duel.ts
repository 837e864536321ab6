// Who leads now. The leader keeps the lead in a draw.
import {
  DRAWN,
  fitness,
  follow,
  INDEX,
  NOW_X,
  NOW_Y,
  SCORE,
  SLOPE,
  STRIDE,
  type Stack,
  spread,
  TANGENT_X,
  TANGENT_Y,
  VALUE,
  X,
  Y,
} from './state'

/** Values this near may be a draw that rounding has hidden. */
const NEAR = 1e-9

/** Gives a candidate the lead. */
export function lead(fields: Float64Array, at: number, state: Float64Array): void {
  for (let field = X; field <= INDEX; field++) state[field] = fields[at + field]
}

/** Gives the lead to a candidate if its exact value is higher. */
export function duel(
  fields: Float64Array,
  at: number,
  state: Float64Array,
  gaussian: boolean,
): void {
  if (fields[at + INDEX] === state[INDEX]) return
  const x = state[NOW_X] - fields[at + X]
  const y = state[NOW_Y] - fields[at + Y]
  const value = fields[at + SCORE] + fitness(x, y, gaussian)
  if (Math.abs(value - state[VALUE]) < NEAR) state[DRAWN] = 1
  if (value <= state[VALUE]) return
  lead(fields, at, state)
  follow(state, gaussian)
}

/** Lets every candidate that is awake, and that the bound does not rule out, duel the leader. */
export function challenge(stack: Stack, state: Float64Array, gaussian: boolean): void {
  const { fields, end } = stack
  for (let at = stack.floor; at < end; at += STRIDE) {
    const x = state[NOW_X] - fields[at + X]
    const y = state[NOW_Y] - fields[at + Y]
    const expected = state[SLOPE] * x
    const excess = y - expected
    const slack = state[VALUE] - fields[at + SCORE] - state[TANGENT_Y] * y - state[TANGENT_X] * x
    const width = spread(x, y, expected, gaussian)
    if (excess * excess < (slack - NEAR) * width || fields[at + INDEX] === state[INDEX]) continue
    if (excess * excess < slack * width) state[DRAWN] = 1
    else duel(fields, at, state, gaussian)
  }
}
