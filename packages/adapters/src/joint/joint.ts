import {
  type BinDataset,
  type CountCells,
  type Dataset,
  type EventDataset,
  InputError,
  OptionError,
} from '@bayesblocks/core'
import { column } from '../arrays/columns'
import { refuseWeights } from '../cells/weights'
import { notesSince, readingWith } from '../notes'
import { type Recipe, selectLive } from '../recipe'
import { totalOf, totalRefused, withoutChannel } from '../select/bin-channels'
import type { Band, Banding } from './banding'
import { sortIntoBands } from './bands'
import { jointBins } from './bins'
import { jointEvents } from './events'
import { checkWidth, type Source } from './lanes'

/**
 * A recipe for cells with channels.
 *
 * @internal
 */
export interface JointRecipe extends Recipe {
  /**
   * A number of bands of about equal counts, channels as in `'1-2,3,4'`, keV as in
   * `'10:50,50:300'`, or `'detectors'`. By default, each channel of one data set, or each of several.
   */
  bands?: number | string
  /** A delay for each channel, which is subtracted from its times after the selection. */
  shift?: readonly number[]
  /** The name of each data set. */
  files?: readonly string[]
}

type Counted = EventDataset | BinDataset

/**
 * Cells with channels, for a joint search: the bands of one data set, or of several on one time
 * axis, each with its own good times and dead time. `bands` says what each channel holds. The time
 * is n log n for each channel.
 *
 * @throws OptionError for bands that overlap or are empty, or shifts that do not suit them.
 * @throws InputError for bins whose edges differ, or over 2e7 cells times channels.
 * @example
 * optimalBlocks(makeJointCells([dataset], { bands: '1-2,3,4' }).cells, { joint: true })
 * @internal
 */
export function makeJointCells(
  datasets: readonly Dataset[],
  recipe: JointRecipe = {},
): { cells: CountCells; bands: Band[]; notes: string[] } {
  if (recipe.spill !== undefined) {
    throw new OptionError('`joint` needs events or bins; leave `spill` out.')
  }
  const warnings: string[] = []
  const notes: string[] = []
  const sources = datasets.map((dataset, s) => {
    const name = datasets.length > 1 ? (recipe.files?.[s] ?? `file ${s + 1}`) : undefined
    return sourceOf(dataset, name, recipe, { warnings, notes })
  })
  const lanes = sources.flatMap((source) => source.lanes)
  checkWidth(lanes.length)
  const { shift = lanes.map(() => 0) } = recipe
  if (shift?.length !== lanes.length || !Array.from(shift).every(Number.isFinite)) {
    const names = lanes.length > 8 ? '' : ` (${lanes.map(({ name }) => name).join('; ')})`
    throw new OptionError(`\`shift\` needs ${lanes.length} delays, one for each channel${names}.`)
  }
  for (const [index, lane] of lanes.entries()) Object.assign(lane, { index, shift: shift[index] })

  const cells = combine(sources, recipe)
  return {
    cells: { ...cells, warnings: [...warnings, ...cells.warnings] },
    bands: lanes.map(({ index, shift, detector, ...band }) => band),
    notes,
  }
}

function combine(sources: Source<Counted>[], recipe: Recipe): CountCells {
  if (sources.every((one): one is Source<EventDataset> => one.data.mode === 'events')) {
    return jointEvents(sources, recipe)
  }
  if (sources.every((one): one is Source<BinDataset> => one.data.mode === 'bins')) {
    return jointBins(sources, recipe)
  }
  throw new InputError('Some files hold events and some bins; give files of one kind.')
}

/** `name` is given when the data set is one of several. */
function sourceOf(
  all: Dataset,
  name: string | undefined,
  recipe: JointRecipe,
  { warnings, notes }: Record<'warnings' | 'notes', string[]>,
): Source<Counted> {
  const named = (text: string) => (name === undefined ? text : `${name}: ${text}`)
  const attempt = <T>(work: (own: string[]) => T): T => {
    const own: string[] = []
    try {
      return work(own)
    } catch (error) {
      if (error instanceof InputError) error.message = named(error.message)
      throw error
    } finally {
      warnings.push(...own.map(named))
    }
  }
  return attempt((own) => {
    if (all.mode !== 'events' && all.mode !== 'bins') {
      throw new OptionError(`\`joint\` needs events or bins, but the data are ${all.mode}.`)
    }
    if (all.mode === 'events')
      refuseWeights(
        all,
        'Channels that are kept apart, by `joint` or for lags, must have the noise of plain counts',
      )
    if (all.mode === 'events') column('times', all.times, 'finite')
    const whole = name !== undefined && recipe.bands === undefined
    const total = all.mode === 'bins' && !whole ? totalOf(all) : undefined
    const data =
      all.mode === 'bins' && total !== undefined
        ? selectParts(all, total, recipe)
        : selectLive(all, recipe)
    const {
      bands,
      labels,
      notes: banded,
    } = whole ? asOneBand(data, name) : sortIntoBands(data, recipe.bands, total)
    own.push(...data.warnings)
    notes.push(...[...notesSince(all, data), ...banded].map(named))
    const lanes = bands.map((band) => ({
      ...band,
      name: whole || name === undefined ? band.name : `${name} ${band.name}`,
      index: 0,
      shift: 0,
    }))
    return { all, data, labels, lanes, attempt }
  })
}

/** The selection from the channels that `total` covers, which would count each photon twice. */
function selectParts(all: BinDataset, total: number, recipe: Recipe): BinDataset {
  const channels = recipe.channels?.filter((channel) => channel !== total)
  if (channels?.length === 0 && recipe.channels?.length) throw totalRefused(total, 'channels')
  const reading = readingWith(all, [
    `Left channel ${total} out of the joint search, since it covers the others.`,
  ])
  return selectLive({ ...withoutChannel(all, total), reading }, { ...recipe, channels })
}

function asOneBand(data: Counted, name: string): Banding {
  const labels = new Int32Array(data.mode === 'events' ? data.times.length : 0)
  return { bands: [{ name }], labels, notes: [] }
}
