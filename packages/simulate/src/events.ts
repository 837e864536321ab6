import { checkSize, type EventDataset, type Interval, OptionError } from '@bayesblocks/core'
import { checkGoodTimes, checkPositive, checkRate } from './check'
import { simulatedInfo } from './info'
import { boundRate, cutPieces, integrateRate, type Piece } from './pieces'
import { createRandom } from './random'
import { continuousAt, type Shape } from './shape'

export interface SimulateEventsOptions {
  seed: number
  /**
   * The period of a clock that starts with each good time. Times are rounded down to it, so
   * photons may share a stamp.
   */
  tick?: number
  /** When photons are recorded: intervals inside the window, in order. The window by default. */
  goodTimes?: readonly Interval[]
}

/**
 * Draws the sorted arrival times of a Poisson process, exactly, by thinning (Lewis and Shedler
 * 1979). Linear in the number of photons, with 8 bytes for each.
 *
 * @throws OptionError for a bad shape or option; InputError when over 1e8 photons are expected.
 * @example
 * simulateEvents({ start: 0, stop: 10, background: 100 }, { seed: 1 }).times // about 1,000
 */
export function simulateEvents(shape: Shape, options: SimulateEventsOptions): EventDataset {
  const { seed, tick, goodTimes = [shape] } = options
  checkRate(shape)
  checkGoodTimes(goodTimes, shape)
  if (tick !== undefined) checkTick(tick, shape)
  const pieces = goodTimes.flatMap((interval) => cutPieces(shape, interval))
  const times = drawTimes(shape, pieces, createRandom(seed))
  if (tick !== undefined) roundToTicks(times, goodTimes, tick)
  return {
    ...simulatedInfo('events', seed),
    mode: 'events',
    times,
    goodTimes: goodTimes.map(({ start, stop }) => ({ start, stop })),
    ...(tick !== undefined && { tick }),
  }
}

function checkTick(tick: number, { start, stop }: Interval): void {
  checkPositive('`tick`', tick)
  if (!Number.isFinite((stop - start) / tick)) {
    throw new OptionError(`\`tick\` is ${tick}, which is too small to count; give a larger one.`)
  }
}

function drawGap(rate: number, random: () => number): number {
  return -Math.log(1 - random()) / rate
}

function drawTimes(shape: Shape, pieces: Piece[], random: () => number): Float64Array {
  const expected = pieces.reduce((sum, piece) => sum + integrateRate(shape, piece), 0)
  checkSize(expected, 'photons', 8 * expected)
  const bounds = pieces.map((piece) => boundRate(shape, piece))
  // Far more candidates than photons arise only from a side steeper than the times can resolve.
  const candidates = pieces.reduce((sum, p, i) => sum + bounds[i].high * (p.stop - p.start), 0)
  if (candidates > 10 * expected + 1e6) {
    throw new OptionError('A pulse has sides too steep to draw; lower its peakedness.')
  }

  const spare = Math.ceil(3 * Math.sqrt(expected)) + 1
  let times = new Float64Array(Math.ceil(expected) + spare)
  let count = 0
  for (const [i, { start, stop, level }] of pieces.entries()) {
    const { low, high } = bounds[i]
    const width = stop - start
    // Gaps are summed from the piece's start, where a large origin does not round them away.
    for (let offset = drawGap(high, random); offset < width; offset += drawGap(high, random)) {
      const time = Math.min(start + offset, stop)
      if (low < high) {
        const height = random() * high
        if (height >= low && height >= continuousAt(shape, time) + level) continue
      }
      if (count === times.length) {
        const longer = new Float64Array(count + spare)
        longer.set(times)
        times = longer
      }
      times[count++] = time
    }
  }
  return times.subarray(0, count)
}

function roundToTicks(times: Float64Array, goodTimes: readonly Interval[], tick: number): void {
  let i = 0
  for (const { start, stop } of goodTimes) {
    for (; i < times.length && times[i] <= stop; i++) {
      times[i] = Math.min(start + Math.floor((times[i] - start) / tick) * tick, times[i])
    }
  }
}
