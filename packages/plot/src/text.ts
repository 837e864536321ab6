import type { ReportInput } from '@bayesblocks/core'
import { FONT_SIZE } from './theme'

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹'

/** A whole number as an exponent. */
export function raised(power: number): string {
  return String(power)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => RAISED[Number(digit)])
}

/** A number to at most `digits` digits, with a true minus sign and a power of ten if it needs one. */
export function formatNumber(value: number, digits = 12): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'unknown' : `${value < 0 ? '−' : ''}∞`
  const rounded = Number(value.toPrecision(digits))
  const size = Math.abs(rounded)
  return size === 0 || (size >= 1e-3 && size < 1e6) ? inDigits(rounded) : withExponent(rounded)
}

/** A number written out. */
export function inDigits(value: number): string {
  return String(value).replace('-', '−')
}

/** A number as a multiple of a power of ten. */
export function withExponent(value: number): string {
  const [mantissa, exponent] = value.toExponential().split('e')
  return `${mantissa === '1' ? '' : `${mantissa.replace('-', '−')}×`}10${raised(Number(exponent))}`
}

/** A value and its error, both rounded at the error's second digit, as the command's tables are. */
export function formatMeasured(value: number, error: number): string {
  if (!(error > 0)) return `${formatNumber(value, 4)} ± 0`
  const place = Number(error.toExponential(1).split('e')[1]) - 1
  const show = (x: number) =>
    place < 0 && place >= -6
      ? x
          .toFixed(-place)
          .replace(/^-(?=[0.]+$)/, '')
          .replace('-', '−')
      : formatNumber(Math.round(x / 10 ** place) * 10 ** place)
  return `${show(value)} ± ${show(error)}`
}

/** A number as text, followed by its unit if that is known. */
export function quantity(number: string, unit: string | undefined): string {
  return unit ? `${number} ${plain(unit, 40)}` : number
}

/** The title of an axis, with its unit if that is known. */
export function withUnit(name: string, unit: string | undefined): string {
  return unit ? `${name} (${plain(unit, 40)})` : name
}

/** A user's text on one line of at most `length` letters, without those that XML forbids. */
export function plain(text: string, length: number): string {
  // A browser would write a no-break space as an entity that XML lacks.
  const spaced = text.replaceAll('\u00a0', ' ')
  const letters = [...spaced.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu, '�')]
  return letters.length > length ? `${letters.slice(0, length - 1).join('')}…` : letters.join('')
}

/** About how many pixels a text takes in the figure's font, which cannot be measured outside a browser. */
export function textWidth(text: string): number {
  const count = (letters: RegExp) => text.match(letters)?.length ?? 0
  const narrow = count(/[ijlftr .,:()⁻⁰¹²³⁴-⁹]/g)
  return (
    FONT_SIZE *
    (0.64 * text.length - 0.28 * narrow + 0.3 * count(/[mwMW%±=]/g) + 0.06 * count(/[A-Z]/g))
  )
}

/** A user's text in rows of at most `width` pixels. If it needs more than `most`, the last is cut. */
export function wrap(text: string, width: number, most = Infinity): string[] {
  const rows: string[] = []
  let rest = [...plain(text, 600).trim()]
  while (rest.length > 0) {
    let fits = 1
    while (fits < rest.length && textWidth(rest.slice(0, fits + 1).join('')) <= width) fits++
    if (rows.length === most - 1) return [...rows, plain(rest.join(''), Math.max(fits, 2))]
    const space = fits < rest.length ? rest.lastIndexOf(' ', fits) : -1
    const end = space > 0 ? space : fits
    rows.push(rest.slice(0, end).join(''))
    rest = [...rest.slice(end).join('').trimStart()]
  }
  return rows
}

/** A channel by its energies, where those are known, or else by its name. */
export function channelLabel({ channels }: ReportInput, name: string): string {
  const { low, high } = channels?.find((channel) => channel.name === name) ?? {}
  if (low === undefined || high === undefined) {
    return plain(/^[\d,-]+$/.test(name) ? `channel ${name}` : name, 30)
  }
  return `${formatNumber(low, 3)}–${formatNumber(high, 3)} keV`
}
