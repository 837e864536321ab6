import { InputError } from '@bayesblocks/core'

/** The power of ten of the leading digit; 0 for zero. No NaN gets past it into a table or chart. */
export function magnitude(value: number): number {
  if (!Number.isFinite(value)) {
    throw new InputError('A result is too large to be a number; rescale the times or the values.')
  }
  return Number(value.toExponential().split('e')[1])
}

/** A number rounded at the digit worth 10^`place`, with an exponent only if it is extreme. */
export function toPlace(value: number, place: number): string {
  const lead = Math.max(magnitude(value), place)
  if (lead < -6 || lead >= 12) {
    const shown =
      Math.abs(value) < 10 ** place ? Math.round(value / 10 ** place) * 10 ** place : value
    const decimals = Math.min(Math.max(magnitude(shown) - place, 0), 16)
    return shown === 0 ? '0' : shown.toExponential(decimals).replace('+', '')
  }
  const rounded = place > 0 ? Math.round(value / 10 ** place) * 10 ** place : value
  const decimals = Math.min(Math.max(-place, 0), 16 - Math.min(lead, 0))
  return rounded.toFixed(decimals).replace(/^-(?=[0.]+$)/, '')
}

/** A number to at most `digits` significant digits, with no trailing zeros. */
export function significant(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits))
  const lead = magnitude(rounded)
  return lead < -4 || lead >= 9 ? rounded.toExponential().replace('+', '') : String(rounded)
}

/** A value and its error, both rounded at the error's second digit. */
export function withError(value: number, error: number): [value: string, error: string] {
  const place = magnitude(Number(error.toPrecision(2))) - 1
  const lead = Math.max(magnitude(value || error), place + 1)
  if (lead >= -4 && lead < 9) return [toPlace(value, place), toPlace(error, place)]
  const shared = (x: number) => `${(x / 10 ** lead).toFixed(Math.min(lead - place, 16))}e${lead}`
  // An error far below its value would be mostly zeros under the value's exponent.
  const own = Number(error.toPrecision(2)).toExponential(1).replace('+', '')
  return [shared(value).replace(/^-(?=[0.]+e)/, ''), lead - place > 4 ? own : shared(error)]
}

/** Counts, whole where they are whole, with commas between thousands. */
export function count(value: number): string {
  const [whole, fraction] = String(Number(value.toFixed(2))).split('.')
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '')
}

/** Such as "1 block" or "28,904 counts". */
export function countOf(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? '' : 's'}`
}
