import type { ReportInput } from '@bayesblocks/core'
import { LETTER } from './theme'

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹'

/** A number to at most `digits` digits, with a true minus sign and a power of ten if it needs one. */
export function formatNumber(value: number, digits = 12): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'unknown' : `${value < 0 ? '−' : ''}∞`
  const rounded = Number(value.toPrecision(digits))
  const size = Math.abs(rounded)
  if (size === 0 || (size >= 1e-3 && size < 1e6)) return String(rounded).replace('-', '−')
  const [mantissa, exponent] = rounded.toExponential().split('e')
  const power = exponent
    .replace('+', '')
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => RAISED[Number(digit)])
  return `${mantissa === '1' ? '' : `${mantissa.replace('-', '−')}×`}10${power}`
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
  return unit ? `${number} ${plain(unit, 20)}` : number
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

/** A user's text in rows of at most `width` pixels. If it needs more than `most`, the last is cut. */
export function wrap(text: string, width: number, most = Infinity): string[] {
  const room = Math.max(Math.floor(width / LETTER), 2)
  const row = new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S{${room}}`, 'gu')
  const whole = plain(text, 600)
  const rows = [...whole.matchAll(row)]
  return rows
    .slice(0, most)
    .map(({ 0: words, index }, k) => (k === most - 1 ? plain(whole.slice(index), room) : words))
}

/** A channel by its energies, where those are known, or else by its name. */
export function channelLabel({ channels }: ReportInput, name: string): string {
  const { low, high } = channels?.find((channel) => channel.name === name) ?? {}
  if (low === undefined || high === undefined) {
    return plain(/^[\d,-]+$/.test(name) ? `channel ${name}` : name, 30)
  }
  return `${formatNumber(low, 3)}–${formatNumber(high, 3)} keV`
}
