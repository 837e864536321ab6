import { formatNumber, withExponent } from './text'
import { multiples, roundStep } from './ticks'

const isPlain = (ticks: number[]) => ticks.every((tick) => tick >= 1e-3 && tick < 1e5)

/** These digits times each power of ten, from `low` to `high`. */
export function decadeTicks(low: number, high: number, digits: number[]): number[] {
  const first = Math.floor(Math.log10(low))
  return Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, k) => first + k)
    .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
    .filter((tick) => tick >= low && tick <= high)
}

/** Round numbers on a logarithmic axis with room for about `room`: the densest pattern that fits, and at least two. */
export function logTicks(low: number, high: number, room: number): number[] {
  const decades = decadeTicks(low, high, [1])
  const even = [1, 2, 4].map((fewer) =>
    multiples(roundStep((high - low) / ((2 * room) / fewer)), low, high),
  )
  const patterns = [
    ...(high < 3 * low ? even : []),
    ...[
      [1, 1.5, 2, 3, 5, 7],
      [1, 2, 5],
      [1, 3],
    ].map((digits) => decadeTicks(low, high, digits)),
    ...decades.map((_, skip) =>
      decades.filter((tick) => Math.round(Math.log10(tick)) % (skip + 1) === 0),
    ),
  ].filter(
    (ticks) =>
      ticks.length >= 2 &&
      (high < 100 * low || isPlain(ticks) || ticks.every((tick) => decades.includes(tick))),
  )
  const closest = Math.log(high / low) / (2 * room)
  const fits = (ticks: number[]) =>
    ticks.every((tick, k) => k === 0 || Math.log(tick / ticks[k - 1]) >= closest)
  return patterns.find(fits) ?? patterns.at(-1) ?? decades
}

/** How to write the ticks of one logarithmic axis, so that all or none have a power of ten. */
export function logFormat(ticks: number[]): (tick: number) => string {
  const plainly = isPlain(ticks)
  return (tick) => (plainly ? formatNumber(tick) : withExponent(Number(tick.toPrecision(12))))
}
