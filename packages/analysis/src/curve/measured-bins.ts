import type { Interval, LightCurve, MeasureDataset } from '@bayesblocks/core'

/** The measurements in time order, on a report's axis. A `limit` of NaN is a detection. */
export interface Measurements {
  times: Float64Array
  limits?: Float64Array
}

/** Those of a data set that lie in `range`, once `origin` is taken from their times. */
export function measurementsOf(
  { times, upperLimits }: MeasureDataset,
  origin: number,
  { start, stop }: Interval,
): Measurements {
  const shifted = times.map((time) => time - origin)
  const within = (time: number) => time >= start && time <= stop
  if (!upperLimits) return { times: shifted.filter(within).sort() }
  const rows = Uint32Array.from(times.keys())
    .filter((i) => within(shifted[i]))
    .sort((a, b) => times[a] - times[b])
  return {
    times: Float64Array.from(rows, (i) => shifted[i]),
    limits: Float64Array.from(rows, (i) => upperLimits[i]),
  }
}

/** The mean time of the measurements in each bin, and the limit of each bin that holds only limits. */
export function placeMeasurements(
  { starts, stops, times: middles }: Pick<LightCurve, 'starts' | 'stops' | 'times'>,
  { times: measured, limits }: Measurements,
): Pick<LightCurve, 'times' | 'upperLimits'> {
  const times = middles.slice()
  const upperLimits = times.map(() => Number.NaN)
  for (let k = 0, i = 0; k < times.length; k++) {
    while (measured[i] < starts[k]) i++
    // Each limit stands for an error about zero, so they add as errors do.
    let depth = 0
    for (let n = 1; measured[i] <= stops[k]; n++, i++) {
      times[k] += (measured[i] - times[k]) / n
      if (limits) depth = Math.hypot(depth, 1 / limits[i])
    }
    if (depth > 0) upperLimits[k] = 1 / depth
  }
  return { times, ...(limits && { upperLimits }) }
}
