import { textOf } from './encoding'

/*
 * Decimal bytes to the nearest double, without making a string.
 *
 * Up to 15 digits times a power of ten up to 1e22 is one operation on exact doubles (Clinger 1990).
 * Up to 21 digits are multiplied out in pairs of doubles (Dekker 1971), to about 2^-100; the sum is
 * kept only if an error of 2^-90 either way rounds to the same double. The rest goes to `Number`.
 */

const TENS = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
  1e18, 1e19, 1e20, 1e21, 1e22,
]
const REACH = 200
const MARGIN = 2 ** -90
const POWERS = new Float64Array(4 * REACH + 2)

const ONE = new Float64Array(1)

/** The finite number that the bytes spell with this decimal mark and an E or D exponent, or NaN. */
export function scanNumber(bytes: Uint8Array, from: number, to: number, mark: number): number {
  // One offset that comes as a double makes the engine count in doubles ever after.
  return scanInto(bytes, from | 0, to | 0, mark, ONE, 0) === to ? ONE[0] : Number.NaN
}

/**
 * Stores a line of nothing but numbers, one for each of `marks`, in `out` from `base` on.
 * Returns where the line ends, or -1 for any other line.
 */
export function scanPlainRow(
  bytes: Uint8Array,
  from: number,
  separator: number,
  marks: Uint8Array,
  out: Float64Array,
  base: number,
): number {
  const size = bytes.length
  let at = from
  for (let i = 0; i < marks.length; i++) {
    if (i > 0 && bytes[at++] !== separator) return -1
    while (bytes[at] === 32) at++
    if (marks[i] === separator) return -1
    at = scanInto(bytes, at, size, marks[i], out, base + i)
    if (at < 0 || at === size) return -1
  }
  while (bytes[at] === 32) at++
  return bytes[at] === 10 || bytes[at] === 13 ? at : -1
}

/** Stores the number that starts at `from`, and returns where it ends, or -1 if there is none. */
function scanInto(
  bytes: Uint8Array,
  from: number,
  to: number,
  mark: number,
  out: Float64Array,
  index: number,
): number {
  let at = from
  const sign = bytes[at] === 45 ? -1 : 1
  if (sign < 0 || bytes[at] === 43) at++
  const first = at
  let head = 0
  let tail = 0
  let tailDigits = 0
  let point = -1
  for (; at < to; at++) {
    const digit = bytes[at] - 48
    if (digit >= 0 && digit <= 9) {
      if (head < 1e14) head = head * 10 + digit
      else {
        tail = tail * 10 + digit
        tailDigits++
      }
    } else if (bytes[at] === mark && point < 0) point = at
    else break
  }
  if (at - first <= (point < 0 ? 0 : 1)) return -1
  let power = point < 0 ? 0 : point + 1 - at
  if (at < to && (bytes[at] | 33) === 101) {
    at++
    const down = bytes[at] === 45
    if (down || bytes[at] === 43) at++
    const digits = at
    let exponent = 0
    for (; at < to; at++) {
      const digit = bytes[at] - 48
      if (digit < 0 || digit > 9) break
      exponent = exponent * 10 + digit
    }
    if (at === digits) return -1
    power += down ? -exponent : exponent
  }
  if (tailDigits === 0 && power >= -22 && power <= 22) {
    out[index] = sign * (power < 0 ? head / TENS[-power] : head * TENS[power])
    return at
  }
  if (tailDigits <= 6 && Math.abs(power) <= REACH) {
    const k = 2 * (power + REACH)
    if (POWERS[k] === 0) fillPower(power, k)
    // The digits are exactly `high + low`.
    const shifted = head * TENS[tailDigits]
    const high = shifted + tail
    const low = tail - (high - shifted) + productError(head, TENS[tailDigits], shifted)
    const product = high * POWERS[k]
    const rest = productError(high, POWERS[k], product) + (high * POWERS[k + 1] + low * POWERS[k])
    const value = product + (rest + product * MARGIN)
    if (value === product + (rest - product * MARGIN)) {
      out[index] = sign * value
      return at
    }
  }
  out[index] = Number(textOf(bytes, from, at).replace(',', '.').replace(/d/i, 'e'))
  return Number.isFinite(out[index]) ? at : -1
}

/** What rounding took from `product = a * b`. */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * 134217729 - (a * 134217729 - a)
  const bHigh = b * 134217729 - (b * 134217729 - b)
  const aLow = a - aHigh
  const bLow = b - bHigh
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow
}

/** Stores 10^power as the sum of two doubles. */
function fillPower(power: number, k: number): void {
  const shift = power < 0 ? 800 : 0
  const ten = 10n ** BigInt(Math.abs(power))
  const scaled = power < 0 ? (1n << 800n) / ten : ten
  const scale = Number(1n << BigInt(shift))
  POWERS[k] = Number(scaled) / scale
  POWERS[k + 1] = Number(scaled - BigInt(Number(scaled))) / scale
}
