import {
  type Background,
  type Cells,
  goodTimesOf,
  type Interval,
  OptionError,
} from '@bayesblocks/core'
import { type Noise, noiseOf } from '../noise'
import {
  holds,
  hullOf,
  join,
  lengthOf,
  middleOf,
  overlap,
  type Piece,
  piecesIn,
  widen,
} from '../pieces'
import { type Choice, OTHERS, USUAL } from './choices'
import { fitPolynomial, HIGHEST_DEGREE, smoothCurveThrough } from './polynomial'
import { type Fit, restsAtZero } from './quiet'
import { noBackground, type Separation, separate } from './separate'
import { fitStated } from './stated'
import { findStrays, findSummits, shareOf } from './summits'

export interface BackgroundOptions {
  /** Quiet intervals to fit the background to, or `'none'` for net rates. By default it is sought. */
  background?: readonly Interval[] | 'none'
  /** Tells the burst from other features of a long observation. */
  triggerTime?: number
  /** True where the sky has been subtracted. The source may still shine, so the data decide. */
  net?: boolean
}

/** What another fair choice makes of a burst. */
export interface Alternative {
  /** What was chosen otherwise. */
  differs: 'background' | 'extent'
  background: Background
  episodes: Interval[]
}

export interface FoundBackground {
  background: Background
  /** Each episode as far as it shows, and with its faint ends. */
  episodes: { seen: Interval; faded: Interval }[]
  alternatives: Alternative[]
  warnings: string[]
  notes: string[]
}

/** A peak that is narrower than this share of the data is no part of a smooth curve through them. */
const BROAD = 0.1
/** A peak that was left out is worth a warning from this share of the main one. */
const NOTABLE = 0.1

/** The background under some blocks, and the episodes of emission above it. */
export function findBackground(
  cells: Cells,
  all: Piece[],
  options: BackgroundOptions,
): FoundBackground {
  const { background: stated, triggerTime, net } = options
  const noise = noiseOf(cells)
  if (stated === 'none' && noise.positive)
    throw new OptionError('Counts always have a `background`; "none" is for net rates.')
  const whole = hullOf(all)
  const strays = findStrays(all, noise)
  const blocks = all.filter((block) => !strays.has(block))
  const pieces = piecesIn(cells, blocks)
  const gaps = goodTimesOf(cells).flatMap(({ start }, k, good) =>
    k > 0 ? [{ start: good[k - 1].stop, stop: start }] : [],
  )
  const summits = findSummits(blocks, noise, { gaps, triggerTime, isKnown: stated !== undefined })
  const time = summits?.main.time ?? middleOf(whole)
  const given = (highest?: number) =>
    stated === 'none'
      ? noBackground(pieces, time)
      : stated === undefined
        ? stated
        : fitStated(cells, all, stated, time, highest)
  const notes =
    strays.size > 0 && !stated
      ? [
          `The background leaves out ${strays.size} of ${all.length} blocks for being short and far below it.`,
        ]
      : []

  const isBroad = !summits || summits.main.cut || lengthOf(summits.main) > BROAD * lengthOf(whole)
  const drift =
    !stated && isBroad && smoothCurveThrough(pieces, blocks, noise, { time, window: whole })
  if (!summits || drift) {
    const fit = given() ?? withoutBurst(pieces, noise, time, net)
    const warnings = summits || blocks.length > 2 ? [ALL_DRIFT] : []
    return {
      background: describe(fit, noise),
      episodes: [],
      alternatives: [],
      warnings: stated ? [] : warnings,
      notes,
    }
  }

  const scene = { ...summits, pieces, noise, net }
  // Whoever states the quiet times says that what lies between them is the burst.
  const free = typeof stated === 'object' ? { reach: Infinity, trustsPeaks: true } : {}
  const run = (choice: Choice, fit?: Fit) => {
    const found = separate(scene, { ...choice, ...free }, fit)
    return {
      found,
      background: describe(found, noise),
      episodes: fade(
        found,
        choice.margin + choice.faintMargin / Math.max(summits.main.significance, 5),
      ),
    }
  }
  const { found, background, episodes } = run(USUAL, given())
  const alternatives = OTHERS.map(([differs, change]): Alternative => {
    const other = run({ ...USUAL, ...change }, given(change.highest))
    return {
      differs,
      background: other.background,
      episodes: join(other.episodes.map(({ faded }) => faded)),
    }
  })
  if (background.kind === 'none' && !stated)
    notes.splice(
      0,
      1,
      'The quiet values are close to 0, so they were taken as net, with no background.',
    )
  return { background, episodes, alternatives, warnings: review(found, Boolean(stated)), notes }
}

const ALL_DRIFT =
  'The data change only slowly, which was taken for a drift of the background; if it is the source, state `background`.'

function withoutBurst(pieces: Piece[], noise: Noise, time: number, net?: boolean): Fit {
  const window = hullOf(pieces)
  const polynomial = fitPolynomial(pieces, noise, { time, highest: HIGHEST_DEGREE, window })
  const isZero =
    !noise.positive && polynomial.coefficients.length === 1 && restsAtZero(pieces, time, net)
  return isZero ? noBackground(pieces, time) : { window, quiet: pieces, polynomial }
}

function review({ cores, apart, window, polynomial }: Separation, isStated: boolean): string[] {
  const warnings: string[] = []
  if (isStated && cores.some((core) => !overlap(core, window))) {
    warnings.push('Peaks before or after all the `background` intervals were left out.')
  }
  if (isStated && polynomial.scatter > 1) {
    warnings.push(
      'The quiet data vary more than noise would about the background; check that the stated intervals are quiet.',
    )
  }
  const rivals = apart.filter((one) => shareOf(one, cores[0]) > NOTABLE).length
  if (rivals > 0) {
    warnings.push(
      `Left out ${rivals} ${rivals > 1 ? 'peaks' : 'peak'} for being too far from the main one, or cut off; \`from\` and \`to\` choose another, and \`background\` intervals around several make them one burst.`,
    )
  }
  return warnings
}

/** Adds to each episode the ends that the noise hides. */
function fade(
  { episodes, cores, window }: Separation,
  margin: number,
): FoundBackground['episodes'] {
  return widen(episodes, window, (episode) => {
    const peaks = cores.map(({ time }) => time).filter((time) => holds(episode, time))
    if (peaks.length === 0) return [0, 0]
    return [
      margin * (Math.min(...peaks) - episode.start),
      margin * (episode.stop - Math.max(...peaks)),
    ]
  }).map((faded, k) => ({ seen: episodes[k], faded }))
}

function describe({ window, polynomial, quiet }: Fit, noise: Noise): Background {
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
