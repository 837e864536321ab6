// Sizes are written out in the loop, since a bundler makes variables of a module's constants.
const WHOLES = /* @__PURE__ */ new Float64Array(701).map((_, k) => Math.exp(-k))
const PARTS = /* @__PURE__ */ new Float64Array(64).map((_, k) => Math.exp(-k / 64))

/**
 * Replaces each value from `from` up to `to` by e^(value − `top`), and gives their sum. From e⁻⁷⁰⁰ to
 * 1 it is several times as fast as `Math.exp`, and within a few units in its last place: the power is
 * cut, exactly, into a multiple of 1/64, which is looked up, and a rest under 1/128, of whose series
 * under 1e-18 is left out.
 */
export function exponentiate(values: Float64Array, from: number, to: number, top: number): number {
  const wholes = WHOLES
  const parts = PARTS
  let total = 0
  for (let i = from; i < to; i++) {
    const x = values[i] - top
    let power: number
    if (x > -700 && x < 1 / 128) {
      const k = (0.5 - x * 64) | 0
      const r = x + k * (1 / 64)
      const square = r * r
      const rest = 1 / 2 + r * (1 / 6) + square * (1 / 24 + r * (1 / 120) + square * (1 / 720))
      power = wholes[k >> 6] * parts[k & 63] * (1 + (r + square * rest))
    } else power = Math.exp(x)
    values[i] = power
    total += power
  }
  return total
}
