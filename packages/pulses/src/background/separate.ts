import type { Interval } from '@bayesblocks/core'
import type { Noise } from '../noise'
import { holds, hullOf, join, lengthOf, overlap, type Piece, totalLength } from '../pieces'
import type { Choice } from './choices'
import { findEpisodes } from './episodes'
import { fitPolynomial } from './polynomial'
import { type Fit, fitNear, quietAround, restsAtZero } from './quiet'
import { type Summit, type Summits, shareOf } from './summits'

/** The data, told apart into a background and the episodes of emission above it. */
export interface Separation extends Fit {
  episodes: Interval[]
  /** The peaks that the episodes grew from. */
  cores: Summit[]
  /** Pulses that are too far off to belong to the burst. */
  apart: Summit[]
}

export interface Scene extends Summits {
  pieces: Piece[]
  noise: Noise
  /** True where the sky is known to have been subtracted. */
  net?: boolean
}

const MOST_ROUNDS = 20
/** An episode lasts about this many of its peak's widths at half height. */
const WIDTHS = 3
/** On a level background, emission this many times flatter is still the source's. */
const BOLDER = 2

export function noBackground(pieces: Piece[], time: number): Fit {
  const polynomial = { time, coefficients: [], covariance: [], scatter: 1 }
  return { window: hullOf(pieces), quiet: [], polynomial }
}

/**
 * Finds the burst and its background by the simplest account that the data allow. Values that rest
 * at 0 have no background. If nothing stirs away from the peaks, even slow ones are the source's.
 */
export function separate(scene: Scene, choice: Choice, given?: Fit): Separation {
  const { pieces, noise, main } = scene
  if (!given && !noise.positive && choice.trustsZero) {
    const net = separate(scene, choice, noBackground(pieces, main.time))
    const quiet = quietAround(pieces, net.episodes, net.apart, choice.guard)
    if (restsAtZero(quiet, main.time, scene.net)) return net
  }
  const bold = alternate(
    scene,
    {
      ...choice,
      flattest: choice.flattest / BOLDER,
      reach: Math.max(choice.reach, choice.levelReach),
      trustsPeaks: true,
    },
    given,
  )
  const quiet = quietAround(pieces, bold.episodes, bold.apart, choice.guard)
  return isLevel(quiet, scene) ? bold : alternate(scene, choice, given)
}

/** Whether a third of the data or more are quiet, on both sides, and are one level but for noise. */
function isLevel(quiet: Piece[], { pieces, noise, main }: Scene): boolean {
  if (!(quiet[0]?.time < main.time && main.time < quiet[quiet.length - 1].time)) return false
  if (totalLength(quiet) < totalLength(pieces) / 3) return false
  const { scatter, coefficients } = fitPolynomial(quiet, noise, {
    time: main.time,
    highest: 2,
    window: hullOf(pieces),
  })
  return scatter === 1 && coefficients.length === 1
}

/** Fits the background around the burst and finds the burst above it, in turn, until they agree. */
function alternate(scene: Scene, choice: Choice, given?: Fit): Separation {
  const { pieces, noise, main } = scene
  const seen = new Set<string>()
  for (let episodes: Interval[] = []; ; ) {
    const { cores, apart } = gather(
      scene,
      episodes.find((one) => overlap(one, main)) ?? main,
      choice,
    )
    const burst = join([...episodes, ...cores].sort((a, b) => a.start - b.start))
    const fit = given ?? fitNear(scene, burst, apart, choice)
    const inside = pieces.filter(({ time }) => holds(fit.window, time))
    episodes = findEpisodes(inside, noise, fit.polynomial, cores, choice.flattest)
    const key = episodes.map(({ start, stop }) => `${start}:${stop}`).join()
    if (seen.has(key) || seen.size >= MOST_ROUNDS) return { ...fit, episodes, cores, apart }
    seen.add(key)
  }
}

/** Sorts the other peaks by the main episode: into the burst, apart from it, or else background. */
function gather(
  { main, others, slope }: Scene,
  body: Interval,
  { flattest, reach, trustsPeaks }: Choice,
) {
  // A slow rise into a gap or an end is a radiation belt or a drift. Only a low one can be fitted.
  const isWall = (one: Summit) => reach < Infinity && one.cut && lengthOf(one) > 2 * lengthOf(main)
  const pulses = others
    .filter((one) => !isWall(one) || one.height > main.height)
    .filter(
      (one) =>
        trustsPeaks ||
        overlap(one, body) ||
        one.height / lengthOf(one) >= (flattest * main.height) / lengthOf(body),
    )
  const belongs = (one: Summit) => {
    const distance = Math.max(one.start - body.stop, body.start - one.stop)
    // A trigger on a precursor makes the brighter and longer episode one of the others.
    const length = lengthOf(body) + WIDTHS * lengthOf(one) * Math.min(shareOf(one, main), 1)
    return (
      distance <= 0 || (!isWall(one) && distance <= reach * length && slope * distance < one.height)
    )
  }
  return { cores: [main, ...pulses.filter(belongs)], apart: pulses.filter((one) => !belongs(one)) }
}
