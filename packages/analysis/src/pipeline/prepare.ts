import {
  type Band,
  type Chip,
  type JointRecipe,
  makeCells,
  makeJointCells,
} from '@bayesblocks/adapters'
import {
  type Cells,
  type Dataset,
  goodTimesOf,
  OptionError,
  type ReportInput,
  underNames,
} from '@bayesblocks/core'
import { checkBackground, contrastOf } from '../background/choose'
import type { Contrast } from '../background/contrast'
import { whileBothOn } from '../background/off-counts'
import {
  type DataOptions,
  given,
  type JointOptions,
  type ModelOptions,
  type OffOptions,
  type SearchOptions,
} from '../options'
import { applyScatter } from '../scatter/apply'
import { frameOf } from '../time/frame'
import { type Resolved, resolveLengths } from '../time/lengths'
import { doubtRange, explainingRange, type Target } from '../time/missed-range'
import { resolveOrigin, shiftDataset } from '../time/origin'
import { type RangeOptions, rangesOf, remarkOnDates, resolveTime } from '../time/times'
import { identityOf } from './identity'
import { refuseShape } from './shape'
import { doubtCopies, listDatasets } from './together'
/** The cells to analyse, on the axis that `origin` gives, and the report's account of them. */
export interface Prepared {
  cells: Cells
  input: ReportInput
  /** With a background: the data as they were seen, and how `cells` came from them. */
  contrast?: Contrast
  /** The detectors behind the cells, where their good times differ. */
  chips?: Chip[]
  /** What a range that misses these cells is explained with. */
  target: Target
}

/** A symbol, so that it travels with the options and is neither checked nor recorded as one. */
export const ON_PREPARED = Symbol('onPrepared')

interface Listening {
  [ON_PREPARED]?: (prepared: Prepared) => void
}

/**
 * Moves data sets to their origin, selects from them, converts them and makes them into cells.
 * The cells are set against the counts off the source, or against `model`, if there is either.
 * The options come back with their lengths in the unit of the data.
 */
export function prepare<
  O extends RangeOptions & JointOptions & OffOptions & Pick<SearchOptions, 'shape'> & Listening,
>(
  data: Dataset | readonly Dataset[],
  stated: O,
  model?: ModelOptions['background'],
): Prepared & { options: Resolved<O> } {
  const datasets = listDatasets(data, stated)
  const [dataset] = datasets
  const resolved = resolveLengths(dataset, stated)
  const options = resolved as Resolved<DataOptions & JointOptions & OffOptions>
  for (const one of datasets) checkConversion(one, options)
  checkBackground(datasets, { ...options, background: model })
  // The origin ignores the selection, so that reports on different channels share one axis.
  const { bins, binWidth, spill, files } = options
  const origin = resolveOrigin(dataset, options.origin, () =>
    Math.min(...datasets.map((one) => cellsOf([one], { bins, binWidth, spill }).cells.starts[0])),
  )
  const move = (one: Dataset) => (origin === undefined ? one : shiftDataset(one, origin))
  const off = options.off && move(options.off)
  const shifted = datasets.map((one) => (off ? whileBothOn(move(one), off) : move(one)))
  const [from, to] = (['from', 'to'] as const).map((name) => {
    const time = options[name]
    return time === undefined ? time : resolveTime(dataset, name, time, origin)
  })
  const unranged: Target = {
    frame: dataset,
    origin,
    ranges: rangesOf(stated),
    cells: () => allCells(shifted, options),
  }
  const {
    cells: made,
    bands,
    chips,
    notes,
  } = explainingRange(unranged, 'from', () => cellsOf(shifted, { ...options, from, to }))
  const dates = remarkOnDates(dataset, stated)
  made.warnings.push(
    ...doubtCopies(datasets),
    ...doubtRange(unranged, shifted, { start: from ?? -Infinity, stop: to ?? Infinity }),
    ...dates.warnings,
  )
  // An edge worked out again from shifted times can miss 0 by a rounding of the origin.
  const rounding = 2 * Number.EPSILON * Math.abs(origin ?? 0)
  if (options.origin === 'start' && Math.abs(made.starts[0]) <= rounding) made.starts[0] = 0

  const against = { ...options, off, background: model }
  // A fit must know the noise, or it would follow it. Other backgrounds come first, since their own
  // changes are no scatter.
  const early = Array.isArray(model) ? applyScatter(made, dataset, options) : undefined
  const contrast = contrastOf(early?.cells ?? made, shifted[0], against, {
    ...unranged,
    cells: () => made,
  })
  if (contrast) refuseShape(stated, 'background')
  const cells = contrast?.source ?? made
  notes.push(...(contrast?.notes ?? []))

  const searched = contrast?.cells ?? cells
  const noise = early ? { ...early, cells: searched } : applyScatter(searched, dataset, options)
  notes.push(...noise.notes)

  const input: ReportInput = {
    ...(options.file !== undefined && { file: options.file }),
    ...(files && { files: [...files] }),
    format: [...new Set(datasets.map(({ format }) => format))].join(', '),
    reading: [
      ...new Set([...shifted.map(({ reading }) => reading), ...notes, ...dates.notes]),
    ].join(' '),
    mode: cells.mode,
    ...frameOf(dataset, origin),
    ...identityOf(datasets),
    ...('valueName' in dataset && { valueName: dataset.valueName }),
    ...('valueUnit' in dataset && { valueUnit: dataset.valueUnit }),
    ...('magnitude' in cells && { magnitude: true }),
    start: cells.starts[0],
    stop: cells.stops[cells.stops.length - 1],
    cells: cells.starts.length,
    goodTimes: goodTimesOf(cells),
    ...(bands && { channels: bands }),
    ...(cells.mode === 'measures'
      ? { points: total(cells.points) }
      : { counts: total(cells.counts), exposure: total(cells.exposure) }),
    ...(noise.scatter && { scatter: noise.scatter }),
    ...(contrast && { background: contrast.account }),
  }
  const prepared = {
    cells: noise.cells,
    input,
    contrast,
    chips,
    target: { ...unranged, cells: () => cells },
    options: resolved,
  }
  stated[ON_PREPARED]?.(prepared)
  return prepared
}

function checkConversion({ mode }: Dataset, { bins, binWidth, spill, tick }: DataOptions): void {
  const [first, second] = given({ bins, binWidth, spill })
  if (second) throw new OptionError(`\`${first}\` and \`${second}\` conflict; give only one.`)
  if (first && mode !== 'events' && !(first === 'spill' && mode === 'spills')) {
    throw new OptionError(`\`${first}\` converts events, but the data are ${mode}; leave it out.`)
  }
  if (tick !== undefined && mode === 'measures') {
    throw new OptionError('`tick` does not apply to measures; leave it out.')
  }
}

/** The cells at all times. Events stay unbinned, since bins that suit a range may be too many. */
function allCells(datasets: Dataset[], options: Resolved<DataOptions & JointOptions>): Cells {
  const { channels, energy, detectors, joint, bands, spill } = options
  const recipe = { channels, energy, detectors, joint, bands, spill }
  const { cells } = cellsOf(datasets, recipe)
  // Bins would start at the first event, and a table's times are counted from there.
  if (options.bins ?? options.binWidth) {
    cells.starts[0] = cellsOf(datasets, { ...recipe, bins: 1 }).cells.starts[0]
  }
  return cells
}

function cellsOf(
  datasets: Dataset[],
  recipe: JointRecipe & JointOptions,
): { cells: Cells; bands?: Band[]; chips?: Chip[]; notes: string[] } {
  return underNames({ start: 'from', stop: 'to' }, () =>
    recipe.joint ? makeJointCells(datasets, recipe) : makeCells(datasets[0], recipe),
  )
}

/** A compensated sum, so that a million small exposures add up to the time that they cover. */
function total(values: ArrayLike<number>): number {
  let sum = 0
  let lost = 0
  for (let i = 0; i < values.length; i++) {
    const term = values[i] - lost
    const next = sum + term
    lost = next - sum - term
    sum = next
  }
  return sum
}
