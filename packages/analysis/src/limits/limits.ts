import {
  type Block,
  type Cells,
  type Dataset,
  InputError,
  type Interval,
  type Limit,
  type LimitsReport,
  OptionError,
  type ReportInput,
  shownUnit,
} from '@bayesblocks/core'
import { mustRise, optimalBlocks, penaltyFinder } from '@bayesblocks/segmenter'
import { createRandom } from '@bayesblocks/simulate'
import { hasOff } from '../background/choose'
import { DATA_OPTIONS, type JointOptions, type SearchOptions } from '../options'
import { prepare } from '../pipeline/prepare'
import { assembleReport } from '../pipeline/report'
import { checkSearchOptions, search } from '../pipeline/search'
import { refuseShape } from '../pipeline/shape'
import { liveTime, placeInGoodTime, placeOverInstants, shareSeen } from './place-burst'
import { findThreshold } from './threshold'
import { trialCells } from './trial-cells'

/** The options of `limits`. */
export interface LimitsOptions
  extends Omit<SearchOptions, keyof JointOptions | 'blocks' | 'deadTime' | 'level' | 'exactUpTo'> {
  /** The lengths of the bursts. By default, up to eight from a cell's length to a tenth of the data. */
  durations?: readonly (number | string)[]
  /** How many bursts to try for each duration; 400 by default. */
  trials?: number
  seed?: number
}

const FOUND = 0.9
const MOST_DURATIONS = 8

/**
 * For each duration, the faintest flat-topped burst that the search would have found nine times in
 * ten in this observation (Scargle 1998, section 4). Bursts are put at random good times into
 * simulated steady data with the same rate, gaps and exposures. A trial costs at most one search.
 * Among magnitudes a burst is a fall, which Gaussian noise hides just as well as a rise.
 *
 * @throws OptionError when an option is unknown, out of range, does not apply or conflicts.
 * @throws InputError when the data cannot be made into cells, or hold no counts.
 * @example
 * const { limits } = limits(readDataset(bytes), { durations: [0.001, 0.01, 0.1] })
 */
export function limits(dataset: Dataset, options: LimitsOptions = {}): LimitsReport {
  checkSearchOptions(options, [...DATA_OPTIONS, 'durations', 'trials', 'seed'])
  refuseShape(options, 'limits')
  const { trials = 400, seed = 1, onProgress } = options
  const { joint, deadTime, blocks: count }: SearchOptions = options
  if (count !== undefined) {
    throw new OptionError(
      'With `blocks`, edges are found whether or not there is a burst, so no limit follows; leave it out.',
    )
  }
  if (options.method === 'posterior' || joint) {
    throw new OptionError(
      'Limits take thousands of searches, so they are for the optimal and iterative methods, without `joint`.',
      { option: 'method' },
    )
  }
  if (deadTime !== undefined) {
    throw new OptionError('The simulated data of limits have no dead time; leave `deadTime` out.')
  }
  if (!(Number.isInteger(trials) && trials >= 50)) {
    throw new OptionError(`\`trials\` is ${trials}, but it must be a whole number of 50 or more.`)
  }
  if (hasOff(dataset, {})) {
    throw new OptionError(
      'The simulated data of limits have a steady background; leave `offColumn` out.',
    )
  }
  const random = createRandom(seed)
  const prepared = prepare(dataset, options)
  const { cells, input, chips } = prepared
  const durations = chooseDurations(input, prepared.options.durations)
  const quietly = { ...prepared.options, onProgress: undefined }
  const { method, blocks, warnings } = search(cells, quietly)
  // Counts with a dispersion are drawn as Poisson clumps, each of that many counts.
  const clump = cells.mode === 'measures' ? 1 : (cells.dispersion ?? 1)
  const minCounts = quietly.minCounts && quietly.minCounts / clump
  const draw = trialCells(cells, chips, random)
  const penaltyOf = method.falseAlarm ? penaltyFinder(method.falseAlarm) : undefined
  const isFound = (some: Cells, burst: Interval): boolean => {
    if (method.name !== 'optimal' || quietly.minDuration) {
      return standsOut(search(some, { ...quietly, minCounts }).blocks, burst)
    }
    const penalty = penaltyOf?.(some) ?? method.penalty
    return (
      mustRise(some, burst, penalty) || standsOut(optimalBlocks(some, { penalty }).blocks, burst)
    )
  }
  const { rate, noiseIn } = steadyLevel(cells, input)
  if (blocks.length > 1) {
    warnings.push(
      'The data vary, but the limits are for steady data at their mean; `from` and `to` can pick a quiet stretch.',
    )
  }
  if (cells.mode === 'events' && (input.counts ?? 0) > 1.1 * input.cells) {
    warnings.push(
      'Many events share a stamp, but the simulated ones do not; limits for bursts as short as a step of the clock are too low.',
    )
  }

  const widthless = dataset.mode === 'measures' && dataset.widths === undefined
  const instants = widthless && cells.mode === 'measures' ? cells.centres : undefined
  const unseen = durations.filter((one) => instants && shareSeen(instants, one) < FOUND)
  if (unseen.length > 0) {
    warnings.push(
      `Over one in ten bursts of duration ${showLength(input, Math.max(...unseen))} or less would fall between the measurements; the limits are for those that cover one.`,
    )
  }

  const found = durations.flatMap((duration, k): Limit[] => {
    const shows = (amplitude: number): boolean => {
      const burst = instants
        ? placeOverInstants(cells, instants, duration, random)
        : placeInGoodTime(input, duration, random())
      const step = { ...burst, rate: amplitude / clump }
      const some = draw({ seed: Math.floor(random() * 2 ** 53), background: rate / clump, step })
      return some !== undefined && isFound(some, step)
    }
    const report = (done: number) => onProgress?.((k + done) / durations.length)
    const amplitude = findThreshold(
      shows,
      { guess: 3 * noiseIn(duration), chance: FOUND, trials },
      report,
    )
    if (amplitude === undefined)
      warnings.push(
        `No burst of duration ${showLength(input, duration)}, however bright, is found nine times in ten.`,
      )
    return amplitude === undefined ? [] : [{ duration, amplitude, netCounts: amplitude * duration }]
  })
  onProgress?.(1)
  return assembleReport(
    'limits',
    prepared,
    options,
    { method, rate, trials, seed, limits: found },
    warnings,
  )
}

/** A length as it can be typed. */
function showLength(input: ReportInput, length: number): string {
  const { unit = '', scale } = shownUnit(input)
  return `${Number((length / scale).toPrecision(6))}${scale === 1 ? '' : unit}`
}

function chooseDurations(input: ReportInput, asked: readonly number[] | undefined): number[] {
  const most = liveTime(input) / 2
  if (asked !== undefined) {
    if (Array.isArray(asked) && asked.length > 0 && asked.every((one) => one > 0 && one <= most))
      return [...asked]
    throw new OptionError(
      `\`durations\` must each be above 0 and at most half of the good time, ${showLength(input, most)}.`,
    )
  }
  if (input.cells < 4)
    throw new InputError(
      'The data are too few to tell a burst from the rest; give a longer observation.',
    )
  // Half decades, as 1 and 3 times a power of ten; whole ones where those would be too many.
  const [low, high] = [(2 * most) / input.cells, most / 5].map((time) =>
    Math.round(2 * Math.log10(time)),
  )
  const stride = Math.ceil((high - low + 1) / MOST_DURATIONS) || 1
  const halves = Array.from(
    { length: Math.max(Math.floor((high - low) / stride), 0) + 1 },
    (_, i) => low + i * stride,
  )
  return halves.map((half) => Number(`${half % 2 ? 3 : 1}e${Math.floor(half / 2)}`))
}

/** The mean rate or value, and about one sigma of it over a duration. */
function steadyLevel(
  cells: Cells,
  input: ReportInput,
): { rate: number; noiseIn(duration: number): number } {
  if (cells.mode !== 'measures') {
    const rate = (input.counts ?? 0) / (input.exposure ?? 1)
    if (rate === 0)
      throw new InputError('The data hold no counts, so there is no rate to simulate.')
    const { dispersion = 1 } = cells
    return {
      rate,
      noiseIn: (duration) => Math.sqrt(dispersion * (rate * duration + dispersion)) / duration,
    }
  }
  const [whole] = search(cells, { penalty: Number.MAX_VALUE / 8 }).blocks
  const [rate, error] = 'value' in whole ? [whole.value, whole.error] : [0, 1]
  return { rate, noiseIn: (duration) => error * Math.sqrt(liveTime(input) / duration) }
}

/** Whether a block that meets the burst is higher than a neighbour. */
function standsOut(blocks: Block[], burst: Interval): boolean {
  const heights = blocks.map((block) => ('rate' in block ? block.rate : block.value))
  return blocks.some(
    ({ start, stop }, k) =>
      start < burst.stop &&
      burst.start < stop &&
      (heights[k] > heights[k - 1] || heights[k] > heights[k + 1]),
  )
}
