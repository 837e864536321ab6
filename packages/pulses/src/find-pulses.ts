import {
  type Background,
  type Burst,
  backgroundAt,
  type Cells,
  type Interval,
  type Pulse,
} from '@bayesblocks/core'
import { type Alternative, type BackgroundOptions, findBackground } from './background/find'
import { aboveZero } from './background/polynomial'
import { holdsMagnitudes, ON_MAGNITUDES, turnCells, turnResult } from './magnitudes'
import { netIn } from './net'
import { type Noise, noiseOf, sigmas } from './noise'
import { findPeaks } from './peaks'
import {
  blockPieces,
  clip,
  holds,
  join,
  lengthOf,
  middleOf,
  overlap,
  type Piece,
  subdivide,
} from './pieces'
import { absorbSpikes } from './spikes'

export interface BurstResult extends Burst {
  /** What other fair choices give. `measureDurations` takes its errors and doubts from them. */
  alternatives?: Alternative[]
  warnings: string[]
  /** Steps of the method that ask for no action, if there were any. */
  notes?: string[]
}

/** In sigmas: how far a pulse must stand above the background, and above the valleys beside it. */
const ABOVE_BACKGROUND = 4
const ABOVE_VALLEY = 4
/** A gap shorter than this share of a pulse's width hides nothing that matters. */
const SMALL_GAP = 0.05

/** A block, with what the background alone would put in it and its level above that. */
interface NetBlock extends Piece {
  expected: number
  net: number
}

/**
 * The background and the pulses of a burst, from its blocks (Scargle 1998, section 3). A pulse is a
 * local maximum that stands out from the background and from the valleys on both sides; overlapping
 * ones are cut at the valley. Among magnitudes a pulse is a fall, and its amplitude is how far.
 * Close to linear in the number of cells.
 *
 * @throws InputError when the blocks are not those of the cells, or a stated interval holds no data.
 * @example
 * const { background, pulses } = findPulses(cells, optimalBlocks(cells).blocks)
 */
export function findPulses(
  cells: Cells,
  blocks: readonly Interval[],
  options: BackgroundOptions = {},
): BurstResult {
  if (holdsMagnitudes(cells)) {
    const burst = turnResult(findPulses(turnCells(cells), blocks, options))
    return { ...burst, notes: [ON_MAGNITUDES, ...(burst.notes ?? [])] }
  }
  const noise = noiseOf(cells)
  const { blocks: all, spikes } = absorbSpikes(cells, blockPieces(cells, blocks))
  const { background, episodes, alternatives, warnings, notes } = findBackground(
    cells,
    all,
    options,
  )
  const floor = aboveZero(background, noise)
  const netBlocks = clip(cells, all, background).map((block): NetBlock => {
    const parts =
      background.kind === 'drift'
        ? subdivide(cells, [block], lengthOf(background) / 64, 1)
        : [block]
    const expected = parts.reduce((sum, { x, time }) => sum + x * backgroundAt(floor, time), 0)
    return { ...block, expected, net: (block.y - expected) / block.x }
  })

  const tops = findPeaks(
    netBlocks,
    netBlocks.map(({ net }) => net),
  )
    .filter(({ top, valleys }) =>
      valleys.every((k) => standsOut(noise, netBlocks[top], netBlocks[k])),
    )
    .filter(({ core }) => significanceIn(noise, background, netBlocks, core) >= ABOVE_BACKGROUND)
    .map(({ top }) => top)
    .filter((top) => episodes.some(({ seen }) => overlap(seen, netBlocks[top])))
  const lit = episodes.filter(({ seen }) => tops.some((top) => overlap(seen, netBlocks[top])))
  const shown = lit.map(({ seen }) => seen)
  const pulses = tops.map((top, k) => {
    const block = netBlocks[top]
    const extent = extentOf(netBlocks, shown, tops[k - 1], top, tops[k + 1])
    const significance = Math.max(
      ...[block, extent].map((part) => significanceIn(noise, background, netBlocks, part)),
    )
    const net = block.net + (floor.rate - background.rate)
    return measurePulse(cells, background, { ...block, net }, extent, significance)
  })

  if (spikes > 0) {
    notes.push(
      `Took ${spikes} of ${blocks.length} blocks for chance spikes or dips, too brief and weak to count.`,
    )
  }
  const truncated = pulses.filter((pulse) => pulse.truncated).length
  if (truncated > 0) {
    warnings.push(
      `An end of the data, or a gap, cuts off ${truncated} of ${pulses.length} pulses; what it hides is not counted.`,
    )
  }
  return {
    background,
    pulses,
    episodes: join(lit.map(({ faded }) => faded)),
    ...(lit.length > 0 && { alternatives }),
    warnings,
    ...(notes.length > 0 && { notes }),
  }
}

/** Whether a block is higher than a valley by more than their noise, once drift is allowed for. */
function standsOut(noise: Noise, top: NetBlock, valley: NetBlock): boolean {
  const pooled = (top.y - top.expected + valley.y - valley.expected) / (top.x + valley.x)
  const gain = ({ x, y, expected }: NetBlock) =>
    noise.gain(x, y, Math.max(expected + x * pooled, noise.positive ? 0 : -Infinity))
  return 2 * (gain(top) + gain(valley)) >= ABOVE_VALLEY ** 2
}

/** The significance of the blocks within an interval, lessened by the background's own error. */
function significanceIn(
  noise: Noise,
  background: Background,
  blocks: NetBlock[],
  interval: Interval,
): number {
  const within = blocks.filter(({ time }) => holds(interval, time))
  const [x, y, expected] = (['x', 'y', 'expected'] as const).map((field) =>
    within.reduce((sum, block) => sum + block[field], 0),
  )
  return (
    sigmas(noise, x, y, expected) /
    Math.sqrt(1 + (x * background.rateError) ** 2 / noise.variance(x, expected))
  )
}

/** A pulse reaches to the ends of its episode, or to the middle of the valley before the next one. */
function extentOf(
  blocks: NetBlock[],
  episodes: Interval[],
  earlier: number | undefined,
  top: number,
  later: number | undefined,
): Interval {
  const valley = (from: number, to: number) =>
    middleOf(
      blocks
        .slice(from + 1, to)
        .reduce((lowest, block) => (block.net < lowest.net ? block : lowest)),
    )
  const own = [blocks[top], ...episodes.filter((episode) => overlap(episode, blocks[top]))]
  return {
    start: Math.max(
      Math.min(...own.map(({ start }) => start)),
      earlier === undefined ? -Infinity : valley(earlier, top),
    ),
    stop: Math.min(
      Math.max(...own.map(({ stop }) => stop)),
      later === undefined ? Infinity : valley(top, later),
    ),
  }
}

function measurePulse(
  cells: Cells,
  background: Background,
  top: NetBlock,
  extent: Interval,
  significance: number,
): Pulse {
  const peakTime = middleOf(top)
  const rise = netIn(cells, background, { start: extent.start, stop: peakTime })
  const decay = netIn(cells, background, { start: peakTime, stop: extent.stop })
  const [riseTime, decayTime] = [rise, decay].map(({ area }) => Math.max(area, 0) / top.net)
  // Time missing just outside the pulse cuts it off as surely as time missing within.
  const gap = SMALL_GAP * (riseTime + decayTime)
  const { missing } = netIn(cells, background, {
    start: extent.start - 2 * gap,
    stop: extent.stop + 2 * gap,
  })
  const netCounts = rise.net + decay.net
  return {
    peakTime,
    amplitude: top.net,
    riseTime,
    decayTime,
    ...extent,
    netCounts,
    significance,
    truncated: missing > gap,
  }
}
