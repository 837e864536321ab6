import { logGamma } from './gamma'

/** From this shape up, three terms of Temme's expansion are good to 1e-10 near the centre. */
const ASYMPTOTIC_FROM = 100
const CENTRE = 0.3

/**
 * Q(shape, x), the regularised upper incomplete gamma function: the chance that a gamma variate
 * exceeds `x`. A χ² of n degrees exceeds x with chance Q(n / 2, x / 2). Good to 1e-10, in a time
 * that does not grow with `shape`.
 *
 * @example
 * gammaTail(1, 2) // e⁻²
 * @internal
 */
export function gammaTail(shape: number, x: number): number {
  if (!(shape > 0) || Number.isNaN(x)) return Number.NaN
  if (x <= 0 || x === Infinity) return x <= 0 ? 1 : 0
  if (shape >= ASYMPTOTIC_FROM && Math.abs(x - shape) < CENTRE * shape) return nearCentre(shape, x)
  return shape === 0.5 && x < 36 ? erfc(Math.sqrt(x)) : bySeries(shape, x)
}

/** Eleven Taylor coefficients of erfc about each multiple of 1/32 up to 6, filled in when first wanted. */
const ERFC = /* @__PURE__ */ new Float64Array(11 * (6 * 32 + 1))

/** erfc z, which is Q(½, z²), for z from 0 to 6. The terms left out are under 1e-15 of it. */
function erfc(z: number): number {
  const node = (z * 32 + 0.5) | 0
  const at = 11 * node
  const terms = ERFC
  if (terms[at] === 0) expandErfc(node / 32, terms.subarray(at, at + 11))
  const step = z - node / 32
  let sum = 0
  for (let k = 10; k >= 0; k--) sum = sum * step + terms[at + k]
  return sum
}

/** The coefficients follow from y″ = −2z y′. */
function expandErfc(z: number, terms: Float64Array): void {
  terms[0] = z > 0 ? bySeries(0.5, z * z) : 1
  terms[1] = (-2 / Math.sqrt(Math.PI)) * Math.exp(-z * z)
  for (let k = 2; k < terms.length; k++) {
    terms[k] = (-2 * (z * (k - 1) * terms[k - 1] + (k - 2) * terms[k - 2])) / (k * (k - 1))
  }
}

function bySeries(shape: number, x: number): number {
  const front = Math.exp(shape * Math.log(x) - x - logGamma(shape))
  return x < shape + 1 ? 1 - front * series(shape, x) : front * continuedFraction(shape, x)
}

function series(shape: number, x: number): number {
  let term = 1 / shape
  let sum = term
  for (let k = 1; term > 1e-15 * sum; k++) {
    term *= x / (shape + k)
    sum += term
  }
  return sum
}

/** Legendre's fraction, as the sum of the differences of its convergents. */
function continuedFraction(shape: number, x: number): number {
  let denominator = x + 1 - shape
  let ratio = 1 / denominator
  let step = ratio
  let sum = step
  for (let k = 1; Math.abs(step) > 1e-15 * sum; k++) {
    denominator += 2
    const pull = k * (k - shape) * ratio
    ratio = 1 / (denominator - pull)
    step *= pull * ratio
    sum += step
  }
  return sum
}

function nearCentre(shape: number, x: number): number {
  const excess = (x - shape) / shape
  const halfEtaSquared = Math.max(excess - Math.log1p(excess), 0)
  const eta = Math.sign(excess) * Math.sqrt(2 * halfEtaSquared)
  const sum = temme(eta, shape)
  const normalTail = 0.5 * gammaTail(0.5, shape * halfEtaSquared)
  const correction = (Math.exp(-shape * halfEtaSquared) * sum) / Math.sqrt(2 * Math.PI * shape)
  return (excess > 0 ? normalTail : 1 - normalTail) + correction
}

/** c₀ + c₁ / shape + c₂ / shape², each by its Taylor series in η (Temme 1979; DLMF 8.12). */
function temme(eta: number, shape: number): number {
  const rest0 = 1 / 2835 + eta * (-139 / 777600 + eta * (1 / 25515 + eta * (-571 / 261273600)))
  const c0 = -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta * (1 / 864 + eta * rest0)))
  const rest1 = -77 / 77760 + eta * (1 / 4860 + eta * (-1 / 2488320))
  const c1 = -1 / 540 + eta * (-1 / 288 + eta * (1 / 378 + eta * rest1))
  const c2 = 25 / 6048 + eta * (-139 / 51840 + eta * (1 / 1296))
  return (c2 / shape + c1) / shape + c0
}
