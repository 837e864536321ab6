import { checkSize, type EventDataset, type Interval, OptionError } from '@bayesblocks/core'
import { type Arrivals, drawSteady, makeRoom } from './arrivals'
import { checkGoodTimes, checkPositive, checkRate } from './check'
import { simulatedInfo } from './info'
import { boundRate, cutPieces, integrateRate, type Piece } from './pieces'
import { BATCH, createStream, nextOf, type Stream } from './random'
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
  return simulateEventsInto({ times: new Float64Array(0), count: 0, spare: 0 }, shape, options)
}

/** As `simulateEvents`, but over the times that `arrivals` held. */
export function simulateEventsInto(
  arrivals: Arrivals,
  shape: Shape,
  options: SimulateEventsOptions,
): EventDataset {
  const { seed, tick, goodTimes = [shape] } = options
  checkRate(shape)
  checkGoodTimes(goodTimes, shape)
  if (tick !== undefined) checkTick(tick, shape)
  const pieces = goodTimes.flatMap((interval) => cutPieces(shape, interval))
  const times = drawTimes(arrivals, shape, pieces, createStream(seed))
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

function drawGap(rate: number, stream: Stream): number {
  return -Math.log(1 - nextOf(stream)) / rate
}

function drawTimes(
  arrivals: Arrivals,
  shape: Shape,
  pieces: Piece[],
  stream: Stream,
): Float64Array {
  const expected = pieces.reduce((sum, piece) => sum + integrateRate(shape, piece), 0)
  checkSize(expected, 'photons', 8 * expected)
  const bounds = pieces.map((piece) => boundRate(shape, piece))
  // Far more candidates than photons arise only from a side steeper than the times can resolve.
  const candidates = pieces.reduce((sum, p, i) => sum + bounds[i].high * (p.stop - p.start), 0)
  if (candidates > 10 * expected + 1e6) {
    throw new OptionError('A pulse has sides too steep to draw; lower its peakedness.', {
      option: 'pulses',
    })
  }

  arrivals.count = 0
  arrivals.spare = Math.ceil(3 * Math.sqrt(expected)) + BATCH
  makeRoom(arrivals, Math.ceil(expected))
  for (const [i, piece] of pieces.entries()) {
    const { low, high } = bounds[i]
    if (low >= high) {
      drawSteady(arrivals, stream, piece, high)
      continue
    }
    const { start, stop, level } = piece
    const width = stop - start
    // Gaps are summed from the piece's start, where a large origin does not round them away.
    for (let offset = drawGap(high, stream); offset < width; offset += drawGap(high, stream)) {
      const time = Math.min(start + offset, stop)
      const height = nextOf(stream) * high
      if (height >= low && height >= continuousAt(shape, time) + level) continue
      makeRoom(arrivals, 1)
      arrivals.times[arrivals.count++] = time
    }
  }
  return arrivals.times.subarray(0, arrivals.count)
}

function roundToTicks(times: Float64Array, goodTimes: readonly Interval[], tick: number): void {
  let i = 0
  for (const { start, stop } of goodTimes) {
    for (; i < times.length && times[i] <= stop; i++) {
      times[i] = Math.min(start + Math.floor((times[i] - start) / tick) * tick, times[i])
    }
  }
}
