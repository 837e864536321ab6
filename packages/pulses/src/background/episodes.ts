// Given the background: where the emission above it is.
import { backgroundAt, type Interval } from '@bayesblocks/core'
import type { Noise } from '../noise'
import { join, lengthOf, overlap, type Piece } from '../pieces'
import type { Polynomial } from './polynomial'

/** A stretch with one level above the background. */
interface Step extends Interval {
  net: number
  /** Its first piece, and the one after its last. */
  from: number
  to: number
}

/** The log likelihood that a step above the background must gain: a little under four sigma. */
const STEP_COST = 7
/** The most pieces in one step, which keeps the search linear. */
const LONGEST_STEP = 160
/** Emission on both sides of a gap is one episode if the gap is within this many of its widths. */
const BRIDGED = 6
/** A tail dies somewhere within a step that is too long to join: at this share of what could. */
const FADING = 0.25

/** The best division of the pieces into background and steps above it. */
function findSteps(pieces: Piece[], noise: Noise, background: Polynomial): Step[] {
  const expected = pieces.map(({ x, time }) => x * backgroundAt(background, time))
  const levelVariance = background.covariance[0]?.[0] ?? 0
  const best = [0]
  // The best step that ends before each piece, if one does.
  const last: ({ from: number; net: number } | undefined)[] = []
  for (let to = 1; to <= pieces.length; to++) {
    best[to] = best[to - 1]
    for (
      let from = to - 1, x = 0, y = 0, mean = 0;
      from >= Math.max(to - LONGEST_STEP, 0);
      from--
    ) {
      x += pieces[from].x
      y += pieces[from].y
      mean += expected[from]
      // Half of χ² is never less than the gain of an excess, and needs no logarithm.
      const needed = best[to] - best[from] + STEP_COST
      if (y <= mean || (y - mean) ** 2 <= 2 * needed * noise.variance(x, mean)) continue
      // A long step can be no surer than the background under it.
      const unsure = 1 + (x * x * levelVariance) / noise.variance(x, mean)
      const total = best[from] + noise.gain(x, y, mean) / unsure - STEP_COST
      if (total <= best[to]) continue
      best[to] = total
      last[to] = { from, net: (y - mean) / x }
    }
  }

  const steps: Step[] = []
  for (let to = pieces.length; to > 0; to = last[to]?.from ?? to - 1) {
    const step = last[to]
    if (step) steps.push({ start: pieces[step.from].start, stop: pieces[to - 1].stop, to, ...step })
  }
  return steps.reverse()
}

/**
 * The episodes that grow out of some peaks, the main one first, step by step. A step joins while
 * its height over its length is at least `flattest` times that of the burst so far.
 */
export function findEpisodes(
  pieces: Piece[],
  noise: Noise,
  background: Polynomial,
  cores: Interval[],
  flattest: number,
): Interval[] {
  const steps = findSteps(pieces, noise, background)
  const taken = new Set<Step>()
  let area = 0
  let power = 0
  const take = (step: Step) => {
    if (taken.has(step)) return
    taken.add(step)
    area += step.net * lengthOf(step)
    power += step.net ** 2 * lengthOf(step)
  }
  /** How long a step beside an episode's end may be, and still join. */
  const allowed = (inner: Step, outer: Step | undefined): number => {
    if (!outer) return 0
    // Noise alone leaves dips in a tail that are as long as its steps.
    const dip = Math.max(outer.start - inner.stop, inner.start - outer.stop)
    const [height, width] = [power / area, area ** 2 / power]
    const unseen = outer.from === inner.to || inner.from === outer.to
    const longest = Math.max(lengthOf(inner), lengthOf(outer))
    const near = dip <= (unseen ? BRIDGED * width : Math.min(longest, width))
    return near ? (width * outer.net) / (flattest * height) : 0
  }
  const episodes = cores.flatMap((core) => {
    let from = steps.findIndex((step) => overlap(step, core))
    let to = steps.findLastIndex((step) => overlap(step, core))
    if (from < 0) return []
    steps.slice(from, to + 1).forEach(take)
    for (;;) {
      const [before, after] = [
        allowed(steps[from], steps[from - 1]),
        allowed(steps[to], steps[to + 1]),
      ]
      if (after > 0 && after >= lengthOf(steps[to + 1])) take(steps[++to])
      else if (before > 0 && before >= lengthOf(steps[from - 1])) take(steps[--from])
      else {
        const start = before > 0 ? steps[from - 1].stop - FADING * before : steps[from].start
        return [{ start, stop: after > 0 ? steps[to + 1].start + FADING * after : steps[to].stop }]
      }
    }
  })
  return join(episodes.sort((a, b) => a.start - b.start))
}
