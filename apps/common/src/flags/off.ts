import { type Dataset, InputError } from '@bayesblocks/core'
import { type ReadOptions, readDataset } from '@bayesblocks/io'
import type { Flags } from './groups'
import { readingFlags } from './options'

function attempt(bytes: Uint8Array, options: ReadOptions): Dataset | InputError {
  try {
    return readDataset(bytes, options)
  } catch (error) {
    if (error instanceof InputError) return error
    throw error
  }
}

function readOtherwise(dataset: Dataset, how: string): Dataset {
  const warning = `It could not be read as the source was, so it was read ${how}. ${dataset.reading}`
  return { ...dataset, warnings: [...dataset.warnings, warning] }
}

/** Reads the file of `off` as the source's is read or, if it is laid out otherwise, by its own names. */
export function readOff(bytes: Uint8Array, flags: Flags): Dataset {
  const { offColumn, weightColumn, ...alike } = readingFlags(flags)
  const same = attempt(bytes, alike)
  if (!(same instanceof InputError)) return same

  const { mode, hdu, timeColumn, countsColumn, valueColumn, errorColumn, ...general } = alike
  const own = attempt(bytes, general)
  if (!(own instanceof InputError)) return readOtherwise(own, 'by its own names')

  // Counts must be chosen as the source's were. A model curve need not be, and only bins are bins.
  const { where, absentBins, countsAre, ...plain } = general
  const whole = attempt(bytes, plain)
  if (whole instanceof InputError) throw own
  if (whole.mode !== 'measures' && (where || whole.mode === 'bins')) throw own
  return readOtherwise(whole, 'by its own names, and whole')
}
