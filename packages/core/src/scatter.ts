import { bisect } from './bisect'

/**
 * The median of some numbers; NaN if there are none.
 *
 * @internal
 */
export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort()
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** The median of the size of a standard normal variate. */
const QUARTILE = 0.6744897501960817
/** Deviates beyond this many sigma are taken for steps and spikes. */
const CLIP = 3.5
/** The variance of a standard normal variate within `CLIP`. */
const CLIPPED_VARIANCE = 0.99388

/**
 * The standard deviation about 0 of deviates of which a few are wild: the root mean square of
 * those within 3.5 sigma, starting from their median. It is 0 only if they all are. n log n.
 *
 * @internal
 */
export function robustScale(deviates: ArrayLike<number>): number {
  const sizes = Float64Array.from(deviates, Math.abs).sort()
  const squares = new Float64Array(sizes.length + 1)
  const top = sizes[sizes.length - 1]
  if (!(top > 0)) return 0
  for (let i = 0; i < sizes.length; i++) squares[i + 1] = squares[i] + (sizes[i] / top) ** 2
  // Rounded data can be equal more often than not; their least step is then within the noise.
  const least = sizes[bisect(sizes.length, (i) => sizes[i] === 0)]
  let scale = median(sizes) / QUARTILE
  for (let kept = -1; ; ) {
    const within = bisect(sizes.length, (i) => sizes[i] <= Math.max(CLIP * scale, least))
    if (within === kept) return scale
    kept = within
    scale = top * Math.sqrt(squares[kept] / kept / CLIPPED_VARIANCE)
  }
}
