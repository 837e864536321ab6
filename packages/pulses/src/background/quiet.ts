// Given where the burst is: what is quiet near it, and the curve through that.
import type { Interval } from '@bayesblocks/core'
import type { Noise } from '../noise'
import {
  holds,
  hullOf,
  lengthOf,
  levelOf,
  overlap,
  type Piece,
  totalLength,
  UNTIED,
  widen,
} from '../pieces'
import type { Choice } from './choices'
import { fitPolynomial, type Polynomial } from './polynomial'
import type { Summit } from './summits'

/** A background, the window that it holds in, and what it was fitted to. */
export interface Fit {
  window: Interval
  polynomial: Polynomial & { scatter: number }
  quiet: Piece[]
}

/** Bursts rise faster than they fade, so the guard before one is this share of that after it. */
const EARLY = 0.25
const SLIVER = 0.1

/** The pieces that are clear of some sorted episodes, and of the pulses `apart` from them. */
export function quietAround(
  pieces: Piece[],
  episodes: Interval[],
  apart: Interval[],
  guard: number,
): Piece[] {
  const whole = hullOf([pieces[0], pieces[pieces.length - 1]])
  const busy = [
    ...widen(episodes, whole, (one) => [EARLY * guard * lengthOf(one), guard * lengthOf(one)]),
    ...apart.flatMap((one) => {
      const start = episodes.findLast(({ stop }) => stop <= one.start)?.stop ?? whole.start
      const stop = episodes.find((next) => next.start >= one.stop)?.start ?? whole.stop
      return widen([one], { start, stop }, () => [lengthOf(one), 3 * lengthOf(one)])
    }),
  ]
  return pieces.filter(({ time }) => !busy.some((one) => holds(one, time)))
}

/**
 * Fits the quiet pieces within some burst lengths of the episodes. A wider window takes over if a
 * line describes it, since more data then cost nothing.
 */
export function fitNear(
  { pieces, noise, main }: { pieces: Piece[]; noise: Noise; main: Summit },
  episodes: Interval[],
  apart: Interval[],
  { guard, flank, widens, highest }: Choice,
): Fit {
  const { time } = main
  const sliver = Math.min(SLIVER * totalLength(episodes), lengthOf(main))
  const around = quietAround(pieces, episodes, apart, guard)
  // A sliver between the burst and an end of the data is likelier the burst's than quiet.
  const sides = [around.filter((one) => one.time < time), around.filter((one) => one.time >= time)]
  const ample = sides.filter((side) => totalLength(side) >= sliver).flat()
  const clear = ample.length > 0 ? ample : around
  const calm =
    clear.length > 0 ? clear : [pieces.reduce((a, b) => (levelOf(b) < levelOf(a) ? b : a))]
  const hull = hullOf(episodes)
  const within = (reach: number): Fit => {
    const near = { start: hull.start - UNTIED * reach, stop: hull.stop + UNTIED * reach }
    const close = calm.filter((piece) => overlap(piece, near))
    const quiet = close.length > 0 ? close : calm
    const [first, last] = [quiet[0], quiet[quiet.length - 1]]
    const window = hullOf([hull, ...pieces.filter((piece) => overlap(piece, near)), first, last])
    // With one side of the burst missing, a curve would run wild beneath it.
    const degree = first.time < time && time < last.time ? highest : 0
    return {
      window,
      quiet,
      polynomial: fitPolynomial(quiet, noise, { time, highest: degree, window }),
    }
  }
  const least = (flank + guard) * totalLength(episodes)
  const all = pieces[pieces.length - 1].stop - pieces[0].start
  for (let reach = all; widens && reach > Math.max(least, 1e-6 * all); reach /= 2) {
    const fit = within(reach)
    if (fit.polynomial.scatter === 1 && fit.polynomial.coefficients.length <= 2) return fit
  }
  return within(least)
}

/**
 * Whether quiet values are 0 on each side of a time: within their error, or within a small part of
 * one point's. A few points cannot show that, unless the sky is known to be gone.
 */
export function restsAtZero(quiet: Piece[], time: number, isNet = false): boolean {
  const sum = (some: Piece[], of: (piece: Piece) => number) =>
    some.reduce((total, piece) => total + of(piece), 0)
  const pointsIn = (some: Piece[]) => sum(some, ({ from, to }) => to - from)
  const isZero = (side: Piece[]) =>
    !(
      Math.abs(sum(side, ({ y }) => y)) / Math.sqrt(sum(side, ({ x }) => x)) >
      Math.max(3, 0.2 * Math.sqrt(pointsIn(side)))
    )
  return (
    pointsIn(quiet) >= (isNet ? 1 : 20) &&
    isZero(quiet.filter((piece) => piece.time < time)) &&
    isZero(quiet.filter((piece) => piece.time >= time))
  )
}
