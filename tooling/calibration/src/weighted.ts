// Weighted events whose weighted rate is constant.
import { makeCells } from '@bayesblocks/adapters'
import type { EventDataset } from '@bayesblocks/core'
import { optimalBlocks } from '@bayesblocks/segmenter'
import { createRandom, simulateEvents } from '@bayesblocks/simulate'

interface Weighting {
  /** How many times as many events come in the middle fifth. */
  flare: number
  weight(random: () => number, inFlare: boolean): number
}

const normal = (random: () => number) =>
  Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())

export const WEIGHTINGS: Record<string, Weighting> = {
  uniform: { flare: 1, weight: (random) => random() },
  'mostly tiny': { flare: 1, weight: (random) => random() ** 8 },
  'log-normal': { flare: 1, weight: (random) => Math.exp(normal(random)) },
  'smaller in a flare': { flare: 10, weight: (random, inFlare) => random() / (inFlare ? 10 : 1) },
  mask: { flare: 1, weight: (random) => 2 * random() - 0.9 },
  'mask in a flare': {
    flare: 10,
    weight: (random, inFlare) => 2 * random() - (inFlare ? 0.99 : 0.9),
  },
}

export function weightedEvents(
  { flare, weight }: Weighting,
  size: number,
  seed: number,
): EventDataset {
  const background = size / (0.8 + 0.2 * flare)
  const step = { start: 0.4, stop: 0.6, rate: (flare - 1) * background }
  const events = simulateEvents({ start: 0, stop: 1, background, steps: [step] }, { seed })
  const random = createRandom(seed + 1e9)
  const inFlare = (time: number) => time >= step.start && time < step.stop
  return { ...events, weights: events.times.map((time) => weight(random, inFlare(time))) }
}

/** The share of runs that give more than one block when 5% is asked. */
export function weightedAlarms(
  weighting: Weighting,
  size: number,
  trials: number,
  bins?: number,
): number {
  let alarms = 0
  for (let seed = 1; seed <= trials; seed++) {
    const { cells } = makeCells(weightedEvents(weighting, size, 2e6 + 7 * size + seed), { bins })
    if (optimalBlocks(cells).blocks.length > 1) alarms++
  }
  return alarms / trials
}
