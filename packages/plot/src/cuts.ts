import type { Interval } from '@bayesblocks/core'
import { LETTER } from './theme'
import { multiples, roundStep } from './ticks'

/** The pixels to which a long gap is cut. */
const BREAK = 12

/** An axis of `length` pixels that is even but for `gaps`, which are each cut short. */
export function cutAxis({ start, stop }: Interval, gaps: Interval[], length: number) {
  const times = [start, ...gaps.flatMap((gap) => [gap.start, gap.stop]), stop]
  const kept = gaps.reduce((rest, gap) => rest - (gap.stop - gap.start), stop - start)
  const each = BREAK / length
  const perTime = (1 - each * gaps.length) / kept
  const shares = [0]
  for (let k = 1; k < times.length; k++) {
    shares.push(shares[k - 1] + (k % 2 ? (times[k] - times[k - 1]) * perTime : each))
  }
  shares[shares.length - 1] = 1
  const through = (from: number[], to: number[]) => (value: number) => {
    let k = 1
    while (k < from.length - 1 && value > from[k]) k++
    return to[k - 1] + ((value - from[k - 1]) / (from[k] - from[k - 1])) * (to[k] - to[k - 1])
  }
  const parts = Array.from({ length: gaps.length + 1 }, (_, k) => ({
    start: times[2 * k],
    stop: times[2 * k + 1],
  }))
  return { share: through(times, shares), timeAt: through(shares, times), parts }
}

const CLOCK_STEPS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 43200]

/** A round step of time, of at least `least` seconds. */
export function clockStep(least: number): number {
  return CLOCK_STEPS.find((step) => step >= least) ?? 86400 * roundStep(Math.max(least / 86400, 1))
}

/** Round numbers on each part of a cut axis, whose texts do not touch. `at` is a number's pixel. */
export function ticksOnParts(
  parts: Interval[],
  at: (value: number) => number,
  textOf: (value: number) => string,
  stepOf = roundStep,
): number[] {
  const widthOf = (value: number) =>
    LETTER *
    Math.max(
      ...textOf(value)
        .split('\n')
        .map((row) => row.length),
    )
  const [{ start, stop }] = parts
  const perPixel = (stop - start) / (at(stop) - at(start))
  const within = (part: Interval, room: number) =>
    multiples(stepOf(room * perPixel), part.start, part.stop)
  const room = Math.max(
    45,
    ...parts.flatMap((part) => within(part, 45)).map((one) => widthOf(one) + 12),
  )
  // A part too short for the common step takes the roundest number that it holds.
  const own = parts.map((part) => {
    for (let finer = room; finer > 0.01; finer /= 2) {
      const ticks = within(part, finer)
      if (ticks.length > 0) return finer === room ? ticks : ticks.slice(0, 1)
    }
    return []
  })
  const chosen: number[] = []
  const clear = (a: number, b: number) =>
    Math.abs(at(a) - at(b)) >= (widthOf(a) + widthOf(b)) / 2 + 5
  // Each part gets one before any gets its second.
  for (const tick of [...own.flatMap((ticks) => ticks[ticks.length >> 1] ?? []), ...own.flat()]) {
    if (chosen.every((other) => clear(tick, other))) chosen.push(tick)
  }
  return chosen.sort((a, b) => a - b)
}
