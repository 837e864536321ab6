/*
 * The arrivals of a steady Poisson process: running sums of −log(1 − u) / rate, to the last bit.
 *
 * The logarithm is most of the cost, and the sum rounds its last digits away. So it comes from a
 * table and a short series, with a bound on the error. Where both ends of that bound give the same
 * sum, so would `Math.log`; elsewhere it is called (Ziv 1991). `test/events.test.ts` has the plain twin.
 */
import type { Interval } from '@bayesblocks/core'
import { BATCH, refill, type Stream } from './random'

/** Times so far, in an array that grows by `spare` when it is full. */
export interface Arrivals {
  times: Float64Array
  count: number
  spare: number
}

const STEPS = 2048
/** From this step up, the series is short of the logarithm by under 4e-16. */
const FIRST_STEP = 32
/** Over what the series, its rounding and that of the plain way can add up to, which is 5e-15. */
const ERROR = 1e-14

/** For the middle of each step of 1 − u, its inverse and its logarithm; NaN below the first. */
let table: Float64Array | undefined
const gaps = new Float64Array(BATCH)
/** The sum so far. In an array, it passes between functions without being boxed. */
const reached = new Float64Array(1)

function makeTable(): Float64Array {
  return new Float64Array(2 * STEPS + 2).map((_, k) => {
    const middle = k < 2 * FIRST_STEP ? NaN : ((k >> 1) + 0.5) / STEPS
    return k % 2 ? Math.log(middle) : 1 / middle
  })
}

export function makeRoom(arrivals: Arrivals, more: number): void {
  if (arrivals.count + more <= arrivals.times.length) return
  const longer = new Float64Array(arrivals.count + more + arrivals.spare)
  longer.set(arrivals.times.subarray(0, arrivals.count))
  arrivals.times = longer
}

/** Fills `rough` with −log(1 − u), to within `ERROR`, or with NaN. */
function roughGaps({ numbers, at }: Stream, logs: Float64Array, rough: Float64Array): void {
  for (let i = at; i < numbers.length; i++) {
    const rest = 1 - numbers[i]
    const step = (rest * STEPS) << 1
    const d = rest * logs[step] - 1
    const dd = d * d
    const tail = 1 / 3 - d * (1 / 4) + dd * (1 / 5 - d * (1 / 6) + dd * (1 / 7))
    rough[i] = dd * (0.5 - d * tail) - d - logs[step + 1]
  }
}

/** Takes gaps from `at` on while the sum is sure and inside the interval, and says how many. */
function addSure(
  { times, count }: Arrivals,
  rough: Float64Array,
  at: number,
  { start, stop }: Interval,
  rate: number,
): number {
  const width = stop - start
  const mean = 1 / rate
  const error = ERROR * mean
  let offset = reached[0]
  let i = 0
  for (; at + i < rough.length; i++) {
    const gap = rough[at + i] * mean
    const least = offset + (gap - error)
    if (!(least === offset + (gap + error) && least < width && start + least < stop)) break
    offset = least
    times[count + i] = start + least
  }
  reached[0] = offset
  return i
}

/** Adds the arrivals in an interval. */
export function drawSteady(
  arrivals: Arrivals,
  stream: Stream,
  interval: Interval,
  rate: number,
): void {
  const { start, stop } = interval
  table ??= makeTable()
  reached[0] = 0
  for (;;) {
    if (stream.at === BATCH) refill(stream)
    makeRoom(arrivals, BATCH)
    roughGaps(stream, table, gaps)
    while (stream.at < BATCH) {
      const sure = addSure(arrivals, gaps, stream.at, interval, rate)
      arrivals.count += sure
      stream.at += sure
      if (stream.at === BATCH) break
      reached[0] += -Math.log(1 - stream.numbers[stream.at++]) / rate
      if (!(reached[0] < stop - start)) return
      arrivals.times[arrivals.count++] = Math.min(start + reached[0], stop)
    }
  }
}
