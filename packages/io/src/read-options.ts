import { type Mode, OptionError } from '@bayesblocks/core'
import { quote } from './fields'

/** How to read a file, where it does not say. A column is a name, or a number from 1. */
export interface ReadOptions {
  mode?: Mode
  timeColumn?: string | number
  /** `NAME[2]` is the second element of a vector, here and for the values and errors. */
  countsColumn?: string | number
  valueColumn?: string | number
  errorColumn?: string | number
  /** What each event counts for: a probability, or a mask's weight of either sign. */
  weightColumn?: string | number
  /** The counts of a background region in each bin. */
  offColumn?: string | number
  /** Whether upper limits are left out, as by default, or each stands as a value of 0 with an error. */
  upperLimits?: 'drop' | 'use'
  /** The confidence of the limits that are used: the file's own by default, or else 0.95. */
  limitLevel?: number
  /** The unit that the file's times are in. It labels them and converts nothing. */
  timeUnit?: string
  /** The zone of dates that state none: a name such as `'Europe/Berlin'`, or `'+05:30'`. */
  timeZone?: string
  /** What numbers in the time column count from, which makes them dates. */
  epoch?: 'unix' | 'mjd' | 'jd'
  /** Whether day or month comes first in dates such as 03/04/2024. */
  dateOrder?: 'dmy' | 'mdy'
  /** Text: whether the comma in `1,234` marks decimals, where no other number shows it. */
  decimalMark?: 'point' | 'comma'
  /** The table to read, by name or by number. In FITS the primary header is 0. */
  hdu?: string | number
  /** The table of good times, likewise; or `'none'` to set all good times aside. */
  gti?: string | number
  /** The flagged rows to drop: those that the mission calls bad, all, none, or those with these bits. */
  quality?: 'default' | 'strict' | 'none' | number
  /** Keeps the rows that meet every `COLUMN=VALUE`. Values for one column are alternatives. */
  where?: string[]
  /** Whether rows that repeat earlier ones are dropped, as by default, or kept. */
  repeats?: 'drop' | 'keep'
  /** The period after which the clock starts again from 0, or `'none'` if it never does. */
  wrap?: number | 'none'
  /** Whether bins that have no row were not observed, or held no counts. */
  absentBins?: 'gaps' | 'empty'
  /** Whether each row's counts are its own, or the total so far. */
  countsAre?: 'own' | 'cumulative'
  /** The detectors wanted. Only BATSE's photon lists and GBM's trigger data heed this. */
  detectors?: number[]
}

export const MODES: readonly Mode[] = ['events', 'bins', 'spills', 'measures']

const CHOICES = {
  mode: MODES,
  epoch: ['unix', 'mjd', 'jd'],
  dateOrder: ['dmy', 'mdy'],
  repeats: ['drop', 'keep'],
  absentBins: ['gaps', 'empty'],
  countsAre: ['own', 'cumulative'],
  upperLimits: ['drop', 'use'],
} as const

/** Refuses the values that are wrong for any file. */
export function checkReadOptions(options: ReadOptions): void {
  const { quality = 'default', where = [], wrap = 'none', limitLevel } = options
  const refuse = (name: keyof ReadOptions, wanted: string) =>
    new OptionError(`\`${name}\` is ${quote(options[name])}, but must be ${wanted}.`)
  for (const name of Object.keys(CHOICES) as (keyof typeof CHOICES)[]) {
    const choices: readonly string[] = CHOICES[name]
    if (!choices.includes(options[name] ?? choices[0])) {
      throw refuse(name, `one of ${choices.join(', ')}`)
    }
  }
  const isMask = typeof quality === 'number' && quality === quality >>> 0
  if (!isMask && !['default', 'strict', 'none'].includes(String(quality))) {
    throw refuse('quality', 'default, strict, none, or a mask of up to 32 bits')
  }
  if (!Array.isArray(where) || !where.every((one) => /^[^=]+=/.test(one))) {
    throw refuse('where', 'a list of conditions such as filter=g')
  }
  if (limitLevel !== undefined && !(limitLevel > 0.5 && limitLevel < 1)) {
    throw refuse('limitLevel', 'a probability above 0.5 and below 1, such as 0.95')
  }
  if (limitLevel !== undefined && options.upperLimits !== 'use') {
    throw new OptionError('`limitLevel` is for limits that are used; set `upperLimits` to use.')
  }
  if (wrap !== 'none' && !(Number.isFinite(wrap) && wrap > 0)) {
    throw refuse('wrap', 'a period above 0, or none')
  }
}
