/*
 * Runs over cells for as long as it is sure that the lead stays among a few rivals, at a few sums a cell.
 *
 * Measure every candidate from the leader's tangent, which the best is never below. The penalty is
 * split into a margin and a gain. Rivals, the leader among them, may rise above the tangent by less
 * than the margin. So a candidate born in the run starts more than the gain below it, and cannot
 * lead while every stretch stays within the fence for that gain. The worst stretch for one chord is
 * a sum that restarts at 0. Recent candidates join those sums with a head start; older ones narrow
 * the room for the run's excess. Where a short chord is passed, its few stretches are tried singly.
 */
import { addCorners } from './corners'
import {
  BELOW,
  buildFence,
  FAR,
  fence,
  GAIN,
  HEIGHT,
  LEAST_X,
  LINE,
  LONG,
  MOST_X,
  PER_X,
  RIM,
  ROOM,
  TILT,
  WORST,
} from './fence'
import { LONGEST_RUN, points, run } from './run'
import {
  createStack,
  fitness,
  INDEX,
  NOW_X,
  NOW_Y,
  PENALTY,
  push,
  SCORE,
  type Search,
  SLOPE,
  SMALL_CELL,
  STRIDE,
  spread,
  TANGENT_X,
  TANGENT_Y,
  VALUE,
  X,
  Y,
} from './state'

/** A younger leader's line is too unsteady to run along. */
const YOUNGEST_LEADER = 12
/** A head start over this share of the long chord's height would soon end the run. */
const MOST_START = 0.7
/** It is quicker to end the run than to try more stretches than this singly. */
const MOST_TRIED = 64

/** The candidates within reach of a short chord, each with the gain it may have as its score. */
const recent = createStack()

/** Moves the origin of some candidates to now, and makes each a rival or keeps it behind. */
function post({ state, gaussian, rivals }: Search, fields: Float64Array, end: number): void {
  const limits = fence
  const gain = limits[GAIN]
  const margin = state[PENALTY] - gain
  for (let at = 0; at < end; at += STRIDE) {
    const x = state[NOW_X] - fields[at + X]
    const y = state[NOW_Y] - fields[at + Y]
    fields[at + X] = -x
    fields[at + Y] = -y
    if (fields !== state && fields[at + INDEX] === state[INDEX]) continue
    const expected = state[SLOPE] * x
    const excess = y - expected
    const variance = limits[PER_X] * x
    const width = spread(x, y, expected, gaussian)
    let slack = state[VALUE] - fields[at + SCORE] - state[TANGENT_Y] * y - state[TANGENT_X] * x
    if (fields === state || excess * excess > (slack - 2 * margin) * width) {
      push(rivals, fields, at)
      slack += margin
    }
    const reach = Math.sqrt(slack * width)
    const scale = slack < gain ? slack / gain : 1
    if (variance < scale * limits[BELOW + FAR]) {
      push(recent, fields, at)
      recent.fields[recent.end - STRIDE + SCORE] = slack
    }
    for (let first = 0, side = 1; side >= -1; first += BELOW, side -= 2) {
      let room = reach
      for (let chord = first; chord <= first + LONG; chord += LONG) {
        if (variance >= scale * limits[chord + FAR]) continue
        const start =
          side * excess - limits[chord + TILT] * variance + (1 - scale) * limits[chord + HEIGHT]
        if (chord > first && start > MOST_START * limits[chord + HEIGHT]) break
        if (start > limits[chord + WORST]) limits[chord + WORST] = start
        room = scale * limits[chord + RIM]
      }
      // Rounding at huge sums can leave no slack and a room of NaN, which allows no run.
      limits[first + ROOM] = Math.min(limits[first + ROOM], room - side * excess)
    }
  }
}

function gainsLess(
  x: number,
  y: number,
  most: number,
  state: Float64Array,
  gaussian: boolean,
): boolean {
  const expected = state[SLOPE] * x
  const excess = y - expected
  return (
    excess * excess < most * spread(x, y, expected, gaussian) ||
    (!gaussian && fitness(expected, y, gaussian) - excess < most)
  )
}

/** Whether the short stretches that end at point `i`, which the fence leaves in doubt, gain too little. */
function clears({ xs, state, gaussian }: Search, from: number, i: number): boolean {
  const limits = fence
  const sums = points
  const x = sums[2 * i]
  const y = sums[2 * i + 1]
  let span = limits[LEAST_X]
  if (limits[WORST] >= limits[HEIGHT]) span = limits[FAR] / limits[PER_X]
  if (limits[BELOW + WORST] >= limits[BELOW + HEIGHT]) span = limits[BELOW + FAR] / limits[PER_X]
  if (xs[from + i - 1] < SMALL_CELL * x) return false
  for (let j = i - 1; j > 0; j--) {
    const dx = x - sums[2 * j]
    if (dx > span) return true
    if (j < i - MOST_TRIED || !gainsLess(dx, y - sums[2 * j + 1], limits[GAIN], state, gaussian))
      return false
  }
  const { fields, end } = recent
  for (let at = 0; at < end; at += STRIDE) {
    if (!gainsLess(x - fields[at + X], y - fields[at + Y], fields[at + SCORE], state, gaussian))
      return false
  }
  return true
}

/** Takes the quiet cells from `from` on, short of `to`, and says how many there were. */
export function glide(search: Search, from: number, to: number): number {
  const { xs, state, gaussian, upper, lower, rivals } = search
  const age = from - state[INDEX]
  const perX = gaussian ? 1 : state[SLOPE]
  const unitX = (state[NOW_X] - state[X]) / age
  // A young leader strays further from its tangent, and gets a wider margin.
  const gain = state[PENALTY] * (0.96 - 36 / (300 + age))
  if (age < YOUNGEST_LEADER || !(perX * unitX > 0 && gain > 1 && gain < 1e6)) return 0
  // The more even the cells, the later the short chord can start, and the less often it is passed.
  let even = 1
  for (let cell = from - 8; cell < from; cell++) even = Math.min(even, xs[cell] / unitX)
  fence[GAIN] = gain
  fence[PER_X] = perX
  fence[LEAST_X] = unitX * Math.max(0.9 * even * even * even * even, 0.06)
  fence[LINE] = state[SLOPE]
  fence[MOST_X] = 2 * LONGEST_RUN * unitX
  buildFence(gaussian, perX * unitX)
  rivals.end = recent.end = 0
  post(search, state, STRIDE)
  post(search, upper.fields, upper.end)
  post(search, lower.fields, lower.end)
  state[NOW_X] = state[NOW_Y] = 0

  const end = Math.min(LONGEST_RUN, to - from) + 1
  let i = 0
  do i = run(search, from, i + 1, end)
  while (i > 0 && clears(search, from, i))
  const length = Math.abs(i) - 1
  if (length > 0) addCorners(search, from, length)
  return length
}
