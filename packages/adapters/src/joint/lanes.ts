import { checkSize, InputError, OptionError } from '@bayesblocks/core'
import { BYTES } from '../arrays/bytes'
import type { Band, Banding } from './banding'

/** One data set of a joint search: all of it, the part that was selected, and that part's bands. */
export interface Source<D> extends Pick<Banding, 'labels'> {
  all: D
  data: D
  lanes: Lane[]
  /** Runs some work on this data set, and names it in any error and in the warnings. */
  attempt<T>(work: (warnings: string[]) => T): T
}

/** One channel of a joint search: a band of one data set. */
export interface Lane extends Band {
  /** Its place among the channels of all data sets. */
  index: number
  detector?: number
  shift: number
}

/** With four columns for each, these still fit in a FITS table. */
const MOST_CHANNELS = 240
const MOST_ENTRIES = 2e7

/** Refuses, before they are allocated, more counts by cell and channel than are of any use. */
export function checkWidth(channels: number, cells = 0): void {
  if (channels > MOST_CHANNELS) {
    throw new OptionError(
      `That makes ${channels} channels, but the limit is ${MOST_CHANNELS}; group them with \`bands\`.`,
    )
  }
  if (channels * cells > MOST_ENTRIES) {
    throw new InputError(
      `That makes ${cells} cells in each of ${channels} channels, but the limit is 2e7 in all; group the channels with \`bands\`, or use fewer cells.`,
    )
  }
  checkSize(cells, `cells in each of ${channels} channels`, channels * cells * BYTES.channel)
}

/**
 * The weights of the channels' exposures in that of their sum: their mean rates. With them, the
 * sum keeps its rate when a steady channel drops out.
 */
export function weightsOf(channels: { counts: Float64Array; exposure: Float64Array }[]): number[] {
  const sum = (values: Float64Array) => values.reduce((a, b) => a + b, 0)
  const rates = channels.map(({ counts, exposure }) => (sum(counts) || 0.5) / (sum(exposure) || 1))
  const total = rates.reduce((a, b) => a + b, 0)
  return rates.map((rate) => rate / total)
}
