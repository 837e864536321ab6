// What the blocks show before any background is known: which peaks could be a burst's.
import { type Interval, median } from '@bayesblocks/core'
import { type Noise, sigmas } from '../noise'
import { findPeaks } from '../peaks'
import { holds, lengthOf, levelOf, middleOf, overlap, type Piece, totalLength } from '../pieces'
import { WIDEST_RANGE } from './polynomial'

/** A peak of the blocks. It starts and stops where it has fallen by half. */
export interface Summit extends Interval {
  /** The middle of its highest block. */
  time: number
  /** Above the higher of the valleys beside it. */
  height: number
  /** Of that height, in sigmas. */
  significance: number
  /** True where an end of the data, or a gap, hides one of its sides. */
  cut: boolean
}

export interface Summits {
  main: Summit
  /** The others that are significant, and too steep to be drift. */
  others: Summit[]
  /** How fast the level changes at a typical time. */
  slope: number
}

/** How one peak compares with another: in height or in area, whichever is more. */
export function shareOf(one: Summit, other: Summit): number {
  return (one.height / other.height) * Math.max(lengthOf(one) / lengthOf(other), 1)
}

/** In sigmas: a peak that no trial over a file's blocks gives by chance. */
const FIRM = 5
/** A swell of a drift is at most about twice as steep as the drift's typical slope. */
const STEEPER = 5

/** The level that a share of the time lies below. */
function quantile(stretches: (Interval & { level: number })[], share: number): number {
  let left = share * totalLength(stretches)
  for (const one of stretches.toSorted((a, b) => a.level - b.level)) {
    left -= lengthOf(one)
    if (left <= 0) return one.level
  }
  return 0
}

/** The short blocks that lie far below nine tenths of the data: stray photons, or dropouts. */
export function findStrays(blocks: Piece[], noise: Noise): Set<Piece> {
  const whole = totalLength(blocks)
  const levelled = blocks.map((block) => ({ ...block, level: levelOf(block) }))
  const [level, higher] = [0.1, 0.3].map((share) => quantile(levelled, share))
  const isStray = ({ x, y, start, stop }: Piece) =>
    stop - start < 0.02 * whole &&
    // The troughs of a wavy baseline are not far below the rest of it.
    (noise.positive || y < x * (level - 2 * (higher - level))) &&
    sigmas(noise, x, y, x * level) < -3.5 &&
    (!noise.positive || y < 0.9 * x * level)
  return new Set(blocks.filter(isStray))
}

/** A drift is a staircase of blocks. A block that is above or below both neighbours is level. */
function typicalSlope(blocks: Piece[], levels: number[]): number {
  const slopes = blocks.map(({ start, stop }, k) => {
    const [rise, next] = [levels[k] - levels[k - 1], levels[k + 1] - levels[k]]
    const step = rise * next > 0 ? Math.min(Math.abs(rise), Math.abs(next)) : 0
    return { start, stop, level: step / (stop - start) || 0 }
  })
  return quantile(slopes, 0.5)
}

/** Whether a peak that does not double the level is one of several alike, which fill a quarter of the data. */
function isWave(one: Summit & { contrast: number }, all: Summit[], whole: number): boolean {
  const isNear = (a: number, b: number) => a < 3 * b && b < 3 * a
  const alike = all.filter(
    (other) => isNear(other.height, one.height) && isNear(lengthOf(other), lengthOf(one)),
  )
  return one.contrast < 0.5 && alike.length > 1 && totalLength(alike) > whole / 4
}

/**
 * The main peak is at the trigger if a firm one is there, and is otherwise the most significant for
 * its contrast. Where the background `isKnown`, nothing is taken for drift.
 */
export function findSummits(
  blocks: Piece[],
  noise: Noise,
  known: { gaps: Interval[]; triggerTime?: number; isKnown: boolean },
): Summits | undefined {
  const { gaps, triggerTime = Number.NaN, isKnown } = known
  const levels = blocks.map(levelOf)
  const all = findPeaks(blocks, levels).map(({ top, prominence, core }) => {
    let x = 0
    for (let k = top; blocks[k]?.start >= core.start; k--) x += blocks[k].x
    for (let k = top + 1; blocks[k]?.stop <= core.stop; k++) x += blocks[k].x
    const mean = Math.max(x * (levels[top] - prominence), noise.positive ? 1 : -Infinity)
    const width = lengthOf(core)
    const beside = { start: core.start - width / 2, stop: core.stop + width / 2 }
    return {
      ...core,
      time: middleOf(blocks[top]),
      height: prominence,
      cut:
        beside.start < blocks[0].start ||
        beside.stop > blocks[blocks.length - 1].stop ||
        gaps.some((gap) => lengthOf(gap) > width / 2 && overlap(gap, beside)),
      significance: sigmas(noise, x, mean + x * prominence, mean),
      contrast: Math.min(prominence / Math.abs(levels[top]), 1),
    }
  })
  const widest = all.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, 100)
  const whole = totalLength(blocks)
  // Waves of a few blocks each make no staircase, so they give the slope themselves.
  const waves = widest.filter((one) => isWave(one, widest, whole))
  const swell = median(waves.map((one) => one.height / lengthOf(one) / 2)) || 0
  const slope = isKnown ? 0 : Math.max(typicalSlope(blocks, levels), swell)
  const isSteep = (one: Summit) => one.height > STEEPER * slope * lengthOf(one) * (one.cut ? 2 : 1)
  const firm = all.filter((one) => isSteep(one) && one.significance >= FIRM)
  const triggered = firm.filter(
    (one) =>
      !one.cut &&
      holds({ start: one.start - 5 * lengthOf(one), stop: one.stop + lengthOf(one) }, triggerTime),
  )
  const possible = all.filter((one) => isSteep(one) || one.contrast > 1 - 1 / WIDEST_RANGE)
  // A long rise into an end of the data is the last thing to be the burst.
  const seen = firm.filter((one) => !one.cut || lengthOf(one) < whole / 10)
  const [main] =
    [triggered, seen, possible]
      .find((some) => some.length > 0)
      ?.toSorted((a, b) => b.significance * b.contrast - a.significance * a.contrast) ?? []
  return main && { main, others: firm.filter((one) => one !== main), slope }
}
