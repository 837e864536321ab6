// A background that jumps is fitted apart on either side, since one curve would have to bend everywhere.
import { bisect, type Cells } from '@bayesblocks/core'
import { heldIn, weightOf } from './model'
import type { Piece, Spline } from './spline'

/** In pieces: the stretches on either side of a jump that are compared. */
const WIDTHS = [2, 4, 8, 16, 32]
const SIGMAS = 4
const MOST_JUMPS = 24

/** The cells at which the quiet pieces seem to jump: where a parabola through them would not do. */
export function findJumps(cells: Cells, quiet: Piece[]): number[] {
  const [xs, ys] = [[0], [0]]
  quiet.forEach(({ x, y }, p) => {
    xs.push(xs[p] + x)
    ys.push(ys[p] + y)
  })
  const levelOf = (from: number, to: number) => {
    const [x, y] = [xs[to] - xs[from], ys[to] - ys[from]]
    // The root of a count has a variance of a quarter, whatever its mean.
    return cells.mode === 'measures'
      ? { level: y / x, variance: 1 / x }
      : { level: Math.sqrt((y + 3 / 8) / x), variance: (cells.dispersion ?? 1) / 4 / x }
  }
  const unbroken = (from: number, to: number) =>
    quiet.slice(from + 1, to).every((piece, p) => piece.from === quiet[from + p].to)
  const seen: { at: number; width: number; sigmas: number }[] = []
  for (const width of WIDTHS) {
    for (let at = 2 * width; at + 2 * width <= quiet.length; at++) {
      const [a, b, c, d] = [-2, -1, 0, 1].map((k) => levelOf(at + k * width, at + (k + 1) * width))
      const bend = Math.abs(a.level - 3 * b.level + 3 * c.level - d.level)
      const sigmas = bend / Math.sqrt(a.variance + 9 * (b.variance + c.variance) + d.variance)
      if (sigmas > SIGMAS && unbroken(at - width, at + width)) seen.push({ at, width, sigmas })
    }
  }
  const kept: typeof seen = []
  for (const one of seen.sort((p, q) => q.sigmas - p.sigmas)) {
    // A jump shows, more weakly, in every comparison that reaches it.
    const isNew = kept.every(({ at }) => Math.abs(at - one.at) > 2 * one.width)
    if (isNew && kept.length < MOST_JUMPS) kept.push(one)
  }
  const jumps = kept.map(({ at, width }) =>
    likeliestCut(cells, quiet[at - width].from, quiet[at + width - 1].to),
  )
  return [...new Set(jumps)].sort((p, q) => p - q)
}

function likeliestCut(cells: Cells, from: number, to: number): number {
  const fitness = (x: number, y: number) =>
    cells.mode === 'measures' ? (y * y) / x : y && y * Math.log(y / x)
  let [weight, held, x, y, best, cut] = [0, 0, 0, 0, -Infinity, from + 1]
  for (let i = from; i < to; i++) {
    weight += weightOf(cells, i)
    held += heldIn(cells, i)
  }
  const mean = cells.mode === 'measures' ? held / weight : 0
  for (let i = from; i < to - 1; i++) {
    x += weightOf(cells, i)
    y += heldIn(cells, i) - mean * weightOf(cells, i)
    const gain = fitness(x, y) + fitness(weight - x, held - mean * weight - y)
    if (gain > best) [best, cut] = [gain, i + 1]
  }
  return cut
}

/** A background in one or more parts. */
export type Curve = Pick<Spline, 'at' | 'variance'>

/** The curve that goes over to the next spline at each of `times`. */
export function joinSplines(splines: Spline[], times: number[]): Curve {
  if (splines.length === 1) return splines[0]
  const partAt = (time: number) => bisect(times.length, (k) => times[k] <= time)
  return {
    at: (time) => splines[partAt(time)].at(time),
    variance: (each) =>
      splines.reduce(
        (sum, spline, k) =>
          sum +
          spline.variance((add) => each((time, weight) => partAt(time) === k && add(time, weight))),
        0,
      ),
  }
}
