import {
  type Background,
  backgroundAt,
  type Cells,
  type CountCells,
  InputError,
  type Interval,
  type Lag,
  OptionError,
} from '@bayesblocks/core'
import type { BackgroundOptions } from '../background/find'
import { fitPolynomial, type Polynomial } from '../background/polynomial'
import { findPulses } from '../find-pulses'
import { noiseOf } from '../noise'
import { blockPieces, cellAt, lengthOf, type Piece, pieceOf } from '../pieces'
import { type Profile, profileOf } from './profile'

export interface LagOptions extends Omit<BackgroundOptions, 'net'> {
  /** The channel to time the others against: its name, or its place from 1. The first by default. */
  reference?: string | number
}

export interface LagResult {
  reference: string
  lags: Lag[]
  warnings: string[]
}

/** A channel must show the burst at this many sigmas to be timed. */
const FAINTEST = 6
/** No lag is sought beyond this share of the burst's length. */
const FURTHEST = 0.4

/** A channel without a name of its own is named "channel 1" or "channels 1-3" already. */
const called = (name: string) => (/^channels? /i.test(name) ? name : `channel ${name}`)

/**
 * The delay of each channel against a reference. The joint blocks, smoothed and with the reference's
 * rates, are slid to where they fit each channel best, and lags are the differences of those shifts.
 * A positive lag is a
 * later arrival. Linear in the number of cells and of channels.
 *
 * @throws OptionError without two channels, or for a reference that is not one. InputError when the
 * reference is too faint.
 * @example
 * const { lags } = measureLags(cells, optimalBlocks(cells, { joint: true }).blocks)
 */
export function measureLags(
  cells: Cells,
  blocks: readonly Interval[],
  options: LagOptions = {},
): LagResult {
  const pieces = blockPieces(cells, blocks)
  const channels = cells.mode === 'measures' ? [] : (cells.channels ?? [])
  if (cells.mode === 'measures' || channels.length < 2) {
    throw new OptionError('Lags need events or bins in two channels or more.')
  }
  const { reference: asked = 1, ...forBackground } = options
  const names = channels.map(({ name }) => name)
  const reference =
    names.includes(String(asked)) && options.reference !== undefined
      ? String(asked)
      : names[Number(asked) - 1]
  if (reference === undefined) {
    throw new OptionError(
      `\`reference\` is ${JSON.stringify(asked)}, but the channels are ${names.join(', ')}.`,
    )
  }
  const { warnings, ...burst } = findPulses(cells, blocks, forBackground)
  if (burst.pulses.length === 0)
    return {
      reference,
      lags: [],
      warnings: [...warnings, 'No pulse was found, so there is nothing to time.'],
    }
  if (burst.pulses.some(({ truncated }) => truncated))
    warnings.push('A pulse that is cut off pulls the lags toward 0.')

  const parts = channels.map(({ counts, exposure = cells.exposure }) => {
    const channel = { ...cells, counts, exposure }
    return { channel, floor: floorOf(channel, burst.background) }
  })
  // Heights from all channels would hold each one's own noise, and pull its shift toward 0.
  const model = parts[names.indexOf(reference)]
  const profile = model.floor && profileOf(model.channel, model.floor, pieces, burst.pulses)
  const shifts = parts.map(
    ({ channel, floor }) => floor && profile && bestShift(channel, floor, profile),
  )
  const zero = shifts[names.indexOf(reference)]
  if (!zero)
    throw new InputError(
      `The burst is too faint in ${called(reference)} to be timed; choose another \`reference\`.`,
    )
  const lags = names.flatMap((name, c) => {
    const own = shifts[c]
    if (!own) warnings.push(`The burst is too faint in ${called(name)} to be timed.`)
    if (!own || name === reference) return []
    return [{ name, lag: own.shift - zero.shift, error: Math.hypot(own.error, zero.error) }]
  })
  return { reference, lags, warnings }
}

/** The cells within an interval, in runs of about `length`, less those that have no exposure. */
function runsIn(cells: CountCells, { start, stop }: Interval, length: number): Piece[] {
  const runs: Piece[] = []
  const end = cellAt(cells, stop)
  for (let from = cellAt(cells, start); from < end; ) {
    const to = Math.min(Math.max(cellAt(cells, cells.starts[from] + length), from + 1), end)
    runs.push(pieceOf(cells, from, to))
    from = to
  }
  return runs.filter(({ x }) => x > 0)
}

/** One channel's background, fitted where that of all channels was. */
function floorOf(channel: CountCells, background: Background): Polynomial | undefined {
  const quiet = background.intervals.flatMap((interval) =>
    runsIn(channel, interval, lengthOf(background) / 128),
  )
  const options = {
    time: background.time,
    highest: background.coefficients.length - 1,
    window: background,
  }
  return quiet.length > 0 ? fitPolynomial(quiet, noiseOf(channel), options) : undefined
}

/** The shift of the profile that gives one channel's net counts the most weight, and its error. */
function bestShift(channel: CountCells, floor: Polynomial, profile: Profile) {
  const { range, finest } = profile
  const furthest = FURTHEST * lengthOf(range)
  const around = { start: range.start - furthest, stop: range.stop + furthest }
  const runs = runsIn(channel, around, Math.min(finest / 8, lengthOf(range) / 200))
  const net = runs.map(({ x, y, time }) => y - x * backgroundAt(floor, time))
  const weigh = (shift: number, order: number) =>
    runs.reduce((sum, { time }, i) => sum + net[i] * profile.at(time - shift, order), 0)
  const noise = (shift: number, order: number) =>
    Math.sqrt(
      (channel.dispersion ?? 1) *
        runs.reduce((sum, { y, time }) => sum + y * profile.at(time - shift, order) ** 2, 0),
    )

  // A scan finds the highest hump, and ever finer ones its top.
  let shift = 0
  for (
    let reach = furthest, steps = 200;
    reach > finest / 1e3;
    [reach, steps] = [reach / steps, 4]
  ) {
    const trials = Array.from(
      { length: 2 * steps + 1 },
      (_, i) => shift + (reach * (i - steps)) / steps,
    )
    const weights = trials.map((trial) => weigh(trial, 0))
    shift = trials[weights.indexOf(Math.max(...weights))]
  }
  const curvature = -weigh(shift, 2)
  const timed =
    weigh(shift, 0) > FAINTEST * noise(shift, 0) && Math.abs(shift) < furthest && curvature > 0
  return timed ? { shift, error: noise(shift, 1) / curvature } : undefined
}
