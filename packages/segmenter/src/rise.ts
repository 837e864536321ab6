/*
 * Proves, without a search, that the optimal partition has a block that meets a burst and is higher
 * than a neighbour. If an edge lies within the burst, it has. Otherwise one block holds the whole
 * burst, and the claim fails only if every neighbour of that block is higher than it.
 *
 * 1. That block is above the `floor`: the height against which the best stretch of the burst gains
 *    two penalties. Were it lower, cutting the stretch out would pay.
 * 2. So on each side it either reaches the end of the data while still above the floor, or meets a
 *    higher block. That one gains a penalty against the floor, or joining the two would pay.
 *
 * It is enough that on one side neither can be. A stretch is its x (live time or weight) and its
 * excess: its y (counts or weighted value) less x times a height.
 */
import type { Cells, Interval } from '@bayesblocks/core'
import { standardise } from './standardise'

/** In log likelihood: far above any rounding, here or in the search, of totals up to `LARGEST`. */
const MARGIN = 0.01
const LARGEST = 1e9

interface Series {
  xs: Float64Array
  ys: Float64Array
  gaussian: boolean
}

/** The cells from `from` up to, not including, `to`, which is the lower if they run backwards. */
interface Side {
  from: number
  to: number
  step: 1 | -1
}

/** What a stretch gains from a height of its own, if that is above the one given. */
function gainOf(x: number, excess: number, height: number, gaussian: boolean): number {
  if (excess <= 0) return 0
  if (gaussian) return (0.5 * excess * excess) / x
  return (height * x + excess) * Math.log1p(excess / (height * x)) - excess
}

function totalsOf({ xs, ys }: Series, from: number, to: number): { x: number; y: number } {
  let x = 0
  let y = 0
  for (let i = from; i < to; i++) {
    x += xs[i]
    y += ys[i]
  }
  return { x, y }
}

/** The totals of the stretch that exceeds a height by the most. */
function bestStretch(series: Series, from: number, to: number, height: number) {
  const { xs, ys } = series
  let [first, last, most] = [from, to, 0]
  for (let i = from, start = from, excess = 0; i < to; i++) {
    excess += ys[i] - height * xs[i]
    if (excess <= 0) {
      excess = 0
      start = i + 1
    } else if (excess > most) {
      most = excess
      first = start
      last = i + 1
    }
  }
  return totalsOf(series, first, last)
}

/** The greatest height, from `mean` up, against which a stretch of the burst is seen to gain `gain`. */
function floorOf(series: Series, from: number, to: number, mean: number, gain: number) {
  let floor = mean
  let { x, y } = totalsOf(series, from, to)
  for (let round = 0; round < 3; round++) {
    // Where the two heights are equally likely, the best stretch has its ends.
    const own = y / x
    if (!(own > floor)) break
    const between = series.gaussian ? (own + floor) / 2 : (own - floor) / Math.log(own / floor)
    ;({ x, y } = bestStretch(series, from, to, between))
    let high = y / x
    for (let step = 0; step < 30; step++) {
      const middle = (floor + high) / 2
      if (gainOf(x, y - middle * x, middle, series.gaussian) > gain) floor = middle
      else high = middle
    }
  }
  return floor > mean ? floor : undefined
}

/** The greatest excess of a stretch that starts the side, and that of all of it. */
function survey({ xs, ys }: Series, { from, to, step }: Side, height: number) {
  let all = 0
  let most = 0
  for (let i = from; i !== to; i += step) {
    all += ys[i] - height * xs[i]
    if (all > most) most = all
  }
  return { all, most }
}

/** The side, up to the last cell at which its excess is above `least`. */
function within({ xs, ys }: Series, { from, to, step }: Side, height: number, least: number): Side {
  let end = from
  for (let i = from, excess = 0; i !== to; i += step) {
    excess += ys[i] - height * xs[i]
    if (excess > least) end = i + step
  }
  return { from, to: end, step }
}

/** Whether any stretch gains `gain`. The best starts at a corner of the totals' lower hull. */
function hasSpike({ xs, ys, gaussian }: Series, side: Side, height: number, gain: number): boolean {
  // The x and the excess of each of the hull's edges that rise.
  const hull: number[] = []
  const bound = 2 * gain * (gaussian ? 1 : height)
  for (let i = side.from, end = 0; i !== side.to; i += side.step) {
    let x = xs[i]
    let excess = ys[i] - height * x
    for (; end > 0 && excess * hull[end - 2] <= hull[end - 1] * x; end -= 2) {
      x += hull[end - 2]
      excess += hull[end - 1]
    }
    if (excess <= 0) continue
    hull[end++] = x
    hull[end++] = excess
    x = excess = 0
    for (let at = end; at > 0; at -= 2) {
      x += hull[at - 2]
      excess += hull[at - 1]
      if (excess * excess >= bound * x && gainOf(x, excess, height, gaussian) >= gain) return true
    }
  }
  return false
}

/** The cells as a series, with its mean height; nothing where rounding could matter. */
function seriesOf(cells: Cells): { series: Series; mean: number } | undefined {
  if (cells.mode === 'measures') {
    const { weights, weighted, chiSquare } = standardise(cells.values, cells.errors)
    const series = { xs: weights, ys: weighted, gaussian: true }
    return chiSquare < LARGEST ? { series, mean: 0 } : undefined
  }
  const series = { xs: cells.exposure, ys: cells.counts, gaussian: false }
  const { x, y } = totalsOf(series, 0, cells.counts.length)
  return y < LARGEST && cells.dispersion === undefined ? { series, mean: y / x } : undefined
}

/** How many of the cells come before the first that `isPast`. */
function countBefore(size: number, isPast: (cell: number) => boolean): number {
  let [low, high] = [0, size]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (isPast(middle)) high = middle
    else low = middle + 1
  }
  return low
}

/**
 * True only if, of the optimal blocks at this penalty, one that meets the burst is higher than a
 * neighbour. False says nothing. A few sums for each cell.
 *
 * @internal
 */
export function mustRise(cells: Cells, burst: Interval, penalty: number): boolean {
  const size = cells.starts.length
  const from = countBefore(size, (cell) => cells.stops[cell] > burst.start)
  const to = countBefore(size, (cell) => cells.starts[cell] >= burst.stop)
  const found = from < to && penalty > 2 * MARGIN && seriesOf(cells)
  if (!found) return false
  const { series, mean } = found
  const floor = floorOf(series, from, to, mean, 2 * penalty + MARGIN)
  if (floor === undefined) return false

  const sides: Side[] = [
    { from: from - 1, to: -1, step: -1 },
    { from: to, to: size, step: 1 },
  ]
  if (from > size - to) sides.reverse()
  const { x, y } = totalsOf(series, from, to)
  const surveys = sides.map((side) => survey(series, side, floor))
  return sides.some((side, k) => {
    // With less excess than this on one side, no block that holds the burst is above the floor.
    const least = floor * x - y - surveys[1 - k].most
    if (surveys[k].all > least) return false
    return !hasSpike(series, within(series, side, floor, least), floor, penalty - MARGIN)
  })
}
