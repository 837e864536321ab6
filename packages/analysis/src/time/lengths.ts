import { OptionError, type TimeFrame } from '@bayesblocks/core'
import { secondsIn } from '@bayesblocks/io'
import { shown } from '../options'

/** The options that are a length of time or a list of them, with the words that each also takes. */
const LENGTHS = {
  binWidth: [],
  deadTime: ['file'],
  durations: [],
  minDuration: [],
  peakScale: [],
  resolution: [],
  shift: [],
  tick: [],
} as const

type Name = keyof typeof LENGTHS
type Numeric<T> = T extends string ? never : T extends readonly unknown[] ? number[] : T

/** Options whose lengths are all numbers, in the unit of the data. */
export type Resolved<O> = {
  [K in keyof O]: K extends Name ? Numeric<O[K]> | (typeof LENGTHS)[K][number] : O[K]
}

const WITH_UNIT = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(\p{L}+)\s*$/iu
/** A column may have these for its unit, but they name a zero of time and not a length. */
const EPOCHS = /jd$|^met$/i
/** A header in capitals may mean ms by this, but typed it could as well be Ms. */
const AMBIGUOUS = 'MS'

export function hasUnit(text: string): boolean {
  return WITH_UNIT.test(text)
}

/**
 * The length that the option `name` gives, such as `'64ms'`, in the unit of the data.
 *
 * @throws OptionError when the unit of the length, or of the data, is not known.
 * @internal
 */
export function lengthIn(frame: TimeFrame, name: string, length: number | string): number {
  if (typeof length !== 'string') return length
  const [, digits, unit = ''] = WITH_UNIT.exec(length) ?? []
  const from = EPOCHS.test(unit) || unit === AMBIGUOUS ? undefined : secondsIn(unit)
  if (from === undefined) {
    throw new OptionError(
      `\`${name}\` is ${shown(length)}, but must be a number, or one with a unit: ns, us, ms, s, ks, min, h, d or yr.`,
    )
  }
  const to = secondsIn(frame.timeUnit ?? (frame.dates ? 's' : undefined))
  if (to === undefined) {
    throw new OptionError(
      `\`${name}\` is ${shown(length)}, but the unit of the data's times is not known; state it with \`timeUnit\`, or give a bare number.`,
    )
  }
  if (from === to) return Number(digits)
  const value = (Number(digits) * from) / to
  // 2.6us must be the very number that 2.6e-6 is.
  const round = Number(value.toPrecision(12))
  return Math.abs(round - value) <= 2 * Number.EPSILON * Math.abs(value) ? round : value
}

/** The options with every length in the unit of the data. Each one's user checks its range. */
export function resolveLengths<O extends object>(frame: TimeFrame, options: O): Resolved<O> {
  const entries = Object.entries(options).map(([name, value]) => {
    if (!Object.hasOwn(LENGTHS, name)) return [name, value]
    const words: readonly unknown[] = LENGTHS[name as Name]
    const resolve = (one: number | string) =>
      words.includes(one) ? one : lengthIn(frame, name, one)
    return [name, Array.isArray(value) ? value.map(resolve) : resolve(value)]
  })
  return Object.fromEntries(entries)
}
