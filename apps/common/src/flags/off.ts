import { type Dataset, InputError } from '@bayesblocks/core'
import { readDataset } from '@bayesblocks/io'
import type { Flags } from './groups'
import { readingFlags } from './options'

/** Reads the file of `off` as the source's is read or, if it is laid out otherwise, by its own names. */
export function readOff(bytes: Uint8Array, flags: Flags): Dataset {
  const { offColumn, weightColumn, ...alike } = readingFlags(flags)
  const { mode, hdu, timeColumn, countsColumn, valueColumn, errorColumn, ...general } = alike
  try {
    return readDataset(bytes, alike)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    const dataset = readDataset(bytes, general)
    const warning = `It could not be read as the source was, so it was read by its own names. ${dataset.reading}`
    return { ...dataset, warnings: [...dataset.warnings, warning] }
  }
}
