// How well sloped blocks keep quiet on flat data, and recover known shapes.
import { fromBins, fromEvents, fromMeasures, fromSpills } from '@bayesblocks/adapters'
import type { Block, Cells, Mode } from '@bayesblocks/core'
import { optimalBlocks, type SlopedOptions, slopedBlocks } from '@bayesblocks/segmenter'
import { createRandom } from '@bayesblocks/simulate'
import { randomNormal } from 'd3-random'
import { CASES } from './cases'
import { exponential, measures, type Random, type Source } from './flat'

type Shape = SlopedOptions['shape']

/** An exponential depends on where zero is, so measures come far from it too. */
const raised: Source = (size, random) => {
  const draw = measures()(size, random)
  return () => {
    const cells = draw()
    return 'values' in cells ? { ...cells, values: cells.values.map((value) => value + 10) } : cells
  }
}

export const FLAT_CASES: Record<string, Source> = { ...CASES, 'measures of 10 ± 1': raised }

const isSloped = (block: Block) => block.slope !== undefined || block.eFoldingTime !== undefined

/** The share of flat data sets that give an edge or a slope. */
export function slopedAlarms(
  name: string,
  size: number,
  trials: number,
  options: SlopedOptions,
  seed = 7e9,
): number {
  const offset = 1e7 * Object.keys(FLAT_CASES).indexOf(name) + size
  const draw = FLAT_CASES[name](size, createRandom(seed + offset))
  let alarms = 0
  for (let trial = 0; trial < trials; trial++) {
    const { blocks } = slopedBlocks(draw(), options)
    if (blocks.length > 1 || isSloped(blocks[0])) alarms++
  }
  return alarms / trials
}

/** A rate from time 0 to 1, its highest value, and the blocks that it should give. */
interface Truth {
  shape: Shape
  rate(time: number): number
  peak: number
  sloped?: boolean[]
}

export const TRUTHS: Record<string, Truth> = {
  decay: { shape: 'exponential', rate: (t) => 2e4 * Math.exp(-4 * t), peak: 2e4, sloped: [true] },
  ramp: { shape: 'linear', rate: (t) => 2000 + 6000 * t, peak: 8000, sloped: [true] },
  tent: {
    shape: 'linear',
    rate: (t) => 9000 - 16_000 * Math.abs(t - 0.5),
    peak: 9000,
    sloped: [true, true],
  },
  box: {
    shape: 'exponential',
    rate: (t) => (t > 0.4 && t < 0.6 ? 12_000 : 3000),
    peak: 12_000,
    sloped: [false, false, false],
  },
  'fast rise, exponential decay': {
    shape: 'exponential',
    rate: (t) => 2000 + 6e4 * Math.exp(t < 0.2 ? (t - 0.2) / 0.02 : (0.2 - t) / 0.15),
    peak: 62_000,
  },
}

const POINTS = 200
const SPILL = 16

function observe({ rate, peak }: Truth, mode: Mode, random: Random): Cells {
  if (mode === 'measures') {
    const normal = randomNormal.source(random)()
    const times = new Float64Array(POINTS).map((_, i) => (i + 0.5) / POINTS)
    const errors = times.map((time) => Math.sqrt(POINTS * rate(time)))
    const values = times.map((time, i) => rate(time) + errors[i] * normal())
    return fromMeasures({ times, values, errors })
  }
  const wait = exponential(random)
  const times: number[] = []
  for (let time = wait() / peak; time < 1; time += wait() / peak) {
    if (random() * peak < rate(time)) times.push(time)
  }
  if (mode === 'events') return fromEvents(times, { start: 0, stop: 1 })
  if (mode === 'spills') {
    return fromSpills(
      times.filter((_, i) => i % SPILL === 0),
      { spill: SPILL },
    )
  }
  const counts = new Float64Array(POINTS)
  for (const time of times) counts[Math.floor(time * POINTS)]++
  return fromBins({ edges: new Float64Array(POINTS + 1).map((_, i) => i / POINTS), counts })
}

function endsOf(block: Block): { time: number; level: number; error: number }[] {
  const [start, startError, stop, stopError] =
    'rate' in block
      ? [block.startRate, block.startRateError, block.stopRate, block.stopRateError]
      : [block.startValue, block.startValueError, block.stopValue, block.stopValueError]
  const mean = 'rate' in block ? block.rate : block.value
  return [
    { time: block.start, level: start ?? mean, error: startError ?? 0 },
    { time: block.stop, level: stop ?? mean, error: stopError ?? 0 },
  ]
}

/** The integral of (fitted − true)² / true, which is twice the log likelihood that the fit loses. */
function misfit(blocks: Block[], { rate }: Truth): number {
  let total = 0
  for (const block of blocks) {
    const [start, stop] = endsOf(block)
    const step = (block.stop - block.start) / POINTS
    for (let i = 0.5; i < POINTS; i++) {
      const level = block.eFoldingTime
        ? start.level * Math.exp((i * step) / block.eFoldingTime)
        : start.level + ((stop.level - start.level) * i) / POINTS
      const truth = rate(block.start + i * step)
      total += (step * (level - truth) ** 2) / truth
    }
  }
  return total
}

/**
 * The share of runs that give the true blocks; the share of their outer end levels within two
 * errors of the truth; and the misfit over that of flat blocks.
 */
export function recover(name: string, mode: Mode, trials: number) {
  const truth = TRUTHS[name]
  const random = createRandom(8e9 + Object.keys(TRUTHS).indexOf(name))
  let [right, covered, sloped, flat] = [0, 0, 0, 0]
  for (let trial = 0; trial < trials; trial++) {
    const cells = observe(truth, mode, random)
    const { blocks } = slopedBlocks(cells, { shape: truth.shape })
    sloped += misfit(blocks, truth)
    flat += misfit(optimalBlocks(cells).blocks, truth)
    if (String(blocks.map(isSloped)) !== String(truth.sloped)) continue
    right++
    for (const end of [endsOf(blocks[0])[0], endsOf(blocks[blocks.length - 1])[1]]) {
      if (Math.abs(end.level - truth.rate(end.time)) < 2 * end.error) covered++
    }
  }
  return { right: right / trials, covered: covered / (2 * right), misfit: sloped / flat }
}
