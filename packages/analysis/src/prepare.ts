import { type Band, type JointRecipe, makeCells, makeJointCells } from '@bayesblocks/adapters'
import {
  type Cells,
  type Dataset,
  goodTimesOf,
  InputError,
  OptionError,
  type ReportInput,
} from '@bayesblocks/core'
import { resolveEnd } from './dates'
import { frameOf } from './frame'
import { identityOf } from './identity'
import { type DataOptions, given, type JointOptions } from './options'
import { resolveOrigin, shiftDataset } from './origin'
import { doubtCopies, listDatasets } from './together'

/** The cells to analyse, on the axis that `origin` gives, and the report's account of them. */
export interface Prepared {
  cells: Cells
  input: ReportInput
}

/** Moves data sets to their origin, selects from them, converts them and makes them into cells. */
export function prepare(
  data: Dataset | readonly Dataset[],
  options: DataOptions & JointOptions,
): Prepared {
  const datasets = listDatasets(data, options)
  const [dataset] = datasets
  for (const one of datasets) checkConversion(one, options)
  // The origin ignores the selection, so that reports on different channels share one axis.
  const { from, to, bins, binWidth, spill, files } = options
  const origin = resolveOrigin(dataset, options.origin, () =>
    Math.min(...datasets.map((one) => cellsOf([one], { bins, binWidth, spill }).cells.starts[0])),
  )
  const shifted = datasets.map((one) => (origin === undefined ? one : shiftDataset(one, origin)))
  const { cells, bands } = cellsOf(shifted, {
    ...options,
    from: resolveEnd(dataset, 'from', from, origin),
    to: resolveEnd(dataset, 'to', to, origin),
  })
  cells.warnings.push(...doubtCopies(datasets))
  // An edge worked out again from shifted times can miss 0 by a rounding of the origin.
  const rounding = 2 * Number.EPSILON * Math.abs(origin ?? 0)
  if (options.origin === 'start' && Math.abs(cells.starts[0]) <= rounding) cells.starts[0] = 0

  const input: ReportInput = {
    ...(options.file !== undefined && { file: options.file }),
    ...(files && { files: [...files] }),
    format: [...new Set(datasets.map(({ format }) => format))].join(', '),
    reading: [...new Set(datasets.map(({ reading }) => reading))].join(' '),
    mode: cells.mode,
    ...frameOf(dataset, origin),
    ...identityOf(datasets),
    ...('valueUnit' in dataset && { valueUnit: dataset.valueUnit }),
    start: cells.starts[0],
    stop: cells.stops[cells.stops.length - 1],
    cells: cells.starts.length,
    goodTimes: goodTimesOf(cells),
    ...(bands && { channels: bands }),
    ...(cells.mode === 'measures'
      ? { points: total(cells.points) }
      : { counts: total(cells.counts), exposure: total(cells.exposure) }),
  }
  return { cells, input }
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

function cellsOf(
  datasets: Dataset[],
  recipe: JointRecipe & JointOptions,
): { cells: Cells; bands?: Band[] } {
  try {
    return recipe.joint
      ? makeJointCells(datasets, recipe)
      : { cells: makeCells(datasets[0], recipe) }
  } catch (error) {
    // The adapters know the ends of the range by other names.
    if (error instanceof InputError) {
      error.message = error.message.replace('`start`', '`from`').replace('`stop`', '`to`')
    }
    throw error
  }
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
