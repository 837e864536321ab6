import {
  type Background,
  type Cells,
  EmptyRangeError,
  type Interval,
  OptionError,
} from '@bayesblocks/core'
import { type Noise, noiseOf } from '../noise'
import { cellAt, clip, join, lengthOf, middleOf, overlap, type Piece } from '../pieces'
import { type Episode, findEpisodes } from './episodes'
import { fitPolynomial } from './polynomial'
import { HIGHEST_DEGREE, piecesIn, type Separation, separate } from './separate'
import { findStrays, type Survey, surveyPeaks } from './survey'

export interface BackgroundOptions {
  /** Quiet intervals to fit the background to, or `'none'` for net rates. By default it is sought. */
  background?: readonly Interval[] | 'none'
  /** Tells the burst from other features of a long observation. */
  triggerTime?: number
  /** True where the sky has been subtracted. The source may still shine, so the data decide. */
  net?: boolean
}

export interface FoundBackground {
  background: Background
  episodes: Episode[]
  warnings: string[]
  notes: string[]
}

/** The window is never narrowed below these multiples of the main peak, and of all large ones. */
const MAIN_WIDTHS = 25
const HULL_WIDTHS = 1.5

/** The background under some blocks, and the episodes of emission above it. */
export function findBackground(
  cells: Cells,
  all: Piece[],
  options: BackgroundOptions,
): FoundBackground {
  const noise = noiseOf(cells)
  const whole = { start: all[0].start, stop: all[all.length - 1].stop }
  const strays = findStrays(all, noise)
  const blocks = all.filter((block) => !strays.includes(block))
  const survey = surveyPeaks(blocks, noise, options.triggerTime)
  const time = survey?.time ?? middleOf(whole)
  const warnings: string[] = []
  const notes: string[] = []
  const cores = survey ? [survey.main, ...survey.steep, ...survey.slow] : []
  const above = (
    polynomial: Separation['polynomial'],
    quiet: Piece[],
    window = whole,
  ): Separation => ({
    window,
    polynomial,
    quiet,
    episodes: findEpisodes(piecesIn(cells, blocks, window), noise, polynomial, cores),
  })
  const fittedTo = (quiet: Piece[], highest: number, window = whole) =>
    above(fitPolynomial(quiet, noise, { time, highest, window }), quiet, window)
  const nothing = { time, coefficients: [], covariance: [], scatter: 1 }

  let found: Separation
  if (options.background === 'none') {
    if (noise.positive)
      throw new OptionError('Counts always have a `background`; "none" is for net rates.')
    found = above(nothing, [])
  } else if (options.background !== undefined) {
    const quiet = statedQuiet(cells, all, options.background)
    const between = { start: quiet[0].start, stop: quiet[quiet.length - 1].stop }
    // Beyond the intervals that enclose a burst, nothing vouches for their curve.
    const enclosed = quiet[0].time < time && time < quiet[quiet.length - 1].time
    found = enclosed ? fittedTo(quiet, HIGHEST_DEGREE, between) : fittedTo(quiet, 1)
    if (enclosed && cores.some((core) => !overlap(core, between))) {
      warnings.push('Peaks before or after all the `background` intervals were left out.')
    }
  } else {
    found = survey ? narrowDown(cells, blocks, whole, survey, warnings) : fittedTo(blocks, 0)
    if (!noise.positive && looksNet(found, options.net)) {
      found = above(nothing, [])
      warnings.length = 0
      notes.push('The quiet values are close to 0, so they were taken as net, with no background.')
    } else if (strays.length > 0) {
      notes.push(
        `The background leaves out ${strays.length} of ${all.length} blocks for being short and far below it.`,
      )
    }
  }
  if (found.polynomial.scatter > 1) {
    warnings.push(
      `The quiet data vary more than noise would about the background; check ${options.background ? 'that the stated intervals are quiet' : 'it, or state `background`'}.`,
    )
  }
  return { background: describe(found, noise), episodes: found.episodes, warnings, notes }
}

/** Narrows the window around the burst until a low polynomial describes what is quiet in it. */
function narrowDown(
  cells: Cells,
  blocks: Piece[],
  whole: Interval,
  survey: Survey,
  warnings: string[],
): Separation {
  const { hull, main, steep, slow } = survey
  if (slow.length > 0) {
    const found = separate(cells, blocks, whole, survey, [...steep, ...slow])
    const quiet = join(found.quiet)
    const framed = quiet[0].start === blocks[0].start && quiet.at(-1)?.stop === blocks.at(-1)?.stop
    const share = quiet.reduce((sum, one) => sum + lengthOf(one), 0) / lengthOf(whole)
    const steady = found.polynomial.coefficients.length === 1
    if (
      found.polynomial.scatter === 1 &&
      (framed ? steady || share > 0.5 : steady && !noiseOf(cells).positive)
    )
      return found
    warnings.push(
      `Took ${slow.length} of the peaks for drift, as far slower than the main one; check it, or state \`background\`.`,
    )
  }
  const within = (flank: number) => {
    const start = cells.starts[Math.min(cellAt(cells, hull.start - flank), cells.starts.length - 1)]
    const stop = cells.stops[Math.max(cellAt(cells, hull.stop + flank) - 1, 0)]
    return separate(cells, blocks, { start, stop }, survey, steep)
  }
  const busy = ({ episodes }: Separation) => episodes.reduce((sum, one) => sum + lengthOf(one), 0)
  const narrowest = Math.max(MAIN_WIDTHS * lengthOf(main), HULL_WIDTHS * lengthOf(hull))
  const closest = within(narrowest)
  let found = closest
  for (
    let flank = Math.max(hull.start - whole.start, whole.stop - hull.stop);
    flank > narrowest;
    flank /= 1.6
  ) {
    const wider = within(flank)
    const { scatter, coefficients } = wider.polynomial
    // A curve that sags under the burst can fit the rest well, by making all the sag an episode.
    const sags = coefficients.length > 1 && busy(wider) > 1.4 * busy(closest)
    if (scatter > 1 || coefficients.length > 4 || sags) continue
    found = wider
    break
  }
  if (lengthOf(found.window) < lengthOf(whole)) {
    warnings.push(
      'No one curve fits the background of all the data, so pulses were sought only around the main one; check it, or state `background`.',
    )
  }
  return found
}

function statedQuiet(cells: Cells, blocks: Piece[], intervals: readonly Interval[]): Piece[] {
  const valid = (one: Interval) =>
    Number.isFinite(one?.start) && Number.isFinite(one.stop) && one.start < one.stop
  if (!Array.isArray(intervals) || intervals.length === 0 || !intervals.every(valid)) {
    throw new OptionError(
      '`background` must be "none", or intervals that each start before they stop.',
    )
  }
  return join(intervals.toSorted((a, b) => a.start - b.start)).flatMap((interval) => {
    if (clip(cells, blocks, interval).length > 0) return piecesIn(cells, blocks, interval)
    throw new EmptyRangeError(
      `The \`background\` interval from ${interval.start} to ${interval.stop} holds no data.`,
    )
  })
}

/**
 * Whether the quiet level is 0 within its error, or within a small part of one point's error.
 * A few points cannot show that, unless the sky is known to be gone.
 */
function looksNet({ quiet }: Separation, net = false): boolean {
  const sum = (of: (piece: Piece) => number) => quiet.reduce((total, piece) => total + of(piece), 0)
  const [weight, points] = [sum(({ x }) => x), sum(({ from, to }) => to - from)]
  return (
    (net || points >= 20) &&
    Math.abs(sum(({ y }) => y)) / Math.sqrt(weight) < Math.max(3, 0.1 * Math.sqrt(points))
  )
}

function describe({ window, polynomial, quiet }: Separation, noise: Noise): Background {
  const { time, covariance } = polynomial
  const empty = noise.positive && quiet.every(({ y }) => y === 0)
  const coefficients = empty ? [0] : polynomial.coefficients
  return {
    kind: coefficients.length > 1 ? 'drift' : coefficients.length > 0 ? 'constant' : 'none',
    rate: coefficients[0] ?? 0,
    rateError: Math.sqrt(covariance[0]?.[0] ?? 0),
    time,
    coefficients,
    covariance,
    ...window,
    intervals: join(quiet),
  }
}
