const HALF_LOG_TWO_PI = 0.9189385332046728
const EULER_GAMMA = 0.5772156649015329

/** From here up, the terms kept in `stirlingRemainder` reach double precision. */
export const STIRLING_FROM = 12

/** (ζ(k) − 1) / k for k = 2, 3, …: the Taylor coefficients of lnΓ about 2, but for their signs. */
const ZETA_TERMS = [
  0.3224670334241132, 0.0673523010531981, 0.020580808427784546, 0.007385551028673986,
  0.0028905103307415234, 0.001192753911703261, 0.0005096695247430425, 0.00022315475845357939,
  9.945751278180853e-5, 4.492623673813314e-5, 2.050721277567069e-5, 9.439488275268397e-6,
  4.374866789907488e-6, 2.039215753801366e-6, 9.55141213040742e-7, 4.492469198764566e-7,
  2.1207184805554665e-7, 1.0043224823968099e-7, 4.7698101693639804e-8, 2.2711094608943164e-8,
  1.0838659214896955e-8, 5.183475041970047e-9, 2.4836745438024785e-9, 1.1921401405860912e-9,
  5.731367241678862e-10,
]

/** lnΓ(x) less its leading terms, (x − ½) ln x − x + ½ ln 2π. */
export function stirlingRemainder(x: number): number {
  const r = 1 / (x * x)
  const tail = 1 / 1680 - r * (1 / 1188 - r * (691 / 360360))
  return (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * tail))) / x
}

/** lnΓ(2 + z) for |z| ≤ ½. A series keeps the relative accuracy near the zeros at 1 and 2. */
function logGammaNearTwo(z: number): number {
  let sum = 0
  for (let k = ZETA_TERMS.length - 1; k >= 0; k--) sum = ZETA_TERMS[k] - z * sum
  return z * (1 - EULER_GAMMA + z * sum)
}

/** Counts are whole, so lnΓ of a 16-bit whole number is kept once it has been worked out. */
const known = /* @__PURE__ */ new Float64Array(0x10000)

/**
 * The natural logarithm of Γ(x), to a relative error under 1e-14. NaN unless `x` is above 0.
 *
 * @example
 * logGamma(5) // ln 24
 */
export function logGamma(x: number): number {
  const whole = x & 0xffff
  if (whole !== x) return computeLogGamma(x)
  if (known[whole] === 0) known[whole] = computeLogGamma(x)
  return known[whole]
}

function computeLogGamma(x: number): number {
  if (x >= STIRLING_FROM) {
    if (x === Infinity) return x
    return (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI + stirlingRemainder(x)
  }
  if (!(x > 0)) return Number.NaN
  if (x < 0.5) return logGammaNearTwo(x) - Math.log1p(x) - Math.log(x)
  if (x < 1.5) return logGammaNearTwo(x - 1) - Math.log(x)
  let product = 1
  let y = x
  while (y > 2.5) product *= --y
  return logGammaNearTwo(y - 2) + Math.log(product)
}
