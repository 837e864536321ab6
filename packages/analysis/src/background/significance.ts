/** Twice the log likelihood that Poisson `counts` gain by having their own mean. */
export function deviance(counts: number, expected: number): number {
  if (counts === 0) return 2 * expected
  const excess = counts - expected
  return Math.max(2 * (counts * Math.log1p(excess / expected) - excess), 0)
}

/**
 * The deviance of counts on and off a source, if the source gave `net` of them and the background
 * is whatever suits best. With `net` 0 it is the square of Li and Ma 1983, equation 17.
 */
export function onOffDeviance(on: number, off: number, scale: number, net = 0): number {
  const both = 1 + 1 / scale
  const lead = on + off - both * net
  const background = (lead + Math.sqrt(lead * lead + 4 * both * off * net)) / (2 * both)
  return deviance(on, Math.max(net + background, 0)) + deviance(off, background / scale)
}

/**
 * How far counts lie above a background, in sigmas. The background stands as the off counts that
 * would give its variance, which are the real ones where the scale is constant.
 */
export function significanceOf(counts: number, expected: number, variance: number, scale: number) {
  const exact = expected > 0 && variance < 1e-9 * expected
  const ratio = expected > 0 ? variance / expected : scale
  const square = exact ? deviance(counts, expected) : onOffDeviance(counts, expected / ratio, ratio)
  return Math.sign(counts - expected) * Math.sqrt(square)
}
