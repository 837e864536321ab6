import { type MeasureCells, median } from '@bayesblocks/core'

const FEWEST_POINTS = 8
const LEAST_FADE = 3

/**
 * The axes that should be logarithmic. Time is, for measurements that all follow a zero, span two
 * decades, have their mean in the first third, and fade. Values then are too, if they are no
 * magnitudes and nine in ten are positive. `times` are in order and count from that zero.
 */
export function afterglowAxes(
  times: Float64Array,
  { values, magnitude }: MeasureCells,
  limits: number,
) {
  const [first, last] = [times[0], times[times.length - 1]]
  if (!(values.length >= FEWEST_POINTS && first > 0 && last >= 100 * first)) return undefined
  if (times.reduce((sum, time) => sum + time) / times.length >= last / 3) return undefined
  const quarter = values.length >> 2
  const [early, late] = [values.slice(0, quarter), values.slice(-quarter)].map((part) =>
    median(part),
  )
  if (magnitude) return late - early >= 2.5 * Math.log10(LEAST_FADE) ? 'x' : undefined
  if (!(early > 0 && early >= LEAST_FADE * late)) return undefined
  return values.filter((value) => value > 0).length >= 0.9 * (values.length - limits) ? 'xy' : 'x'
}
