// Which background the options and the data ask for, and whether it can be had.
import type { Recipe } from '@bayesblocks/adapters'
import { type Cells, type Dataset, InputError, OptionError } from '@bayesblocks/core'
import { type JointOptions, type ModelOptions, type OffOptions, shown } from '../options'
import { explainingRange, type Target } from '../time/missed-range'
import { resolveRange } from '../time/times'
import { type Contrast, rounded } from './contrast'
import { fitModel } from './fitted'
import { functionModel, tableModel } from './known'
import { contrastModel } from './model'
import { otherOff, ownOff } from './off-counts'
import { contrastOff } from './on-off'

type Options = OffOptions & ModelOptions & JointOptions & Omit<Recipe, 'from' | 'to'>

export function hasOff(dataset: Dataset, { off }: OffOptions): boolean {
  return off !== undefined || (dataset.mode === 'bins' && dataset.off !== undefined)
}

/** Refuses what cannot go with a background, before any cells are made. */
export function checkBackground(datasets: readonly Dataset[], options: Options): void {
  const { off, offScale, background, joint, tick } = options
  const [source] = datasets
  const offset = datasets.some((one) => hasOff(one, options))
  if (offScale !== undefined && !(Number.isFinite(offScale) && offScale > 0)) {
    throw new OptionError(`\`offScale\` is ${shown(offScale)}, but must be a number above 0.`)
  }
  if (offScale !== undefined && !offset) {
    throw new OptionError('`offScale` needs a background to scale; add `off` or `offColumn`.')
  }
  if (!offset && background === undefined) return
  const name = off ? 'off' : offset ? 'offColumn' : 'background'
  const refuse = (reason: string) => {
    throw new OptionError(reason, { option: name })
  }
  if (joint) {
    refuse(
      `\`${name}\` gives one background, but joint blocks and lags would need one for each channel; analyse one band at a time.`,
    )
  }
  if (tick !== undefined)
    refuse(`\`tick\` is for plain counts, not for those against \`${name}\`; leave it out.`)
  if (offset && background !== undefined)
    refuse(`\`${name}\` and \`background\` conflict; give only one.`)
  if (off === undefined) return
  if (typeof off?.mode !== 'string') refuse('`off` must be a data set, as `readDataset` gives.')
  if (hasOff(source, {})) refuse('`off` and `offColumn` conflict; give only one.')
  for (const key of ['timeUnit', 'timeSystem', 'mjdRef'] as const) {
    if (!source[key] || !off[key] || String(source[key]) === String(off[key])) continue
    throw new InputError(
      `The source's ${key} is ${source[key]}, but that of \`off\` is ${off[key]}; they must share one time frame.`,
    )
  }
  if (off.mode === 'measures') return
  if ([source, off].some((one) => one.mode === 'events' && one.weights)) {
    refuse('Weights already allow for the background, and `off` needs plain counts; give only one.')
  }
  const [own, other] = [source, off].map((one) => (one.mode === 'bins' ? one.counts : one.times))
  if (own.some(Boolean) && own.length === other.length && own.every((one, i) => one === other[i])) {
    refuse('`off` holds the same data as the source; give those of a background region.')
  }
}

/** The cells against their background, if they have one. `source` and `off` are on the cells' axis. */
export function contrastOf(
  cells: Cells,
  source: Dataset,
  options: Options,
  target: Target,
): Contrast | undefined {
  const { off, offScale, background } = options
  if (off?.mode === 'measures') {
    if (off.magnitude || 'magnitude' in cells) {
      throw new OptionError('Magnitudes cannot be subtracted as `off` would; give fluxes.')
    }
    cells.warnings.push(...off.warnings.map((warning) => `In \`off\`: ${warning}`))
    const table = {
      times: off.times,
      rates: off.values,
      errors: off.errorless ? undefined : off.errors,
    }
    return contrastModel(cells, tableModel(cells, 'off', table, offScale))
  }
  if (hasOff(source, options)) {
    if (cells.mode === 'measures' || cells.mode === 'spills' || off?.mode === 'spills') {
      throw new OptionError(
        'Counts from an off region need events or bins on both sides; for other data, `off` takes a curve of rates.',
      )
    }
    if (!off)
      return source.mode === 'bins' ? contrastOff(ownOff(cells, source, offScale)) : undefined
    const scale = offScale ?? Number(source.backScale) / Number(off.backScale)
    if (!(scale > 0 && scale < Infinity)) {
      throw new OptionError(
        "The files do not both state their region's size (BACKSCAL); give `offScale`, the source region's size over the background's.",
      )
    }
    const laid = otherOff(cells, source, off, options, scale)
    if (!offScale)
      laid.notes.unshift(`The off scale, ${rounded(scale)}, is the ratio of the files' BACKSCAL.`)
    return contrastOff(laid)
  }
  if (background === undefined) return undefined
  if (typeof background === 'function') {
    return contrastModel(cells, functionModel(cells, 'background', background))
  }
  if (typeof background === 'object' && background && 'times' in background) {
    return contrastModel(cells, tableModel(cells, 'background', background))
  }
  const intervals = (Array.isArray(background) ? background : []).map((one) =>
    resolveRange(target.frame, { ...one, name: 'background' }, target.origin),
  )
  if (intervals.length === 0 || !intervals.every(({ start, stop }) => start < stop)) {
    throw new OptionError(
      '`background` must list quiet intervals that each start before they stop; "none" is only for pulses and lags.',
    )
  }
  return contrastModel(
    cells,
    explainingRange(target, 'background', () => fitModel(cells, intervals)),
  )
}
