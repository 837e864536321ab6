// A source on a background that flares tenfold, seen in every way that a background can be given.
import { type SegmentOptions, segment } from '@bayesblocks/analysis'
import type { Dataset, Interval } from '@bayesblocks/core'
import { rateAt, type Shape, simulateBins, simulateEvents } from '@bayesblocks/simulate'

export interface Scene {
  /** An off region of this scale, the true model, or a fit to all but the flare's time. */
  by: number | 'model' | 'fit'
  mode: 'events' | 'bins'
  flare: 'smooth' | 'abrupt'
  /** The steady rates of the source and of the quiet background, over 1,000 s. */
  source: number
  background: number
}

const WINDOW = { start: 0, stop: 1000 }
/** When the source flares: on the rise of the smooth background, and within the abrupt one. */
const FLARE: Interval = { start: 440, stop: 480 }
const QUIET = [
  { start: 0, stop: 420 },
  { start: 500, stop: 1000 },
]

function shapeOf({ flare, background }: Scene, factor = 1): Shape {
  const [level, amplitude] = [background * factor, 9 * background * factor]
  const pulse = { peakTime: 520, amplitude, riseTime: 120, decayTime: 160, peakedness: 2 }
  return flare === 'smooth'
    ? { ...WINDOW, background: level, pulses: [pulse] }
    : { ...WINDOW, background: level, steps: [{ start: 300, stop: 600, rate: amplitude }] }
}

/** Segments one draw, in which the source gains the rate `extra` during its flare. */
function observe(scene: Scene, seed: number, extra: number, options?: SegmentOptions) {
  const draw = (shape: Shape, seed: number): Dataset =>
    scene.mode === 'events'
      ? simulateEvents(shape, { seed })
      : simulateBins(shape, { seed, bins: 500 })
  const sky = shapeOf(scene)
  const steps = [...(sky.steps ?? []), { ...FLARE, rate: extra }]
  const on = draw({ ...sky, background: sky.background + scene.source, steps }, 2 * seed)
  const { by } = scene
  if (typeof by === 'number') {
    return segment(on, {
      ...options,
      off: draw(shapeOf(scene, 1 / by), 2 * seed + 1),
      offScale: by,
    })
  }
  return segment(on, { ...options, background: by === 'fit' ? QUIET : (time) => rateAt(sky, time) })
}

/** The share of steady sources that are given any change. */
export function falseAlarms(scene: Scene, trials: number, seed: number, options?: SegmentOptions) {
  let alarms = 0
  for (let k = 0; k < trials; k++)
    if (observe(scene, seed + k, 0, options).blocks.length > 1) alarms++
  return alarms / trials
}

/**
 * How often a flare of ten times the noise is found, and how often the error of the block at its
 * middle holds the true mean net rate of that block. A fit's net rate leaves out the steady source.
 */
export function flares(scene: Scene, trials: number, seed: number) {
  const { by, source, background } = scene
  const length = FLARE.stop - FLARE.start
  const variance = source + 10 * background * (1 + (typeof by === 'number' ? by : 0))
  const extra = (50 + Math.sqrt(2500 + 100 * variance * length)) / length
  let [found, held] = [0, 0]
  for (let k = 0; k < trials; k++) {
    const { blocks } = observe(scene, seed + k, extra)
    const block = blocks.find(({ stop }) => stop > (FLARE.start + FLARE.stop) / 2)
    if (!block || block.stop - block.start > 2 * length) continue
    const lit = Math.min(block.stop, FLARE.stop) - Math.max(block.start, FLARE.start)
    const truth = (extra * lit) / (block.stop - block.start) + (by === 'fit' ? 0 : source)
    found++
    if (Math.abs(Number(block.net) - truth) <= Number(block.netError)) held++
  }
  return { found: found / trials, held: held / found }
}
