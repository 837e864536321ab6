// Simulated streams for the trigger, made in pieces so that they can be of any length.
import type { Alert, Trigger } from '@bayesblocks/segmenter'
import { createRandom } from '@bayesblocks/simulate'
import { randomPoisson } from 'd3-random'

export interface Stream {
  rateAt: (time: number) => number
  stop: number
  /** The width of the bins; without it the stream is of events. */
  width?: number
  /** The step of the clock that stamps the events; without it their times are exact. */
  tick?: number
  seed: number
}

/** Events at a rate that changes little from one to the next. */
export function* eventsOf({ rateAt, stop, tick, seed }: Stream): Iterable<Float64Array> {
  const random = createRandom(seed)
  for (let time = 0; time < stop; ) {
    const times = new Float64Array(4096)
    let size = 0
    while (size < times.length) {
      time -= Math.log(1 - random()) / rateAt(time)
      if (time >= stop) break
      times[size++] = tick ? Math.floor(time / tick) * tick : time
    }
    yield times.subarray(0, size)
  }
}

/** All the alerts that `trigger` raises on the stream. */
export function alertsOn(trigger: Trigger, stream: Stream): Alert[] {
  const { rateAt, stop, width, seed } = stream
  const alerts: Alert[] = []
  if (width === undefined) {
    for (const times of eventsOf(stream)) alerts.push(...trigger.push(times))
    return alerts
  }
  const poisson = randomPoisson.source(createRandom(seed))
  const [starts, stops, counts] = [0, 1, 2].map(() => new Float64Array(256))
  let mean = 0
  let draw = poisson(mean)
  for (let bin = 0; bin * width < stop; ) {
    for (let k = 0; k < starts.length; k++, bin++) {
      starts[k] = bin * width
      stops[k] = (bin + 1) * width
      const expected = rateAt((bin + 0.5) * width) * width
      if (expected !== mean) draw = poisson(expected)
      mean = expected
      counts[k] = draw()
    }
    alerts.push(...trigger.pushBins({ starts, stops, counts }))
  }
  return alerts
}
