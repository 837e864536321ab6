/** The least of 1, 2 and 5 times a power of ten that is at least `wanted`. */
export function roundStep(wanted: number): number {
  const power = 10 ** Math.floor(Math.log10(wanted))
  return power * ([1, 2, 5].find((digit) => digit * power >= wanted) ?? 10)
}

/** The multiples of `step` from `low` to `high`. */
export function multiples(step: number, low: number, high: number): number[] {
  const first = Math.ceil(low / step)
  const length = Math.floor(high / step) - first + 1
  return Array.from({ length }, (_, k) => (first + k) * step)
}

/** A multiple of `step`, to the last digit of that. */
export function tickText(value: number, step: number): string {
  const decimals = Math.max(-Math.floor(Math.log10(step) + 1e-9), 0)
  return value
    .toFixed(decimals)
    .replace(/^-(?=[0.]+$)/, '')
    .replace('-', '−')
}
