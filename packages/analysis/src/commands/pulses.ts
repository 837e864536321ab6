import { type Dataset, OptionError, type PulsesReport } from '@bayesblocks/core'
import {
  type BackgroundOptions,
  type DurationOptions,
  findPulses,
  fitPulses,
  measureDurations,
} from '@bayesblocks/pulses'
import { doubtDeficit } from '../background/deficit'
import { netCells, restate } from '../background/restate'
import {
  DATA_OPTIONS,
  OFF_OPTIONS,
  type OffOptions,
  type QuietOptions,
  type SearchOptions,
  shown,
} from '../options'
import { prepare } from '../pipeline/prepare'
import { assembleReport } from '../pipeline/report'
import { checkSearchOptions, search } from '../pipeline/search'
import { hasShape } from '../pipeline/shape'
import { doubtStaircase } from '../scatter/staircase'
import { explainingRange, type Target } from '../time/missed-range'
import { resolveRange } from '../time/times'

/** The options of `pulses`. */
export interface PulsesOptions
  extends SearchOptions,
    OffOptions,
    QuietOptions,
    Pick<DurationOptions, 'percent'> {
  /** Also find the highest net rate over a stretch of this length. */
  peakScale?: number | string
  /** Also fit all pulses together, in the shape of Norris et al. 1996. */
  fit?: boolean
}

/**
 * Finds the blocks of a data set, and from them the background, pulses and durations of its burst
 * (Scargle 1998, section 3). Near linear in the number of cells on noisy data.
 *
 * @throws OptionError when an option is unknown, out of range, does not apply or conflicts.
 * @throws InputError when the data cannot be made into cells, or a quiet interval holds none.
 * @example
 * const { durations, fit } = pulses(readDataset(bytes), { origin: 'trigger', fit: true })
 */
export function pulses(
  dataset: Dataset | readonly Dataset[],
  options: PulsesOptions = {},
): PulsesReport {
  checkSearchOptions(options, [
    ...DATA_OPTIONS,
    ...OFF_OPTIONS,
    'background',
    'percent',
    'peakScale',
    'fit',
  ])
  const { percent, fit = false } = options
  if (typeof fit !== 'boolean') {
    throw new OptionError(`\`fit\` is ${shown(fit)}, but must be true or false.`)
  }
  const prepared = prepare(dataset, options)
  const { cells: searched, contrast, input, target } = prepared
  const { peakScale, onProgress } = prepared.options
  const half = (k: number) => onProgress && ((done: number) => onProgress((k + done) / 2))
  const searchOptions = fit ? { ...prepared.options, onProgress: half(0) } : prepared.options
  const background = resolveBackground(target, options)
  const found = restate(search(searched, searchOptions), searched, contrast)
  const { method, blocks, posterior } = found
  // The finder reads peaks and quiet times from the steps between flat blocks.
  const flat = hasShape(options)
    ? search(searched, {
        ...searchOptions,
        shape: undefined,
        exactUpTo: undefined,
        onProgress: undefined,
      })
    : found
  const cells = contrast ? netCells(contrast, searched, blocks) : searched
  const { triggerTime } = input
  const net =
    contrast !== undefined || [dataset].flat().every((one) => one.mode === 'measures' && one.net)
  const { warnings: finding, ...burst } = explainingRange(target, 'background', () =>
    findPulses(cells, flat.blocks, { background, triggerTime, net }),
  )
  const { warnings: timing, ...timed } = measureDurations(cells, burst, { percent, peakScale })
  const fitted = fit ? fitPulses(cells, burst, { onProgress: half(1) }) : undefined
  if (fit) onProgress?.(1)
  return assembleReport(
    'pulses',
    prepared,
    options,
    {
      method,
      blocks,
      ...(posterior && { posterior }),
      ...burst,
      ...timed,
      ...(flat !== found && {
        notes: [
          `The background, pulses and durations come from a search for flat blocks, which found ${flat.blocks.length}; the shape changes only the blocks that are reported.`,
          ...(burst.notes ?? []),
        ],
      }),
      ...(fitted && { fit: fitted.fit }),
    },
    [
      ...found.warnings,
      ...flat.warnings,
      ...doubtDeficit(blocks, input),
      ...doubtStaircase(blocks, input, method),
      ...finding,
      ...timing,
      ...(fitted?.warnings ?? []),
    ],
  )
}

export function resolveBackground(
  { frame, origin }: Target,
  { background }: QuietOptions,
): BackgroundOptions['background'] {
  if (background === undefined || background === 'none') return background
  // What is not a list of closed intervals is passed on as one that `findPulses` refuses.
  return Array.isArray(background)
    ? background.map((one) => resolveRange(frame, { ...one, name: 'background' }, origin))
    : []
}
