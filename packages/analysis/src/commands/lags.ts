import { type Dataset, type LagsReport, OptionError } from '@bayesblocks/core'
import { measureLags } from '@bayesblocks/pulses'
import { DATA_OPTIONS, type QuietOptions, type SearchOptions } from '../options'
import { prepare } from '../pipeline/prepare'
import { assembleReport } from '../pipeline/report'
import { checkSearchOptions, search } from '../pipeline/search'
import { refuseShape } from '../pipeline/shape'
import { explainingRange } from '../time/missed-range'
import { resolveBackground } from './pulses'

/** The options of `lags`. It is always joint. */
export interface LagsOptions extends SearchOptions, QuietOptions {
  /** The channel to time the others against: its name, or its place from 1. The first by default. */
  reference?: string | number
}

/**
 * Finds the joint blocks of a burst's channels, and from them each channel's delay against a
 * reference. A positive lag is a later arrival. About n log n in the number of cells.
 *
 * @throws OptionError when an option is unknown or out of range, or the data have no channels.
 * @throws InputError when the data cannot be made into cells, or the reference is too faint.
 * @example
 * const { lags } = lags(readDataset(bytes), { bands: '10:50,50:300', reference: 2 })
 */
export function lags(dataset: Dataset | readonly Dataset[], options: LagsOptions = {}): LagsReport {
  if (options.joint === false)
    throw new OptionError('Lags come from joint blocks; leave `joint` out.')
  refuseShape(options, 'lags')
  const jointly = { ...options, joint: true }
  checkSearchOptions(jointly, [...DATA_OPTIONS, 'reference', 'background'])
  const prepared = prepare(dataset, jointly)
  const { cells, input, target } = prepared
  const background = resolveBackground(target, options)
  const { method, blocks, posterior, warnings: searching } = search(cells, prepared.options)
  const { warnings, ...found } = explainingRange(target, 'background', () =>
    measureLags(cells, blocks, {
      reference: options.reference,
      background,
      triggerTime: input.triggerTime,
    }),
  )
  const results = { method, ...found, blocks, ...(posterior && { posterior }) }
  return assembleReport('lags', prepared, options, results, [...searching, ...warnings])
}
