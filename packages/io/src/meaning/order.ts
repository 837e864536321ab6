// The second net, for times: what no instrument gives is put right or said, never sorted away.
import type { Casting } from '../roles/roles'
import type { Field } from '../sheet/field'
import { labelOf } from '../sheet/sheet'
import { rangeOf, spacingOf } from './range'

/** What one pass over the times shows. */
export interface Order {
  /** The first rows whose time is before the one above. */
  falls: number[]
  /** True if there are more falls than are listed, as in a shuffled table. */
  shuffled: boolean
  ties: number
  /** The most ties that follow one another with at most one row between. */
  tiesInRow: number
  allFinite: boolean
}

const MOST_FALLS = 2000

/** The first row from `from` on whose time does not rise. */
function nextStall(times: Float64Array, from: number): number {
  let row = skipRises(times, from)
  while (row < times.length && times[row] > times[row - 1]) row++
  return row
}

/** Passes over rising times four at a time, which is quicker, and stops short of any stall. */
function skipRises(times: Float64Array, from: number): number {
  let row = from
  for (; row + 3 < times.length; row += 4) {
    const a = times[row]
    const b = times[row + 1]
    const c = times[row + 2]
    if (!(a > times[row - 1] && b > a && c > b && times[row + 3] > c)) break
  }
  return row
}

export function surveyOrder(times: Float64Array): Order {
  const falls: number[] = []
  let ties = 0
  let tiesInRow = 0
  let chain = 0
  let lastTie = 0
  let count = 0
  let allFinite = times.length === 0 || Number.isFinite(times[times.length - 1] - times[0])
  for (let i = nextStall(times, 1); i < times.length; i = nextStall(times, i + 1)) {
    const step = times[i] - times[i - 1]
    if (step === 0) {
      ties++
      chain = i - lastTie <= 2 ? chain + 1 : 1
      tiesInRow = Math.max(tiesInRow, chain)
      lastTie = i
    } else if (!Number.isFinite(step)) allFinite = false
    else if (count++ < MOST_FALLS) falls.push(i)
  }
  return {
    falls,
    shuffled: count > MOST_FALLS || count > 2 + times.length / 8,
    ties,
    tiesInRow,
    allFinite,
  }
}

/**
 * Adds a period after each turn of a clock that starts again, in place, and says whether it did.
 * Unasked, it does so only for a counter of whole bits or a day that the times fill to the end.
 */
export function unwrap(
  casting: Casting,
  field: Field,
  times: Float64Array,
  order: Order,
  factor: number,
): boolean {
  const { options, warnings, sheet, roles } = casting
  const { falls } = order
  if (options.wrap === 'none' || falls.length === 0) return false
  let period = options.wrap && options.wrap * factor
  if (period === undefined) {
    if (order.shuffled || field.kind === 'date') return false
    const [low, top] = rangeOf(times)
    const turns = falls.filter((i) => times[i - 1] - times[i] > 0.5 * top)
    // Each detector's events, listed in turn, also start again.
    const isListed =
      roles.detector && turns.every((i) => roles.detector?.text(i) !== roles.detector?.text(i - 1))
    if (
      low < 0 ||
      turns.length === 0 ||
      2 * turns.length < falls.length ||
      isListed ||
      times.length < 12
    )
      return false
    const step = (top * (turns.length + 1)) / times.length
    const bits = 2 ** Math.ceil(Math.log2(top / factor + 0.5))
    const fits = (end: number) =>
      end > top && turns.every((i) => end - times[i - 1] + times[i] < 15 * step)
    const isCounter = bits >= 4096 && times.every((time) => Number.isInteger(time / factor))
    period = [86400, ...(isCounter ? [bits] : [])].map((end) => end * factor).find(fits)
    const fact = `The times in ${labelOf(field)} go backwards to near 0 at ${sheet.place(turns[0]).toLowerCase()}${turns.length > 1 ? ` and ${turns.length - 1} more` : ''}`
    warnings.push(
      period
        ? `${fact}, as a clock that overflows does, so ${period / factor} was added at each turn; set \`wrap\` to none if that is wrong.`
        : `${fact}, and were sorted; if the clock overflows, give its period with \`wrap\`, or else set that to none.`,
    )
    if (!period) return false
  }
  let [turn, last] = [0, times[0]]
  for (let i = 1; i < times.length; i++) {
    if (last - times[i] > period / 2) turn++
    if (Number.isFinite(times[i])) last = times[i]
    times[i] += turn * period
  }
  return true
}

/** Warns of times that are stored with too few digits to tell neighbours apart. */
export function doubtPrecision(
  { warnings, roles }: Casting,
  field: Field,
  times: Float64Array,
  { ties }: Order,
  zero: number,
): void {
  const size = times.length
  if (size < 10 || field.kind !== 'number' || (!field.single && ties < size / 10)) return
  const [low, high] = rangeOf(times)
  const top = Math.max(Math.abs(low - zero), Math.abs(high - zero))
  const single = 2 ** (Math.floor(Math.log2(top)) - 23)
  const printed = 10 ** (Math.floor(Math.log10(top)) - 5)
  const isSingle =
    field.single || (single >= 2 && times.every((time) => Math.fround(time - zero) === time - zero))
  const isPrinted = printed >= 10 && times.every((time) => (time - zero) % printed === 0)
  // Events may share a frame, but the points of a curve that share their times were rounded.
  const rounded = roles.value && ties > size / 4 ? spacingOf(times) : 0
  const step = isSingle ? single : isPrinted ? printed : rounded
  const spacing = (high - low) / size
  if (!(step > 0.2 * spacing)) return
  warnings.push(
    `The precision of ${labelOf(field)} is ${Number(step.toPrecision(3))}, coarse beside a mean spacing of ${Number(spacing.toPrecision(3))}, which can make false blocks; save the times with more digits.`,
  )
}
