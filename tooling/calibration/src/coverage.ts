// How often the posterior's 90% intervals and bands hold the simulated truth.
import { toCells } from '@bayesblocks/adapters'
import type { Dataset, Mode } from '@bayesblocks/core'
import { posteriorBlocks } from '@bayesblocks/segmenter'
import {
  createRandom,
  rateAt,
  type Shape,
  simulateBins,
  simulateEvents,
  simulateMeasures,
  simulateSpills,
} from '@bayesblocks/simulate'

/** Ten seconds of each kind of signal. `shift`, from 0 to 1, keeps its edges off the bins' edges. */
export const SIGNALS: Record<string, (shift: number) => Shape> = {
  'step to 3×': (shift) => shape(20, { steps: [{ start: 5 + shift, stop: 10, rate: 40 }] }),
  'box at 5×': (shift) => shape(20, { steps: [{ start: 3 + shift, stop: 5 + shift, rate: 80 }] }),
  'box at 100×': (shift) =>
    shape(10, { steps: [{ start: 4 + shift, stop: 4.3 + shift, rate: 990 }] }),
  'sharp pulse at 10×': (shift) =>
    shape(20, { pulses: [{ peakTime: 3 + shift, amplitude: 180, riseTime: 0.3, decayTime: 1 }] }),
  'round pulse at 100×': (shift) =>
    shape(4, {
      pulses: [{ peakTime: 3 + shift, amplitude: 400, riseTime: 0.3, decayTime: 1, peakedness: 2 }],
    }),
}

function shape(background: number, more: Partial<Shape>): Shape {
  return { start: 0, stop: 10, background, ...more }
}

const DRAWS: Record<Mode, (shape: Shape, seed: number) => Dataset> = {
  events: (shape, seed) => simulateEvents(shape, { seed }),
  bins: (shape, seed) => simulateBins(shape, { seed, bins: 200 }),
  spills: (shape, seed) => simulateSpills(shape, { seed, spill: 2 }),
  measures: (shape, seed) => simulateMeasures(shape, { seed, points: 200, error: 25 }),
}

export interface Coverage {
  /** The share of true steps inside a change point's interval. A step that was missed counts against. */
  intervals?: number
  /** The share of the time that the band holds the true rate. */
  band: number
  /** The mean of the posterior rate at the middle of the step or the peak of the pulse, over the truth. */
  height: number
}

export function measureCoverage(signal: string, mode: Mode, trials: number): Coverage {
  const random = createRandom(2e6)
  const intervals: number[] = []
  const band: number[] = []
  const height: number[] = []
  for (let seed = 0; seed < trials; seed++) {
    const truth = SIGNALS[signal](random())
    const { changePoints, curve } = posteriorBlocks(
      toCells(DRAWS[mode](truth, 3e6 + seed)),
    ).posterior
    const entryAt = (time: number) => curve.stops.findIndex((stop) => stop > time)
    for (let time = 0.5; time < 9.5; time += 0.037) {
      const [entry, rate] = [entryAt(time), rateAt(truth, time)]
      band.push(Number(curve.low[entry] <= rate && rate <= curve.high[entry]))
    }
    for (const { start, stop } of truth.steps ?? []) {
      for (const edge of [start, stop].filter((time) => time < truth.stop)) {
        intervals.push(Number(changePoints.some(({ low, high }) => low <= edge && edge <= high)))
      }
    }
    const [step] = truth.steps ?? []
    const top = truth.pulses?.[0].peakTime ?? (step.start + step.stop) / 2
    height.push(curve.rate[entryAt(top)] / rateAt(truth, top))
  }
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length
  return {
    band: mean(band),
    height: mean(height),
    ...(intervals.length > 0 && { intervals: mean(intervals) }),
  }
}
